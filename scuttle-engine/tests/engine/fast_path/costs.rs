//! What is compiled, and what that costs by the fast path's own reckoning.

use scuttle_engine::unstable::{self, Policy};
use scuttle_engine::{Cells, Io, Language, Machine, Settings};

use super::nests::lay_out;

/// What compiling may cost a run on top of its ticks, in ticks: the grant, and one dear block.
const ALLOWANCE: u64 = 1 << 19;

/// A run, and what compiling has cost it in ticks of the stepper.
struct Bill {
    ticks: u64,
    compiling: u64,
}

fn bill(source: &str, language: Language, max_ticks: u64) -> Bill {
    let mut settings = Settings::new(language);
    (settings.cells, settings.max_ticks) = (Cells::U8, max_ticks);
    let mut machine = Machine::load(source, settings).unwrap();
    unstable::start_audit(&mut machine, Policy::Usual);
    machine.run(&mut Io::default());
    Bill { ticks: machine.ticks(), compiling: unstable::audit(&machine).unwrap().compiling }
}

fn brainfuck(text: &str) -> [Bill; 2] {
    [Language::Scuttle, Language::Snusp]
        .map(|language| bill(&lay_out(text, language), language, 3_000_000))
}

#[test]
fn code_that_runs_once_or_twice_is_hardly_compiled() {
    for bill in brainfuck(&("+[>".repeat(200) + &"<-]".repeat(200))) {
        assert!(bill.ticks > 100_000);
        // The way to each loop's test is taken twice, and a place on it may be seen both times.
        assert!(bill.compiling < bill.ticks / 10, "{}", bill.compiling);
    }
}

#[test]
fn the_side_of_a_hot_fork_that_is_never_taken_is_not_compiled() {
    // The pointer goes round the top, and would turn south at the first `\` if it met a value.
    let source = format!("$!/?\\=\\\n  \\=|=/\n{}", "    +\n".repeat(15_000));
    let bill = bill(&source, Language::Snusp, 1_000_000);
    assert_eq!(bill.ticks, 1_000_000);
    assert!((1..5000).contains(&bill.compiling), "{}", bill.compiling);
}

#[test]
fn a_circuit_with_no_fork_is_compiled_whatever_its_length() {
    for length in [1, 127, 4096, 50_001] {
        let source = format!("@l{}k\n j{}h", "+".repeat(length), "=".repeat(length));
        assert!(bill(&source, Language::Scuttle, 3_000_000).compiling > 0, "{length}");
    }
}

#[test]
fn a_long_loop_that_is_entered_at_once_is_still_collapsed() {
    let long = format!("+[>[-]-[-{}{}]<]", ">+".repeat(2000), "<".repeat(2000));
    for language in [Language::Scuttle, Language::Snusp] {
        // The stepper would need hours for this.
        let bill = bill(&lay_out(&long, language), language, 100_000_000_000);
        assert_eq!(bill.ticks, 100_000_000_000);
        assert!(bill.compiling < ALLOWANCE, "{}", bill.compiling);
    }
}

#[test]
fn code_that_never_pays_costs_a_small_share_of_the_run() {
    // Each lap has a loop that is just hot, and then moves the raft, which drops the code.
    let source = lay_out(&format!("+[>{}[-]<fxax]", "+".repeat(30)), Language::Scuttle);
    let bill = bill(&source, Language::Scuttle, 8_000_000);
    assert_eq!(bill.ticks, 8_000_000);
    assert!((1..ALLOWANCE + bill.ticks / 4).contains(&bill.compiling), "{}", bill.compiling);
}

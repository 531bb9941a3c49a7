//! What is compiled, and what that costs by the fast path's own reckoning.

use scuttle_engine::unstable::{self, Policy};
use scuttle_engine::{Cells, Io, Language, Machine, Settings};
use scuttle_rafts::unstable::Arrangement;

use super::nests::lay_out;

/// What compiling may cost a run on top of its ticks, in ticks: the grant, and one dear block.
const ALLOWANCE: u64 = 1 << 19;

/// A run, and what compiling has cost it in ticks of the stepper.
struct Bill {
    ticks: u64,
    compiling: u64,
    /// How many of its ticks the stepper has taken, and how often it has been handed the run.
    stepped: u64,
    handovers: usize,
    /// How many rafts each arrangement has to account for, by the end.
    rafts_in_use: usize,
}

fn bill(source: &str, language: Language, max_ticks: u64) -> Bill {
    let mut settings = Settings::new(language);
    (settings.cells, settings.max_ticks) = (Cells::U8, max_ticks);
    let mut machine = Machine::load(source, settings).unwrap();
    unstable::start_audit(&mut machine, Policy::Usual);
    machine.run(&mut Io::default());
    let (ticks, audit) = (machine.ticks(), unstable::audit(&machine).unwrap());
    let rafts_in_use = machine.field().map_or(0, Arrangement::rafts_in_use);
    let stepped = ticks - audit.spans.iter().map(|span| span.end - span.start).sum::<u64>();
    Bill { ticks, compiling: audit.compiling, stepped, handovers: audit.spans.len(), rafts_in_use }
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
    // Each lap has a loop that is just hot, and then moves the raft to where it has never been.
    let rows = lay_out(&format!("+[>{}[-]<fx]", "+".repeat(6)), Language::Scuttle);
    let bill = bill(&(rows + &" ".repeat(200_000)), Language::Scuttle, 8_000_000);
    assert_eq!(bill.ticks, 8_000_000);
    assert!((1..ALLOWANCE + bill.ticks / 4).contains(&bill.compiling), "{}", bill.compiling);
}

/// A loop that prints in each lap, and takes its raft out and back.
fn rocker(rest: &str) -> String {
    format!("{}\n\n{rest}", lay_out("+[>+.<fxax]", Language::Scuttle))
}

#[test]
fn rafts_at_rest_cost_nothing() {
    let crowd = format!("{}\n\n", "= ".repeat(300)).repeat(300);
    let [alone, among] = ["", &crowd].map(|rest| bill(&rocker(rest), Language::Scuttle, 1_000_000));
    assert!(alone.stepped < 1000, "{}", alone.stepped);
    // A jump that finds no partner has further to look in the wider field.
    assert!(among.stepped < 1000 && among.compiling < 2 * alone.compiling, "{}", among.compiling);
}

#[test]
fn nor_do_rafts_that_have_sailed_once_and_for_all() {
    // The pointer goes south over 1,000 rafts, and leaves each one cell further east.
    let fleet = "  f\n  xx\n   o\n  kh\n  o\n".repeat(1000);
    let source = format!("@=k\n  o\n{fleet}  lf#xk\n  jx=ah{}", " ".repeat(20));
    let bill = bill(&source, Language::Scuttle, 100_000_000);
    assert_eq!(bill.ticks, 100_000_000);
    assert!(bill.stepped < bill.ticks / 4, "{}", bill.stepped);
    assert!(bill.rafts_in_use < 50, "{}", bill.rafts_in_use);
}

#[test]
fn shots_at_what_the_code_does_not_rely_on_leave_it_compiled() {
    // In each lap the cannon takes one rock of 500, and after that it misses.
    let track = "=".repeat(200);
    let rocks = format!("{}o\n", " ".repeat(3)).repeat(500);
    let source = format!("@l=={track}#k\n j=${track}=h\n   d\n{rocks}");
    let bill = bill(&source, Language::Scuttle, 1_000_000);
    assert_eq!(bill.ticks, 1_000_000);
    assert!(bill.compiling < 30_000, "{}", bill.compiling);
    assert!(bill.stepped < 20_000 && bill.handovers < 510, "{} {}", bill.stepped, bill.handovers);
}

#[test]
fn a_hot_loop_does_not_have_the_new_arrangements_after_it_compiled() {
    // Each lap counts down from 255, and then sails 300 cells to where the raft has never been.
    let rows = lay_out(&format!("+[>0-[-]<f{}x]", "=".repeat(300)), Language::Scuttle);
    let bill = bill(&(rows + &" ".repeat(40_000)), Language::Scuttle, 100_000);
    assert_eq!(bill.ticks, 100_000);
    // The stepper takes the voyage, and the fast path takes the count.
    assert!(bill.stepped > bill.ticks / 4 && bill.stepped < bill.ticks / 2, "{}", bill.stepped);
}

#[test]
fn a_lap_of_a_voyage_is_searched_once_however_many_forks_it_has() {
    let [few, many] = [2, 100].map(|forks| {
        let (track, back) = ("[]".repeat(forks), "==".repeat(forks));
        let source = format!("@!+fl{track}k{}\n    j{back}h", " ".repeat(100_000));
        let mut machine = Machine::load(&source, Settings::new(Language::Scuttle)).unwrap();
        unstable::start_audit(&mut machine, Policy::Blocks);
        while machine.ticks() < 30_000 {
            machine.advance(&mut Io::default(), 30_000).unwrap();
        }
        unstable::audit(&machine).unwrap().compiling
    });
    assert!(many < 2 * few, "{many} {few}");
}

#[test]
fn a_program_that_keeps_shooting_its_own_code_is_hardly_compiled() {
    // In each lap the cannon takes one of the digits that the literal reads.
    let (prints, digits) = ("#".repeat(40), "       0\n".repeat(100));
    let source =
        format!("@l!+[]=^{prints}k\n j=====${}h\n       d\n{digits}       v", "=".repeat(40));
    let bill = bill(&source, Language::Scuttle, 9000);
    assert_eq!(bill.ticks, 9000);
    assert!((1..10_000).contains(&bill.compiling), "{}", bill.compiling);
}

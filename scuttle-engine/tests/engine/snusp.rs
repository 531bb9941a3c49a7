//! A test for each rule of SNUSP.

use std::collections::BTreeSet;

use scuttle_engine::{
    Address, Cells, Io, Language, Level, LoadError, Machine, Settings, Stop, Supply,
};

use crate::Run;

fn run(source: &str) -> Run {
    with(source, |_| {})
}

fn with(source: &str, set_up: impl FnOnce(&mut Settings)) -> Run {
    Run::new(Language::Snusp, source, b"xy", set_up)
}

fn result(source: &str) -> Option<i64> {
    run(source).machine.result()
}

#[test]
fn the_start_is_the_first_mark_or_the_top_left() {
    assert_eq!(result("++\n+$+\n$+++"), Some(1));
    assert_eq!(result("++"), Some(2));
}

#[test]
fn a_field_with_no_cells_has_no_thread() {
    for source in ["", "\n\n"] {
        let run = run(source);
        assert_eq!(
            (run.stop, run.machine.ticks(), run.machine.result()),
            (Stop::Halted, 0, Some(0))
        );
    }
}

#[test]
fn spaces_and_padding_are_walked_over() {
    assert_eq!(run("$ \\\n\n  +\n=====").machine.ticks(), 6);
}

#[test]
fn mirrors_turn_every_heading() {
    assert_eq!(result(" /+\\\n$+\\+\n \\//\n"), Some(4));
    assert_eq!(result("$\\/+\\\n \\/ +\n+++-/"), Some(4));
}

#[test]
fn skips_pass_over_one_cell() {
    assert_eq!([result("$!-+"), result("$?-+"), result("$+?+")], [Some(1), Some(1), Some(2)]);
}

#[test]
fn cells_wrap_at_their_width_and_print_their_low_byte() {
    let lowest = |cells| with("$-.", |settings| settings.cells = cells);
    assert_eq!(
        [Cells::U8, Cells::U16, Cells::U32].map(|cells| lowest(cells).mem(0)),
        [0xff, 0xffff, 0xffff_ffff]
    );
    assert_eq!(lowest(Cells::U16).output, [0xff]);
}

#[test]
fn int_cells_are_refused() {
    let mut settings = Settings::new(Language::Snusp);
    settings.cells = Cells::Int;
    assert_eq!(Machine::load("$", settings).err(), Some(LoadError::IntCells));
}

#[test]
fn memory_has_rows() {
    let cells: Vec<_> = run("$:+;;<++").machine.memory().nonzero().collect();
    assert_eq!(cells, [(Address { x: 0, y: -1 }, 1), (Address { x: -1, y: 1 }, 2)]);
}

#[test]
fn a_return_skips_the_cell_after_its_call() {
    assert_eq!(run("$,@\\-.#+\n   \\.#").text(), "xw");
}

#[test]
fn a_child_starts_on_the_next_cell_in_the_next_tick_after_its_elders() {
    assert_eq!(run("$,&\\.+\n   .").text(), "xy");
    assert_eq!(run("$>+&").machine.ticks(), 4);
}

#[test]
fn a_child_has_its_parents_memory_pointer_and_no_calls() {
    let run = run("$>@!\\&\\#\n      +\n      #");
    assert_eq!((run.mem(1), run.stop), (1, Stop::Halted));
}

#[test]
fn the_result_is_that_of_the_last_thread() {
    assert_eq!(result("$+&\\#\n   >\n   -"), Some(0xffff_ffff));
}

#[test]
fn cells_above_the_level_do_nothing() {
    let at = |level| with("$+;+#+", |settings| settings.level = level).mem(0);
    assert_eq!([Level::Core, Level::Modular, Level::Bloated].map(at), [3, 2, 1]);
}

#[test]
fn random_values_include_both_ends_and_follow_the_seed() {
    let roll = |seed| with("$+++%", |settings| settings.seed = seed).mem(0);
    assert_eq!((0..64).map(roll).collect::<BTreeSet<_>>(), BTreeSet::from([0, 1, 2, 3]));
    assert!((0..64).all(|seed| roll(seed) == roll(seed)));
}

#[test]
fn a_reader_waits_while_others_go_on_only_if_input_is_live() {
    let ticks = |supply| {
        let mut machine =
            Machine::load("$&\\,\n  +\n  +\n  +", Settings::new(Language::Snusp)).unwrap();
        assert_eq!(machine.run(&mut Io::new(b"", supply)), Stop::Starved);
        machine.ticks()
    };
    assert_eq!([Supply::Blocking, Supply::Live].map(ticks), [2, 6]);
}

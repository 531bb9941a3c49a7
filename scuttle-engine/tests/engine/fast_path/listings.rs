//! Small programs beside the text that they compile to, one for each optimisation.

use insta::assert_snapshot;
use scuttle_engine::unstable::{Listing, NoCode};
use scuttle_engine::{Address, Edit, Io, Language, Machine, Settings};

use super::nests::lay_out;

/// `source`, and then all the code that it compiles to.
fn listing(language: Language, source: &str) -> String {
    let machine = Machine::load(source, Settings::new(language)).unwrap();
    let mut listing = Listing::new(&machine).unwrap();
    let lines: Vec<String> = listing.by_ref().take(20).flatten().collect();
    assert!(!listing.has_more());
    let grid: Vec<_> = source.lines().map(|row| format!("|{}", row.trim_end())).collect();
    format!("{}\n\n{}", grid.join("\n"), lines.join("\n"))
}

fn scuttle(source: &str) -> String {
    listing(Language::Scuttle, source)
}

/// Loops that are written as in Brainfuck.
fn loops(text: &str) -> String {
    scuttle(&lay_out(text, Language::Scuttle))
}

#[test]
fn additions_and_moves_are_fused() {
    assert_snapshot!(scuttle("@+++)--(+))+#"));
}

#[test]
fn a_literal_is_read_once_and_absorbs_additions() {
    assert_snapshot!(scuttle("@+k\n  <41>\n  +\n  \""));
}

#[test]
fn a_fork_on_a_known_value_is_followed() {
    assert_snapshot!(loops("0[.]+."));
}

#[test]
fn a_loop_that_multiplies_is_a_step() {
    assert_snapshot!(loops(",[->+++>-<<]"));
}

#[test]
fn a_loop_that_counts_by_twos_is_an_exit() {
    assert_snapshot!(loops(",[-->+<]"));
}

#[test]
fn an_inner_loop_on_a_known_count_is_part_of_the_lap() {
    assert_snapshot!(loops(",>0<[->+++[->++<]<]"));
}

#[test]
fn a_loop_that_only_moves_is_a_scan() {
    assert_snapshot!(loops(",[>>]"));
}

#[test]
fn a_loop_along_an_array_repeats_its_block() {
    assert_snapshot!(loops(",[->]"));
}

#[test]
fn a_loop_with_two_exits_is_collapsed_up_to_its_last_lap() {
    assert_snapshot!(listing(Language::Snusp, &lay_out(",[>+<-?=>+<-]", Language::Snusp)));
}

#[test]
fn a_call_knows_where_it_returns_to() {
    assert_snapshot!(listing(Language::Snusp, "$@\\.#\n  +\n  #"));
}

#[test]
fn a_voyage_is_only_ticks() {
    assert_snapshot!(scuttle("@f.+.x#"));
}

#[test]
fn a_loop_that_sails_out_and_back_is_collapsed() {
    assert_snapshot!(loops(",[-fTxaTx>+<]"));
}

#[test]
fn a_collision_and_a_boarding_are_worked_out() {
    assert_snapshot!(scuttle("@d.=\n\n\n    +#\n o"));
}

#[test]
fn each_arrangement_has_blocks_of_its_own() {
    assert_snapshot!(scuttle(" @k===h\n  o   |\noaf   |\n =x   |\n o o  |\n lkh  |\n  l+#=j"));
}

#[test]
fn a_shot_that_misses_is_only_a_tick_and_one_that_hits_is_not_compiled() {
    assert_snapshot!(scuttle("@$+$+\n d d\n\n   o"));
}

#[test]
fn a_cycle_with_no_fork_is_cut_into_blocks() {
    assert_snapshot!(scuttle("@lf+k\n j=ah"));
}

#[test]
fn there_is_no_listing_of_a_halted_program_or_of_threads() {
    for (language, source, reason) in
        [(Language::Scuttle, "@+", NoCode::Halted), (Language::Snusp, "$&====", NoCode::Threads)]
    {
        let mut machine = Machine::load(source, Settings::new(language)).unwrap();
        machine.advance(&mut Io::default(), 2).unwrap();
        assert_eq!(Listing::new(&machine).err(), Some(reason));
    }
}

#[test]
fn a_fault_is_left_to_the_stepper() {
    assert_snapshot!(scuttle("@]=[<"));
}

#[test]
fn a_value_that_is_near_overflow_does_not_change_the_listing() {
    let source = lay_out(",[->+<]", Language::Scuttle);
    let [small, large] = [1, i64::MAX].map(|value| {
        let mut machine = Machine::load(&source, Settings::new(Language::Scuttle)).unwrap();
        machine.apply(&Edit::Poke { address: Address::new(9), value }).unwrap();
        Listing::new(&machine).unwrap().collect::<Vec<_>>()
    });
    assert_eq!(small, large);
}

//! Inserting rows and columns, so that the program still does what it did.

use proptest::prelude::*;
use proptest::sample::select;
use scuttle_engine::unstable::{Bridge, Stroke, make_edit};
use scuttle_engine::{
    Axis, Band, Edit, EditError, Io, Language, Machine, Pos, Settings, Stop, Timeline,
};

use crate::{rows, seeded};

fn bridge(machine: Machine, insert: Edit) -> Bridge {
    make_edit(&mut Timeline::new(machine), insert, Stroke::New).unwrap().bridge
}

fn load(language: Language, source: &str) -> Machine {
    let mut settings = Settings::new(language);
    settings.max_ticks = 100_000;
    Machine::load(source, settings).unwrap()
}

fn columns(first: u32, count: u32) -> Edit {
    Edit::Insert(Band { axis: Axis::Column, first, count })
}

fn inserted(language: Language, source: &str, edit: &Edit) -> Vec<String> {
    let mut machine = load(language, source);
    machine.apply(edit).unwrap();
    rows(&machine)
}

#[test]
fn a_raft_is_lengthened_and_water_stays_water() {
    let source = "@+#\n=\n= =";
    assert_eq!(inserted(Language::Scuttle, source, &columns(1, 2)), ["@==+#", "=", "=   ="]);
    let row = Edit::Insert(Band { axis: Axis::Row, first: 1, count: 1 });
    assert_eq!(inserted(Language::Scuttle, source, &row), ["@+#", "|", "=", "= ="]);
}

#[test]
fn rafts_that_meet_at_a_corner_stay_apart() {
    assert_eq!(inserted(Language::Scuttle, "@o\no+\noo", &columns(1, 1)), ["@=o", "oo+", "ooo"]);
}

#[test]
fn the_padding_of_a_narrow_field_is_used_up_first() {
    let widths = [77, 78].map(|count| {
        let mut machine = load(Language::Scuttle, "@+#");
        machine.apply(&columns(1, count)).unwrap();
        machine.size().width()
    });
    assert_eq!(widths, [80, 81]);
}

#[test]
fn a_cannon_that_is_parted_from_its_barrel_is_reported() {
    let machine = load(Language::Scuttle, "@$l o");
    assert_eq!(bridge(machine.clone(), columns(2, 1)).parted, [Pos::new(1, 0)]);
    assert_eq!(bridge(machine.clone(), columns(1, 1)).parted, []);
}

#[test]
fn a_skip_crosses_the_gap_to_stay_beside_the_cell_that_it_skips() {
    assert_eq!(inserted(Language::Snusp, "$+!-+", &columns(3, 2)), ["$+==!-+"]);
    let bridge = bridge(load(Language::Snusp, "$+!-+"), columns(3, 2));
    assert_eq!(bridge.carried, [(Pos::new(2, 0), Pos::new(4, 0))]);
}

#[test]
fn a_word_off_the_path_is_not_joined_up() {
    assert_eq!(inserted(Language::Snusp, "$ab+\nnote", &columns(2, 1)), ["$a=b+", "no te"]);
}

#[test]
fn a_thread_and_its_calls_follow_their_cells() {
    let mut machine = load(Language::Snusp, "$@=+#");
    machine.advance(&mut Io::default(), 3).unwrap();
    machine.apply(&columns(1, 2)).unwrap();
    let thread = &machine.threads()[0];
    assert_eq!((thread.pos(), thread.stack()[0].pos), (Pos::new(5, 0), Pos::new(3, 0)));
}

#[test]
fn a_band_beyond_the_field_or_the_limit_is_refused() {
    let mut machine = load(Language::Snusp, "$+");
    let outside = EditError::Outside(Pos::new(3, 0), machine.size());
    assert_eq!(machine.apply(&columns(3, 1)), Err(outside));
    assert!(matches!(machine.apply(&columns(1, u32::MAX)), Err(EditError::TooLarge(_))));
    assert_eq!(rows(&machine), ["$+"]);
}

/// Programs that count down from 3 in a loop, with what they print.
const LOOPS: &[(Language, &str, &[u8])] = &[
    (Language::Scuttle, "@+++===k  l#\n    [#-l][j", b"3210"),
    (Language::Snusp, "$+++!/==?\\.\n     \\-.=/", b"\x03\x02\x01\x00"),
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_loop_prints_the_same_wherever_and_whenever_bands_are_inserted(
        (language, source, printed) in select(LOOPS),
        bands in prop::collection::vec((0..8_u64, 0..11_u32, 1..4_u32), 1..4),
    ) {
        let (mut machine, mut io) = (load(language, source), Io::default());
        for (ticks, column, count) in bands {
            // Column 0 stands for the one line between rows.
            let (axis, first) = if column == 0 { (Axis::Row, 1) } else { (Axis::Column, column) };
            machine.advance(&mut io, machine.ticks() + ticks).unwrap();
            machine.apply(&Edit::Insert(Band { axis, first, count })).unwrap();
        }
        prop_assert_eq!(machine.run(&mut io), Stop::Halted);
        prop_assert_eq!(io.output, printed);
    }
}

//! A test for each rule of Scuttle.

use scuttle_engine::{
    Cells, Collision, Direction, Eof, Event, FaultKind, Io, Language, Machine, Obstacle, Pos,
    RaftId, Settings, Stop, Tick,
};

use crate::Run;

fn run(source: &str) -> Run {
    with(source, |_| {})
}

fn with(source: &str, set_up: impl FnOnce(&mut Settings)) -> Run {
    Run::new(Language::Scuttle, source, b"A", set_up)
}

fn ip(run: &Run) -> Pos {
    run.machine.threads()[0].pos()
}

fn fault(run: &Run) -> FaultKind {
    match run.stop {
        Stop::Fault(fault) => fault.kind,
        other => panic!("not a fault: {other:?}"),
    }
}

/// The events of a whole run that `keep` picks, each with its tick.
fn events(source: &str, keep: fn(&Event) -> bool) -> Vec<(u64, Event)> {
    let mut machine = Machine::load(source, Settings::new(Language::Scuttle)).unwrap();
    let (mut tick, mut events) = (Tick::default(), Vec::new());
    while machine.tick_into(&mut Io::default(), &mut tick).is_ok() {
        events
            .extend(tick.events().iter().copied().filter(keep).map(|event| (tick.number(), event)));
    }
    events
}

#[test]
fn arithmetic_reaches_negative_values_and_addresses() {
    let run = run("@--#(+++#!#))+");
    assert_eq!((run.text(), run.mem(0), run.mem(-1), run.mem(1)), ("-230", -2, 0, 1));
}

#[test]
fn the_start_is_the_first_mark_of_the_last_line_with_one() {
    assert_eq!(run("@-#\n\n=@+#@+#").text(), "12");
    assert_eq!(run("-#").text(), "-1");
}

#[test]
fn a_start_on_water_halts_at_once() {
    for source in ["", "\n+", " #"] {
        let run = run(source);
        assert_eq!((run.stop, run.machine.ticks()), (Stop::Halted, 0));
    }
}

#[test]
fn the_field_is_at_least_80_wide() {
    assert_eq!(run("@\n\n").machine.size().to_string(), "80x2");
    assert_eq!(run(&" ".repeat(90)).machine.size().to_string(), "90x1");
}

#[test]
fn j_is_north_and_k_is_south() {
    assert_eq!(run("  l#\n@k+\n lj").text(), "1");
    assert_eq!(run("#-@h").text(), "-1");
}

#[test]
fn tar_takes_two_ticks_and_rafts_sail_in_both() {
    assert_eq!(run("@..").machine.ticks(), 5);
    assert_eq!(run("@f.x").rows(), ["   @f.x"]);
}

#[test]
fn the_end_of_input_stores_what_was_chosen() {
    let read =
        |eof, cells| with("@??", |settings| (settings.eof, settings.cells) = (eof, cells)).mem(0);
    assert_eq!(
        [Eof::Zero, Eof::MinusOne, Eof::Unchanged].map(|eof| read(eof, Cells::Int)),
        [0, -1, 65]
    );
    assert_eq!(read(Eof::MinusOne, Cells::U16), 0xffff);
}

#[test]
fn a_literal_reads_from_either_end_and_is_walked_over() {
    assert_eq!(run("@<1B>#").text(), "177");
    assert_eq!(run("@k\n <2z  oe>\n #").text(), "46");
    assert_eq!(run(" ^\n 1\n 2\n@v#^#\n   3\n   4\n   v").text(), "3352");
    assert_eq!(run("@-<>#").text(), "0");
}

#[test]
fn the_digit_f_sets_sail_when_it_is_walked_over() {
    assert_eq!(run("@<f>x").rows(), ["  @<f>x"]);
}

#[test]
fn a_literal_wraps_in_narrow_cells_and_overflows_in_int() {
    let source = "@k\n <10000000000000141>\n \"";
    assert_eq!(with(source, |settings| settings.cells = Cells::U8).text(), "A");
    assert_eq!(fault(&run(source)), FaultKind::Overflow);
    assert_eq!(run("@k\n <000007FFFFFFFFFFFFFFF>").mem(0), i64::MAX);
}

#[test]
fn an_unclosed_literal_is_that_even_if_it_is_too_long() {
    let kind = FaultKind::UnclosedLiteral { closer: '>', direction: Direction::East };
    assert_eq!(fault(&run("@<11111111111111111111")), kind);
}

#[test]
fn a_fault_is_not_counted_and_changes_nothing() {
    let run = run("@k\n <7FFFFFFFFFFFFFFF>\n +");
    assert_eq!(
        (fault(&run), run.machine.ticks(), run.mem(0), ip(&run)),
        (FaultKind::Overflow, 3, i64::MAX, Pos::new(1, 2))
    );
}

#[test]
fn only_int_cells_can_be_unprintable() {
    assert_eq!(fault(&run("@--\"")), FaultKind::Unprintable(-2));
    assert_eq!(with("@--\"#", |settings| settings.cells = Cells::U32).output, b"\xfe4294967294");
}

#[test]
fn each_jump_looks_one_way_on_zero_and_the_other_way_otherwise() {
    let landing = |setup: &str, jump: char, partner: char| {
        let source =
            format!("     {partner}\n\n{partner} @{setup}={jump}  {partner}\n\n     {partner}");
        events(&source, |event| matches!(event, Event::Jumped { .. }))[0].1
    };
    let [north, south, west, east] =
        [(5, 0), (5, 4), (0, 2), (8, 2)].map(|(x, y)| Event::Jumped { to: Pos::new(x, y) });
    let jumps = [('[', ']'), (']', '['), ('~', '_'), ('_', '~')];
    assert_eq!(
        jumps.map(|(jump, partner)| landing("+", jump, partner)),
        [east, west, south, north]
    );
    assert_eq!(
        [('~', '_'), ('_', '~'), (']', '[')].map(|(jump, partner)| landing("=", jump, partner)),
        [north, south, east]
    );
    assert_eq!(landing("=", '[', ']'), west);
}

#[test]
fn a_jump_takes_the_nearest_partner_and_does_not_execute_it() {
    assert_eq!(run("@-[[]#").text(), "-1");
    assert_eq!(
        fault(&run("@~")),
        FaultKind::UnmatchedJump { partner: '_', direction: Direction::North }
    );
}

#[test]
fn a_raft_stops_at_the_edge_a_rock_or_a_raft() {
    let collision = |source| match events(source, |event| matches!(event, Event::Collided { .. }))[..]
    {
        [(_, Event::Collided { collision, .. })] => collision,
        ref other => panic!("{other:?}"),
    };
    assert_eq!(collision(" @a.."), Collision { obstacle: Obstacle::Edge, at: Pos::new(-1, 0) });
    assert_eq!(
        collision("@d..\n\n  o"),
        Collision { obstacle: Obstacle::Rock, at: Pos::new(2, 2) }
    );
    assert_eq!(
        collision("=\n\n@s.."),
        Collision { obstacle: Obstacle::Raft(RaftId(0)), at: Pos::ORIGIN }
    );
}

#[test]
fn a_raft_that_slides_under_the_pointer_saves_it() {
    let run = run("@f-      o");
    assert_eq!((run.mem(0), ip(&run)), (-6, Pos::new(10, 0)));
}

#[test]
fn the_lower_number_sails_first_and_takes_the_last_gap() {
    assert_eq!(run("@+f[    ]a..").rows(), ["   @+f[]a.."]);
}

#[test]
fn rafts_that_touch_do_not_merge() {
    assert_eq!(run("@f..a. =").rows(), ["@f..a. ="]);
}

#[test]
fn boarding_is_ending_a_tick_on_another_raft() {
    let boarded = events("@o=o=", |event| matches!(event, Event::Boarded { .. }));
    assert_eq!(
        boarded,
        [(2, Event::Boarded { raft: RaftId(1) }), (4, Event::Boarded { raft: RaftId(2) })]
    );
    assert_eq!(events("@o=\n===", |event| matches!(event, Event::Boarded { .. })), []);
}

#[test]
fn a_cannon_fires_through_each_barrel_at_the_first_thing_beyond() {
    assert_eq!(
        run("    1\n    o\n    j\n2 @l$l 34\n    k\n\n    5").rows(),
        ["    1", "", "    j", "2 @l$l  4", "    k", "", ""]
    );
    assert_eq!(run("  @k\n1 a$=2").rows(), ["  @k", "  a$=2"]);
    assert_eq!(run(" k\n@$h 1").rows()[1], "@$h 1");
}

#[test]
fn a_raft_shot_in_two_moves_as_one() {
    assert_eq!(run("@$=dx\n k\n 1\n 2\n\n").rows(), ["", "@$=dx", " k", "", " 2"]);
}

#[test]
fn a_raft_with_no_cells_left_is_gone() {
    let run = run("@$l =");
    assert_eq!(run.machine.field().unwrap().rafts().count(), 1);
}

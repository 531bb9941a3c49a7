//! The fast path against the stepper, on random programs.

mod audits;
mod costs;
mod drifts;
mod harbours;
mod listings;
mod mazes;
mod nests;
mod sailing;

use std::fmt::Debug;

use proptest::prelude::*;
use proptest::sample::select;
use scuttle_engine::unstable::{self, Policy};
use scuttle_engine::{
    Address, Breakpoint, CellId, Cells, Comparison, Condition, Direction, Edit, Happening, Io,
    Language, Limit, Machine, Pos, Profile, Settings, ThreadId, Tick, Timeline, Trigger,
};

use crate::{Run, State, seeded};

const INPUT: &[u8] = b"\x03abc";

const POLICIES: [Policy; 4] = [Policy::Usual, Policy::Blocks, Policy::Leaps, Policy::Memoisation];

/// A program out of one of these two, with settings for it.
fn machine(
    scuttle: impl Strategy<Value = String>,
    snusp: impl Strategy<Value = String>,
) -> impl Strategy<Value = (String, Settings)> {
    let narrow = [Cells::U8, Cells::U16, Cells::U32];
    let program = prop_oneof![
        (scuttle, Just(Language::Scuttle), select([&[Cells::Int; 3][..], &narrow].concat())),
        (snusp, Just(Language::Snusp), select(narrow.to_vec())),
    ];
    let limits = (
        prop_oneof![3 => Just(1 << 20), 1 => 2800..8000_u64],
        prop_oneof![3 => Just(u64::MAX), 1 => 1..20_000_u64],
    );
    (program, limits).prop_map(|((source, language, cells), (max_memory, max_ticks))| {
        let mut settings = Settings::new(language);
        (settings.cells, settings.max_memory, settings.max_ticks) = (cells, max_memory, max_ticks);
        (source, settings)
    })
}

fn breakpoint() -> impl Strategy<Value = Breakpoint> {
    let happenings = [
        Happening::Output,
        Happening::Input,
        Happening::Boarding,
        Happening::Shot,
        Happening::Collision,
        Happening::Halt,
    ];
    let pos = || (3..11, 2..8).prop_map(|(x, y)| Pos::new(x, y));
    let cell = || pos().prop_map(CellId::source);
    let trigger = prop_oneof![
        pos().prop_map(Trigger::Spot),
        pos().prop_map(Trigger::Change),
        cell().prop_map(Trigger::Cell),
        (cell(), select(&Direction::ALL)).prop_map(|(cell, way)| Trigger::Heading(cell, way)),
        select(&['.', '!', '[', '?', '#'][..]).prop_map(Trigger::Glyph),
        select(happenings.to_vec()).prop_map(Trigger::On),
        prop_oneof![-3..4_i64, -20..50_i64].prop_map(|x| Trigger::Watch(Address::new(x))),
        (0..3_usize).prop_map(|depth| Trigger::Return(ThreadId(0), depth)),
    ];
    let condition = (-3..9_i64).prop_map(|value| Condition {
        address: Address::new(0),
        comparison: Comparison::Equal,
        value,
    });
    (trigger, prop::option::of(condition))
        .prop_map(|(trigger, condition)| Breakpoint::new(trigger, condition))
}

/// A place to stop: so many ticks on, or at one of these breakpoints, after some pokes.
#[derive(Clone, Debug)]
struct Leg {
    pokes: Vec<Edit>,
    ticks: u64,
    breakpoints: Vec<Breakpoint>,
}

fn legs(most_ticks: u64) -> impl Strategy<Value = Vec<Leg>> {
    let value = prop_oneof![
        20 => 0..12_i64,
        20 => 0..300_i64,
        4 => -300..0_i64,
        1 => (1 << 32) - 300..(1 << 32) + 300_i64,
        1 => i64::MAX - 300..=i64::MAX,
        1 => i64::MIN..i64::MIN + 300,
    ];
    let poke =
        (-2..4_i64, value).prop_map(|(x, value)| Edit::Poke { address: Address::new(x), value });
    let leg = (
        prop::collection::vec(poke, 0..5),
        prop_oneof![1 => 1..60_u64, 3 => 1..most_ticks],
        prop_oneof![2 => Just(Vec::new()), 1 => prop::collection::vec(breakpoint(), 1..3)],
    );
    prop::collection::vec(
        leg.prop_map(|(pokes, ticks, breakpoints)| Leg { pokes, ticks, breakpoints }),
        1..6,
    )
}

/// A run of `source`: on the fast path with a `policy`, or else on the stepper.
fn timeline(source: &str, mut settings: Settings, policy: Option<Policy>) -> Timeline {
    settings.fast_path = policy.is_some();
    let mut machine = Machine::load(source, settings).unwrap();
    unstable::start_audit(&mut machine, policy.unwrap_or_default());
    let mut timeline = Timeline::new(machine);
    timeline.feed(INPUT, true);
    timeline
}

/// All that can be seen after each of the `legs`.
fn observe(
    source: &str,
    settings: Settings,
    legs: &[Leg],
    policy: Option<Policy>,
) -> Vec<impl Debug + PartialEq + use<>> {
    let mut timeline = timeline(source, settings, policy);
    let mut profile = Profile::default();
    let stops = legs.iter().map(|leg| {
        let poked: Vec<_> = leg.pokes.iter().map(|poke| timeline.edit(poke.clone())).collect();
        let until = timeline.machine().ticks() + leg.ticks;
        let pause = timeline.run(until, &leg.breakpoints, &mut |_| Ok(()));
        let state = (State::of(timeline.machine()), timeline.output().to_vec());
        profile.update(&mut timeline, &mut |_| Ok(())).unwrap();
        let turns: Vec<_> = profile
            .ranking()
            .into_iter()
            .map(|(cell, glyph)| (cell, glyph, profile.turns(cell)))
            .collect();
        // The next tick shows what the state does not, such as which raft was last ridden.
        let mut next = Tick::default();
        let stepped = timeline.step(&[], &mut next);
        (poked, pause, state, turns, stepped, next)
    });
    stops.collect()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn in_a_maze_it_stops_where_the_stepper_does_and_in_the_same_state(
        (source, settings) in machine(mazes::scuttle(), mazes::snusp()),
        legs in legs(4000),
        policy in select(&POLICIES),
    ) {
        let [fast, plain] = [Some(policy), None].map(|way| observe(&source, settings, &legs, way));
        prop_assert_eq!(fast, plain);
    }

    #[test]
    fn so_it_does_in_loops_within_loops(
        (source, settings) in machine(nests::scuttle(), nests::snusp()),
        legs in legs(30_000),
        policy in select(&POLICIES),
    ) {
        let [fast, plain] = [Some(policy), None].map(|way| observe(&source, settings, &legs, way));
        prop_assert_eq!(fast, plain);
    }
}

/// The stepper would need days for it.
const FOUR_BILLION_LAPS: &str = "->++++<[>[->+>+<<]>>[-<<+>>]<<<-]";

fn run_four_billion_laps(max_ticks: u64) -> Run {
    let source = nests::lay_out(FOUR_BILLION_LAPS, Language::Scuttle);
    Run::new(Language::Scuttle, &source, b"", |settings| {
        (settings.cells, settings.max_ticks) = (Cells::U32, max_ticks);
    })
}

#[test]
fn a_loop_of_loops_is_over_at_once() {
    let run = run_four_billion_laps(u64::MAX);
    assert_eq!([0, 1, 2, 3].map(|x| run.mem(x)), [0, 4, 4_294_967_292, 0]);
}

#[test]
fn a_loop_of_loops_stops_on_the_very_tick_of_a_limit() {
    let whole = run_four_billion_laps(u64::MAX).machine.ticks();
    for limit in [1_000_000_007, whole - 1] {
        let run = run_four_billion_laps(limit);
        assert_eq!((run.stop, run.machine.ticks()), (Limit::Ticks.into(), limit));
    }
}

#[test]
fn what_was_learnt_elsewhere_does_not_run_past_a_watch() {
    let source = nests::lay_out("+[>+]", Language::Scuttle);
    for x in [100, 1001, 30_002] {
        let mut timeline =
            Timeline::new(Machine::load(&source, Settings::new(Language::Scuttle)).unwrap());
        let watch = Breakpoint::new(Trigger::Watch(Address::new(x)), None);
        timeline.run(1_000_000, &[watch], &mut |_| Ok(()));
        assert_eq!(timeline.machine().memory().nonzero().count(), x as usize + 1);
    }
}

#[test]
fn it_does_not_run_past_a_boarding() {
    let mut timeline = Timeline::new(
        Machine::load("@++++++++++++++++oo++++", Settings::new(Language::Scuttle)).unwrap(),
    );
    timeline
        .run(u64::MAX, &[Breakpoint::new(Trigger::On(Happening::Boarding), None)], &mut |_| Ok(()));
    assert_eq!(timeline.machine().ticks(), 19);
}

#[test]
fn calls_that_return_give_back_exactly_their_room() {
    // Each lap makes a call that returns, and one that does not.
    let mut settings = Settings::new(Language::Snusp);
    settings.max_memory = 256 + 32 * 5000;
    let mut machine = Machine::load("$!/@\\@\\\n  \\=|=/\n    #", settings).unwrap();
    assert_eq!(machine.run(&mut Io::default()), Limit::Memory.into());
    assert_eq!(machine.threads()[0].stack().len(), 5000);
}

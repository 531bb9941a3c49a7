//! The fast path against the stepper, on programs whose code moves.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt::Debug;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use scuttle_engine::unstable::{self, Mechanism, Policy};
use scuttle_engine::{
    Action, Address, Breakpoint, Cells, Direction, Edit, Event, Happening, Io, Language, Limit,
    Machine, Obstacle, Pause, Pos, RaftId, Settings, Subject, Supply, ThreadId, Tick, Trigger,
};

use super::audits::audit;
use super::{INPUT, POLICIES, breakpoint, harbours, legs, observe, timeline};
use crate::{HASTY, Run, State, patient, seeded};

fn harbour() -> impl Strategy<Value = (String, Settings)> {
    let cells = select(&[Cells::Int, Cells::U8, Cells::U32]);
    (harbours::program(), cells, 2000..10_000_u64).prop_map(|(source, cells, max_ticks)| {
        let mut settings = Settings::new(Language::Scuttle);
        (settings.cells, settings.max_ticks) = (cells, max_ticks);
        (source, settings)
    })
}

/// What can be learnt by looking back from each of the `ticks`, which are visited in that order.
fn look_back(
    source: &str,
    settings: Settings,
    ticks: &[u64],
    spot: Pos,
    breakpoint: Breakpoint,
    policy: Option<Policy>,
) -> Vec<impl Debug + PartialEq + use<>> {
    let mut timeline = timeline(source, settings, policy).with_clock(HASTY);
    let answers = ticks.iter().map(|&tick| {
        let stop = timeline.goto(tick, &mut patient);
        let causes = [Subject::Spot(spot), Subject::Memory(Address::new(0))]
            .map(|subject| timeline.why(subject, &mut patient));
        let hit = timeline.previous_hit(&[breakpoint], &mut patient);
        (stop, State::of(timeline.machine()), causes, hit)
    });
    answers.collect()
}

/// Where a run stops, time after time, if it has this one `breakpoint`.
fn stops(
    source: &str,
    settings: Settings,
    breakpoint: Breakpoint,
    policy: Option<Policy>,
) -> Vec<(Pause, State)> {
    let mut timeline = timeline(source, settings, policy);
    let stop = |_| (timeline.run(1500, &[breakpoint], &mut patient), State::of(timeline.machine()));
    (0..6).map(stop).collect()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn it_passes_no_event_that_a_breakpoint_waits_for(
        (source, settings) in harbour(),
        happening in select(&[Happening::Collision, Happening::Boarding, Happening::Halt]),
        policy in select(&POLICIES),
    ) {
        let breakpoint = Breakpoint::new(Trigger::On(happening), None);
        let [fast, plain] =
            [Some(policy), None].map(|way| stops(&source, settings, breakpoint, way));
        prop_assert_eq!(fast, plain);
    }

    #[test]
    fn it_stops_where_the_stepper_does_and_in_the_same_state(
        (source, settings) in harbour(),
        legs in legs(1500),
        policy in select(&POLICIES),
    ) {
        let [fast, plain] = [Some(policy), None].map(|way| observe(&source, settings, &legs, way));
        prop_assert_eq!(fast, plain);
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// Programs cannot easily set many rafts sailing at once, but edits can.
    #[test]
    fn a_few_ticks_among_rafts_that_all_sail_are_the_steppers(
        source in harbours::crush(),
        courses in prop::collection::vec(prop::option::of(select(&Direction::ALL)), 12),
        heading in select(&Direction::ALL),
        value in 0..2_i64,
    ) {
        let [fast, plain] = [Some(Policy::Blocks), None].map(|policy| {
            let mut timeline = timeline(&source, Settings::new(Language::Scuttle), policy);
            let pushes =
                (0..).zip(&courses).map(|(id, &course)| Edit::Push { raft: RaftId(id), course });
            let face = Edit::Face { thread: ThreadId(0), heading };
            for edit in pushes.chain([face, Edit::Poke { address: Address::new(0), value }]) {
                // There may be fewer rafts than courses.
                timeline.edit(edit).ok();
            }
            let boarding = [Breakpoint::new(Trigger::On(Happening::Boarding), None)];
            [&boarding[..], &[]]
                .map(|stops| (timeline.run(30, stops, &mut patient), State::of(timeline.machine())))
        });
        prop_assert_eq!(fast, plain);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn going_back_and_asking_why_give_the_steppers_answers(
        (source, settings) in harbour(),
        ticks in prop::collection::vec(prop_oneof![0..100_u64, 0..1500_u64], 2..5),
        spot in (3..11, 2..8).prop_map(|(x, y)| Pos::new(x, y)),
        breakpoint in breakpoint(),
        policy in select(&POLICIES),
    ) {
        let [fast, plain] = [Some(policy), None]
            .map(|way| look_back(&source, settings, &ticks, spot, breakpoint, way));
        prop_assert_eq!(fast, plain);
    }
}

/// Something that compiled code has to be seen to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Feat {
    Move,
    Anchor,
    Board,
    HitEdge,
    HitRock,
    HitRaft,
    Miss,
    MoveInTar,
    MoveInJump,
    MoveTwoRafts,
    /// A tick of compiled code straight after a shot that hit.
    GoOnAfterShot,
    Used(Mechanism),
}

/// The feats in the ticks that the fast path of `fast` has taken, as the stepper reports them.
fn feats(source: &str, fast: &Machine) -> Vec<Feat> {
    let audit = unstable::audit(fast).unwrap();
    let mut feats: Vec<Feat> = audit.used.iter().copied().map(Feat::Used).collect();
    let mut plain = Machine::load(source, *fast.settings()).unwrap();
    let (mut io, mut tick) = (Io::new(INPUT, Supply::Ended), Tick::default());
    for span in &audit.spans {
        while plain.ticks() < span.start {
            plain.tick_into(&mut io, &mut tick).unwrap();
        }
        let has_shot = tick.events().iter().any(|event| matches!(event, Event::Shot { .. }));
        feats.extend(has_shot.then_some(Feat::GoOnAfterShot));
        while plain.ticks() < span.end {
            plain.tick_into(&mut io, &mut tick).unwrap();
            feats.extend(feats_of(&tick));
        }
    }
    feats.sort_unstable();
    feats.dedup();
    feats
}

fn feats_of(tick: &Tick) -> impl Iterator<Item = Feat> {
    let moves = tick.events().iter().filter(|event| matches!(event, Event::Moved { .. })).count();
    let is_in_tar = tick.turns().any(|(turn, _)| turn.action == Action::LeftTar);
    tick.events().iter().filter_map(move |event| match event {
        Event::Moved { .. } if is_in_tar => Some(Feat::MoveInTar),
        Event::Moved { .. } if moves > 1 => Some(Feat::MoveTwoRafts),
        Event::Moved { .. } => Some(Feat::Move),
        Event::Jumped { .. } if moves > 0 => Some(Feat::MoveInJump),
        Event::Anchored { .. } => Some(Feat::Anchor),
        Event::Boarded { .. } => Some(Feat::Board),
        Event::Missed { .. } => Some(Feat::Miss),
        Event::Collided { collision, .. } => Some(match collision.obstacle {
            Obstacle::Edge => Feat::HitEdge,
            Obstacle::Rock => Feat::HitRock,
            Obstacle::Raft(_) => Feat::HitRaft,
        }),
        _ => None,
    })
}

#[test]
fn compiled_code_really_sails_docks_boards_collides_and_shoots() {
    use Feat::*;
    for policies in [&[Policy::Usual][..], &POLICIES[1..]] {
        let programs = RefCell::new(BTreeMap::<Feat, u32>::new());
        let outcome = TestRunner::new(seeded(600)).run(
            &(harbour(), select(policies)),
            |((source, settings), policy)| {
                for feat in feats(&source, &audit(&source, settings, policy)?) {
                    *programs.borrow_mut().entry(feat).or_default() += 1;
                }
                Ok(())
            },
        );
        outcome.unwrap();
        let programs = programs.into_inner();
        let events = [Move, Anchor, Board, HitEdge, HitRock, HitRaft, Miss, GoOnAfterShot];
        let mechanisms = [Mechanism::FusedLoop, Mechanism::Leap { depth: 1 }].map(Used);
        for feat in [&events[..], &[MoveInTar, MoveInJump, MoveTwoRafts], &mechanisms].concat() {
            assert!(programs.get(&feat) >= Some(&5), "{feat:?} is rare in {programs:?}");
        }
    }
}

/// A raft that goes 13 cells east and back, in a loop of 28 ticks with no fork.
const BARGE: &str = "@lf====.====+k\n j=====.====ah";

#[test]
fn an_endless_voyage_stops_on_the_very_tick_of_a_limit() {
    let run = |max_ticks, fast_path| {
        let run = Run::new(Language::Scuttle, BARGE, b"", |settings| {
            (settings.max_ticks, settings.fast_path) = (max_ticks, fast_path);
        });
        assert_eq!((run.stop, run.machine.ticks()), (Limit::Ticks.into(), max_ticks));
        (run.mem(0), run.rows(), run.machine.threads().to_vec(), run.machine.is_in_tar())
    };
    let (lap, laps) = (28, 1_000_000_000_000_000);
    for tick in 100..100 + lap {
        let mut expected = run(tick, false);
        expected.0 += laps as i64;
        assert_eq!(run(tick + lap * laps, true), expected);
    }
}

#[test]
fn leaps_go_on_past_the_tick_at_which_a_value_might_have_overflowed() {
    let run = Run::new(Language::Scuttle, BARGE, b"", |settings| {
        settings.max_ticks = 1 + 28 * 600_000_000_000_000_000;
    });
    assert_eq!((run.stop, run.mem(0)), (Limit::Ticks.into(), 600_000_000_000_000_000));
}

#[test]
fn an_endless_loop_with_no_limit_is_left_to_run() {
    for source in [BARGE, "@+=k  l\n  [l][j"] {
        let mut machine = Machine::load(source, Settings::new(Language::Scuttle)).unwrap();
        for _ in 0..5 {
            machine.advance(&mut Io::default(), u64::MAX).unwrap();
        }
        assert!(machine.ticks() < 1 << 40, "{}", machine.ticks());
    }
}

#[test]
fn the_revision_grows_even_if_the_rafts_come_back() {
    let mut machine = Machine::load(BARGE, Settings::new(Language::Scuttle)).unwrap();
    let revisions = [1, 2, 3].map(|laps| {
        let until = 1 + 28_000 * laps;
        while machine.ticks() < until {
            machine.advance(&mut Io::default(), until).unwrap();
        }
        machine.field().unwrap().revision()
    });
    assert!(revisions[0] < revisions[1] && revisions[1] < revisions[2], "{revisions:?}");
}

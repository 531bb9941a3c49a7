//! Time travel over runs that are long enough to have checkpoints.

use scuttle_engine::{
    Address, Breakpoint, Cause, Edit, Interrupted, Language, Limit, Machine, Pause, Profile,
    Settings, Stop, Subject, Timeline, Trigger,
};

use crate::State;

/// Rocks to and fro for ever, so it is on the stepper, and counts its laps in cell 1 after setting
/// cell 0.
const ROCKER: &str = "    @+)lf+=k\n       j=xah";

#[expect(clippy::unnecessary_wraps, reason = "it is a pace")]
fn patient(_: u64) -> Result<(), Interrupted> {
    Ok(())
}

fn timeline(language: Language, source: &str) -> Timeline {
    Timeline::new(Machine::load(source, Settings::new(language)).unwrap())
}

fn state_at(timeline: &mut Timeline, tick: u64) -> State {
    assert_eq!(timeline.goto(tick, &mut patient), Ok(None));
    State::of(timeline.machine())
}

#[test]
fn a_tick_is_the_same_going_forward_and_coming_back() {
    let mut timeline = timeline(Language::Scuttle, ROCKER);
    let ticks = [0, 7, 400_001, 1_200_000, 1_999_999];
    let outward = ticks.map(|tick| {
        state_at(&mut timeline, tick);
        timeline.edit(Edit::Poke { address: Address::new(1), value: -(tick as i64) }).unwrap();
        State::of(timeline.machine())
    });
    state_at(&mut timeline, 2_000_000);
    for (tick, state) in ticks.into_iter().zip(outward).rev() {
        assert_eq!(state_at(&mut timeline, tick), state);
    }
}

#[test]
fn why_and_previous_hit_reach_past_many_checkpoints() {
    let mut timeline = timeline(Language::Scuttle, ROCKER);
    state_at(&mut timeline, 2_000_000);
    let cause = timeline.why(Subject::Memory(Address::new(0)), &mut patient).unwrap();
    assert!(matches!(cause, Some(Cause::Tick { number: 2, .. })), "{cause:?}");
    let watch = [Breakpoint::new(Trigger::Watch(Address::new(1)), None)];
    assert_eq!(
        timeline.previous_hit(&watch, &mut patient).unwrap().map(|(tick, _)| tick),
        Some(1_999_996)
    );
}

#[test]
fn why_finds_the_last_of_billions_of_writes() {
    let mut timeline = timeline(Language::Snusp, "$-!/=?\\>+\n   \\=-/");
    assert_eq!(timeline.run(u64::MAX, &[], &mut patient), Pause::Stopped(Stop::Halted));
    let Ok(Some(Cause::Tick { number, .. })) =
        timeline.why(Subject::Memory(Address::new(0)), &mut patient)
    else {
        panic!()
    };
    assert_eq!(timeline.machine().ticks() - number, 7);
}

#[test]
fn an_interrupted_goto_leaves_the_state_as_it_was() {
    let mut timeline = timeline(Language::Scuttle, ROCKER);
    let before = state_at(&mut timeline, 1000);
    let mut impatient = |tick| if tick > 200_000 { Err(Interrupted) } else { Ok(()) };
    assert_eq!(timeline.goto(u64::MAX, &mut impatient), Err(Interrupted));
    assert_eq!(State::of(timeline.machine()), before);
}

#[test]
fn a_byte_is_read_at_the_same_tick_on_replay() {
    let mut timeline = timeline(Language::Snusp, "$&\\>,<-#\n  \\!/+\\\n    \\=/");
    let waiting = state_at(&mut timeline, 50);
    timeline.feed(b"k", false);
    let later = state_at(&mut timeline, 90);
    state_at(&mut timeline, 0);
    assert_eq!(timeline.unread(), b"k");
    assert_eq!([state_at(&mut timeline, 50), state_at(&mut timeline, 90)], [waiting, later]);
}

#[test]
fn kept_output_counts_toward_the_memory_limit() {
    let mut settings = Settings::new(Language::Scuttle);
    settings.max_memory = 256 + 10_000;
    let mut timeline = Timeline::new(Machine::load("@l#k\n j=h", settings).unwrap());
    assert_eq!(timeline.run(u64::MAX, &[], &mut patient), Pause::Stopped(Limit::Memory.into()));
    assert_eq!(timeline.output().len(), 10_000);
}

#[test]
fn a_profile_is_the_same_counted_up_or_down() {
    let mut timeline = timeline(Language::Scuttle, ROCKER);
    let mut counts_at = |profile: &mut Profile, tick| {
        state_at(&mut timeline, tick);
        profile.update(&mut timeline, &mut patient).unwrap();
        profile
            .ranking()
            .into_iter()
            .map(|(cell, _)| (cell, profile.turns(cell)))
            .collect::<Vec<_>>()
    };
    let mut profile = Profile::default();
    let upward = counts_at(&mut profile, 700);
    counts_at(&mut profile, 1000);
    assert_eq!(counts_at(&mut profile, 700), upward);
    assert_eq!(upward.iter().map(|(_, turns)| turns).sum::<u64>(), 700);
}

//! Time travel over runs that are long enough to have checkpoints.

use std::time::Duration;

use scuttle_engine::{
    Address, Breakpoint, Cause, Clock, Edit, Interrupted, Language, Limit, Machine, Pause, Profile,
    Settings, Stop, Subject, Timeline, Trigger,
};

use crate::{HASTY, State, patient, state_at, timeline};

/// Rocks to and fro for ever, and counts its laps in cell 1 after setting cell 0. It is on the
/// stepper, so that it takes many time slices.
fn rocker() -> Timeline {
    let mut settings = Settings::new(Language::Scuttle);
    settings.fast_path = false;
    let machine = Machine::load("    @+)lf+=k\n       j=xah", settings).unwrap();
    Timeline::new(machine).with_clock(HASTY)
}

/// Goes back to `tick`, and returns the tick of the checkpoint that it was replayed from.
fn restored_for(timeline: &mut Timeline, tick: u64) -> u64 {
    assert!(tick < timeline.machine().ticks());
    let mut first = None;
    let mut pace = |reached| {
        first.get_or_insert(reached);
        Ok(())
    };
    assert_eq!(timeline.goto(tick, &mut pace), Ok(None));
    first.unwrap_or(tick)
}

#[test]
fn going_back_replays_from_a_checkpoint_only_if_the_clock_has_called_for_one() {
    let [hasty, stopped] = [HASTY, Clock::new(|| Duration::ZERO)].map(|clock| {
        let mut timeline = rocker().with_clock(clock);
        state_at(&mut timeline, 400_000);
        (restored_for(&mut timeline, 399_999), State::of(timeline.machine()))
    });
    assert!((250_000..399_999).contains(&hasty.0), "{}", hasty.0);
    assert_eq!(stopped, (0, hasty.1));
}

#[test]
fn an_edit_drops_the_checkpoints_after_it() {
    let mut timeline = rocker();
    state_at(&mut timeline, 400_000);
    state_at(&mut timeline, 10);
    timeline.edit(Edit::Poke { address: Address::new(5), value: 7 }).unwrap();
    state_at(&mut timeline, 400_000);
    assert!(restored_for(&mut timeline, 399_999) > 10);
    assert_eq!(timeline.machine().memory().get(Address::new(5)), 7);
}

#[test]
fn a_tick_is_the_same_going_forward_and_coming_back() {
    let mut timeline = rocker();
    let ticks = [0, 7, 400_001, 1_200_000, 1_999_999];
    let outward = ticks.map(|tick| {
        state_at(&mut timeline, tick);
        timeline.edit(Edit::Poke { address: Address::new(1), value: -(tick as i64) }).unwrap();
        // An edit is followed by a checkpoint, so the tick after that has to be replayed.
        [(tick, State::of(timeline.machine())), (tick + 1, state_at(&mut timeline, tick + 1))]
    });
    state_at(&mut timeline, 2_000_001);
    for (tick, state) in outward.into_iter().flatten().rev() {
        let restored = restored_for(&mut timeline, tick);
        assert!(restored >= tick / 2, "tick {tick} was replayed from {restored}");
        assert_eq!(State::of(timeline.machine()), state);
    }
}

#[test]
fn why_and_previous_hit_reach_past_many_checkpoints() {
    let mut timeline = rocker();
    state_at(&mut timeline, 2_000_000);
    // The search goes back a checkpoint at a time, and reports each tick that it starts from.
    let mut starts = vec![u64::MAX];
    let mut pace = |tick| {
        starts.extend(starts.last().is_some_and(|&last| tick < last).then_some(tick));
        Ok(())
    };
    let cause = timeline.why(Subject::Memory(Address::new(0)), &mut pace).unwrap();
    assert!(starts.len() > 10, "{starts:?}");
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
    let mut timeline = rocker();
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
    let mut timeline = rocker();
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

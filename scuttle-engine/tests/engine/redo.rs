//! Making a change again after it has been undone.

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use scuttle_engine::unstable::{Stroke, make_edit};
use scuttle_engine::{Address, ChangeKind, Clock, Edit, Interrupted, Language, Pause, Timeline};

use crate::{State, patient, place, rows, seeded, state_at, timeline};

/// Counts up for ever, and prints each count.
const COUNTER: &str = "@l+#k\n j==h";

fn poke(value: i64) -> Edit {
    Edit::Poke { address: Address::new(0), value }
}

fn poked_at(tick: u64) -> Timeline {
    let mut timeline = timeline(Language::Scuttle, COUNTER);
    state_at(&mut timeline, tick);
    timeline.edit(poke(40)).unwrap();
    timeline
}

#[test]
fn an_edit_is_made_again_at_its_own_tick() {
    let mut timeline = poked_at(5);
    timeline.undo(&mut patient).unwrap();
    state_at(&mut timeline, 20);
    assert_eq!(timeline.output(), b"123");

    let redone = timeline.redo(&mut patient).unwrap().unwrap();
    assert_eq!((redone.kind, redone.pause), (ChangeKind::Edit, Pause::Arrived));
    assert_eq!((redone.made.as_slice(), redone.dropped.horizon), (timeline.edits(), Some(20)));
    assert_eq!((timeline.machine().ticks(), timeline.horizon()), (5, 5));
    state_at(&mut timeline, 20);
    assert_eq!(timeline.output(), b"14142");
    assert_eq!(timeline.redo(&mut patient), Ok(None));
}

#[test]
fn a_new_edit_leaves_nothing_to_redo() {
    let mut timeline = poked_at(5);
    timeline.undo(&mut patient).unwrap();
    timeline.edit(poke(1)).unwrap();
    assert_eq!(timeline.redo(&mut patient), Ok(None));
}

#[test]
fn an_interrupted_redo_can_be_tried_again() {
    // With no checkpoint at the edit's tick, the redo has to run there.
    let stopped = Clock::new(|| Duration::ZERO);
    let mut timeline = timeline(Language::Scuttle, COUNTER).with_clock(stopped);
    state_at(&mut timeline, 5);
    timeline.edit(poke(40)).unwrap();
    timeline.undo(&mut patient).unwrap();
    let before = state_at(&mut timeline, 2);
    assert_eq!(timeline.redo(&mut |_| Err(Interrupted)), Err(Interrupted));
    assert_eq!(State::of(timeline.machine()), before);
    assert_eq!(timeline.redo(&mut patient).unwrap().unwrap().made.len(), 1);
}

#[test]
fn continued_edits_are_undone_and_redone_as_one() {
    let mut timeline = timeline(Language::Scuttle, "@");
    timeline.edit(place(1, 0, "+")).unwrap();
    make_edit(&mut timeline, place(2, 0, "#"), Stroke::Continued).unwrap();
    make_edit(&mut timeline, place(0, 1, "o"), Stroke::Continued).unwrap();
    let undone = timeline.undo(&mut patient).unwrap().unwrap();
    let edits: Vec<_> = undone.edits.iter().map(|timed| timed.edit.clone()).collect();
    assert_eq!(edits, [place(1, 0, "+#"), place(0, 1, "o")]);
    assert_eq!(rows(timeline.machine()), ["@"]);
    assert_eq!(timeline.redo(&mut patient).unwrap().unwrap().made, undone.edits);
    assert_eq!(rows(timeline.machine()), ["@+#", "o"]);
}

#[test]
fn a_reset_drops_the_same_edits_again() {
    let mut timeline = poked_at(5);
    let dropped = timeline.reset();
    assert_eq!(timeline.undo(&mut patient).unwrap().unwrap().restored, dropped.edits);
    let redone = timeline.redo(&mut patient).unwrap().unwrap();
    assert_eq!((redone.kind, redone.dropped), (ChangeKind::Reset, dropped));
    assert_eq!((timeline.machine().ticks(), timeline.edits().len()), (0, 0));
}

#[test]
fn input_arrives_when_it_did_before() {
    // One thread waits for a byte, while the other counts.
    let mut timeline = timeline(Language::Snusp, "$&\\>,<-#\n  \\!/+\\\n    \\=/");
    timeline.edit(poke(40)).unwrap();
    let waiting = state_at(&mut timeline, 50);
    timeline.feed(b"k", false);
    let later = state_at(&mut timeline, 90);
    timeline.undo(&mut patient).unwrap();
    timeline.redo(&mut patient).unwrap();
    assert_eq!([state_at(&mut timeline, 50), state_at(&mut timeline, 90)], [waiting, later]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn undoing_and_redoing_pass_through_the_same_histories(
        changes in prop::collection::vec(
            (0..40_u64, select(vec![poke(0), poke(9), place(2, 0, "-"), place(2, 1, "+.")])),
            1..8,
        ),
    ) {
        let seen = |timeline: &mut Timeline| {
            (state_at(timeline, 60), timeline.output().to_vec(), timeline.edits().to_vec())
        };
        let mut timeline = timeline(Language::Scuttle, COUNTER);
        let mut histories = vec![seen(&mut timeline)];
        for (tick, edit) in changes {
            state_at(&mut timeline, tick);
            timeline.edit(edit).unwrap();
            histories.push(seen(&mut timeline));
        }
        for history in histories.iter().rev().skip(1) {
            prop_assert!(timeline.undo(&mut patient).unwrap().is_some());
            prop_assert_eq!(&seen(&mut timeline), history);
        }
        for history in &histories[1..] {
            prop_assert!(timeline.redo(&mut patient).unwrap().is_some());
            prop_assert_eq!(&seen(&mut timeline), history);
        }
    }
}

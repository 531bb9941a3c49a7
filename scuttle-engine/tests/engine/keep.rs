//! Moving the edits of a run into its source.

use proptest::prelude::*;
use proptest::sample::select;
use scuttle_engine::{
    Address, CellId, ChangeKind, Edit, Interrupted, KeepError, Language, Obstruction, Pause, Pos,
    RaftId, Size, Timeline,
};

use crate::{State, patient, place, rows, seeded, state_at, timeline};

/// By tick 4 its first raft has sailed two cells east, and anchored.
const FERRY: &str = "@f=x===#\n\n";

fn edited(source: &str, tick: u64, edits: &[Edit]) -> Timeline {
    let mut timeline = timeline(Language::Scuttle, source);
    state_at(&mut timeline, tick);
    for edit in edits {
        timeline.edit(edit.clone()).unwrap();
    }
    timeline
}

/// Where each misfit lay and what was in its way, once it is seen that nothing has changed.
fn misfits(mut timeline: Timeline) -> Vec<(Pos, Obstruction)> {
    let before = (State::of(timeline.machine()), timeline.edits().to_vec());
    let Err(KeepError::Misfits(misfits)) = timeline.keep(&mut patient) else { panic!("it fits") };
    assert_eq!((State::of(timeline.machine()), timeline.edits().to_vec()), before);
    misfits.iter().map(|misfit| (misfit.at, misfit.obstruction)).collect()
}

#[test]
fn a_cell_goes_to_where_its_raft_began() {
    let mut timeline = edited(FERRY, 4, &[place(7, 0, "++")]);
    let kept = timeline.keep(&mut patient).unwrap();
    assert_eq!(rows(&timeline.source()), ["@f=x=++#", ""]);
    assert_eq!(rows(timeline.machine()), ["  @f=x=++#", ""]);
    assert_eq!((timeline.machine().ticks(), kept.pause), (4, Pause::Arrived));
    let made: Vec<_> = kept.made.into_iter().map(|timed| (timed.tick, timed.edit)).collect();
    assert_eq!(made, [(0, place(5, 0, "++"))]);
    timeline.run(u64::MAX, &[], &mut patient);
    assert_eq!(timeline.output(), b"2");
}

#[test]
fn a_new_cell_takes_the_identity_of_a_cell_of_the_source() {
    let kept = edited(FERRY, 4, &[place(10, 0, "+")]).keep(&mut patient).unwrap();
    let renamed = vec![(CellId { born: 4, home: Pos::new(10, 0) }, CellId::source(Pos::new(8, 0)))];
    assert_eq!(kept.kind, ChangeKind::Keep { renamed });
}

#[test]
fn other_edits_stay_at_their_ticks() {
    let poke = Edit::Poke { address: Address::new(0), value: 7 };
    let mut timeline = edited(FERRY, 4, std::slice::from_ref(&poke));
    assert_eq!(timeline.keep(&mut patient), Err(KeepError::Nothing));
    timeline.edit(place(7, 0, "+")).unwrap();
    timeline.keep(&mut patient).unwrap();
    let edits: Vec<_> = timeline.edits().iter().map(|timed| (timed.tick, &timed.edit)).collect();
    assert_eq!(edits, [(0, &place(5, 0, "+")), (4, &poke)]);
}

#[test]
fn an_interrupt_keeps_nothing() {
    let mut timeline = edited(FERRY, 4, &[place(7, 0, "+")]);
    assert_eq!(timeline.keep(&mut |_| Err(Interrupted)), Err(KeepError::Interrupted));
    assert_eq!(rows(&timeline.source()), ["@f=x===#", ""]);
    assert_eq!(rows(timeline.machine()), ["  @f=x=+=#", ""]);
}

#[test]
fn a_cell_that_would_lie_outside_or_on_another_does_not_fit() {
    let (stern, wake) = (Pos::new(1, 0), Pos::new(0, 0));
    let outside = Obstruction::Outside(Pos::new(-1, 0));
    assert_eq!(misfits(edited(FERRY, 4, &[place(1, 0, "+")])), [(stern, outside)]);
    let taken = Obstruction::Taken(wake, '@');
    assert_eq!(misfits(edited(FERRY, 4, &[place(0, 0, "o")])), [(wake, taken)]);
}

#[test]
fn a_cell_that_would_join_two_rafts_does_not_fit() {
    let timeline = edited("@f=x===#\n\n=", 4, &[place(2, 1, "+")]);
    let joins = Obstruction::Joins(Pos::new(0, 1), RaftId(1));
    assert_eq!(misfits(timeline), [(Pos::new(2, 1), joins)]);
}

#[test]
fn a_new_cell_on_a_regrouped_raft_does_not_fit() {
    let timeline = edited(FERRY, 4, &[Edit::Regroup, place(10, 0, "+")]);
    assert_eq!(misfits(timeline), [(Pos::new(10, 0), Obstruction::Regrouped)]);
}

#[test]
fn the_field_cannot_be_cut_where_a_raft_began() {
    // The raft sails north, out of the last row.
    let timeline = edited("\n@sx", 2, &[Edit::Resize(Size::new(80, 1).unwrap())]);
    assert_eq!(misfits(timeline), [0, 1, 2].map(|x| (Pos::new(x, 1), Obstruction::CutOff)));
}

proptest! {
    #![proptest_config(seeded(100))]

    /// The edits lie off the pointer's path, so the run is the same whenever they are made.
    #[test]
    fn keeping_leaves_the_present_as_it_was_and_can_be_undone_and_redone(
        edits in prop::collection::vec((0..3_u64, 0..6, select(&["+", "-#", " ", "a b"])), 1..6),
    ) {
        let mut timeline = edited("@f======x========\n=================", 1, &[]);
        for (ticks, x, text) in edits {
            let tick = timeline.machine().ticks() + ticks;
            state_at(&mut timeline, tick);
            let drift = timeline.machine().field().unwrap().raft(RaftId(0)).unwrap().drift();
            timeline.edit(place(drift.x + x, 1, text)).unwrap();
        }
        let seen = |timeline: &Timeline| (State::of(timeline.machine()), timeline.edits().to_vec());
        let before = seen(&timeline);
        timeline.keep(&mut patient).unwrap();
        let after = seen(&timeline);
        prop_assert_eq!(&after.0, &before.0);
        prop_assert!(after.1.iter().all(|timed| timed.tick == 0));
        timeline.undo(&mut patient).unwrap();
        prop_assert_eq!(seen(&timeline), before);
        timeline.redo(&mut patient).unwrap();
        prop_assert_eq!(seen(&timeline), after);
    }
}

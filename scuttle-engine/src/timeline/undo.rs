//! Changing history by edits and resets, and undoing and redoing those changes.

use super::Timeline;
use super::history::Horizon;
use super::moment::Timestamp;
use super::pace::{Interrupted, Pace, Pause};
use super::undo_records::{
    Change, ChangeKind, Dropped, Made, Redo, Rewritten, Schedule, Stroke, Undone,
};
use crate::edit::grid_change::lay_out;
use crate::{Edit, EditError, TimedEdit};

impl Timeline {
    /// Makes an edit now, which drops any recorded future.
    pub fn edit(&mut self, edit: Edit) -> Result<Dropped, EditError> {
        self.make(edit, Stroke::New).map(|made| made.dropped)
    }

    pub(crate) fn make(&mut self, edit: Edit, stroke: Stroke) -> Result<Made, EditError> {
        let now = self.now.timestamp();
        let is_open =
            |change: &Change| change.kind == ChangeKind::Edit && change.fork.tick == now.tick;
        let continues = stroke == Stroke::Continued
            && self.changes.last().is_some_and(is_open)
            && now.edits > 0
            && now.edits == self.edits().len();
        // At tick 0 each edit hands a pushed course on to the rafts that it forms, so while a raft
        // has a course, two edits cannot be merged into one.
        let may_merge =
            continues && self.machine().field().is_none_or(|field| field.sailing().is_empty());
        let bridge = self.history.make(&mut self.now, &edit)?;
        let (change, dropped) = self.cut(ChangeKind::Edit, now.tick);
        self.changes.extend((!continues).then_some(change));
        self.undone.clear();
        if may_merge && lengthen(&mut self.history.edits[now.edits - 1].edit, &edit) {
            self.history.checkpoints.drop_after(Timestamp { edits: now.edits - 1, ..now });
            self.rewrites += 1;
        } else {
            self.append(edit);
        }
        Ok(Made { dropped, bridge })
    }

    /// Goes to the first tick, and drops the edits made after it.
    pub fn reset(&mut self) -> Dropped {
        let tick = self.machine().ticks();
        self.arrive(self.history.restore(self.origin().ticks()));
        self.cut_undoably(ChangeKind::Reset, tick)
    }

    /// Drops the unread input, and the end of input. If any later tick that has been recorded tries
    /// to read, the recorded future is dropped too.
    pub fn clear_input(&mut self) -> Dropped {
        let Horizon { tick, io_counts } = Horizon::at(self.machine());
        let ahead = self.history.horizon.io_counts;
        let reads_ahead = (ahead.read, ahead.unfed) != (io_counts.read, io_counts.unfed);
        let dropped = if reads_ahead {
            self.cut_undoably(ChangeKind::ClearInput, tick)
        } else {
            Dropped::default()
        };
        self.drop_unread();
        dropped
    }

    /// Takes back the newest change, and returns to the tick at which it was made. A change is an
    /// edit, a [`keep`](Self::keep), or a reset or clearing of input that dropped edits. The future
    /// that it dropped is brought back. An interrupt leaves all as it was.
    pub fn undo(&mut self, pace: &mut Pace<'_>) -> Result<Option<Undone>, Interrupted> {
        let Some(fork) = self.changes.last().map(|change| change.fork) else { return Ok(None) };
        let moment = self.history.reach(fork, pace)?;
        let Some(Change { kind, tick, dropped, input, horizon, .. }) = self.changes.pop() else {
            return Ok(None);
        };
        let edits = self.history.edits.split_off(fork.edits);
        let arrivals = self.history.input.arrivals_from(fork.tick);
        let schedule =
            arrivals.map(|arrivals| Schedule { arrivals, horizon: self.history.horizon });
        self.now = moment;
        self.cut(kind.clone(), fork.tick);
        self.rewrites += 1;

        // The future that is brought back needs the input that it had. If some of that input has
        // been cleared since, it is restored only if that future has edits.
        let (added, is_ended) = (self.history.input.added_since(input), self.is_input_ended());
        if added.is_some() || !dropped.is_empty() {
            self.history.input.revert(input);
            self.history.horizon = horizon;
        }
        let loses_input = added.is_none() && !dropped.is_empty();
        if let Some(added) = added {
            self.history.input.push(horizon.tick, &added, is_ended);
        }
        self.history.edits.extend(dropped.iter().cloned());
        // The change is undone by now. An interrupt only cuts short the run back to where it was
        // made.
        self.run(tick, &[], pace);
        self.undone.push(Redo {
            kind: kind.clone(),
            fork: fork.tick,
            tick,
            edits: edits.clone(),
            schedule,
        });
        if loses_input {
            self.forget_schedules();
        }
        let edit = edits.first().map(|timed| timed.edit.clone());
        Ok(Some(Undone { edit, restored: dropped, kind, edits }))
    }

    /// Takes back the last [`undo`](Self::undo), unless there has been another change since.
    pub fn redo(&mut self, pace: &mut Pace<'_>) -> Result<Option<Rewritten>, Interrupted> {
        let Some(redo) = self.undone.last().cloned() else { return Ok(None) };
        let rewritten = self.rewrite(redo, pace)?;
        self.undone.pop();
        Ok(Some(rewritten))
    }

    /// Leaves nothing to redo.
    pub(crate) fn forget_undone(&mut self) {
        self.undone.clear();
    }

    /// Makes the change that `redo` describes. An interrupt before the fork leaves all as it was.
    pub(super) fn rewrite(
        &mut self,
        redo: Redo,
        pace: &mut Pace<'_>,
    ) -> Result<Rewritten, Interrupted> {
        let Redo { kind, fork, tick, edits, schedule } = redo;
        self.goto(fork, pace)?;
        let (change, dropped) = self.cut(kind.clone(), tick);
        self.changes.push(change);
        if kind == ChangeKind::ClearInput {
            self.drop_unread();
        } else if let Some(schedule) = schedule {
            self.resume(fork, &schedule);
        }
        let (made, left_out) = edits.into_iter().partition(|timed| {
            self.run(timed.tick, &[], pace);
            let is_made = self.machine().ticks() == timed.tick
                && self.history.make(&mut self.now, &timed.edit).is_ok();
            if is_made {
                self.append(timed.edit.clone());
            }
            is_made
        });
        let end = if matches!(kind, ChangeKind::Keep { .. }) { tick } else { fork };
        let pause = if end < self.machine().ticks() {
            self.goto(end, pace).map_or(Pause::Interrupted, |_| Pause::Arrived)
        } else {
            self.run(end, &[], pace)
        };
        Ok(Rewritten { kind, made, left_out, dropped, pause })
    }

    /// Adds an edit that has just been made to a history that ends now.
    fn append(&mut self, edit: Edit) {
        self.history.edits.push(TimedEdit { tick: self.machine().ticks(), edit });
        self.now.edits += 1;
        self.history.checkpoints.offer(&mut self.now);
    }

    /// Makes input arrive at the same ticks as it did in the future from `fork` on, which is being
    /// redone.
    fn resume(&mut self, fork: u64, schedule: &Schedule) {
        let history = &mut self.history;
        // If a read in that future found no input, its ticks must not see input that is added
        // later, so its horizon is restored. If no read did, it makes no difference to them when
        // input arrives.
        if schedule.horizon.io_counts.unfed > history.horizon.io_counts.unfed {
            history.horizon = schedule.horizon;
        }
        history.input.delay(fork, &schedule.arrivals, history.horizon.tick);
        self.rewrites += 1;
    }

    /// Drops the input schedules of the changes to redo, since the input that they describe is
    /// gone.
    fn forget_schedules(&mut self) {
        self.undone.iter_mut().for_each(|redo| redo.schedule = None);
    }

    fn drop_unread(&mut self) {
        self.forget_schedules();
        self.history
            .input
            .truncate(self.history.horizon.tick, self.machine().state.io_counts.read as usize);
        self.rewrites += 1;
    }

    fn cut_undoably(&mut self, kind: ChangeKind, tick: u64) -> Dropped {
        let (change, dropped) = self.cut(kind, tick);
        if !dropped.edits.is_empty() {
            self.changes.push(change);
            self.undone.clear();
        }
        dropped
    }

    /// Drops all that comes after now, on behalf of a change made at `tick`.
    fn cut(&mut self, kind: ChangeKind, tick: u64) -> (Change, Dropped) {
        let history = &mut self.history;
        let (fork, now) = (self.now.timestamp(), Horizon::at(&self.now.machine));
        let change = Change {
            kind,
            fork,
            tick,
            dropped: history.edits.split_off(fork.edits),
            input: history.input.version(),
            horizon: std::mem::replace(&mut history.horizon, now),
        };
        history.input.bring_forward(now.tick);
        history.output.truncate(now.io_counts.printed as usize);
        history.checkpoints.drop_after(fork);
        self.epoch += 1;
        self.rewrites +=
            u64::from(!change.dropped.is_empty() || history.input.version() != change.input);
        let horizon = Some(change.horizon.tick).filter(|&horizon| horizon > now.tick);
        let dropped = Dropped { horizon, edits: change.dropped.clone() };
        (change, dropped)
    }
}

/// Appends the text of `next` to that of `last`, if it continues that in a straight line. Returns
/// whether it did.
fn lengthen(last: &mut Edit, next: &Edit) -> bool {
    let (Edit::Place { at, direction, text }, Edit::Place { at: from, direction: way, text: more }) =
        (last, next)
    else {
        return false;
    };
    let end = lay_out(*at, *direction, text).last().map(|(pos, _)| pos.step(*direction));
    let goes_on = direction == way && end == Some(*from);
    if goes_on {
        text.push_str(more);
    }
    goes_on
}

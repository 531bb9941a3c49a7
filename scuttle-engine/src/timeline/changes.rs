//! Changing history, and changing it back.

use super::Timeline;
use super::history::Horizon;
use super::input::Input;
use super::pace::{Interrupted, Pace};
use crate::TimedEdit;
use crate::{Edit, EditError};

/// The recorded future that a change has dropped.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dropped {
    /// The tick that it reached to, if there was any.
    pub horizon: Option<u64>,
    /// The edits in it.
    pub edits: Vec<TimedEdit>,
}

/// What [`Timeline::undo`] has done.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Undone {
    /// The edit that it took back. Otherwise it took back a reset, or the clearing of input.
    pub edit: Option<Edit>,
    /// The edits that it brought back.
    pub restored: Vec<TimedEdit>,
}

/// How to take one change back.
#[derive(Debug)]
pub(super) struct Change {
    /// Where history parted from what it had been.
    fork: u64,
    /// Where the timeline stood.
    tick: u64,
    /// How many edits the two histories share.
    kept: usize,
    dropped: Vec<TimedEdit>,
    input: Input,
    horizon: Horizon,
}

impl Timeline {
    /// Makes an edit now, which drops any recorded future.
    pub fn edit(&mut self, edit: Edit) -> Result<Dropped, EditError> {
        self.now.machine.apply(&edit)?;
        let tick = self.machine().ticks();
        let (change, dropped) = self.cut(tick);
        self.changes.push(change);
        self.history.edits.push(TimedEdit { tick, edit });
        self.now.edits += 1;
        Ok(dropped)
    }

    /// Goes to the first tick, and drops the edits made after it.
    pub fn reset(&mut self) -> Dropped {
        let tick = self.machine().ticks();
        self.arrive(self.history.restore(0));
        self.cut_undoably(tick)
    }

    /// Drops the input that is unread, and its end. If the recorded future reads, that goes too.
    pub fn clear_input(&mut self) -> Dropped {
        let Horizon { tick, tally } = Horizon::at(self.machine());
        let ahead = self.history.horizon.tally;
        let reads_ahead = (ahead.read, ahead.unfed) != (tally.read, tally.unfed);
        let dropped = if reads_ahead { self.cut_undoably(tick) } else { Dropped::default() };
        self.history.input.truncate(self.history.horizon.tick, tally.read);
        dropped
    }

    /// Takes back the newest edit, at its tick, or whatever else has dropped edits since, and
    /// brings back the future that it dropped. An interrupt leaves all as it was.
    pub fn undo(&mut self, pace: &mut Pace<'_>) -> Result<Option<Undone>, Interrupted> {
        let Some(fork) = self.changes.last().map(|change| change.fork) else { return Ok(None) };
        let moment = self.history.recall(fork, pace)?;
        let Some(Change { tick, kept, dropped, mut input, horizon, .. }) = self.changes.pop()
        else {
            return Ok(None);
        };
        let edit = self.history.edits.drain(kept..).next().map(|timed| timed.edit);
        self.arrive(moment);
        self.cut(fork);

        // The old future needs the old input. It is worth undoing a clearing only if edits lie
        // there.
        let current = &self.history.input;
        let added = current.bytes().strip_prefix(input.bytes());
        if let Some(added) = added {
            input.push(horizon.tick, added, current.is_ended());
        }
        if added.is_some() || !dropped.is_empty() {
            self.history.input = input;
            self.history.horizon = horizon;
        }
        self.history.edits.extend(dropped.iter().cloned());
        // The change is undone by now; an interrupt only cuts short the way back to where it was
        // made.
        self.run(tick, &[], pace);
        Ok(Some(Undone { edit, restored: dropped }))
    }

    fn cut_undoably(&mut self, tick: u64) -> Dropped {
        let (change, dropped) = self.cut(tick);
        if !dropped.edits.is_empty() {
            self.changes.push(change);
        }
        dropped
    }

    /// Drops all that comes after now, on behalf of a change made at `tick`.
    fn cut(&mut self, tick: u64) -> (Change, Dropped) {
        let history = &mut self.history;
        let now = Horizon::at(&self.now.machine);
        let change = Change {
            fork: now.tick,
            tick,
            kept: self.now.edits,
            dropped: history.edits.split_off(self.now.edits),
            input: history.input.clone(),
            horizon: std::mem::replace(&mut history.horizon, now),
        };
        history.input.hasten(now.tick);
        history.output.truncate(now.tally.printed as usize);
        history.checkpoints.drop_after(now.tick);
        self.epoch += 1;
        let horizon = Some(change.horizon.tick).filter(|&horizon| horizon > now.tick);
        let dropped = Dropped { horizon, edits: change.dropped.clone() };
        (change, dropped)
    }
}

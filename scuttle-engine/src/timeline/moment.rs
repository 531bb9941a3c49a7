//! A machine at some point of a history.

use std::time::Duration;

use crate::Machine;

/// A point in a history. Neither part ever decreases as the history goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Timestamp {
    pub(super) tick: u64,
    /// How many of the history's edits lie before it.
    pub(super) edits: usize,
}

impl Timestamp {
    /// A timestamp that comes after every edit at `tick`.
    pub(super) const fn end_of(tick: u64) -> Self {
        Self { tick, edits: usize::MAX }
    }

    pub(super) const fn is_at_or_before(self, other: Self) -> bool {
        self.tick <= other.tick && self.edits <= other.edits
    }

    /// How many ticks and edits lead up to it.
    pub(super) fn distance(self) -> u128 {
        u128::from(self.tick) + self.edits as u128
    }
}

#[derive(Clone, Debug)]
pub(super) struct Moment {
    pub(super) machine: Machine,
    /// How many of the history's edits it has had.
    pub(super) edits: usize,
    pub(super) unsaved: Unsaved,
}

/// The work that has gone into a moment since it last was a checkpoint.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Unsaved {
    pub(super) time: Duration,
    pub(super) edits: usize,
    /// Whether an edit has changed cells, so that the grid is no longer shared with any checkpoint.
    pub(super) has_own_cells: bool,
    /// Until `time` reaches this, a checkpoint is known not to be worth its cost.
    pub(super) due: Duration,
}

impl Moment {
    pub(super) fn new(machine: Machine, edits: usize) -> Self {
        Self { machine, edits, unsaved: Unsaved::default() }
    }

    pub(super) const fn timestamp(&self) -> Timestamp {
        Timestamp { tick: self.machine.ticks(), edits: self.edits }
    }
}

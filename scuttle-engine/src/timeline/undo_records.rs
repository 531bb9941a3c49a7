//! The records of changes to history: those kept for undo and redo, and those returned to the
//! caller.

use scuttle_rafts::CellId;

use super::history::Horizon;
use super::input::{Arrival, Version};
use super::moment::Timestamp;
use super::pace::Pause;
use crate::edit::bridge::Bridge;
use crate::{Edit, TimedEdit};

/// The recorded future that a change has dropped.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dropped {
    /// The last tick of that future, if there was one.
    pub horizon: Option<u64>,
    /// The edits in it.
    pub edits: Vec<TimedEdit>,
}

/// Where an edit stands in its stroke. A stroke is the edits that one undo takes back, such as a
/// straight line of typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// It begins one.
    New,
    /// It continues the last one, if that was made at this tick and is the last change.
    Continued,
}

/// What has come of an edit.
#[derive(Debug)]
pub struct Made {
    /// The future that it has dropped.
    pub dropped: Dropped,
    /// What has filled the band that it inserts. For any other edit, the bridge is empty.
    pub bridge: Bridge,
}

/// What [`Timeline::undo`](crate::Timeline::undo) has done.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Undone {
    /// The first edit that it took back. A reset, or the clearing of input, has none.
    pub edit: Option<Edit>,
    /// The edits that it brought back.
    pub restored: Vec<TimedEdit>,
    /// The kind of change that it took back.
    pub kind: ChangeKind,
    /// All the edits that it took back, since some changes are made of several.
    pub edits: Vec<TimedEdit>,
}

/// The kinds of change that can be undone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// An edit, with any that continued it.
    Edit,
    /// Going back to the start.
    Reset,
    /// Dropping the unread input.
    ClearInput,
    /// Moving the edits of a run into the source.
    Keep {
        /// The cells that got a new identity by that: for each, the old one and the new.
        renamed: Vec<(CellId, CellId)>,
    },
}

/// What [`Timeline::redo`](crate::Timeline::redo) or [`Timeline::keep`](crate::Timeline::keep) has
/// done.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewritten {
    /// The change that it made.
    pub kind: ChangeKind,
    /// The edits that it made.
    pub made: Vec<TimedEdit>,
    /// The edits that it could not make: the program no longer gets to their tick, or refuses them
    /// there.
    pub left_out: Vec<TimedEdit>,
    /// The future that it dropped.
    pub dropped: Dropped,
    /// How the run after the change ended: at the tick that it was to reach, or short of it.
    pub pause: Pause,
}

/// How to take one change back.
#[derive(Debug)]
pub(super) struct Change {
    pub(super) kind: ChangeKind,
    /// Where the new history diverges from the old.
    pub(super) fork: Timestamp,
    /// Where the timeline stood.
    pub(super) tick: u64,
    pub(super) dropped: Vec<TimedEdit>,
    pub(super) input: Version,
    pub(super) horizon: Horizon,
}

/// How to make a change, or make it again.
#[derive(Clone, Debug)]
pub(super) struct Redo {
    pub(super) kind: ChangeKind,
    /// The tick at which history is cut.
    pub(super) fork: u64,
    /// Where the timeline stood.
    pub(super) tick: u64,
    /// The edits that follow the cut.
    pub(super) edits: Vec<TimedEdit>,
    /// When input arrived after the cut, if any did and it is still there.
    pub(super) schedule: Option<Schedule>,
}

/// When the input of a future arrived, and how far that future had been run.
#[derive(Clone, Debug)]
pub(super) struct Schedule {
    pub(super) arrivals: Vec<Arrival>,
    pub(super) horizon: Horizon,
}

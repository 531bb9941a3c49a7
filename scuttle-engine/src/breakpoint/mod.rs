//! Reasons to stop a run that could go on.

pub(crate) mod hit;

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::{CellId, RaftId};

use crate::machine::surface::Surface;
use crate::{Address, Event, ThreadId};

/// A trigger, which counts only while its condition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Breakpoint {
    /// What it waits for.
    pub trigger: Trigger,
    /// What must hold of the state in which the run would stop.
    pub condition: Option<Condition>,
}

impl Breakpoint {
    /// A breakpoint with these parts.
    pub const fn new(trigger: Trigger, condition: Option<Condition>) -> Self {
        Self { trigger, condition }
    }
}

/// What a breakpoint waits for. Those on a cell stop a run before it executes; the others stop it
/// after the tick in which they happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trigger {
    /// This cell, wherever its raft takes it.
    Cell(CellId),
    /// This cell, if the pointer comes to it with this heading.
    Heading(CellId, Direction),
    /// Whichever cell lies at this spot.
    Spot(Pos),
    /// Any cell with this character.
    Glyph(char),
    /// An event of this kind.
    On(Happening),
    /// A change of the value at this address.
    Watch(Address),
    /// A shot or a raft's move that changes what lies at this spot.
    Change(Pos),
    /// This thread stops, or returns so that its stack is no deeper than this.
    Return(ThreadId, usize),
}

/// A kind of event to stop at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Happening {
    /// A raft loses its course to a raft, a rock or the edge.
    Collision,
    /// A cannon destroys something.
    Shot,
    /// A tick ends on a raft other than the last one ridden.
    Boarding,
    /// Something is printed.
    Output,
    /// A byte, or the end of input, is read.
    Input,
    /// The program ends.
    Halt,
}

/// A test of one memory cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    /// The cell on the left of the comparison.
    pub address: Address,
    /// The comparison.
    pub comparison: Comparison,
    /// The value on its right.
    pub value: i64,
}

/// How a [`Condition`] compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// `==`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `>`
    Greater,
    /// `<=`
    AtMost,
    /// `>=`
    AtLeast,
}

/// A breakpoint that stopped a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit {
    /// Its place in the list that the run was given.
    pub index: usize,
    /// The thread that met it.
    pub thread: ThreadId,
    /// The event that it waited for, unless it is on a cell.
    pub event: Option<Event>,
}

impl Trigger {
    /// Whether it stops a pointer at `pos` with `heading`.
    #[inline]
    pub(crate) fn stops(
        self,
        surface: &(impl Surface + ?Sized),
        pos: Pos,
        heading: Direction,
    ) -> bool {
        self.marks(surface, pos) && !matches!(self, Self::Heading(_, own) if own != heading)
    }

    #[inline]
    pub(crate) fn marks(self, surface: &(impl Surface + ?Sized), pos: Pos) -> bool {
        match self {
            Self::Cell(cell) | Self::Heading(cell, _) => surface.cell_id(pos) == Some(cell),
            Self::Spot(spot) => pos == spot,
            Self::Glyph(glyph) => surface.glyph(pos) == glyph,
            Self::On(_) | Self::Watch(_) | Self::Change(_) | Self::Return(..) => false,
        }
    }
}

/// Whether a move of `raft` along `course` has changed what lies at `spot`, as [`Trigger::Change`]
/// means it. `raft_at` reads the field after the move.
#[inline]
pub(crate) fn has_changed(
    spot: Pos,
    raft: RaftId,
    course: Direction,
    raft_at: impl Fn(Pos) -> Option<RaftId>,
) -> bool {
    [spot, spot.step(course)].into_iter().any(|pos| raft_at(pos) == Some(raft))
}

//! Instruction pointers. Scuttle has one; SNUSP has one for each thread.

use std::fmt;

use scuttle_grid::{Direction, Pos};

use super::memory::{FRAME_BYTES, THREAD_BYTES};
use crate::Address;

/// A thread's number: 0 for the first, then in order of birth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ThreadId(pub u64);

impl fmt::Display for ThreadId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A SNUSP call that has not returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Frame {
    /// Where its `@` is.
    pub pos: Pos,
    /// The thread's heading there.
    pub heading: Direction,
}

impl Frame {
    /// Where the thread is after it has returned and skipped.
    pub fn landing(self) -> Pos {
        self.pos.step(self.heading).step(self.heading)
    }
}

/// An instruction pointer, with its memory pointer and call stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Thread {
    pub(crate) id: ThreadId,
    pub(crate) pos: Pos,
    pub(crate) heading: Direction,
    pub(crate) address: Address,
    pub(crate) stack: Vec<Frame>,
}

impl Thread {
    pub(crate) const fn new(id: ThreadId, pos: Pos, heading: Direction, address: Address) -> Self {
        Self { id, pos, heading, address, stack: Vec::new() }
    }

    /// The thread that a program starts with.
    pub(crate) const fn first(pos: Pos) -> Self {
        Self::new(ThreadId(0), pos, Direction::East, Address::new(0))
    }

    /// Its number.
    pub const fn id(&self) -> ThreadId {
        self.id
    }

    /// The cell that it executes next.
    pub const fn pos(&self) -> Pos {
        self.pos
    }

    /// The way it faces.
    pub const fn heading(&self) -> Direction {
        self.heading
    }

    /// The address of its current memory cell.
    pub const fn address(&self) -> Address {
        self.address
    }

    /// Its calls, outermost first.
    pub fn stack(&self) -> &[Frame] {
        &self.stack
    }

    /// What it and its calls count toward the memory limit.
    #[inline]
    pub(crate) fn bytes(&self) -> u64 {
        THREAD_BYTES + FRAME_BYTES * self.stack.len() as u64
    }

    #[inline]
    pub(crate) fn advance(&mut self) {
        self.pos = self.pos.step(self.heading);
    }

    /// Takes the innermost call. A stack that has unwound gives its space back, since the memory
    /// limit no longer counts it.
    pub(crate) fn pop(&mut self) -> Option<Frame> {
        if self.stack.capacity() > 4 * self.stack.len().max(16) {
            self.stack.shrink_to(2 * self.stack.len());
        }
        self.stack.pop()
    }
}

//! The field and the pointers of either language.

use std::slice;

use scuttle_grid::{Pos, Size};
use scuttle_rafts::CellId;

use crate::fast::ir::op::Spot;
use crate::scuttle::{self, Scuttle};
use crate::snusp::{self, Snusp};
use crate::{Level, Thread};

/// The part of a machine that differs between the languages.
#[derive(Clone, Debug)]
pub(crate) enum Program {
    Scuttle(Scuttle),
    Snusp(Snusp),
}

impl Program {
    pub(crate) fn threads(&self) -> &[Thread] {
        match self {
            Self::Scuttle(scuttle) => slice::from_ref(&scuttle.pointer),
            Self::Snusp(snusp) => &snusp.threads,
        }
    }

    pub(crate) fn threads_mut(&mut self) -> &mut [Thread] {
        match self {
            Self::Scuttle(scuttle) => slice::from_mut(&mut scuttle.pointer),
            Self::Snusp(snusp) => &mut snusp.threads,
        }
    }

    /// What the threads and their calls count toward the memory limit.
    pub(crate) fn thread_bytes(&self) -> u64 {
        self.threads().iter().map(Thread::bytes).sum()
    }

    pub(crate) fn size(&self) -> Size {
        match self {
            Self::Scuttle(scuttle) => scuttle.field.size(),
            Self::Snusp(snusp) => snusp.grid.size(),
        }
    }

    pub(crate) fn glyph(&self, pos: Pos) -> char {
        match self {
            Self::Scuttle(scuttle) => scuttle.field.glyph(pos),
            Self::Snusp(snusp) => snusp.grid.get(pos),
        }
    }

    pub(crate) fn cell_id(&self, pos: Pos) -> Option<CellId> {
        match self {
            Self::Scuttle(scuttle) => scuttle.field.cell_id(pos),
            Self::Snusp(snusp) => snusp.grid.size().contains(pos).then_some(CellId::source(pos)),
        }
    }

    /// The spot of the pointer, if the path from there is fixed: there is one thread, it is not in
    /// tar, and no raft is sailing.
    pub(crate) fn spot(&mut self) -> Option<Spot> {
        if let Self::Scuttle(scuttle) = self {
            scuttle.form();
        }
        let [thread] = self.threads() else { return None };
        let ridden = match &*self {
            Self::Scuttle(scuttle) if scuttle.in_tar || !scuttle.field.sailing().is_empty() => {
                return None;
            }
            Self::Scuttle(scuttle) => scuttle.ridden,
            Self::Snusp(_) => None,
        };
        Some(Spot { pos: thread.pos, heading: thread.heading, ridden })
    }

    /// Whether the first pointer is on an instruction that branches.
    #[inline]
    pub(crate) fn is_at_fork(&self) -> bool {
        let Some(pointer) = self.threads().first() else { return false };
        let glyph = self.glyph(pointer.pos);
        match self {
            Self::Scuttle(_) => {
                matches!(scuttle::Instruction::of(glyph), scuttle::Instruction::Jump { .. })
            }
            Self::Snusp(_) => {
                snusp::Instruction::of(glyph, Level::Core) == snusp::Instruction::SkipIfZero
            }
        }
    }

    pub(crate) fn go_to(&mut self, spot: Spot) {
        if let [thread] = self.threads_mut() {
            (thread.pos, thread.heading) = (spot.pos, spot.heading);
        }
        if let Self::Scuttle(scuttle) = self {
            scuttle.ridden = spot.ridden;
        }
    }

    pub(crate) fn revision(&self) -> u64 {
        match self {
            Self::Scuttle(scuttle) => scuttle.field.revision(),
            Self::Snusp(_) => 0,
        }
    }
}

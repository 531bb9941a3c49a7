//! The field and the pointers of either language.

use std::{mem, slice};

use scuttle_grid::{Pos, Size};
use scuttle_rafts::unstable::Arrangement;
use scuttle_rafts::{CellId, Field};

use super::surface::Surface;
use crate::fast::ir::op::Spot;
use crate::scuttle::losses::Losses;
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

    pub(crate) const fn field(&self) -> Option<&Field> {
        match self {
            Self::Scuttle(scuttle) => Some(&scuttle.field),
            Self::Snusp(_) => None,
        }
    }

    pub(crate) const fn is_in_tar(&self) -> bool {
        matches!(self, Self::Scuttle(scuttle) if scuttle.in_tar)
    }

    /// The spot of the pointer, if there is one thread and it is not in tar. It has the default
    /// arrangement, which the caller replaces with the number of [`Self::arrangement`].
    pub(crate) fn spot(&mut self) -> Option<Spot> {
        let ridden = match self {
            Self::Scuttle(scuttle) => {
                scuttle.form();
                scuttle.ridden
            }
            Self::Snusp(_) => None,
        };
        let [thread] = self.threads() else { return None };
        (!self.is_in_tar()).then(|| Spot { ridden, ..Spot::new(thread.pos, thread.heading) })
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

    pub(crate) fn arrangement(&self) -> Arrangement {
        self.field().map(Arrangement::of).unwrap_or_default()
    }

    /// See [`Arrangement::apply`].
    pub(crate) fn arrange(&mut self, arrangement: &Arrangement) -> usize {
        match self {
            Self::Scuttle(scuttle) => arrangement.apply(&mut scuttle.field),
            Self::Snusp(_) => 0,
        }
    }

    /// See [`Arrangement::rebase`].
    pub(crate) fn rebase(&mut self) {
        if let Self::Scuttle(scuttle) = self {
            Arrangement::rebase(&mut scuttle.field);
        }
    }

    /// See [`Arrangement::rafts_in_use`].
    pub(crate) fn rafts_in_use(&self) -> usize {
        self.field().map_or(0, Arrangement::rafts_in_use)
    }

    /// The cells that have been shot since this was last called, if there are any.
    pub(crate) fn take_losses(&mut self) -> Option<Losses> {
        match self {
            Self::Scuttle(scuttle) if !scuttle.losses.is_empty() => {
                Some(mem::take(&mut scuttle.losses))
            }
            _ => None,
        }
    }
}

impl Surface for Program {
    fn size(&self) -> Size {
        match self {
            Self::Scuttle(scuttle) => scuttle.field.size(),
            Self::Snusp(snusp) => snusp.size(),
        }
    }

    #[inline(always)]
    fn glyph(&self, pos: Pos) -> char {
        match self {
            Self::Scuttle(scuttle) => scuttle.field.glyph(pos),
            Self::Snusp(snusp) => snusp.glyph(pos),
        }
    }

    fn cell_id(&self, pos: Pos) -> Option<CellId> {
        match self {
            Self::Scuttle(scuttle) => scuttle.field.cell_id(pos),
            Self::Snusp(snusp) => snusp.cell_id(pos),
        }
    }
}

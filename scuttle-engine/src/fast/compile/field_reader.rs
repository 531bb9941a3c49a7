//! Reading the field for the compiler.

use crate::fast::cost::stepper_ticks;
use crate::fast::ir::op::{Op, SightDistance, Spot};
use crate::machine::program::Program;
use crate::{Happening, Settings, Trigger};

/// The cost of compiling a cell.
const COST_OF_CELL: u64 = stepper_ticks(3);

/// How many cells a search along a row passes in the time of one stepper tick. A search along a
/// column passes only one, since its cells lie far apart in memory.
const COLUMNS_PER_TICK: u64 = 4;

/// Turns the cells of the field into [`Op`]s, and keeps count of what that costs. Any instruction
/// that could hit a breakpoint is left to the stepper.
pub(crate) struct FieldReader<'a> {
    pub(crate) program: &'a Program,
    pub(crate) settings: &'a Settings,
    triggers: &'a [Trigger],
    /// Whether blocks have to record which cells their ticks are spent on, for a profile.
    pub(crate) is_counting: bool,
    /// How many cells it has read, and how far their jumps, literals and cannons have looked.
    read: u64,
    distance: SightDistance,
}

impl<'a> FieldReader<'a> {
    pub(crate) const fn new(
        program: &'a Program,
        settings: &'a Settings,
        triggers: &'a [Trigger],
        is_counting: bool,
    ) -> Self {
        Self {
            program,
            settings,
            triggers,
            is_counting,
            read: 0,
            distance: SightDistance { columns: 0, rows: 0 },
        }
    }

    /// What its reading has cost so far.
    pub(crate) const fn cost(&self) -> u64 {
        let searching = self.distance.columns / COLUMNS_PER_TICK + self.distance.rows;
        COST_OF_CELL * self.read + stepper_ticks(searching)
    }

    pub(crate) fn op(&mut self, spot: Spot) -> Op {
        self.read += 1;
        if self.triggers.iter().any(|trigger| trigger.stops(self.program, spot.pos, spot.heading)) {
            return Op::Stepper;
        }
        let op = match self.program {
            Program::Scuttle(scuttle) => {
                scuttle.lower(spot, self.settings.cells, &mut self.distance)
            }
            Program::Snusp(snusp) => snusp.lower(spot, self.settings.level),
        };
        let awaits = |happening| self.triggers.contains(&Trigger::On(happening));
        // Only Scuttle drowns. A SNUSP thread that would stop is already left to the stepper.
        let drowns = |next: &Spot| self.program.cell_id(next.pos).is_none();
        let is_quiet = |next: &Spot| {
            (next.ridden == spot.ridden || !awaits(Happening::Boarding))
                && !(awaits(Happening::Halt) && drowns(next))
        };
        match op {
            Op::Print { .. } if awaits(Happening::Output) => Op::Stepper,
            Op::Read { .. } if awaits(Happening::Input) => Op::Stepper,
            Op::Go { next, .. } | Op::Print { next, .. } | Op::Read { next }
                if !is_quiet(&next) =>
            {
                Op::Stepper
            }
            Op::Fork { zero, nonzero } => {
                Op::Fork { zero: zero.filter(is_quiet), nonzero: nonzero.filter(is_quiet) }
            }
            _ => op,
        }
    }
}

//! Reading the field for the compiler.

use crate::fast::ir::op::{Leg, Looks, Spot};
use crate::machine::program::World;
use crate::{Happening, Settings, Trigger};

// Costs, in ticks of the stepper: to compile a cell, and how many cells a look along a row passes over
// in one. A look along a column takes one for each cell, since those lie far apart.
const COST_OF_CELL: u64 = 3;
const COLUMNS_PER_TICK: u64 = 4;

/// The field as the compiler reads it: whatever could hit a breakpoint is left to the stepper.
pub(crate) struct Survey<'a> {
    pub(crate) world: &'a World,
    pub(crate) settings: &'a Settings,
    triggers: &'a [Trigger],
    /// Whether blocks are to say whose turns their ticks are.
    pub(crate) is_counting: bool,
    /// How many cells it has read, and how far their jumps, literals and cannons have looked.
    read: u64,
    looks: Looks,
}

impl<'a> Survey<'a> {
    pub(crate) const fn new(
        world: &'a World,
        settings: &'a Settings,
        triggers: &'a [Trigger],
        is_counting: bool,
    ) -> Self {
        Self {
            world,
            settings,
            triggers,
            is_counting,
            read: 0,
            looks: Looks { columns: 0, rows: 0 },
        }
    }

    /// What its reading has cost so far, in ticks of the stepper.
    pub(crate) const fn cost(&self) -> u64 {
        COST_OF_CELL * self.read + self.looks.columns / COLUMNS_PER_TICK + self.looks.rows
    }

    pub(crate) fn leg(&mut self, spot: Spot) -> Leg {
        self.read += 1;
        if self.triggers.iter().any(|trigger| trigger.stops(self.world, spot.pos, spot.heading)) {
            return Leg::Stepper;
        }
        let leg = match self.world {
            World::Scuttle(scuttle) => scuttle.leg(spot, self.settings.cells, &mut self.looks),
            World::Snusp(snusp) => snusp.leg(spot, self.settings.level),
        };
        let awaits = |happening| self.triggers.contains(&Trigger::On(happening));
        // SNUSP has no water, and its threads are always stopped by the stepper.
        let drowns = |next: &Spot| self.world.cell_id(next.pos).is_none();
        let is_quiet = |next: &Spot| {
            (next.ridden == spot.ridden || !awaits(Happening::Boarding))
                && !(awaits(Happening::Halt) && drowns(next))
        };
        match leg {
            Leg::Print { .. } if awaits(Happening::Output) => Leg::Stepper,
            Leg::Read { .. } if awaits(Happening::Input) => Leg::Stepper,
            Leg::Go { next, .. } | Leg::Print { next, .. } | Leg::Read { next }
                if !is_quiet(&next) =>
            {
                Leg::Stepper
            }
            Leg::Fork { zero, nonzero } => {
                Leg::Fork { zero: zero.filter(is_quiet), nonzero: nonzero.filter(is_quiet) }
            }
            _ => leg,
        }
    }
}

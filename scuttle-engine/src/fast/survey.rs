//! Reading the field for the compiler.

use crate::leg::{Leg, Spot};
use crate::world::World;
use crate::{Happening, Settings, Trigger};

/// The field as the compiler reads it: whatever could hit a breakpoint is left to the stepper.
#[derive(Clone, Copy)]
pub(super) struct Survey<'a> {
    pub(super) world: &'a World,
    pub(super) settings: &'a Settings,
    pub(super) triggers: &'a [Trigger],
    /// Whether blocks are to say whose turns their ticks are.
    pub(super) is_counting: bool,
}

impl Survey<'_> {
    pub(super) fn leg(self, spot: Spot) -> Leg {
        if self.triggers.iter().any(|trigger| trigger.stops(self.world, spot.pos, spot.heading)) {
            return Leg::Stepper;
        }
        let leg = match self.world {
            World::Scuttle(scuttle) => scuttle.leg(spot, self.settings.cells),
            World::Snusp(snusp) => snusp.leg(spot, self.settings.level),
        };
        let awaits = |happening| self.triggers.contains(&Trigger::On(happening));
        let is_quiet = |next: &Spot| next.ridden == spot.ridden || !awaits(Happening::Boarding);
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

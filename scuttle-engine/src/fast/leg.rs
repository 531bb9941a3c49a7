//! One instruction as the fast path sees it, in terms that both languages share.

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::RaftId;

use crate::machine::World;
use crate::{Frame, Happening, Print, Settings, Trigger};

/// All that the path ahead depends on, while the field stands still.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Spot {
    pub(crate) pos: Pos,
    pub(crate) heading: Direction,
    /// The last raft ridden, which decides whether the next one is boarded.
    pub(crate) ridden: Option<RaftId>,
}

/// What the instruction at a spot does, and where it leads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Leg {
    Go {
        effect: Effect,
        ticks: u64,
        next: Spot,
    },
    /// Tests the current cell. A way that is `None` is left to the stepper.
    Fork {
        zero: Option<Spot>,
        nonzero: Option<Spot>,
    },
    Print {
        form: Form,
        next: Spot,
    },
    /// `back` is where the call's return lands, unless that is left to the stepper.
    Call {
        frame: Frame,
        next: Spot,
        back: Option<Spot>,
    },
    Return,
    /// Anything else, such as reading, setting sail, a fault or a breakpoint.
    Stepper,
}

/// What an instruction does to memory.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Effect {
    None,
    Add(i64),
    Set(i64),
    Point(i64),
}

/// How a value is printed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Byte,
    Number,
}

impl Form {
    pub(super) const fn of(self, value: i64) -> Print {
        match self {
            Self::Byte => Print::Byte(value as u8),
            Self::Number => Print::Number(value),
        }
    }
}

/// The field as the compiler reads it: whatever could hit a breakpoint is left to the stepper.
#[derive(Clone, Copy)]
pub(super) struct Survey<'a> {
    pub(super) world: &'a World,
    pub(super) settings: &'a Settings,
    pub(super) triggers: &'a [Trigger],
}

impl Survey<'_> {
    pub(super) fn leg(self, spot: Spot) -> Leg {
        if self.triggers.iter().any(|trigger| trigger.marks(self.world, spot.pos)) {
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
            Leg::Go { next, .. } | Leg::Print { next, .. } if !is_quiet(&next) => Leg::Stepper,
            Leg::Fork { zero, nonzero } => {
                Leg::Fork { zero: zero.filter(is_quiet), nonzero: nonzero.filter(is_quiet) }
            }
            _ => leg,
        }
    }
}

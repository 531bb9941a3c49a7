//! One instruction as the fast path sees it, in terms that both languages share.

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::RaftId;

use crate::{Frame, Print};

/// The state of the pointer. While the field stands still, it alone decides the path ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Spot {
    pub(crate) pos: Pos,
    pub(crate) heading: Direction,
    /// The last raft ridden, which decides whether the next one is boarded.
    pub(crate) ridden: Option<RaftId>,
}

/// What the instruction at a spot does, and where it leads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Go {
        effect: Effect,
        ticks: u64,
        next: Spot,
    },
    /// Tests the current cell. A branch that is `None` is left to the stepper.
    Fork {
        zero: Option<Spot>,
        nonzero: Option<Spot>,
    },
    Print {
        form: Form,
        next: Spot,
    },
    Read {
        next: Spot,
    },
    /// `back` is where the call's return lands, unless that is left to the stepper.
    Call {
        frame: Frame,
        next: Spot,
        back: Option<Spot>,
    },
    Return,
    /// Anything else, such as setting sail, a fault or a breakpoint.
    Stepper,
}

/// How many columns and rows have been searched by jumps, literals and cannons.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SightDistance {
    pub(crate) columns: u64,
    pub(crate) rows: u64,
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
    pub(crate) const fn of(self, value: i64) -> Print {
        match self {
            Self::Byte => Print::Byte(value as u8),
            Self::Number => Print::Number(value),
        }
    }
}

//! One instruction as the fast path sees it, in terms that both languages share.

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::RaftId;

use crate::{FaultKind, Frame, Print};

/// The state of the pointer and of the rafts, which alone decides the path ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Spot {
    pub(crate) pos: Pos,
    pub(crate) heading: Direction,
    /// The last raft ridden, which decides whether the next one is boarded.
    pub(crate) ridden: Option<RaftId>,
    pub(crate) arrangement: ArrangementId,
}

/// The number of an arrangement of the rafts, in the order of their discovery. The default has
/// every raft at rest at its base.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ArrangementId(pub(crate) u32);

impl Spot {
    /// A spot in the default arrangement, where no raft has been ridden.
    pub(crate) fn new(pos: Pos, heading: Direction) -> Self {
        Self { pos, heading, ridden: None, arrangement: ArrangementId::default() }
    }
}

/// What the instruction at a spot does, and where it leads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Go {
        effect: Effect,
        ticks: u64,
        next: Spot,
    },
    /// Tests the current cell. Either side may be left to the stepper.
    Fork {
        zero: Result<Spot, Reason>,
        nonzero: Result<Spot, Reason>,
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
}

/// Why a tick is left to the stepper.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reason {
    /// The pointer has drowned, or the thread is about to stop.
    End,
    Fault(FaultKind),
    /// A cannon destroys something.
    Shot,
    /// It could hit a breakpoint.
    Breakpoint,
    /// No operation does what its instruction does.
    Instruction,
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

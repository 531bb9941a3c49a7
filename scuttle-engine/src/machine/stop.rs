//! The reasons why a tick cannot happen.

use scuttle_grid::{Direction, Pos};
use thiserror::Error;

/// Why a machine cannot take its next tick. That tick is not counted and changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub enum Stop {
    /// The program has ended.
    #[error("the program has halted")]
    Halted,
    /// The program is at fault.
    #[error(transparent)]
    Fault(#[from] Fault),
    /// The tick would pass a limit.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// The program needs input that is not there yet.
    #[error("the program is waiting for input")]
    Starved,
}

/// A bound that the [`Settings`](crate::Settings) put on a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum Limit {
    /// `max_ticks`.
    #[error("the tick limit was reached")]
    Ticks,
    /// `max_memory`.
    #[error("the memory limit was reached")]
    Memory,
}

/// An instruction that cannot be carried out. Only Scuttle has these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error("`{glyph}` at {at} {kind}")]
#[non_exhaustive]
pub struct Fault {
    /// Where the instruction is.
    pub at: Pos,
    /// The instruction.
    pub glyph: char,
    /// What is wrong.
    pub kind: FaultKind,
}

/// What is wrong with an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum FaultKind {
    /// A literal has no closing mark.
    #[error("has no closing `{closer}` to its {direction}")]
    UnclosedLiteral {
        /// The mark it looked for.
        closer: char,
        /// Where it looked.
        direction: Direction,
    },
    /// A jump has no partner.
    #[error("has no partner `{partner}` to its {direction}")]
    UnmatchedJump {
        /// The cell it looked for.
        partner: char,
        /// Where it looked.
        direction: Direction,
    },
    /// A value needs more than 64 bits.
    #[error("makes a value that does not fit in 64 bits")]
    Overflow,
    /// This value is not a byte.
    #[error("cannot print {0}, which is not a byte")]
    Unprintable(i64),
}

impl FaultKind {
    /// Every name that [`name`](Self::name) can give.
    pub const NAMES: &[&str] = &["unclosed-literal", "unmatched-jump", "overflow", "unprintable"];

    /// Its name in reports.
    pub const fn name(self) -> &'static str {
        Self::NAMES[match self {
            Self::UnclosedLiteral { .. } => 0,
            Self::UnmatchedJump { .. } => 1,
            Self::Overflow => 2,
            Self::Unprintable(_) => 3,
        }]
    }
}

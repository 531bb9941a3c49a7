//! The fast path. While nothing sails and there is one thread, the way from a spot is fixed, so it
//! is compiled into blocks once it is hot. Whatever a block cannot do exactly as the stepper
//! would, to the tick, it hands over.

mod audit;
mod budget;
mod census;
mod code;
mod compile;
mod drain;
mod driver;
mod execute;
mod heat;
mod inner;
mod landmark;
mod lap_log;
mod leap;
mod loops;
mod observers;
mod outside;
mod pacing;
mod shortcuts;
mod step;
mod survey;
mod swing;

pub use audit::{Audit, Claim, Mechanism, Policy};
pub(crate) use census::Turns;
pub(crate) use driver::{FastPath, Stint};

//! The fast path. While nothing sails and there is one thread, the way from a spot is fixed, so it
//! is compiled into blocks once it is hot. Whatever a block cannot do exactly as the stepper
//! would, to the tick, it hands over.

mod audit;
mod budget;
mod compile;
pub(crate) mod cost;
mod driver;
mod hot_spots;
pub(crate) mod ir;
mod leap;
mod profiler;
mod run;

pub use audit::{Audit, Claim, Mechanism, Policy};
pub(crate) use driver::{FastPath, StepperTask};
pub(crate) use profiler::TurnCounts;

//! The fast path: compiling hot code into blocks, and running those in place of the stepper.
//!
//! While no raft is sailing and there is one thread, the path from any spot is fixed up to the next
//! *fork*, an instruction that tests memory. Such a path is compiled into a *block* once it is hot.
//! Whatever a block cannot do exactly as the stepper would, to the tick, is handed over to the
//! stepper.
//!
//! A *lap* is one iteration of a loop in the program, and a *pass* is one execution of a block.
//! [`cost`] defines the units in which everything here is measured.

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

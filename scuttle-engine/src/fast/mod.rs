//! The fast path: compiling hot code into blocks, and running those in place of the stepper.
//!
//! While there is one thread, the path from any spot is fixed up to the next *fork*, an instruction
//! that tests memory. That is so even while rafts are [`sailing`]. Such a path is compiled into a
//! *block* once it is hot. Whatever a block cannot do exactly as the stepper would, to the tick, is
//! handed over to the stepper.
//!
//! A *lap* is one iteration of a loop in the program, and a *pass* is one execution of a block.
//! [`cost`] defines the units in which everything here is measured. `docs/fast-path.md` follows one
//! small program through all of it.

mod audit;
mod budget;
mod cache;
mod compile;
pub(crate) mod cost;
mod driver;
mod hot_spots;
pub(crate) mod ir;
mod launch;
mod leap;
mod listing;
mod profiler;
mod run;
pub(crate) mod sailing;
mod state;

pub use audit::{Audit, Claim, Mechanism, Policy};
pub(crate) use driver::StepperTask;
pub(crate) use launch::Slice;
pub use listing::{Listing, NoCode};
pub(crate) use profiler::TurnCounts;
pub(crate) use state::FastPath;

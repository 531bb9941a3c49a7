//! Driving the session with lines of text: from a script, whose commands are each echoed with their
//! outcome, or from Rust.

mod api;
pub(crate) mod capture;
pub(crate) mod entries;
mod interpreter;
mod lines;
pub(crate) mod quiet;
pub(crate) mod transcriber;
mod unattended;
mod verdict;

pub use interpreter::Script;
pub(crate) use verdict::{TEST_MAX_TICKS, Transcript};
pub use verdict::{Verdict, transcript};

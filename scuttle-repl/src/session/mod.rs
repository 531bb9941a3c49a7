//! The state that commands work on, and what each of them does to it.

mod breakpoint_list;
mod breakpoints;
mod editing;
mod expecting;
mod forecast;
pub(crate) mod host;
mod input;
mod journal;
mod looking;
mod memory;
mod outcome;
mod programs;
mod recorder;
mod recording;
mod recovery;
mod running;
mod saving;
pub(crate) mod spelling;
mod state;
mod time;
mod unsaved;
mod writing;

pub(crate) use breakpoints::Target;
pub(crate) use expecting::Expectation;
pub(crate) use input::InputChange;
pub(crate) use looking::Labels;
pub(crate) use programs::default_size;
pub(crate) use recovery::Recovery;
pub use state::Session;
pub(crate) use state::{Context, Debuggee, Drawing};
pub(crate) use writing::Overwrite;
#[cfg(feature = "terminal")]
pub(crate) use {memory::with_character, outcome::is_notable};

//! The state that commands work on, and what each of them does to it.

mod breakpoint_list;
mod breakpoints;
mod editing;
mod expecting;
mod forecast;
pub(crate) mod host;
mod input;
mod looking;
mod memory;
mod outcome;
mod programs;
mod recording;
mod running;
mod saving;
pub(crate) mod spelling;
mod state;
mod time;

pub(crate) use breakpoints::Target;
pub(crate) use expecting::Expectation;
pub(crate) use input::InputChange;
pub(crate) use looking::Labels;
pub(crate) use programs::default_size;
pub use programs::is_script;
pub use state::Session;
pub(crate) use state::{Context, Debuggee, Drawing};
#[cfg(feature = "terminal")]
pub(crate) use {memory::with_character, outcome::is_notable};

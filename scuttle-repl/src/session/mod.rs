//! The state that commands work on, and what each of them does to it.

mod breakpoint_list;
mod breakpoints;
mod editing;
mod expecting;
mod exporting;
mod following;
mod forecast;
pub(crate) mod host;
mod idle;
mod impact;
mod input;
mod journal;
mod keeping;
mod looking;
mod memory;
mod orphan;
mod outcome;
mod profiling;
mod programs;
mod recorder;
mod recording;
mod recovery;
mod route;
mod running;
mod salvage;
mod saving;
mod sight;
mod source;
pub(crate) mod spelling;
mod state;
mod time;
mod undoing;
mod unsaved;
mod why;
mod writing;

pub(crate) use breakpoints::{Target, Which};
pub(crate) use expecting::Expectation;
pub(crate) use input::InputChange;
pub(crate) use looking::Labels;
pub(crate) use profiling::Account;
pub(crate) use programs::default_size;
pub(crate) use recovery::Recovery;
pub(crate) use salvage::Recorded;
pub use state::Session;
pub(crate) use state::{Context, Debuggee, Drawing, Terms};
pub(crate) use why::Question;
pub(crate) use writing::Overwrite;
#[cfg(feature = "terminal")]
pub(crate) use {
    editing::{Stroke, site},
    impact::Impact,
    memory::with_character,
    outcome::is_notable,
    recovery::NO_RECOVERY,
    route::Route,
    sight::Sight,
};

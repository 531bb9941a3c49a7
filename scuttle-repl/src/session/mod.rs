//! The state that commands work on, and what each of them does to it.

mod breakpoints;
mod edit;
mod files;
pub(crate) mod host;
mod inspect;
mod recovery;
mod run;
pub(crate) mod spelling;
mod state;

pub(crate) use breakpoints::commands::{Target, Which};
pub(crate) use files::load::default_size;
pub(crate) use files::overwrite::Overwrite;
pub(crate) use inspect::expect::Expectation;
pub(crate) use inspect::field::Labels;
pub(crate) use inspect::profile::Account;
pub(crate) use inspect::why::Question;
pub(crate) use recovery::restore::Recovery;
pub(crate) use recovery::salvage::Recorded;
pub(crate) use run::input::InputChange;
pub use state::Session;
pub(crate) use state::{Context, Debuggee, Drawing, Terms};
#[cfg(feature = "terminal")]
pub(crate) use {
    edit::apply::{Stroke, site},
    edit::impact::Impact,
    inspect::memory::with_character,
    inspect::overview::is_notable,
    inspect::sight::Sight,
    recovery::restore::NO_RECOVERY,
    run::route::Route,
};

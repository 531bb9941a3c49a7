//! The state that commands work on, and what each of them does to it.
//!
//! A [`Session`](state::Session) holds one program, the [`Debuggee`](debuggee::Debuggee). Each
//! command is a function in the folder for its job, which takes the part of that state that it
//! needs, and the [`Host`](host::Host) to answer to.

pub(crate) mod breakpoints;
pub(crate) mod compose;
pub(crate) mod debuggee;
pub(crate) mod edit;
pub(crate) mod files;
pub(crate) mod host;
pub(crate) mod inspect;
pub(crate) mod notes;
pub(crate) mod pose;
pub(crate) mod question;
pub(crate) mod recovery;
pub(crate) mod route;
pub(crate) mod run;
pub(crate) mod spelling;
pub(crate) mod state;

//! The editor. Every gesture is an edit that a command could make, so `undo` and `record` know it.

mod keys;
mod selecting;
mod state;
mod typing;
mod view;

pub(crate) use keys::HELP;
pub(crate) use state::Editor;

//! The editor. Every gesture is an edit that a command could make, so `undo` and `record` know it.

mod actions;
mod preview;
mod scene;
mod selecting;
mod state;
mod typing;

pub(super) use state::Editor;

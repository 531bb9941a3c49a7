//! The editor. Every gesture is an edit to the source that a command could make, so `undo` and
//! `record` know it.

mod actions;
mod annotating;
mod composing;
mod explain;
mod landing;
mod marks;
mod mouse;
mod panes;
mod preview;
mod scene;
mod selecting;
mod sliding;
mod state;
mod time;
mod typing;
mod undoing;

pub(super) use state::Editor;

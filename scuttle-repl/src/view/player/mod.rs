//! The player: watching a run, at any speed and in either direction.

mod actions;
mod field;
mod lists;
mod panes;
mod playback;
mod source;
mod state;
mod tour;
mod trail;

pub(super) use state::Player;
pub use state::{FRAME, PlayOptions};

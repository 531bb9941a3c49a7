//! The player: watching a run, at any speed and in either direction.

mod actions;
mod controls;
mod field;
mod lists;
mod panes;
mod playback;
mod source;
mod state;
mod tour;
mod trail;

pub use controls::{Playback, PlayerControls};
pub(super) use lists::memory_in_view;
pub(super) use state::Player;
pub use state::{FLAT_OUT, FRAME, PlayOptions, SPEEDS};

//! The player: watching a run, at any speed and in either direction.

mod field;
mod keys;
mod panes;
mod playback;
mod source;
mod state;
mod wake;

pub(super) use keys::HELP;
pub use state::PlayOptions;
pub(super) use state::{FRAME, Player};

//! The player: watching a run, at any speed and in either direction.

mod field;
mod keys;
mod panes;
mod playback;
mod source;
mod state;
mod trail;

pub(crate) use keys::HELP;
pub use state::PlayOptions;
pub(crate) use state::{FRAME, Player};

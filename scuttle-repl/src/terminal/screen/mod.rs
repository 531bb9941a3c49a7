//! The whole screen, which the player and the editor share, and its command line.

mod start;
mod tty;

pub(super) use start::take_screen;
pub use start::{Exit, draw, play};

pub use crate::view::player::PlayOptions;

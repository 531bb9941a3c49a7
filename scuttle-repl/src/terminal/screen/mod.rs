//! The whole screen, which the player and the editor share, and its command line.

mod app;
mod command_line;
mod host;
mod overlays;
mod start;
mod tty;

#[cfg(test)]
mod tests;

pub(super) use start::take_screen;
pub use start::{Exit, draw, play};

pub use super::player::PlayOptions;

//! The view on the whole screen.

mod run;
mod start;
mod tty;

pub use start::{Exit, draw, play};
pub(super) use start::{Keys, visit};

pub use crate::view::PlayOptions;

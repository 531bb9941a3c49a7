//! The front ends that need a person at a terminal.

pub mod player;
pub mod prompt;

//! The front ends that need a person at a terminal.

mod kind;
pub mod player;
pub mod prompt;

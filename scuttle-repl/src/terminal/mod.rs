//! The front ends that need a person at a terminal. Each uses only those above it.

mod kind;

pub(crate) mod draw;

pub mod screen;

pub mod prompt;

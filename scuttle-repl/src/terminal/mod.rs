//! The front ends for a person at a terminal. Each module uses only those above it.

mod capabilities;

mod input;

mod draw;

pub mod screen;

pub mod prompt;

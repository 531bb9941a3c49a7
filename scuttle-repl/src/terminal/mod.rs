//! The front ends that need a person at a terminal. Each uses only those above it.

mod kind;

mod widgets;

mod request;

mod player;

mod editor;

pub mod screen;

pub mod prompt;

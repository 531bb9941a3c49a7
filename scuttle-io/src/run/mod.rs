//! A run on real streams.

pub mod console;
pub mod input;

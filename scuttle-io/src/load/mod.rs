//! From a file and flags to a program.

mod check;
pub mod examples;
pub mod options;
pub mod program;

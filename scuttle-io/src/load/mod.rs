//! From a file and flags to a program, and from a program back to its file.

pub mod annotations;
mod check;
pub mod examples;
pub mod flags;
pub mod form;
mod likeness;
mod mangling;
pub mod options;
pub mod program;
pub mod source;
mod web;

//! Looking at a run, without changing it.

pub(crate) mod brainfuck;
pub(crate) mod cell;
pub(crate) mod expect;
pub(crate) mod field;
pub(crate) mod memory;
pub(crate) mod overview;
pub(crate) mod profile;
pub(crate) mod sight;
pub(crate) mod why;

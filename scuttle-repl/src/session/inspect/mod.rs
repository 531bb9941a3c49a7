//! Looking at a run, without changing it. Transcripts hold these lines, so their wording is fixed.
//! Only what is said in [`Wording::Helpful`](super::host::Wording::Helpful) alone may change.

mod brainfuck;
pub(crate) mod cell;
pub(crate) mod compiled;
pub(crate) mod expect;
pub(crate) mod field;
pub(crate) mod literals;
pub(crate) mod memory;
pub(crate) mod output;
pub(crate) mod overview;
pub(crate) mod phrases;
pub(crate) mod profile;
pub(crate) mod sight;
pub(crate) mod threads;
pub(crate) mod why;

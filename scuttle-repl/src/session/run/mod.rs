//! A program's run, and the commands that move through it.

pub(crate) mod backward;
pub(crate) mod forward;
pub(crate) mod input;
pub(crate) mod recap;
pub(crate) mod state;

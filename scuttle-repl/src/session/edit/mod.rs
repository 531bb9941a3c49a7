//! Changing the machine, and taking changes back.

pub(crate) mod apply;
pub(crate) mod impact;
pub(crate) mod keep;
pub(crate) mod undo;

//! Changing the machine, and taking changes back.

pub(crate) mod apply;
pub(super) mod dropped;
pub(crate) mod extent;
pub(crate) mod impact;
pub(crate) mod keep;
pub(crate) mod outcome;
pub(crate) mod undo;

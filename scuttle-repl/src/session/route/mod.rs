//! The route: the way that the pointers would take, found on a copy of the machine, and all that
//! happens along it.

pub(crate) mod cause;
pub(crate) mod commands;
pub(crate) mod ends;
pub(crate) mod reversals;
pub(crate) mod shots;
pub(crate) mod state;
mod summary;
pub(crate) mod sweep;
pub(crate) mod visits;
pub(crate) mod voyages;
pub(crate) mod words;

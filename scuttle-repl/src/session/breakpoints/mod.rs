//! Where a run stops.

pub(crate) mod commands;
pub(super) mod follow;
pub(crate) mod list;
pub(crate) mod target;
mod unreachable;

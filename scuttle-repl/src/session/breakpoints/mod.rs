//! Where a run stops.

pub(crate) mod commands;
pub(crate) mod follow;
pub(crate) mod list;
pub(crate) mod unreachable;

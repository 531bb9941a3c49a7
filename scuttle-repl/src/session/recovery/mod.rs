//! Keeping unsaved work in a journal, and bringing it back.

pub(crate) mod abandoned;
pub(crate) mod journal;
pub(crate) mod restore;
pub(crate) mod salvage;

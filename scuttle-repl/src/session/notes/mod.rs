//! Notes and names: the commands on them, and their part in edits and in `undo`.

pub(crate) mod carry;
pub(crate) mod commands;
pub(super) mod follow;
pub(super) mod history;

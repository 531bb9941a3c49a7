//! The editor and the player.

pub(crate) mod action;
pub(crate) mod command_line;
pub(crate) mod dispatch;
pub(crate) mod editor;
pub(crate) mod host;
pub(crate) mod player;
pub(crate) mod viewport;

#[cfg(test)]
mod tests;

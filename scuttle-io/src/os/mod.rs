//! Files, signals and the terminal.

pub(crate) mod encoding;
pub mod files;
pub mod terminal;

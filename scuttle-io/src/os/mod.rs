//! Files, signals and the terminal.

pub mod background;
pub mod editor;
pub(crate) mod encoding;
pub mod files;
pub mod terminal;

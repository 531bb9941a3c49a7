//! Files, signals and the terminal.

pub mod background;
pub mod editor;
pub mod encoding;
pub mod files;
mod identity;
pub mod interrupt;
#[cfg_attr(not(unix), path = "portable/signals.rs")]
pub mod signals;
#[cfg(unix)]
mod suspension;
#[cfg_attr(not(unix), path = "portable/terminal.rs")]
pub mod terminal;
mod writing;

pub use identity::{Fingerprint, Stream};

//! Files, signals and the terminal.

pub mod background;
mod disk;
pub mod editor;
pub mod encoding;
pub mod files;
mod identity;
pub mod interrupt;
pub mod journals;
#[cfg_attr(not(unix), path = "portable/keys.rs")]
pub mod keys;
mod panics;
#[cfg_attr(not(unix), path = "portable/signals.rs")]
pub mod signals;
#[cfg(unix)]
mod suspension;
mod system;
#[cfg_attr(not(unix), path = "portable/terminal.rs")]
pub mod terminal;
mod windows_1252;
mod writing;

pub use disk::Disk;
pub use identity::{Fingerprint, Stream};
pub use system::System;
pub(crate) use system::random_seed;

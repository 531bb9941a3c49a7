//! The commands of the Scuttle REPL, and their drivers: the prompt, scripts and the player.
//!
//! [`transcript`] turns a script into text that is ready for a snapshot test:
//!
//! ```
//! let transcript = scuttle_repl::transcript("place 0,0 @+#\nrun", ".");
//! assert!(transcript.contains("output: 1\nhalted\n"));
//! ```
//!
//! A [`Session`] takes commands one at a time, and lets its machine be read in between.
//!
//! The default feature `terminal` adds the prompt, and puts the player and the editor on a terminal.
//! Without it the crate also builds for `wasm32-unknown-unknown`. The hidden modules serve the
//! `scuttle` binary, and are not part of the stable interface.

// Without the terminal, some of what the session offers it has no user.
#![cfg_attr(not(feature = "terminal"), allow(dead_code))]

// Each module uses only those above it.

mod session;

mod command;

#[doc(hidden)]
pub mod script;

#[doc(hidden)]
pub mod view;

#[doc(hidden)]
pub mod snapshot;

#[cfg(feature = "terminal")]
#[doc(hidden)]
pub mod terminal;

#[doc(inline)]
pub use {script::transcript, session::state::Session};

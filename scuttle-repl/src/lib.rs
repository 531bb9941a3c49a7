//! The commands of the Scuttle REPL, and their drivers: the prompt, scripts and the player.
//!
//! [`transcript`] turns a script into text that is ready for a snapshot test:
//!
//! ```
//! let transcript = scuttle_repl::transcript("place 0,0 @+#\nrun", ".");
//! assert!(transcript.contains("output: 1\nhalted\n"));
//! ```
//!
//! The hidden modules serve the `scuttle` binary. They are not part of the stable interface.

mod command;
mod session;

#[doc(hidden)]
pub mod script;
#[doc(hidden)]
pub mod snapshot;
#[doc(hidden)]
pub mod terminal;

pub use script::transcript;

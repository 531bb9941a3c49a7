//! In and out: loading programs, feeding them, and putting what they do into words and pictures.
//!
//! [`trace()`] turns a program into text that is ready for a snapshot test:
//!
//! ```
//! use scuttle_io::LoadOptions;
//!
//! let trace = scuttle_io::trace("@+#", b"", &LoadOptions::default())?;
//! assert!(trace.ends_with("3  2,0     east   #  [0]=1      printed 1; halted\n"));
//! # Ok::<(), scuttle_io::Problem>(())
//! ```
//!
//! The hidden modules serve the `scuttle` binary and its REPL. They are not part of the stable
//! interface.

pub mod brainfuck;
mod check;
mod decode;
mod feed;
mod json;
mod options;
mod problem;
mod program;
mod report;
mod tracing;

#[doc(hidden)]
pub mod console;
#[doc(hidden)]
pub mod escape;
#[doc(hidden)]
pub mod examples;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod markup;
#[doc(hidden)]
pub mod narrate;
#[doc(hidden)]
pub mod picture;
#[doc(hidden)]
pub mod stops;
#[doc(hidden)]
pub mod svg;
#[doc(hidden)]
pub mod terminal;

pub use options::{Lang, LoadOptions};
pub use problem::Problem;
pub use program::{Origin, Program};
pub use report::write_report;
pub use tracing::trace;
#[doc(hidden)]
pub use {
    options::{flags_for, parse_count},
    tracing::{TraceOptions, trace_line, write_trace},
};

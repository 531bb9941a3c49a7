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

// Each module uses only those above it.

#[doc(hidden)]
pub mod text;

#[doc(hidden)]
pub mod diagnostic;

#[doc(hidden)]
pub mod os;

pub mod brainfuck;

#[doc(hidden)]
pub mod notes;

#[doc(hidden)]
pub mod load;

#[doc(hidden)]
pub mod run;

#[doc(hidden)]
pub mod export;

#[doc(inline)]
pub use {
    diagnostic::problem::Problem,
    export::report::write_report,
    export::trace::trace,
    load::options::{Lang, LoadOptions},
    load::program::{Origin, Program},
};

//! The bindings behind the playground. They put a
//! [`Workbench`](scuttle_repl::view::workbench::Workbench) in a web worker, and hold no rule, command
//! or editing logic of their own.
//!
//! Requests and answers cross to the page as JSON, and the TypeScript types for that are generated
//! from the ones here. Nothing in this crate is a stable interface, but the formats in `formats.rs`
//! are: links and kept work outlast the release that made them.

// Each module uses only those above it.

mod count;

mod formats;

mod answers;

mod lessons;

mod catalogue;

mod printout;

mod frame;

mod request;

mod browser;

mod playground;

pub use playground::Playground;

//! What the other crates of this workspace need beyond the released API. It may change at any time.

pub use crate::edit::edits_writing;

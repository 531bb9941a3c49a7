//! `scuttle test`: holding programs to their output, and scripts to their transcripts.

mod diff;
mod finding;
mod tester;

pub use finding::Found;
pub use tester::{Mode, Tally, Tester};

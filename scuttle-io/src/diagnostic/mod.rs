//! What is wrong, and where.

pub(crate) mod problem;
pub mod stops;

pub use problem::{GridFile, ProblemExt};

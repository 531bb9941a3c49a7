//! A run as a report, a trace or a picture.

mod json;
pub(crate) mod report;
pub mod svg;
pub mod trace;

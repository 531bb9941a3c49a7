//! Words and pictures for a terminal or a transcript.

pub mod escape;
pub mod markup;
pub mod narrate;
pub mod picture;

//! Words and pictures for a terminal or a transcript.

pub mod diff;
pub mod escape;
pub mod layout;
pub mod markup;
pub mod meaning;
pub mod names;
pub mod narrate;
pub mod picture;
pub mod primer;

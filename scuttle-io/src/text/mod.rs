//! Words and pictures for a terminal or a transcript.

pub mod diff;
pub mod escape;
pub mod given_names;
pub mod layout;
pub mod markup;
pub mod meaning;
pub mod names;
pub mod narrate;
pub mod palette;
pub mod picture;
pub mod primer;

//! Working out cells, so that nobody has to count them: `say`, `lane`, `flip` and `rotate`. What
//! comes of each is ordinary edits.

pub(crate) mod commands;
mod glyphs;
pub(crate) mod lane;
pub(crate) mod path;
pub(crate) mod reorient;
pub(crate) mod say;

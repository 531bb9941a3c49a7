//! What the player and the editor draw with.

mod overlays;
pub(crate) mod parts;
pub(crate) mod theme;

//! What the player and the editor draw with.

pub(super) mod parts;
pub(super) mod theme;
pub(super) mod viewport;

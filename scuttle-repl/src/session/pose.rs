//! A place with a heading.

use scuttle_engine::{Direction, Pos};

/// A place, with the heading that a pointer or the editor's cursor has there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pose {
    /// Its cell.
    pub pos: Pos,
    /// Its heading.
    pub heading: Direction,
}

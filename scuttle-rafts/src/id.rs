//! The identities of rafts and cells.

use std::fmt;

use scuttle_grid::Pos;

/// A raft's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RaftId(pub u32);

impl fmt::Display for RaftId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The identity that a cell keeps wherever it sails: when and where it first appeared.
///
/// A position alone would not do. Once a cell has sailed away or been shot, an edit can place a new
/// cell where the old one began, and [`born`](Self::born) tells the two apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CellId {
    /// When the cell came into being: the tick at which an edit placed it, or 0 for a cell of the
    /// source. Edits at tick 0 change the source, so their cells have 0 too.
    pub born: u64,
    /// Where it lay at that tick.
    pub home: Pos,
}

impl CellId {
    /// The cell that the source has at `home`.
    pub const fn source(home: Pos) -> Self {
        Self { born: 0, home }
    }
}

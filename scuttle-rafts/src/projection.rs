//! Reading a field as it would be in another arrangement, without moving anything.

use scuttle_grid::{Pos, Size};

use crate::arrangement::Displacement;
use crate::{CellId, Field, RaftId, WATER};

/// A field as it would be after some displacements. A read takes time in proportion to their
/// number, and not to the size of any raft.
#[derive(Clone, Copy, Debug)]
pub struct Projection<'a> {
    field: &'a Field,
    displacements: &'a [Displacement],
}

impl<'a> Projection<'a> {
    /// `field` after the `displacements` that an arrangement has given for it, as it is now.
    pub const fn new(field: &'a Field, displacements: &'a [Displacement]) -> Self {
        Self { field, displacements }
    }

    /// The width and height of the field.
    pub const fn size(self) -> Size {
        self.field.size()
    }

    /// The character at `pos`.
    #[inline]
    pub fn glyph(self, pos: Pos) -> char {
        self.source(pos).map_or(WATER, |pos| self.field.glyph(pos))
    }

    /// The raft that has a cell at `pos`.
    #[inline]
    pub fn raft_at(self, pos: Pos) -> Option<RaftId> {
        self.field.raft_at(self.source(pos)?)
    }

    /// The identity of the cell or rock at `pos`.
    #[inline]
    pub fn cell_id(self, pos: Pos) -> Option<CellId> {
        self.field.cell_id(self.source(pos)?)
    }

    /// Where the field has what would lie at `pos`, unless a raft would have left only water there.
    #[inline]
    fn source(self, pos: Pos) -> Option<Pos> {
        if self.displacements.is_empty() {
            return Some(pos);
        }
        let (here, mut source) = (self.field.raft_at(pos), Some(pos));
        for &Displacement { raft, by, bounds } in self.displacements {
            if bounds.contains(pos) && self.field.raft_at(pos - by) == Some(raft) {
                return Some(pos - by);
            }
            source = source.filter(|_| here != Some(raft));
        }
        source
    }
}

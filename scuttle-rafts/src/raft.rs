//! One raft.

use rustc_hash::FxHashMap;
use scuttle_grid::{Direction, Pos, Rect};

use crate::CellId;
use crate::hull::Hull;

/// A cell that differs from the grid that the rafts were formed from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub(crate) glyph: char,
    pub(crate) id: CellId,
}

/// A group of cells that moves as one.
///
/// Its cells are filed under their *berths*: their positions less the raft's drift. So sailing
/// changes the drift and rewrites none of them.
#[derive(Clone, Debug)]
pub struct Raft {
    pub(crate) drift: Pos,
    /// Encloses every berth, though not tightly once cells are lost.
    pub(crate) berths: Rect,
    pub(crate) cells: u32,
    pub(crate) course: Option<Direction>,
    // Both are boxed since a field can hold millions of rafts, and few ever need either.
    pub(crate) hull: Option<Box<Hull>>,
    pub(crate) patches: Option<Box<FxHashMap<Pos, Patch>>>,
}

impl Raft {
    /// A raft with no cells yet, whose first will be at `pos`.
    pub(crate) fn new(pos: Pos) -> Self {
        Self {
            drift: Pos::ORIGIN,
            berths: Rect::spanning(pos, pos),
            cells: 0,
            course: None,
            hull: None,
            patches: None,
        }
    }

    /// Where it is sailing, if anywhere.
    #[inline]
    pub const fn course(&self) -> Option<Direction> {
        self.course
    }

    /// How many cells it has.
    pub const fn cell_count(&self) -> usize {
        self.cells as usize
    }

    /// How far it has sailed since it was formed.
    pub const fn drift(&self) -> Pos {
        self.drift
    }

    /// Adds a cell at `pos` to its count and its bounds.
    pub(crate) fn take_on(&mut self, pos: Pos) {
        self.cells += 1;
        self.berths = self.berths.including(pos - self.drift);
    }

    #[inline]
    pub(crate) fn patch_at(&self, pos: Pos) -> Option<&Patch> {
        // Out of line, so that reading an unpatched raft is small enough to be inlined.
        #[cold]
        fn look_up(patches: &FxHashMap<Pos, Patch>, berth: Pos) -> Option<&Patch> {
            patches.get(&berth)
        }
        look_up(self.patches.as_ref()?, pos - self.drift)
    }

    pub(crate) fn patch(&mut self, pos: Pos, patch: Patch) {
        self.patches.get_or_insert_default().insert(pos - self.drift, patch);
    }

    /// A rectangle of the field that encloses it.
    pub(crate) fn bounds(&self) -> Rect {
        Rect::spanning(self.berths.first() + self.drift, self.berths.last() + self.drift)
    }

    pub(crate) fn footprint(&self) -> usize {
        size_of::<Self>()
            + self.hull.as_deref().map_or(0, Hull::footprint)
            + self.patches.as_ref().map_or(0, |map| map.capacity() * size_of::<(Pos, Patch)>())
    }
}

//! The field, and what can be read off it.

use std::sync::Arc;

use scuttle_grid::{BLANK, Grid, Pos, Size};

use crate::chart::{Chart, Tile};
use crate::grouping::group;
use crate::{CellId, Raft, RaftId};

/// The glyph of water.
pub const WATER: char = BLANK;
/// The glyph of a rock.
pub const ROCK: char = 'o';

/// Water, rocks and rafts. Reading a position takes the same time however many rafts there are.
#[derive(Clone, Debug)]
pub struct Field {
    /// The glyphs as they lay when the rafts were formed. Clones share them.
    berths: Arc<Grid>,
    pub(crate) chart: Chart,
    /// By number. A raft that is gone stays here, with no cells.
    pub(crate) rafts: Vec<Raft>,
    /// The rafts that have a course, lowest first.
    pub(crate) sailing: Vec<RaftId>,
    pub(crate) revision: u64,
}

impl Field {
    /// Forms rafts from `grid`, all at rest.
    pub fn new(grid: Grid) -> Self {
        let (chart, rafts) = group(&grid);
        Self { berths: Arc::new(grid), chart, rafts, sailing: Vec::new(), revision: 0 }
    }

    /// Its width and height.
    #[inline]
    pub const fn size(&self) -> Size {
        self.chart.size()
    }

    /// What lies at `pos`; water outside the field.
    #[inline]
    pub fn tile(&self, pos: Pos) -> Tile {
        self.chart.get(pos)
    }

    /// The raft that has a cell at `pos`.
    #[inline]
    pub fn raft_at(&self, pos: Pos) -> Option<RaftId> {
        match self.tile(pos) {
            Tile::Raft(id) => Some(id),
            Tile::Water | Tile::Rock => None,
        }
    }

    /// The character at `pos`.
    #[inline(always)]
    pub fn glyph(&self, pos: Pos) -> char {
        match self.tile(pos) {
            Tile::Water => WATER,
            Tile::Rock => ROCK,
            Tile::Raft(id) => {
                let raft = &self.rafts[id.0 as usize];
                match raft.patch_at(pos) {
                    Some(patch) => patch.glyph,
                    None => self.berths.get(pos - raft.drift),
                }
            }
        }
    }

    /// Every cell and rock, in reading order.
    pub fn glyphs(&self) -> impl Iterator<Item = (Pos, char)> {
        self.chart.occupied().map(|pos| (pos, self.glyph(pos)))
    }

    /// The identity of the cell or rock at `pos`.
    #[inline]
    pub fn cell_id(&self, pos: Pos) -> Option<CellId> {
        match self.tile(pos) {
            Tile::Water => None,
            Tile::Rock => Some(CellId::source(pos)),
            Tile::Raft(id) => {
                let raft = &self.rafts[id.0 as usize];
                Some(raft.patch_at(pos).map_or(CellId::source(pos - raft.drift), |patch| patch.id))
            }
        }
    }

    /// Where a cell is now, unless it is gone.
    pub fn locate(&self, cell: CellId) -> Option<Pos> {
        let candidates = self.rafts().flat_map(|(_, raft)| {
            let patched = raft.patches.iter().flat_map(|patches| patches.keys().copied());
            patched.chain([cell.home]).map(|berth| berth + raft.drift)
        });
        candidates.chain([cell.home]).find(|&pos| self.cell_id(pos) == Some(cell))
    }

    /// The raft with this number, unless it is gone.
    #[inline]
    pub fn raft(&self, id: RaftId) -> Option<&Raft> {
        self.rafts.get(id.0 as usize).filter(|raft| raft.cells > 0)
    }

    /// Every raft that has cells left, lowest number first.
    pub fn rafts(&self) -> impl Iterator<Item = (RaftId, &Raft)> {
        (0..).map(RaftId).zip(&self.rafts).filter(|(_, raft)| raft.cells > 0)
    }

    /// The positions of a raft's cells, in reading order.
    pub fn cells(&self, id: RaftId) -> impl Iterator<Item = Pos> {
        let bounds = self.raft(id).map(Raft::bounds).unwrap_or_default();
        bounds.positions().filter(move |&pos| self.raft_at(pos) == Some(id))
    }

    /// The rafts that have a course, lowest number first.
    #[inline]
    pub fn sailing(&self) -> &[RaftId] {
        &self.sailing
    }

    /// A count that grows whenever a cell moves, comes or goes.
    #[inline]
    pub const fn revision(&self) -> u64 {
        self.revision
    }

    /// The field as it stands.
    pub fn to_grid(&self) -> Grid {
        let mut grid = Grid::new(self.size());
        self.glyphs().for_each(|(pos, glyph)| grid.set(pos, glyph));
        grid
    }

    /// About how many bytes a clone takes.
    pub fn footprint(&self) -> usize {
        self.chart.footprint() + self.rafts.iter().map(Raft::footprint).sum::<usize>()
    }
}

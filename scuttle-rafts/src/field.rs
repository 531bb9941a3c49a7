//! The field, and what can be read off it.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use scuttle_grid::{Grid, Pos, Size};

use crate::chart::Chart;
use crate::grouping::group;
use crate::{CellId, ROCK, Raft, RaftId, Tile, WATER};

/// Water, rocks and rafts. Reading a position takes the same time however many rafts there are.
#[derive(Clone, Debug)]
pub struct Field {
    /// The glyphs as they lay when the rafts were formed. Clones share them.
    berths: Arc<Grid>,
    pub(crate) size: Size,
    pub(crate) chart: Chart,
    /// By number. A raft that is gone stays here, with no cells.
    pub(crate) rafts: Vec<Raft>,
    /// The rafts that have a course, lowest first.
    pub(crate) sailing: Vec<RaftId>,
    /// For each raft that has had a course since the field was last rebased, its drift at its base.
    /// Any other raft is at its base.
    pub(crate) bases: BTreeMap<RaftId, Pos>,
    /// The identities of the rocks that edits have moved. Any other rock is known by its place.
    pub(crate) moved_rocks: BTreeMap<Pos, CellId>,
    pub(crate) revision: u64,
    /// Present after [`redraw`](Self::redraw), when only `berths` and `size` are valid. The rafts
    /// are formed in here when they are first asked for, so that a long series of edits does not
    /// form them again and again.
    draft: Option<OnceLock<Box<Self>>>,
}

impl Field {
    /// Forms rafts from `grid`, all at rest.
    pub fn new(grid: Grid) -> Self {
        Self::from_berths(Arc::new(grid))
    }

    #[cold]
    fn from_berths(berths: Arc<Grid>) -> Self {
        let (chart, rafts) = group(&berths);
        Self {
            size: berths.size(),
            berths,
            chart,
            rafts,
            sailing: Vec::new(),
            bases: BTreeMap::new(),
            moved_rocks: BTreeMap::new(),
            revision: 0,
            draft: None,
        }
    }

    /// Lets `change` edit the grid, and becomes a draft of the field that results. Only the first
    /// in a series of redraws costs more than its change does.
    pub(crate) fn redraw<T>(&mut self, change: impl FnOnce(&mut Grid) -> T) -> T {
        if self.revision != 0 {
            self.berths = Arc::new(self.to_grid());
        }
        (self.chart, self.rafts, self.sailing) =
            (Chart::new(Size::default()), Vec::new(), Vec::new());
        self.bases.clear();
        self.moved_rocks.clear();
        (self.draft, self.revision) = (Some(OnceLock::new()), 0);
        let outcome = change(Arc::make_mut(&mut self.berths));
        self.size = self.berths.size();
        outcome
    }

    /// Whether it has been redrawn, and has yet to [`form`](Self::form).
    #[inline]
    pub(crate) const fn is_draft(&self) -> bool {
        self.draft.is_some()
    }

    /// Forms the rafts of a draft. Whatever changes the field does this first.
    pub(crate) fn form(&mut self) {
        if let Some(draft) = self.draft.take() {
            *self = draft
                .into_inner()
                .map_or_else(|| Self::from_berths(Arc::clone(&self.berths)), |formed| *formed);
        }
    }

    #[inline]
    fn formed(&self) -> &Self {
        match &self.draft {
            None => self,
            Some(draft) => {
                draft.get_or_init(|| Box::new(Self::from_berths(Arc::clone(&self.berths))))
            }
        }
    }

    /// Whether nothing lies at `pos`, as is so everywhere outside the field.
    #[inline]
    pub fn is_water(&self, pos: Pos) -> bool {
        if self.is_draft() {
            self.berths.get(pos) == WATER
        } else {
            self.chart.get(pos) == Tile::Water
        }
    }

    /// Its width and height.
    #[inline]
    pub const fn size(&self) -> Size {
        self.size
    }

    /// What lies at `pos`; water outside the field.
    #[inline]
    pub fn tile(&self, pos: Pos) -> Tile {
        self.formed().chart.get(pos)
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
        if self.is_draft() {
            return self.berths.get(pos);
        }
        match self.chart.get(pos) {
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
        self.formed().chart.occupied().map(|pos| (pos, self.glyph(pos)))
    }

    /// The identity of the cell or rock at `pos`.
    #[inline]
    pub fn cell_id(&self, pos: Pos) -> Option<CellId> {
        if self.is_draft() {
            return (!self.is_water(pos)).then_some(CellId::source(pos));
        }
        match self.chart.get(pos) {
            Tile::Water => None,
            Tile::Rock => Some(self.moved_rocks.get(&pos).copied().unwrap_or(CellId::source(pos))),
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
        let places = candidates.chain(self.moved_rocks.keys().copied());
        places.chain([cell.home]).find(|&pos| self.cell_id(pos) == Some(cell))
    }

    /// The raft with this number, unless it is gone.
    #[inline]
    pub fn raft(&self, id: RaftId) -> Option<&Raft> {
        self.formed().rafts.get(id.0 as usize).filter(|raft| raft.cells > 0)
    }

    /// Every raft that has cells left, lowest number first.
    pub fn rafts(&self) -> impl Iterator<Item = (RaftId, &Raft)> {
        (0..).map(RaftId).zip(&self.formed().rafts).filter(|(_, raft)| raft.cells > 0)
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

    /// A count that grows whenever a cell moves, comes or goes. It may grow at other times too.
    #[inline]
    pub const fn revision(&self) -> u64 {
        self.revision
    }

    /// The field as it stands.
    pub fn to_grid(&self) -> Grid {
        if self.revision == 0 {
            return Grid::clone(&self.berths);
        }
        let mut grid = Grid::new(self.size());
        self.glyphs().for_each(|(pos, glyph)| grid.set(pos, glyph));
        grid
    }

    /// About how many bytes a clone takes.
    pub fn footprint(&self) -> usize {
        let formed = self.draft.as_ref().and_then(OnceLock::get).map_or(self, |formed| formed);
        let rocks = formed.moved_rocks.len() * size_of::<(Pos, CellId)>();
        let bases = formed.bases.len() * size_of::<(RaftId, Pos)>();
        let rafts: usize = formed.rafts.iter().map(Raft::footprint).sum();
        rocks + bases + rafts + formed.chart.footprint()
    }
}

//! What fills a band that is inserted, so that the paths which cross it stay whole.

use scuttle_grid::Pos;

use super::band::Band;

/// The cells that carry the paths of a field across a band that is inserted.
#[derive(Clone, Debug, Default)]
pub struct Bridge {
    /// The cells to write, once the band is there.
    pub(crate) cells: Vec<(Pos, char)>,
    /// The cells that move across the band to stay beside a neighbour: where each was, and where it
    /// goes.
    pub carried: Vec<(Pos, Pos)>,
    /// The old positions of the cells that the band separates from a neighbour that they act on.
    pub parted: Vec<Pos>,
}

impl Bridge {
    /// Where the cell at `pos` lies once `band` has been inserted with this bridge.
    pub fn follow(&self, band: Band, pos: Pos) -> Pos {
        let carried = self.carried.iter().find(|&&(from, _)| from == pos);
        carried.map_or(band.after_insert(pos), |&(_, to)| to)
    }

    /// Where the cell at `pos` lay before the insertion, unless it came with the band.
    pub fn retrace(&self, band: Band, pos: Pos) -> Option<Pos> {
        let carried = self.carried.iter().find(|&&(_, to)| to == pos).map(|&(from, _)| from);
        carried.or(band.after_remove(pos)).filter(|&from| self.follow(band, from) == pos)
    }
}

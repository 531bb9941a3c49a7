//! Finding the mark at which a program starts, as it is loaded and after each edit.

use scuttle_grid::{Grid, Pos};

use super::grid_change::GridChange;

/// How a language marks its start.
#[derive(Clone, Copy)]
pub(crate) struct StartMark {
    pub(crate) glyph: char,
    /// If there are several marks, the one of lowest rank is the start.
    pub(crate) rank: fn(Pos) -> Pos,
}

impl StartMark {
    pub(crate) fn find(self, grid: &Grid) -> Option<Pos> {
        let marks = grid.glyphs().filter(|&(_, glyph)| glyph == self.glyph);
        marks.map(|(pos, _)| pos).min_by_key(|&pos| (self.rank)(pos))
    }

    /// The start in `grid`, to which `change` has just been made. The start was at `old` before,
    /// and the whole grid is searched only if that mark is gone.
    pub(crate) fn find_after(
        self,
        change: &GridChange,
        grid: &Grid,
        old: Option<Pos>,
    ) -> Option<Pos> {
        if old.is_some_and(|old| grid.get(old) != self.glyph) {
            return self.find(grid);
        }
        let marks = change.touched(grid.size()).filter(|&pos| grid.get(pos) == self.glyph);
        marks.chain(old).min_by_key(|&pos| (self.rank)(pos))
    }
}

//! Reading cells, whether from a field or from a projection of it.

use scuttle_grid::{Pos, Size};
use scuttle_rafts::unstable::Projection;
use scuttle_rafts::{CellId, Field};

/// Something that has cells at positions.
pub trait Surface {
    /// Its width and height.
    fn size(&self) -> Size;
    /// The character at `pos`; a space outside it.
    fn glyph(&self, pos: Pos) -> char;
    /// The identity of the cell at `pos`. Scuttle's water has none.
    fn cell_id(&self, pos: Pos) -> Option<CellId>;
}

impl Surface for Field {
    #[inline]
    fn size(&self) -> Size {
        Self::size(self)
    }

    #[inline(always)]
    fn glyph(&self, pos: Pos) -> char {
        Self::glyph(self, pos)
    }

    #[inline]
    fn cell_id(&self, pos: Pos) -> Option<CellId> {
        Self::cell_id(self, pos)
    }
}

impl Surface for Projection<'_> {
    #[inline]
    fn size(&self) -> Size {
        Self::size(*self)
    }

    #[inline]
    fn glyph(&self, pos: Pos) -> char {
        Self::glyph(*self, pos)
    }

    #[inline]
    fn cell_id(&self, pos: Pos) -> Option<CellId> {
        Self::cell_id(*self, pos)
    }
}

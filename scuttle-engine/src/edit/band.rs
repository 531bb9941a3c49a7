//! Whole rows and columns, to insert or remove.

use scuttle_grid::{Direction, Pos, Rect, Size};

/// Rows, or columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// Rows, which are counted southward.
    Row,
    /// Columns, which are counted eastward.
    Column,
}

/// Some rows or columns that lie side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Band {
    /// Which of the two they are.
    pub axis: Axis,
    /// The number of the first.
    pub first: u32,
    /// How many there are.
    pub count: u32,
}

impl Band {
    /// Where the cell at `pos` lies once the band has been inserted.
    pub fn after_insert(self, pos: Pos) -> Pos {
        if self.depth(pos) < 0 { pos } else { pos + self.span() }
    }

    /// Where the cell at `pos` lies once the band has been removed, unless it was in it.
    pub fn after_remove(self, pos: Pos) -> Option<Pos> {
        match self.depth(pos) {
            ..0 => Some(pos),
            depth => (depth >= self.count.into()).then(|| pos - self.span()),
        }
    }

    /// Like [`after_remove`](Self::after_remove), but a place inside the band goes to the first
    /// cell beyond it.
    pub(crate) fn nearest_after_remove(self, pos: Pos) -> Pos {
        self.after_remove(pos).unwrap_or_else(|| pos - self.across(self.depth(pos) as i32))
    }

    /// The direction across it that leads to higher numbers.
    pub(crate) const fn forward(self) -> Direction {
        match self.axis {
            Axis::Row => Direction::South,
            Axis::Column => Direction::East,
        }
    }

    /// A character that does nothing, and looks like a path across the band.
    pub(crate) const fn filler(self) -> char {
        match self.axis {
            Axis::Row => '|',
            Axis::Column => '=',
        }
    }

    /// So many cells [`forward`](Self::forward).
    pub(crate) const fn across(self, cells: i32) -> Pos {
        match self.axis {
            Axis::Row => Pos::new(0, cells),
            Axis::Column => Pos::new(cells, 0),
        }
    }

    /// The offset from one side of it to the other.
    pub(crate) const fn span(self) -> Pos {
        self.across(self.count as i32)
    }

    /// The places on a straight line across it, from `first` on.
    pub(crate) fn lane(self, first: Pos) -> impl Iterator<Item = Pos> {
        (0..self.count as i32).map(move |cells| first + self.across(cells))
    }

    /// How many rows or columns a field of `size` has.
    pub(crate) const fn extent(self, size: Size) -> u64 {
        match self.axis {
            Axis::Row => size.height() as u64,
            Axis::Column => size.width() as u64,
        }
    }

    /// The part of a field of `size` from the band's first row or column to the one before `end`.
    pub(crate) const fn up_to(self, end: u64, size: Size) -> Rect {
        let (first, end) = (self.first as i32, end as i32);
        match self.axis {
            Axis::Row => Rect { top: first, bottom: end, ..size.rect() },
            Axis::Column => Rect { left: first, right: end, ..size.rect() },
        }
    }

    /// The cells on both sides of the line where the band begins, in pairs.
    pub(crate) fn seam(self, size: Size) -> impl Iterator<Item = [Pos; 2]> {
        let cells = self.up_to(u64::from(self.first) + 1, size).positions();
        cells.map(move |after| [after - self.across(1), after])
    }

    /// How far `pos` lies past the band's beginning.
    fn depth(self, pos: Pos) -> i64 {
        let own = if self.axis == Axis::Row { pos.y } else { pos.x };
        i64::from(own) - i64::from(self.first)
    }
}

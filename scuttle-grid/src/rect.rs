//! Rectangles of positions.

use std::ops::Range;

use crate::Pos;

/// A rectangle that includes its left and top edges, but not its right and bottom ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    /// The first column.
    pub left: i32,
    /// The first row.
    pub top: i32,
    /// The column after the last.
    pub right: i32,
    /// The row after the last.
    pub bottom: i32,
}

impl Rect {
    /// The rectangle with `a` and `b` as opposite corners, both included.
    pub fn spanning(a: Pos, b: Pos) -> Self {
        Self {
            left: a.x.min(b.x),
            top: a.y.min(b.y),
            right: a.x.max(b.x).saturating_add(1),
            bottom: a.y.max(b.y).saturating_add(1),
        }
    }

    /// The smallest rectangle around `positions`, if there are any.
    pub fn around(positions: impl IntoIterator<Item = Pos>) -> Option<Self> {
        let mut positions = positions.into_iter();
        let first = positions.next()?;
        Some(positions.fold(Self::spanning(first, first), Self::including))
    }

    /// This rectangle, enlarged to take in `pos`.
    #[inline]
    pub fn including(self, pos: Pos) -> Self {
        Self {
            left: self.left.min(pos.x),
            top: self.top.min(pos.y),
            right: self.right.max(pos.x.saturating_add(1)),
            bottom: self.bottom.max(pos.y.saturating_add(1)),
        }
    }

    /// The part that also lies in `other`.
    pub fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// This rectangle, moved `by` so much.
    pub fn moved(self, by: Pos) -> Self {
        let (first, end) = (self.first() + by, Pos::new(self.right, self.bottom) + by);
        Self { left: first.x, top: first.y, right: end.x, bottom: end.y }
    }

    /// A window of at most `width` by `height` inside this rectangle, centred on `centre` as
    /// nearly as the edges allow.
    pub fn window(self, centre: Pos, width: usize, height: usize) -> Self {
        fn slide(range: Range<i32>, centre: i32, length: usize) -> Range<i32> {
            let length = length.min(range.len()) as i32;
            let start = centre.saturating_sub(length / 2).min(range.end - length).max(range.start);
            start..start + length
        }
        let columns = slide(self.columns(), centre.x, width);
        let rows = slide(self.rows(), centre.y, height);
        Self { left: columns.start, top: rows.start, right: columns.end, bottom: rows.end }
    }

    /// The top left corner.
    pub const fn first(self) -> Pos {
        Pos::new(self.left, self.top)
    }

    /// The bottom right corner.
    pub const fn last(self) -> Pos {
        Pos::new(self.right.saturating_sub(1), self.bottom.saturating_sub(1))
    }

    /// Its x values.
    pub const fn columns(self) -> Range<i32> {
        self.left..self.right
    }

    /// Its y values.
    pub const fn rows(self) -> Range<i32> {
        self.top..self.bottom
    }

    /// Whether no position lies inside.
    pub const fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    /// Whether `pos` lies inside.
    pub fn contains(self, pos: Pos) -> bool {
        self.columns().contains(&pos.x) && self.rows().contains(&pos.y)
    }

    /// Every position, in reading order.
    pub fn positions(self) -> impl Iterator<Item = Pos> {
        self.rows().flat_map(move |y| self.columns().map(move |x| Pos::new(x, y)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_stays_inside() {
        let field = Rect { left: 0, top: 0, right: 100, bottom: 3 };
        let columns = |x| field.window(Pos::new(x, 0), 10, 10).columns();
        assert_eq!([columns(-5), columns(50), columns(i32::MAX)], [0..10, 45..55, 90..100]);
        assert_eq!(field.window(Pos::ORIGIN, 10, 10).rows(), 0..3);
    }
}

//! Cell storage.

use std::num::NonZeroU8;

use crate::text::{self, BLANK};
use crate::unstable::stride_after;
use crate::{Pos, Size, TooLarge};

/// A rectangle of characters.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    size: Size,
    /// From the start of one row to the next. What lies past the width is blank, and room to grow.
    stride: usize,
    cells: Vec<char>,
}

impl PartialEq for Grid {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.rows().eq(other.rows())
    }
}

impl Eq for Grid {}

impl Grid {
    /// A blank grid.
    pub fn new(size: Size) -> Self {
        Self { size, stride: size.width(), cells: vec![BLANK; size.width() * size.height()] }
    }

    /// The grid that `source` spells out, as wide as its longest line. See [`text`] for the rules.
    pub fn parse(source: &str, tab_width: Option<NonZeroU8>) -> Result<Self, TooLarge> {
        let rows = text::lines(source).map(|line| text::cells(line, tab_width));
        // Not `count`, which tabs could overflow where `usize` has 32 bits.
        let width = rows.clone().map(|row| row.fold(0_u64, |n, _| n + 1)).max().unwrap_or(0);
        let mut grid = Self::new(Size::new(width, rows.clone().count() as u64)?);
        for (cells, glyphs) in grid.cells.chunks_mut(grid.stride.max(1)).zip(rows) {
            cells.iter_mut().zip(glyphs).for_each(|(cell, glyph)| *cell = glyph);
        }
        Ok(grid)
    }

    /// Its width and height.
    #[inline]
    pub const fn size(&self) -> Size {
        self.size
    }

    /// The character at `pos`; blank outside the grid.
    #[inline]
    pub fn get(&self, pos: Pos) -> char {
        self.index(pos).map_or(BLANK, |index| self.cells[index])
    }

    /// Writes a character; outside the grid, does nothing.
    pub fn set(&mut self, pos: Pos, glyph: char) {
        if let Some(index) = self.index(pos) {
            self.cells[index] = glyph;
        }
    }

    /// Pads or cuts the east and south sides. Growing a little at a time costs no more than at
    /// once.
    pub fn resize(&mut self, size: Size) {
        if !(self.size.width()..=self.stride).contains(&size.width()) {
            let stride = stride_after(size, self.stride);
            let mut cells = vec![BLANK; stride * size.height()];
            let width = size.width().min(self.size.width());
            for (new, old) in cells.chunks_mut(stride.max(1)).zip(self.rows()) {
                new[..width].copy_from_slice(&old[..width]);
            }
            (self.stride, self.cells) = (stride, cells);
        }
        self.cells.resize(self.stride * size.height(), BLANK);
        self.size = size;
    }

    /// Every cell that is not blank, in reading order.
    pub fn glyphs(&self) -> impl Iterator<Item = (Pos, char)> {
        (0..).zip(self.rows()).flat_map(|(y, row)| {
            let filled = (0..).zip(row).filter(|&(_, &glyph)| glyph != BLANK);
            filled.map(move |(x, &glyph)| (Pos::new(x, y), glyph))
        })
    }

    /// Every row as text, without its trailing blanks.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.rows().map(|row| {
            let length = row.iter().rposition(|&glyph| glyph != BLANK).map_or(0, |last| last + 1);
            row[..length].iter().collect()
        })
    }

    fn rows(&self) -> impl Iterator<Item = &[char]> {
        let width = self.size.width();
        (0..self.size.height()).map(move |y| &self.cells[y * self.stride..][..width])
    }

    #[inline]
    fn index(&self, pos: Pos) -> Option<usize> {
        self.size.contains(pos).then(|| pos.y as usize * self.stride + pos.x as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trailing_spaces_and_empty_lines_count() {
        let grid = Grid::parse("a   \n\nb\n\n", None).unwrap();
        assert_eq!(grid.size(), Size::new(4, 4).unwrap());
        assert_eq!(grid.lines().collect::<Vec<_>>(), ["a", "", "b", ""]);
    }

    #[test]
    fn resizing_keeps_the_top_left() {
        let mut grid = Grid::parse("abc\ndef", None).unwrap();
        grid.resize(Size::new(2, 3).unwrap());
        assert_eq!(grid.lines().collect::<Vec<_>>(), ["ab", "de", ""]);
        for width in 3..20 {
            grid.resize(Size::new(width, 2).unwrap());
            assert_eq!(
                grid,
                Grid::parse(&format!("ab\nde{}", " ".repeat(width as usize - 2)), None).unwrap()
            );
        }
    }

    #[test]
    fn a_sparse_giant_is_refused() {
        assert!(Grid::parse(&("=".repeat(20_000) + &"\n".repeat(20_000)), None).is_err());
    }
}

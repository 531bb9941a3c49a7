//! The size of a field, which is never beyond the limit.

use std::{fmt, iter};

use crate::{Direction, Pos, Rect};

/// A width and a height that enclose at most [`Size::MAX_CELLS`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    width: u32,
    height: u32,
}

/// A field would have more than [`Size::MAX_CELLS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a field of {width}x{height} is past the limit of 100 million cells")]
pub struct TooLarge {
    width: u64,
    height: u64,
}

impl Size {
    /// The most cells that a field may have.
    pub const MAX_CELLS: u64 = 100_000_000;

    /// The size, if it is within the limit.
    pub fn new(width: u64, height: u64) -> Result<Self, TooLarge> {
        if width.max(1).saturating_mul(height.max(1)) > Self::MAX_CELLS {
            return Err(TooLarge { width, height });
        }
        Ok(Self { width: width as u32, height: height as u32 })
    }

    /// This size, enlarged where it is less than `width` by `height`.
    pub fn at_least(self, width: u64, height: u64) -> Result<Self, TooLarge> {
        Self::new(width.max(self.width.into()), height.max(self.height.into()))
    }

    /// The number of columns.
    #[inline]
    pub const fn width(self) -> usize {
        self.width as usize
    }

    /// The number of rows.
    #[inline]
    pub const fn height(self) -> usize {
        self.height as usize
    }

    /// Whether `pos` lies inside.
    #[inline]
    pub const fn contains(self, pos: Pos) -> bool {
        (pos.x as u32) < self.width && (pos.y as u32) < self.height
    }

    /// All of the field.
    pub const fn rect(self) -> Rect {
        Rect { left: 0, top: 0, right: self.width as i32, bottom: self.height as i32 }
    }

    /// The positions in a straight line beyond `from`, as far as the edge.
    #[inline]
    pub fn ray(self, from: Pos, direction: Direction) -> impl Iterator<Item = Pos> {
        let offset = direction.offset();
        iter::successors(Some(from + offset), move |&pos| Some(pos + offset))
            .take_while(move |&pos| self.contains(pos))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_exact_and_binds_each_side() {
        assert!(Size::new(10_000, 10_000).is_ok());
        assert!(Size::new(10_000, 10_001).is_err());
        assert!(Size::new(0, u64::MAX).is_err());
    }

    #[test]
    fn a_ray_leaves_out_its_start_and_ends_at_the_edge() {
        let ray = Size::new(3, 3).unwrap().ray(Pos::new(1, 2), Direction::North);
        assert_eq!(ray.collect::<Vec<_>>(), [Pos::new(1, 1), Pos::new(1, 0)]);
    }
}

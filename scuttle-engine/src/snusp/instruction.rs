//! What each character means in SNUSP.

use scuttle_grid::Direction::{self, East, North, South, West};

use crate::Level;

/// A SNUSP instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instruction {
    /// `+` and `-`: add this to the current cell.
    Add(i8),
    /// `<` and `>`: add this to the memory pointer's x.
    Point(i8),
    /// `:` and `;`: add this to the memory pointer's y.
    PointRow(i8),
    /// `,`
    Read,
    /// `.`
    Print,
    /// `/`
    Slash,
    /// `\`
    Backslash,
    /// `!`
    Skip,
    /// `?`
    SkipIfZero,
    /// `@`
    Call,
    /// `#`
    Return,
    /// `&`
    Split,
    /// `%`
    Random,
    /// Anything else.
    Nothing,
}

impl Instruction {
    /// What `glyph` means at `level`.
    #[inline(always)]
    pub fn of(glyph: char, level: Level) -> Self {
        match glyph {
            '+' => Self::Add(1),
            '-' => Self::Add(-1),
            '<' => Self::Point(-1),
            '>' => Self::Point(1),
            ',' => Self::Read,
            '.' => Self::Print,
            '/' => Self::Slash,
            '\\' => Self::Backslash,
            '!' => Self::Skip,
            '?' => Self::SkipIfZero,
            '@' if level >= Level::Modular => Self::Call,
            '#' if level >= Level::Modular => Self::Return,
            ':' if level >= Level::Bloated => Self::PointRow(-1),
            ';' if level >= Level::Bloated => Self::PointRow(1),
            '&' if level >= Level::Bloated => Self::Split,
            '%' if level >= Level::Bloated => Self::Random,
            _ => Self::Nothing,
        }
    }

    /// Whether a thread may pass over the next cell: now, or once its call has returned.
    pub const fn may_skip(self) -> bool {
        matches!(self, Self::Skip | Self::SkipIfZero | Self::Call | Self::Split)
    }

    /// The heading of a thread that meets this cell with `heading`. Only mirrors change it.
    #[inline]
    pub const fn reflect(self, heading: Direction) -> Direction {
        match (self, heading) {
            (Self::Slash, East) | (Self::Backslash, West) => North,
            (Self::Slash, West) | (Self::Backslash, East) => South,
            (Self::Slash, South) | (Self::Backslash, North) => West,
            (Self::Slash, North) | (Self::Backslash, South) => East,
            _ => heading,
        }
    }
}

//! What each character means in Scuttle.

use scuttle_grid::Direction::{self, East, North, South, West};

/// A Scuttle instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instruction {
    /// `+` and `-`: add this to the current cell.
    Add(i8),
    /// `!`
    Zero,
    /// `(` and `)`: add this to the memory pointer.
    Point(i8),
    /// `?`
    Read,
    /// `"`
    PrintByte,
    /// `#`
    PrintNumber,
    /// `h`, `j`, `k` and `l`.
    Head(Direction),
    /// `a`, `s`, `d` and `f`.
    Sail(Direction),
    /// `x`
    Anchor,
    /// `.`
    Tar,
    /// `<`, `>`, `^` and `v`.
    Literal {
        /// The mark that ends the digits.
        closer: char,
        /// Where the digits lie.
        direction: Direction,
    },
    /// `[`, `]`, `~` and `_`.
    Jump {
        /// The cell to land on.
        partner: char,
        /// Where to look if the current cell is 0. Otherwise it is the opposite way.
        on_zero: Direction,
    },
    /// `$`
    Cannon,
    /// Anything else.
    Nothing,
}

impl Instruction {
    /// What `glyph` means.
    #[inline]
    pub fn of(glyph: char) -> Self {
        // A load from a table spares each tick one of its two unpredictable jumps.
        static ASCII: [Instruction; 128] = {
            let mut table = [Instruction::Nothing; 128];
            let mut byte = 0_u8;
            while byte < 128 {
                table[byte as usize] = Instruction::decode(byte as char);
                byte += 1;
            }
            table
        };
        ASCII.get(glyph as usize).copied().unwrap_or(Self::Nothing)
    }

    const fn decode(glyph: char) -> Self {
        match glyph {
            '+' => Self::Add(1),
            '-' => Self::Add(-1),
            '!' => Self::Zero,
            '(' => Self::Point(-1),
            ')' => Self::Point(1),
            '?' => Self::Read,
            '"' => Self::PrintByte,
            '#' => Self::PrintNumber,
            'h' => Self::Head(West),
            'j' => Self::Head(North),
            'k' => Self::Head(South),
            'l' => Self::Head(East),
            'a' => Self::Sail(West),
            's' => Self::Sail(North),
            'd' => Self::Sail(South),
            'f' => Self::Sail(East),
            'x' => Self::Anchor,
            '.' => Self::Tar,
            '<' => Self::Literal { closer: '>', direction: East },
            '>' => Self::Literal { closer: '<', direction: West },
            '^' => Self::Literal { closer: 'v', direction: South },
            'v' => Self::Literal { closer: '^', direction: North },
            '[' => Self::Jump { partner: ']', on_zero: West },
            ']' => Self::Jump { partner: '[', on_zero: East },
            '~' => Self::Jump { partner: '_', on_zero: North },
            '_' => Self::Jump { partner: '~', on_zero: South },
            '$' => Self::Cannon,
            _ => Self::Nothing,
        }
    }

    /// The way a cannon fires through this cell, if the cell lies on that side of it.
    pub const fn barrel(self) -> Option<Direction> {
        match self {
            Self::Head(direction) | Self::Sail(direction) => Some(direction),
            _ => None,
        }
    }
}

//! The choices that a run depends on, besides its program and input.

use std::fmt;

/// Which machine runs the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Mark Sherry's language of rafts.
    Scuttle,
    /// Its cousin, with mirrors, subroutines and threads.
    Snusp,
}

impl Language {
    /// Its name in flags, reports and scripts.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Scuttle => "scuttle",
            Self::Snusp => "snusp",
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Scuttle => "Scuttle",
            Self::Snusp => "SNUSP",
        })
    }
}

/// What a memory cell can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cells {
    /// Signed, 64 bits; leaving that range is a fault. Scuttle only.
    Int,
    /// Unsigned, 8 bits, wrapping.
    U8,
    /// Unsigned, 16 bits, wrapping.
    U16,
    /// Unsigned, 32 bits, wrapping.
    U32,
}

impl Cells {
    /// What a cell holds once `value` is stored in it.
    #[inline]
    pub const fn wrap(self, value: i64) -> i64 {
        value & self.mask()
    }

    /// Whether printing `value` as a byte is allowed, and not a fault.
    #[inline]
    pub(crate) fn can_print(self, value: i64) -> bool {
        self != Self::Int || u8::try_from(value).is_ok()
    }

    #[inline]
    pub(crate) const fn mask(self) -> i64 {
        match self {
            Self::Int => -1,
            Self::U8 => 0xff,
            Self::U16 => 0xffff,
            Self::U32 => 0xffff_ffff,
        }
    }
}

/// What reading past the end of input stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Eof {
    /// 0.
    Zero,
    /// -1, wrapped to fit the cell.
    MinusOne,
    /// Nothing.
    Unchanged,
}

/// How much of SNUSP is in force. Cells of higher levels do nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Arithmetic, input, output, mirrors and skips.
    Core,
    /// Also calls.
    Modular,
    /// Also threads, two-dimensional memory and randomness.
    Bloated,
}

/// How a machine is set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Which machine it is.
    pub language: Language,
    /// What a memory cell can hold.
    pub cells: Cells,
    /// What reading past the end of input stores.
    pub eof: Eof,
    /// How much of SNUSP is in force.
    pub level: Level,
    /// Where SNUSP's random numbers start.
    pub seed: u64,
    /// The last tick allowed.
    pub max_ticks: u64,
    /// The most bytes of memory, call stacks and threads, counted as [`Memory`](crate::Memory)
    /// says.
    pub max_memory: u64,
    /// Whether long runs may use compiled paths. Only their speed can tell.
    pub fast_path: bool,
}

impl Settings {
    /// The defaults of `language`: no tick limit, 1 GiB of memory and seed 0.
    pub const fn new(language: Language) -> Self {
        Self {
            language,
            cells: match language {
                Language::Scuttle => Cells::Int,
                Language::Snusp => Cells::U32,
            },
            eof: Eof::Zero,
            level: Level::Bloated,
            seed: 0,
            max_ticks: u64::MAX,
            max_memory: 1 << 30,
            fast_path: true,
        }
    }
}

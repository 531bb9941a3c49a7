//! One note or name.

use std::mem::discriminant;
use std::sync::Arc;

use scuttle_engine::{Address, CellId, Machine, Pos, Rect};

use crate::Problem;
use crate::text::escape;

const MAX_NAME: usize = 24;
const MAX_TEXT: usize = 500;

/// Words that commands take where an address could stand.
const RESERVED: [&str; 2] = ["all", "mem"];

/// A note or a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// What it is about.
    pub pin: Pin,
    /// The words of the note, or the name.
    pub text: Arc<str>,
    /// Whether its cells are gone. A loose entry is kept and listed, but has no other effect.
    pub is_loose: bool,
}

/// What an entry is about. Positions are those of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    /// It is a note on these cells.
    Cells(Rect),
    /// It names the raft that has this cell. A raft's number would change with edits.
    Raft(Pos),
    /// It names this memory cell.
    Memory(Address),
}

impl Entry {
    /// One that fits its cells.
    pub const fn new(pin: Pin, text: Arc<str>) -> Self {
        Self { pin, text, is_loose: false }
    }

    /// Whether it is a name, and not a note.
    pub const fn is_name(&self) -> bool {
        !matches!(self.pin, Pin::Cells(_))
    }

    /// Whether it cannot stand beside `old`, since the two have the same pin or are the same name.
    pub(super) fn replaces(&self, old: &Self) -> bool {
        let is_same_kind = discriminant(&old.pin) == discriminant(&self.pin);
        (self.is_name() && is_same_kind && old.text == self.text)
            || (old.pin == self.pin && !old.is_loose && !self.is_loose)
    }

    /// What a message calls it.
    pub fn mention(&self) -> String {
        /// How many characters of a note are quoted.
        const QUOTED: usize = 24;
        let Pin::Cells(area) = self.pin else { return format!("the name `{}`", self.text) };
        let start: String = self.text.chars().take(QUOTED).collect();
        let cut = if start.len() < self.text.len() { "…" } else { "" };
        format!("the note at {} (\"{}{cut}\")", area.first(), start.trim_end())
    }
}

impl Pin {
    /// This pin, with its cells moved `by` so much.
    pub fn moved(self, by: Pos) -> Self {
        match self {
            Self::Cells(area) => Self::Cells(area.moved(by)),
            Self::Raft(pos) => Self::Raft(pos + by),
            Self::Memory(_) => self,
        }
    }

    /// What it is on in this `source`, such as "4,2 to 9,2" or "raft 3".
    pub fn describe(self, source: &Machine) -> String {
        match self {
            Self::Cells(area) if area.first() == area.last() => area.first().to_string(),
            Self::Cells(area) => format!("{} to {}", area.first(), area.last()),
            Self::Raft(home) => match source.field().and_then(|field| field.raft_at(home)) {
                Some(raft) => format!("raft {raft}"),
                None => format!("the raft at {home}"),
            },
            Self::Memory(address) => format!("mem {address}"),
        }
    }

    /// The cells that it is on, if it is on any.
    pub fn area(self) -> Option<Rect> {
        match self {
            Self::Cells(area) => Some(area),
            Self::Raft(pos) => Some(Rect::spanning(pos, pos)),
            Self::Memory(_) => None,
        }
    }
}

/// Where the source has what lies at `pos` now. Water stays where it is, and a cell that was placed
/// after tick 0 has no such place.
pub fn home_of(machine: &Machine, pos: Pos) -> Option<Pos> {
    match machine.cell_id(pos) {
        Some(CellId { born, home }) => (born == 0).then_some(home),
        None => Some(pos),
    }
}

/// `name`, if commands could tell it from a number and from their own words.
pub fn vet_name(name: &str) -> Result<Arc<str>, Problem> {
    let is_word = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
    if !is_word {
        return Err(Problem::new("a name is a letter, and then letters, digits, `_` or `-`"));
    }
    if name.chars().count() > MAX_NAME {
        return Err(Problem::new(format_args!("a name has at most {MAX_NAME} characters")));
    }
    if RESERVED.iter().any(|word| word.eq_ignore_ascii_case(name)) {
        return Err(Problem::new(format_args!("`{name}` already means something to commands")));
    }
    Ok(name.into())
}

/// `text` as the words of a note: one line, with no control characters.
pub fn vet_text(text: &str) -> Result<Arc<str>, Problem> {
    let tame = |c: char| match c {
        '\t' => ' ',
        _ if c.is_control() => escape::glyph(c),
        _ => c,
    };
    match text.trim().chars().count() {
        0 => Err(Problem::new("a note needs some words")),
        1..=MAX_TEXT => Ok(text.trim().chars().map(tame).collect::<String>().into()),
        _ => Err(Problem::new(format_args!("a note has at most {MAX_TEXT} characters"))),
    }
}

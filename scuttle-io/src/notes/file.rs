//! The file that keeps a program's notes. It is data, with a line for each entry:
//!
//! ```text
//! Scuttle notes, format 1
//! note 4,2 12,2 (9c021f3a): The ferry sets sail.
//! name raft 4,2 (1f3a9c02): ferry
//! name mem 0: count
//! ```
//!
//! In brackets stands a checksum of the entry's cells, or `loose`. A line without one is trusted.

use std::fmt::Write;

use scuttle_engine::{Address, Language, Machine, Pos, Rect, Size};
use scuttle_grid::text;

use super::entry::{Entry, Pin, vet_name, vet_text};
use super::list::Notes;
use crate::os::Fingerprint;
use crate::os::files::NamedPath;

/// What is added to the name of a program's file.
pub const EXTENSION: &str = "notes";

const HEADING: &str = "Scuttle notes, format ";
const FORMAT: &str = "1";
const LOOSE: &str = "loose";

/// What a notes file holds.
#[derive(Debug, Default)]
pub struct Contents {
    /// Its entries. Those that do not fit the program are loose.
    pub notes: Notes,
    /// Those of them that were not loose when they were written.
    pub misfits: Vec<Entry>,
    /// The lines that are no entries, or repeat an earlier one, each with its number.
    pub unread: Vec<(usize, String)>,
}

/// Why a text is not read as notes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Foreign {
    /// It lacks the heading.
    #[error("it does not begin with `{HEADING}{FORMAT}`")]
    NotNotes,
    /// Its heading names another format.
    #[error("it is in a later format than {FORMAT}, which this release reads")]
    TooNew,
}

/// The notes file that goes with the `program` in a file.
pub fn beside(program: &NamedPath) -> NamedPath {
    NamedPath {
        path: program.path.with_added_extension(EXTENSION),
        name: format!("{}.{EXTENSION}", program.name),
    }
}

/// Reads `text` as the notes on the program whose `source` this is.
pub fn read(text: &str, source: &Machine) -> Result<Contents, Foreign> {
    let mut lines = (1..).zip(text::lines(text)).filter(|(_, line)| !line.trim().is_empty());
    match lines.next().map(|(_, line)| line.trim().strip_prefix(HEADING)) {
        None | Some(Some(FORMAT)) => {}
        Some(Some(format)) if format.parse::<u32>().is_ok() => return Err(Foreign::TooNew),
        Some(_) => return Err(Foreign::NotNotes),
    }
    let mut contents = Contents::default();
    for (number, line) in lines {
        if contents.take(line, source).is_none() {
            contents.unread.push((number, line.into()));
        }
    }
    Ok(contents)
}

/// The text of the file for `notes` on this `source`. It ends with the lines that were `unread`.
pub fn write(notes: &Notes, source: &Machine, unread: &[(usize, String)]) -> String {
    let mut text = format!("{HEADING}{FORMAT}\n");
    for entry in notes.entries() {
        let _ = match entry.pin {
            Pin::Cells(area) if area.first() == area.last() => {
                write!(text, "note {}", area.first())
            }
            Pin::Cells(area) => write!(text, "note {} {}", area.first(), area.last()),
            Pin::Raft(pos) => write!(text, "name raft {pos}"),
            Pin::Memory(address) => write!(text, "name mem {address}"),
        };
        if let Some(area) = entry.pin.area() {
            let check = if entry.is_loose { LOOSE.into() } else { checksum(area, source) };
            let _ = write!(text, " ({check})");
        }
        let _ = writeln!(text, ": {}", entry.text);
    }
    text.extend(unread.iter().flat_map(|(_, line)| [line, "\n"]));
    text
}

impl Contents {
    /// Takes in the entry on `line`, if there is one and it would replace no other.
    fn take(&mut self, line: &str, source: &Machine) -> Option<()> {
        let (head, text) = line.split_once(':').filter(|_| self.notes.0.len() < Notes::MAX)?;
        let (head, check) = match head.split_once('(') {
            Some((head, check)) => (head, Some(check.trim_end().strip_suffix(')')?)),
            None => (head, None),
        };
        let pin = match *head.split_whitespace().collect::<Vec<_>>() {
            ["note", corner] => Pin::Cells(Rect::spanning(pos(corner)?, pos(corner)?)),
            ["note", first, last] => Pin::Cells(Rect::spanning(pos(first)?, pos(last)?)),
            ["name", "raft", cell] => Pin::Raft(pos(cell)?),
            ["name", "mem", place] if check.is_none() => Pin::Memory(address(place, source)?),
            _ => return None,
        };
        let text = if let Pin::Cells(_) = pin { vet_text(text) } else { vet_name(text.trim()) };
        let fitted = fit(pin, check, source);
        let entry =
            Entry { pin: fitted.unwrap_or(pin), text: text.ok()?, is_loose: fitted.is_none() };
        if self.notes.0.iter().any(|old| entry.replaces(old)) {
            return None;
        }
        self.misfits.extend((entry.is_loose && check != Some(LOOSE)).then(|| entry.clone()));
        self.notes.0.push(entry);
        Some(())
    }
}

/// `pin` cut to the field of `source`, if its cells are there and pass the `check`.
fn fit(pin: Pin, check: Option<&str>, source: &Machine) -> Option<Pin> {
    let fitted = match pin {
        Pin::Cells(area) => {
            let inside = area.within(source.size().rect());
            (!inside.is_empty()).then_some(Pin::Cells(inside))?
        }
        Pin::Raft(pos) => source.field()?.raft_at(pos).map(|_| pin)?,
        Pin::Memory(_) => return Some(pin),
    };
    let area = fitted.area()?;
    check.is_none_or(|check| check != LOOSE && check == checksum(area, source)).then_some(fitted)
}

/// The low 32 bits of the fingerprint of the rows of `area`. Blanks at the end of a row, and empty
/// rows at the end, do not count.
fn checksum(area: Rect, source: &Machine) -> String {
    let row = |y| area.columns().map(|x| source.glyph(Pos::new(x, y))).collect::<String>();
    let rows: Vec<String> = area.rows().map(|y| row(y).trim_end_matches(' ').into()).collect();
    format!("{:08x}", Fingerprint::of(rows.join("\n").trim_end_matches('\n').as_bytes()).0 as u32)
}

/// A position such as `4,2`, if a field could have it.
pub fn pos(text: &str) -> Option<Pos> {
    let number =
        |text: &str| text.parse().ok().filter(|own| (0..Size::MAX_CELLS as i32).contains(own));
    let (x, y) = text.split_once(',')?;
    Some(Pos::new(number(x)?, number(y)?))
}

/// An address such as `3` or `3,1`, if the memory of `source` has it.
fn address(text: &str, source: &Machine) -> Option<Address> {
    let (x, y) = text.split_once(',').unwrap_or((text, "0"));
    let address = Address { x: x.parse().ok()?, y: y.parse().ok()? };
    (address.y == 0 || source.language() == Language::Snusp).then_some(address)
}

#[cfg(test)]
mod tests {
    use scuttle_engine::Settings;

    use super::*;

    /// A file in format 1, which every later release has to read like this.
    const FILE: &str = "Scuttle notes, format 1\n\
        note 1,0 2,1 (b9f6e9e1): Sets sail: east (at once).\n\
        note 9,9 (loose): Gone\n\
        name raft 0,0 (1d86bc46): ferry\n\
        name mem -1: count\n";

    fn source(text: &str) -> Machine {
        Machine::load(text, Settings::new(Language::Scuttle)).unwrap()
    }

    #[test]
    fn a_file_is_written_as_it_was_read() {
        let source = source("@f.\n =");
        let Contents { notes, misfits, unread } = read(FILE, &source).unwrap();
        assert_eq!((notes.entries().len(), misfits, unread), (4, vec![], vec![]));
        assert_eq!(&*notes.at(&source, Pos::new(2, 1)).unwrap().text, "Sets sail: east (at once).");
        assert_eq!(write(&notes, &source, &[]), FILE);
    }

    #[test]
    fn a_note_on_cells_that_have_changed_comes_loose() {
        let source = source("@a.\n =");
        let Contents { notes, misfits, .. } = read(FILE, &source).unwrap();
        assert_eq!(misfits, notes.entries()[..1]);
        assert_eq!(notes.at(&source, Pos::new(2, 1)), None);
        assert!(write(&notes, &source, &[]).contains("note 1,0 2,1 (loose): Sets sail"));
    }

    #[test]
    fn a_line_that_is_no_new_entry_is_written_back() {
        let strays = "save --force x\nnote -1,0: a\nname mem 2: count\nname mem 3: 4x\nname mem 0,5: a\nnote 0,0:\n";
        let (text, source) = (format!("{FILE}{strays}"), source("@f.\n ="));
        let Contents { notes, unread, .. } = read(&text, &source).unwrap();
        assert_eq!(
            unread.iter().map(|&(number, _)| number).collect::<Vec<_>>(),
            [6, 7, 8, 9, 10, 11]
        );
        assert_eq!(write(&notes, &source, &unread), text);
    }

    #[test]
    fn another_format_is_not_read() {
        let refusal = |text| read(text, &source("@")).unwrap_err();
        assert_eq!(refusal("Scuttle notes, format 2\n"), Foreign::TooNew);
        assert_eq!(refusal("Buy milk\n"), Foreign::NotNotes);
    }
}

//! Taking notes off cells that are cut, and putting them on cells that are pasted.

use std::collections::HashMap;

use scuttle_engine::Pos;
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::notes::{Entry, Notes, Pin};

use super::follow::warning_for;
use super::history::Author;
use crate::session::debuggee::Debuggee;

/// A program's notes after a cut.
pub(crate) struct Lifted {
    pub(crate) taken: Vec<Carried>,
    /// All of the notes. Those that are taken are loose here, in case they are never pasted.
    pub(crate) left: Notes,
}

/// A note or a name that has been cut with its cells.
#[derive(Clone, Debug)]
pub(crate) struct Carried {
    /// As it is left among the program's notes.
    loose: Entry,
    /// Its place in the block.
    pin: Pin,
}

/// Takes the notes off `cells` that are cut, each by its home in the source and its place in the
/// block. A note or a raft's name goes along if all of its cells do.
pub(crate) fn lift(program: &Debuggee, cells: &HashMap<Pos, Pos>) -> Lifted {
    let (mut left, source) = (program.source_notes().clone(), program.run().source());
    let mut pins = Vec::new();
    let loosened = left.loosen(|entry| {
        let homes: Vec<Pos> = match (entry.pin, source.field()) {
            (Pin::Cells(area), _) => {
                area.positions().filter(|&pos| source.glyph(pos) != BLANK).collect()
            }
            (Pin::Raft(home), Some(field)) => {
                field.raft_at(home).into_iter().flat_map(|raft| field.cells(raft)).collect()
            }
            (Pin::Raft(_) | Pin::Memory(_), _) => Vec::new(),
        };
        let first = homes.first().filter(|_| homes.iter().all(|home| cells.contains_key(home)));
        pins.extend(first.map(|home| entry.pin.moved(cells[home] - *home)));
        first.is_some()
    });
    let taken = loosened.into_iter().zip(pins).map(|(loose, pin)| Carried { loose, pin }).collect();
    Lifted { taken, left }
}

/// Pins the notes that were `taken` to their block, which has just been written at `corner`. That is
/// a part of the same change. Warns of any notes that they displace.
pub(crate) fn put_down(program: &mut Debuggee, taken: &[Carried], corner: Pos) -> Option<Problem> {
    let (mut notes, field) = (program.source_notes().clone(), program.machine().size().rect());
    let mut displaced = Vec::new();
    for Carried { loose, pin } in taken {
        let pin = match pin.moved(corner) {
            Pin::Cells(area) => Pin::Cells(area.within(field)),
            pin => pin,
        };
        let waiting = notes.entries().iter().position(|entry| entry == loose);
        // A note can be copied. But a name that has found a raft again stays with that one.
        if loose.is_name() && (waiting.is_none() || program.machine().field().is_none()) {
            continue;
        }
        displaced.extend(notes.loosen(|entry| entry.pin == pin && entry.text != loose.text));
        // This fails only if the very same note is there, or if a copy would pass the limit on notes.
        let _ = match waiting {
            Some(index) => notes.repin(index, pin),
            None => notes.set(Entry::new(pin, loose.text.clone())).map(drop),
        };
    }
    program.change_notes(notes, Author::Edit);
    warning_for(&displaced)
}

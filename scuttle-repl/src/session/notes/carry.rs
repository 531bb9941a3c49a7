//! Taking notes off cells that are cut, and putting them on cells that are pasted.

use std::collections::HashMap;

use scuttle_engine::Pos;
use scuttle_grid::BLANK;
use scuttle_io::notes::{Entry, Notes, Pin};

use super::history::Author;
use crate::session::debuggee::Debuggee;

/// A program's notes, parted by a cut.
pub(crate) struct Lifted {
    /// Those that go with the cells, pinned to their places in the block.
    pub(crate) taken: Vec<Entry>,
    pub(crate) left: Notes,
}

/// Parts the notes for a cut of `cells`, each by its home in the source and its place in the block. A
/// note or a raft's name goes along if all of its cells do.
pub(crate) fn lift(program: &Debuggee, cells: &HashMap<Pos, Pos>) -> Lifted {
    let (mut left, source) = (program.source_notes().clone(), program.run().source());
    let mut taken = Vec::new();
    left.remove(|entry| {
        let homes: Vec<Pos> = match (entry.pin, source.field()) {
            _ if entry.is_loose => Vec::new(),
            (Pin::Cells(area), _) => {
                area.positions().filter(|&pos| source.glyph(pos) != BLANK).collect()
            }
            (Pin::Raft(home), Some(field)) => {
                field.raft_at(home).into_iter().flat_map(|raft| field.cells(raft)).collect()
            }
            (Pin::Raft(_) | Pin::Memory(_), _) => Vec::new(),
        };
        let first = homes.first().filter(|_| homes.iter().all(|home| cells.contains_key(home)));
        let moved =
            first.map(|home| Entry { pin: entry.pin.moved(cells[home] - *home), ..entry.clone() });
        taken.extend(moved.clone());
        moved.is_some()
    });
    Lifted { taken, left }
}

/// Pins the notes that were `taken` to their block, which has just been written at `corner`. That is
/// a part of the same change.
pub(crate) fn put_down(program: &mut Debuggee, taken: &[Entry], corner: Pos) {
    let (mut notes, field) = (program.source_notes().clone(), program.machine().size().rect());
    for entry in taken {
        let pin = match entry.pin.moved(corner) {
            Pin::Cells(area) => Pin::Cells(area.within(field)),
            pin => pin,
        };
        let fits = !matches!(pin, Pin::Raft(_)) || program.machine().field().is_some();
        // Only a second paste can pass the limit on notes, and that one may do without them.
        let _ = fits.then(|| notes.set(Entry { pin, ..entry.clone() }));
    }
    program.change_notes(notes, Author::Edit);
}

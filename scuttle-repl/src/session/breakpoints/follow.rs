//! Keeping breakpoints on their cells, as edits that move rows and columns enter and leave history.

use std::collections::HashMap;

use scuttle_engine::unstable::Bridge;
use scuttle_engine::{CellId, Edit, Pos, TimedEdit};
use scuttle_io::Problem;
use scuttle_io::text::markup::Line;

use crate::session::Debuggee;
use crate::session::breakpoints::list::Entry;
use crate::session::host::Host;

/// The edits that breakpoints have followed, newest last.
#[derive(Debug, Default)]
pub(crate) struct Shifts {
    made: Vec<Shift>,
    /// Those that have been undone or dropped, and may come back.
    unmade: Vec<Shift>,
}

/// An `insert` or a `remove`.
#[derive(Debug)]
struct Shift {
    timed: TimedEdit,
    bridge: Bridge,
    /// The breakpoints whose cells are there only on the other side of it.
    lost: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Forward,
    Back,
}

impl Shift {
    /// Where the cell at `pos` goes as the edit is made or taken back, unless it is gone.
    fn carry(&self, pos: Pos, way: Way) -> Option<Pos> {
        match (&self.timed.edit, way) {
            (&Edit::Insert(band), Way::Forward) => Some(self.bridge.follow(band, pos)),
            (&Edit::Insert(band), Way::Back) => self.bridge.retrace(band, pos),
            (&Edit::Remove(band), Way::Forward) => band.after_remove(pos),
            (&Edit::Remove(band), Way::Back) => Some(band.after_insert(pos)),
            _ => Some(pos),
        }
    }
}

impl Debuggee {
    /// Follows the newest edit, which has this `bridge`. Names the breakpoints whose cells are gone, as
    /// the next two do.
    pub(crate) fn follow_newest(&mut self, bridge: Bridge) -> Vec<Line> {
        match self.timeline.edits().last() {
            Some(timed @ TimedEdit { edit: Edit::Insert(_) | Edit::Remove(_), .. }) => {
                self.follow(Shift { timed: timed.clone(), bridge, lost: Vec::new() }, Way::Forward)
            }
            _ => Vec::new(),
        }
    }

    /// Goes back through `edits`, which have left history.
    pub(crate) fn follow_back(&mut self, edits: &[TimedEdit]) -> Vec<Line> {
        edits.iter().rev().flat_map(|timed| self.follow_known(timed, Way::Back)).collect()
    }

    /// Goes through `edits` once more, which have come back.
    pub(crate) fn follow_again(&mut self, edits: &[TimedEdit]) -> Vec<Line> {
        edits.iter().flat_map(|timed| self.follow_known(timed, Way::Forward)).collect()
    }

    fn follow_known(&mut self, timed: &TimedEdit, way: Way) -> Vec<Line> {
        let shifts = match (&timed.edit, way) {
            (Edit::Insert(_) | Edit::Remove(_), Way::Forward) => &mut self.shifts.unmade,
            (Edit::Insert(_) | Edit::Remove(_), Way::Back) => &mut self.shifts.made,
            _ => return Vec::new(),
        };
        let index = shifts.iter().rposition(|shift| shift.timed == *timed);
        index
            .map(|index| shifts.remove(index))
            .map_or_else(Vec::new, |shift| self.follow(shift, way))
    }

    fn follow(&mut self, mut shift: Shift, way: Way) -> Vec<Line> {
        let spot = |pos| shift.carry(pos, way);
        // Once Scuttle runs, a cell keeps its identity wherever it is moved.
        let is_known_by_place = shift.timed.tick == 0 || self.machine().field().is_none();
        let lost = self.breakpoints.follow(spot, |cell| match cell {
            CellId { born: 0, home } if is_known_by_place => spot(home).map(CellId::source),
            _ => Some(cell),
        });
        let gone =
            |entry: &Entry| format!("deleted breakpoint {}, whose cell is gone", entry.number);
        let lines = lost.iter().map(gone).map(Line::from).collect();
        self.breakpoints.revive(std::mem::replace(&mut shift.lost, lost));
        match way {
            Way::Forward => self.shifts.made.push(shift),
            Way::Back => self.shifts.unmade.push(shift),
        }
        // One that is on the source may have lost only some of its places.
        if let Some(map) = self.source_map() {
            self.breakpoints.aim_afresh(Some(&map));
        }
        lines
    }

    /// Gives breakpoints the second identity of each of these `pairs` in place of the first.
    pub(crate) fn rename_cells(&mut self, pairs: impl Iterator<Item = (CellId, CellId)>) {
        let names: HashMap<CellId, CellId> = pairs.collect();
        self.breakpoints.follow(Some, |cell| Some(*names.get(&cell).unwrap_or(&cell)));
    }
}

/// Names the breakpoints that have gone with their cells, for a command whose outcome has no line for that.
pub(crate) fn warn_of_lost(lines: Vec<Line>, host: &mut dyn Host) {
    for line in lines {
        host.warn(&Problem::warning(line).with_help("it comes back if its cell does"));
    }
}

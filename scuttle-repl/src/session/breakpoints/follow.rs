//! Keeping breakpoints on their cells when rows and columns are inserted or removed, and when those
//! edits are undone, dropped or redone.

use scuttle_engine::unstable::Bridge;
use scuttle_engine::{CellId, Edit, Language, Pos, TimedEdit, Timeline};
use scuttle_io::brainfuck::source_map::SourceMap;
use scuttle_io::text::markup::Line;

use super::list::{Breakpoints, Entry};

/// How the edits of a timeline have changed.
#[derive(Debug)]
pub(in crate::session) enum HistoryChange<'a> {
    /// It has a new last edit. If that is an `insert`, this is how paths were carried over the gap.
    Made(Bridge),
    /// These edits have left it.
    Dropped(&'a [TimedEdit]),
    /// These edits have come back.
    Restored(&'a [TimedEdit]),
}

/// The `insert`s and `remove`s that breakpoints have followed, newest last.
#[derive(Debug, Default)]
pub(in crate::session) struct Shifts {
    made: Vec<Shift>,
    /// Those that have been undone or dropped, and may come back.
    unmade: Vec<Shift>,
}

#[derive(Debug)]
struct Shift {
    timed: TimedEdit,
    bridge: Bridge,
    /// The breakpoints that were deleted when this was last made or unmade. They come back when
    /// that is reversed.
    lost: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Forward,
    Back,
}

impl Shifts {
    /// Moves `breakpoints` through `change`. Gives a line for each one whose cell is gone.
    pub(in crate::session) fn follow(
        &mut self,
        change: HistoryChange<'_>,
        breakpoints: &mut Breakpoints,
        timeline: &Timeline,
        map: Option<&SourceMap>,
    ) -> Vec<Line> {
        let (way, shifts): (Way, Vec<Shift>) = match change {
            HistoryChange::Made(bridge) => {
                let newest = timeline.edits().last().filter(|timed| is_shift(timed)).cloned();
                let shift = newest.map(|timed| Shift { timed, bridge, lost: Vec::new() });
                (Way::Forward, shift.into_iter().collect())
            }
            HistoryChange::Dropped(edits) => {
                let shifts = edits.iter().rev().filter_map(|timed| take(&mut self.made, timed));
                (Way::Back, shifts.collect())
            }
            HistoryChange::Restored(edits) => {
                let shifts = edits.iter().filter_map(|timed| take(&mut self.unmade, timed));
                (Way::Forward, shifts.collect())
            }
        };
        let mut lines = Vec::new();
        for mut shift in shifts {
            shift.move_breakpoints(breakpoints, way, timeline.machine().language());
            lines.extend(shift.lost.iter().map(|entry| {
                Line::from(format!("deleted breakpoint {}, whose cell is gone", entry.number))
            }));
            if way == Way::Forward { &mut self.made } else { &mut self.unmade }.push(shift);
            // A breakpoint on the Brainfuck source may have lost only some of its cells.
            if map.is_some() {
                breakpoints.aim_afresh(map);
            }
        }
        lines
    }
}

impl Shift {
    fn move_breakpoints(&mut self, breakpoints: &mut Breakpoints, way: Way, language: Language) {
        let spot = |pos| self.carry(pos, way);
        // Once a Scuttle program has started, a cell keeps its identity wherever it is moved.
        let is_known_by_place = self.timed.tick == 0 || language == Language::Snusp;
        let lost = breakpoints.follow(spot, |cell| match cell {
            CellId { born: 0, home } if is_known_by_place => spot(home).map(CellId::source),
            _ => Some(cell),
        });
        breakpoints.revive(std::mem::replace(&mut self.lost, lost));
    }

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

const fn is_shift(timed: &TimedEdit) -> bool {
    matches!(timed.edit, Edit::Insert(_) | Edit::Remove(_))
}

/// Takes the newest of `shifts` that is the edit `timed` out of them.
fn take(shifts: &mut Vec<Shift>, timed: &TimedEdit) -> Option<Shift> {
    if !is_shift(timed) {
        return None;
    }
    let index = shifts.iter().rposition(|shift| shift.timed == *timed)?;
    Some(shifts.remove(index))
}

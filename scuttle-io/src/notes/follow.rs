//! Keeping notes and names on their cells when the source is edited.

use std::borrow::Cow;

use scuttle_engine::unstable::Bridge;
use scuttle_engine::{Axis, Band, Edit, Language, Machine, Pos, Rect, Timeline};
use scuttle_grid::BLANK;

use super::entry::Pin;
use super::list::Notes;

/// Where an edit takes the cells of the source.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it holds a closure")]
pub enum Movement<'a> {
    /// Every cell that is left is where it was.
    None,
    /// These rows or columns are inserted.
    Insert(Band, &'a Bridge),
    /// These rows or columns are removed.
    Remove(Band),
    /// The cells in this area go by this offset.
    Shift(Rect, Pos),
    /// Each cell in this area goes to where the function says.
    Each(Rect, &'a dyn Fn(Pos) -> Pos),
}

impl<'a> Movement<'a> {
    /// That of an `edit` that has been made, with this `bridge`.
    pub fn of(edit: &Edit, bridge: &'a Bridge) -> Self {
        match *edit {
            Edit::Insert(band) => Self::Insert(band, bridge),
            Edit::Remove(band) => Self::Remove(band),
            Edit::Shift { area, direction, distance } => {
                Self::Shift(area, direction.offset() * distance as i32)
            }
            _ => Self::None,
        }
    }

    /// Where the cell at `pos` goes, unless it is removed.
    fn of_cell(self, pos: Pos) -> Option<Pos> {
        match self {
            Self::Insert(band, bridge) => Some(bridge.follow(band, pos)),
            Self::Remove(band) => band.after_remove(pos),
            Self::Shift(area, by) if area.contains(pos) => Some(pos + by),
            Self::Each(area, to) if area.contains(pos) => Some(to(pos)),
            Self::None | Self::Shift(..) | Self::Each(..) => Some(pos),
        }
    }

    /// Where a note on `area` goes, unless all of that is removed. If the places that are filled
    /// all move alike, it keeps its size. Otherwise it becomes the rectangle around them.
    pub fn of_area(self, area: Rect, is_filled: &dyn Fn(Pos) -> bool) -> Option<Rect> {
        let region = match self {
            Self::None => return Some(area),
            Self::Insert(..) => {
                return Rect::around([self.of_cell(area.first())?, self.of_cell(area.last())?]);
            }
            Self::Remove(band) => return after_remove(area, band),
            Self::Shift(region, _) | Self::Each(region, _) => region,
        };
        if region.within(area).is_empty() {
            return Some(area);
        }
        let is_all_blank = !area.positions().any(is_filled);
        let places = area.positions().filter(|&pos| is_all_blank || is_filled(pos));
        let moves: Vec<(Pos, Pos)> =
            places.filter_map(|pos| Some((pos, self.of_cell(pos)?))).collect();
        let offset = moves.first().map(|&(from, to)| to - from)?;
        if moves.iter().all(|&(from, to)| to - from == offset) {
            return Some(area.moved(offset));
        }
        Rect::around(moves.iter().map(|&(_, to)| to))
    }
}

/// What is left of `area` once `band` has been removed.
fn after_remove(area: Rect, band: Band) -> Option<Rect> {
    let (first, count) = (band.first as i32, band.count as i32);
    let close = |edge: i32| edge - (edge - first).clamp(0, count);
    let rest = match band.axis {
        Axis::Row => Rect { top: close(area.top), bottom: close(area.bottom), ..area },
        Axis::Column => Rect { left: close(area.left), right: close(area.right), ..area },
    };
    (!rest.is_empty()).then_some(rest)
}

impl Notes {
    /// Follows a `movement` that has turned the source `before` into the one `after`. An entry that
    /// has no place left comes loose. A note whose cells are only erased stays for the next ones.
    pub fn follow(&mut self, movement: Movement<'_>, before: &Machine, after: &Machine) {
        self.move_pins(|pin| match pin {
            Pin::Cells(area) => {
                let moved = movement.of_area(area, &|pos| before.glyph(pos) != BLANK)?;
                let inside = moved.within(after.size().rect());
                (!inside.is_empty()).then_some(Pin::Cells(inside))
            }
            Pin::Raft(home) => {
                let (old, new) = (before.field()?, after.field()?);
                let survivor = |pos| movement.of_cell(pos).filter(|&to| new.raft_at(to).is_some());
                let another = || old.cells(old.raft_at(home)?).find_map(survivor);
                survivor(home).or_else(another).map(Pin::Raft)
            }
            Pin::Memory(_) => Some(pin),
        });
    }

    /// These notes as the run on `timeline` has them at `tick`. Scuttle's cells keep their identity
    /// through a run. SNUSP's are known by their place, so its notes move with the run's edits.
    pub fn in_run(&self, timeline: &Timeline, tick: u64) -> Cow<'_, Self> {
        let mut notes = Cow::Borrowed(self);
        if timeline.machine().language() != Language::Snusp || self.is_empty() {
            return notes;
        }
        let (edits, bridge) = (timeline.edits(), Bridge::default());
        let later = &edits[edits.partition_point(|timed| timed.tick == 0)..];
        for timed in later.iter().take_while(|timed| timed.tick <= tick) {
            let movement = Movement::of(&timed.edit, &bridge);
            if !matches!(movement, Movement::None) {
                notes.to_mut().move_pins(|pin| match pin {
                    Pin::Cells(area) => movement.of_area(area, &|_| true).map(Pin::Cells),
                    Pin::Raft(_) | Pin::Memory(_) => Some(pin),
                });
            }
        }
        notes
    }

    /// Gives each entry the pin that its own has `moved` to. One that gets none comes loose, and so
    /// does one that gets the pin of an older entry.
    fn move_pins(&mut self, moved: impl Fn(Pin) -> Option<Pin>) {
        let mut taken = Vec::new();
        for entry in self.0.iter_mut().filter(|entry| !entry.is_loose) {
            let pin = moved(entry.pin).filter(|pin| !taken.contains(pin));
            (entry.pin, entry.is_loose) = (pin.unwrap_or(entry.pin), pin.is_none());
            taken.extend(pin);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn columns(left: i32, right: i32) -> Rect {
        Rect { left, top: 0, right, bottom: 1 }
    }

    #[test]
    fn a_removal_cuts_a_note_or_moves_it_or_takes_all_of_it() {
        let band = Band { axis: Axis::Column, first: 3, count: 2 };
        let rests = [(0, 3), (2, 4), (2, 7), (3, 5), (4, 7), (6, 7)]
            .map(|(left, right)| after_remove(columns(left, right), band).map(Rect::columns));
        assert_eq!(rests, [Some(0..3), Some(2..3), Some(2..5), None, Some(3..5), Some(4..5)]);
    }

    #[test]
    fn a_shift_takes_a_note_along_or_stretches_it() {
        let shift = Movement::Shift(columns(2, 4), Pos::new(10, 0));
        let moved = |area, filled: Rect| shift.of_area(area, &|pos| filled.contains(pos));
        assert_eq!(moved(columns(1, 5), columns(2, 4)), Some(columns(11, 15)));
        assert_eq!(moved(columns(1, 5), columns(1, 4)), Some(columns(1, 14)));
        assert_eq!(moved(columns(4, 6), columns(0, 9)), Some(columns(4, 6)));
    }
}

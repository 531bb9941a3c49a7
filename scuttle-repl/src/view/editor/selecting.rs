//! Rectangles and rafts: selecting, copying and moving them.

use std::collections::BTreeSet;

use scuttle_engine::unstable::{Stroke, edits_writing};
use scuttle_engine::{Axis, Direction, Edit, Language, Machine, Pos, Rect};
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::text::narrate;

use super::state::{Editor, Selection};
use crate::session::debuggee::Debuggee;
use crate::session::edit::extent::covered_by_move;
use crate::session::edit::undo::undo_quietly;
use crate::session::host::{Abort, Host};
use crate::view::action::{Action, EditorAction, Motion};
use crate::view::keymap::key_for;

impl Editor {
    /// Moves the cursor to `pos`, with the far corner of the selection staying where it is.
    pub(super) fn stretch_to(&mut self, pos: Pos) {
        self.go_to(self.cursor);
        if self.area().is_none() {
            self.selection = Selection::Area { anchor: self.cursor, is_open: false };
        }
        self.slid = Pos::ORIGIN;
        self.go_to(pos);
    }

    /// Begins a selection that plain arrows stretch.
    pub(super) fn start_selection(&mut self) {
        self.go_to(self.cursor);
        (self.selection, self.slid) =
            (Selection::Area { anchor: self.cursor, is_open: true }, Pos::ORIGIN);
    }

    pub(super) fn select_all(&mut self, machine: &Machine) {
        if let Some(all) = Rect::around(machine.glyphs().map(|(pos, _)| pos)) {
            self.deselect();
            self.go_to(all.last());
            self.stretch_to(all.first());
        }
    }

    /// Selects the raft under the cursor, or the rock. In SNUSP it selects all the cells that touch.
    pub(super) fn pick_up(&mut self, machine: &Machine) -> Result<(), Problem> {
        let places: Vec<Pos> =
            match machine.field().and_then(|field| Some((field, field.raft_at(self.cursor)?))) {
                Some((field, raft)) => field.cells(raft).collect(),
                None if machine.glyph(self.cursor) == BLANK => {
                    return Err(Problem::new("there is no raft under the cursor"));
                }
                None if machine.language() == Language::Snusp => joined_to(self.cursor, machine),
                None => vec![self.cursor],
            };
        self.deselect();
        self.trail.clear();
        self.selection =
            Selection::Raft(places.into_iter().map(|pos| (pos, machine.glyph(pos))).collect());
        Ok(())
    }

    /// Where the cells that are selected lie now, as far as they are on the field.
    fn selected(&self, machine: &Machine) -> Result<Vec<Pos>, Problem> {
        let places: Vec<Pos> = match (&self.selection, self.area()) {
            (Selection::Raft(cells), _) => cells.iter().map(|&(pos, _)| pos + self.slid).collect(),
            (_, Some(area)) => area.within(machine.size().rect()).positions().collect(),
            _ => Vec::new(),
        };
        if places.is_empty() {
            // Whoever presses Ctrl-C here may well mean to leave.
            let select = key_for(EditorAction::Select(Motion::Step(Direction::East)));
            let leave = key_for(Action::Leave);
            return Err(Problem::new(format_args!(
                "nothing is selected: {select} selects, and {leave} leaves"
            )));
        }
        Ok(places)
    }

    pub(super) fn copy(&mut self, machine: &Machine, host: &mut dyn Host) -> Result<(), Problem> {
        let places = self.selected(machine)?;
        let area = Rect::around(places.iter().copied()).unwrap_or_default();
        self.clipboard =
            rows(
                area,
                |pos| if places.binary_search(&pos).is_ok() { machine.glyph(pos) } else { BLANK },
            );
        let (width, height, key) =
            (area.columns().len(), area.rows().len(), key_for(EditorAction::Paste));
        host.say(format!("copied {width}x{height}; {key} pastes it").into());
        Ok(())
    }

    /// Erases the selection, or else the cell under the cursor.
    pub(super) fn erase(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let machine = program.machine();
        let mut places = self.selected(machine).unwrap_or_else(|_| vec![self.cursor]);
        places.retain(|&pos| machine.glyph(pos) != BLANK);
        let edits = match self.area() {
            Some(area) if !places.is_empty() => vec![Edit::Erase(area)],
            _ => erasing(&places),
        };
        self.go_to(self.area().map_or(self.cursor, Rect::first));
        self.deselect();
        self.make_all(&edits, program, host)
    }

    /// Moves the selection one cell further.
    pub(super) fn slide(
        &mut self,
        direction: Direction,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let (step, back) = (direction.offset(), Pos::ORIGIN - self.slid);
        let bounds = match &self.selection {
            Selection::Raft(cells) => Rect::around(cells.iter().map(|&(pos, _)| pos)),
            _ => self.area().map(|area| area.moved(back)),
        };
        let (Some(bounds), by) = (bounds, self.slid + step) else { return Ok(()) };
        if bounds.left + by.x < 0 || bounds.top + by.y < 0 {
            let [row, column] =
                [Axis::Row, Axis::Column].map(|axis| key_for(EditorAction::Insert(axis)));
            let why = format!("that is the edge; {row} inserts a row, and {column} a column");
            return Err(Problem::new(why).into());
        }
        if self.slid != Pos::ORIGIN {
            undo_quietly(program, host)?;
            self.preview.outdate();
        }
        let machine = program.machine();
        let Move { edits, covered } = match &self.selection {
            _ if by == Pos::ORIGIN => Move::default(),
            Selection::Raft(cells) => moving_cells(cells, bounds, by, machine),
            _ => moving_area(bounds, by, machine),
        };
        if let Err(problem) = self.make_all(&edits, program, host) {
            self.deselect();
            return Err(problem.into());
        }
        if covered > 0 {
            host.say(
                format!("here it covers {}, until it moves on", narrate::count(covered, "cell"))
                    .into(),
            );
        }
        if let Selection::Area { anchor, .. } = &mut self.selection {
            *anchor = *anchor + step;
        }
        (self.slid, self.cursor) = (by, self.cursor + step);
        Ok(())
    }

    /// Makes `edits` as one stroke, or none of them if one is refused.
    fn make_all(
        &mut self,
        edits: &[Edit],
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        for (index, edit) in edits.iter().enumerate() {
            let stroke = if index == 0 { Stroke::New } else { Stroke::Continued };
            let made = self.make(edit, stroke, program, host);
            if made.is_err() && index > 0 {
                let _ = undo_quietly(program, host);
            }
            made?;
        }
        Ok(())
    }
}

/// What it takes to move a selection.
#[derive(Default)]
struct Move {
    edits: Vec<Edit>,
    /// How many other cells it covers.
    covered: usize,
}

fn moving_area(area: Rect, by: Pos, machine: &Machine) -> Move {
    let inside = area.within(machine.size().rect());
    let distance = (by.x + by.y).unsigned_abs();
    let straight = Direction::ALL
        .into_iter()
        .find(|way| way.offset() == Pos::new(by.x.signum(), by.y.signum()));
    let edits = match straight {
        Some(direction) => vec![Edit::Shift { area, direction, distance }],
        None => vec![
            Edit::Erase(area),
            Edit::Draw { at: area.first() + by, lines: rows(inside, |pos| machine.glyph(pos)) },
        ],
    };
    Move { edits, covered: covered_by_move(machine, area, by) }
}

/// The move of `cells`, which lie within `bounds`, perhaps among other cells that are to stay.
fn moving_cells(cells: &[(Pos, char)], bounds: Rect, by: Pos, machine: &Machine) -> Move {
    let places: Vec<Pos> = cells.iter().map(|&(pos, _)| pos).collect();
    let is_other = |pos: &Pos| machine.glyph(*pos) != BLANK && places.binary_search(pos).is_err();
    if !bounds.positions().chain(bounds.moved(by).positions()).any(|pos| is_other(&pos)) {
        return moving_area(bounds, by, machine);
    }
    let placing = edits_writing(cells.iter().map(|&(pos, glyph)| (pos + by, glyph)));
    Move {
        edits: [erasing(&places), placing].concat(),
        covered: places.iter().map(|&pos| pos + by).filter(is_other).count(),
    }
}

/// The edits that erase `places`, which are in reading order.
fn erasing(places: &[Pos]) -> Vec<Edit> {
    edits_writing(places.iter().map(|&pos| (pos, BLANK)))
}

fn rows(area: Rect, glyph: impl Fn(Pos) -> char) -> Vec<String> {
    area.rows().map(|y| area.columns().map(|x| glyph(Pos::new(x, y))).collect()).collect()
}

/// The cells that are joined to the one at `first`, in reading order.
fn joined_to(first: Pos, machine: &Machine) -> Vec<Pos> {
    let (mut found, mut open) = (BTreeSet::new(), vec![first]);
    while let Some(pos) = open.pop() {
        if machine.glyph(pos) != BLANK && found.insert(pos) {
            open.extend(Direction::ALL.map(|side| pos.step(side)));
        }
    }
    found.into_iter().collect()
}

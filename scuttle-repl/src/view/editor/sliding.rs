//! Moving the selection.

use scuttle_engine::unstable::{Stroke, edits_writing};
use scuttle_engine::{Axis, Direction, Edit, Machine, Pos, Rect};
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::notes::Movement;
use scuttle_io::text::narrate;

use super::selecting::{erasing, rows};
use super::state::{Editor, Selection};
use crate::session::debuggee::Debuggee;
use crate::session::edit::apply::Change;
use crate::session::edit::extent::covered_by_move;
use crate::session::edit::undo::undo_quietly;
use crate::session::host::{Abort, Host};
use crate::view::action::EditorAction;
use crate::view::keymap::key_for;

impl Editor {
    /// Moves the selection a `step` further.
    pub(super) fn slide(
        &mut self,
        step: Pos,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let offset = match self.area().filter(|_| self.slid == Pos::ORIGIN) {
            Some(area) => self.look(program, |pictures| pictures.offset_of_area(area))?,
            None => self.offset.unwrap_or_default(),
        };
        // The picture may show those cells elsewhere.
        let whose = if program.run().ticks() > 0 { " of the source" } else { "" };
        self.in_source(offset, program, host, |editor, program, host| {
            let covered = editor.slide_in_source(step, program, host)?;
            if covered > 0 {
                let cells = narrate::count(covered, "cell");
                host.say(format!("here it covers {cells}{whose}, until it moves on").into());
            }
            Ok(None)
        })
    }

    /// Gives the number of other cells that the selection then covers.
    fn slide_in_source(
        &mut self,
        step: Pos,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<usize, Abort> {
        let Some(extent) = self.extent() else { return Ok(0) };
        let (bounds, by) = (extent.moved(Pos::ORIGIN - self.slid), self.slid + step);
        if bounds.left + by.x < 0 || bounds.top + by.y < 0 {
            return Err(Problem::new(at_the_edge()).into());
        }
        if self.slid != Pos::ORIGIN {
            undo_quietly(program, host)?;
            self.preview.outdate();
        }
        let machine = program.machine();
        let cells = match &self.selection {
            Selection::Raft(cells) => Some(cells.clone()),
            Selection::Area { .. } | Selection::None => None,
        };
        let Move { edits, covered } = match &cells {
            _ if by == Pos::ORIGIN => Move::default(),
            Some(cells) => moving_cells(cells, bounds, by, machine),
            None => moving_area(bounds, by, machine),
        };
        let stays = |pos| {
            cells.as_ref().is_some_and(|own| own.binary_search_by_key(&pos, |own| own.0).is_err())
        };
        let to = |pos| if stays(pos) { pos } else { pos + by };
        let change = Change::new(&edits, Movement::Each(bounds, &to));
        self.make_all(change, Stroke::New, program, host).inspect_err(|_| self.deselect())?;
        if let Selection::Area { anchor, .. } = &mut self.selection {
            *anchor = *anchor + step;
        }
        (self.slid, self.cursor) = (by, self.cursor + step);
        Ok(covered)
    }
}

/// What to say when something cannot move further north or west.
pub(super) fn at_the_edge() -> String {
    let [row, column] = [Axis::Row, Axis::Column].map(|axis| key_for(EditorAction::Insert(axis)));
    format!("that is the edge; {row} inserts a row, and {column} a column")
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

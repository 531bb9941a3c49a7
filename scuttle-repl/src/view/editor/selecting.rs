//! Rectangles and rafts: selecting, copying and erasing them.

use std::collections::BTreeSet;

use scuttle_engine::unstable::{Stroke, edits_writing};
use scuttle_engine::{Direction, Edit, Language, Machine, Pos, Rect};
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::notes::{Movement, Notes, home_of};

use super::state::{Clipboard, Editor, Selection};
use crate::session::debuggee::Debuggee;
use crate::session::edit::apply::Change;
use crate::session::host::{Abort, Host};
use crate::session::notes::carry::{Lifted, lift};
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

    /// Selects the raft under the cursor, or the rock, as the source has it. In SNUSP it selects all
    /// the cells that touch.
    pub(super) fn pick_up(&mut self, program: &Debuggee) -> Result<(), Problem> {
        let (pictures, cursor) = (self.pictures(program), self.cursor);
        let offset = pictures.offset_of(cursor).filter(|_| pictures.now.glyph(cursor) != BLANK);
        let offset = offset.ok_or_else(|| Problem::new("there is no raft under the cursor"))?;
        let (source, home) = (pictures.source, cursor - offset);
        let homes: Vec<Pos> =
            match source.field().and_then(|field| Some((field, field.raft_at(home)?))) {
                Some((field, raft)) => field.cells(raft).collect(),
                None if source.language() == Language::Snusp => joined_to(home, source),
                None => vec![home],
            };
        let cells = homes.into_iter().map(|home| (home + offset, source.glyph(home))).collect();
        self.deselect();
        self.trail.clear();
        (self.selection, self.offset) = (Selection::Raft(cells), Some(offset));
        Ok(())
    }

    /// Where the cells that are selected lie now, in reading order, as far as they are on the field.
    pub(super) fn selected(&self, machine: &Machine) -> Vec<Pos> {
        match (&self.selection, self.area()) {
            (Selection::Raft(cells), _) => cells.iter().map(|&(pos, _)| pos + self.slid).collect(),
            (_, Some(area)) => area.within(machine.size().rect()).positions().collect(),
            _ => Vec::new(),
        }
    }

    /// The rectangle around the selection.
    pub(super) fn extent(&self) -> Option<Rect> {
        match &self.selection {
            Selection::Raft(cells) => Rect::around(cells.iter().map(|&(pos, _)| pos + self.slid)),
            Selection::Area { .. } | Selection::None => self.area(),
        }
    }

    /// Copies the selection, to the system's clipboard too.
    pub(super) fn copy(&mut self, machine: &Machine, host: &mut dyn Host) -> Result<(), Problem> {
        let places = self.selected(machine);
        let area = Rect::around(places.iter().copied()).ok_or_else(|| {
            // Whoever presses Ctrl-C here may well mean to leave.
            let select = key_for(EditorAction::Select(Motion::Step(Direction::East)));
            let leave = key_for(Action::Leave);
            Problem::new(format_args!("nothing is selected: {select} selects, and {leave} leaves"))
        })?;
        let glyph =
            |pos| if places.binary_search(&pos).is_ok() { machine.glyph(pos) } else { BLANK };
        self.clipboard = Clipboard { lines: rows(area, glyph), notes: Vec::new() };
        host.copy(&self.clipboard.lines.join("\n"));
        let (width, height, key) =
            (area.columns().len(), area.rows().len(), key_for(EditorAction::Paste));
        host.say(format!("copied {width}x{height}; {key} pastes it").into());
        Ok(())
    }

    /// Copies the selection and erases it. The notes on it go to the clipboard with it.
    pub(super) fn cut(&mut self, program: &mut Debuggee, host: &mut dyn Host) -> Result<(), Abort> {
        self.copy(program.machine(), host)?;
        let (machine, places) = (program.machine(), self.selected(program.machine()));
        let corner = Rect::around(places.iter().copied()).unwrap_or_default().first();
        let filled = places.iter().filter(|&&pos| machine.glyph(pos) != BLANK);
        let homes =
            filled.filter_map(|&pos| Some((home_of(machine, pos)?, pos - corner))).collect();
        let Lifted { taken, left } = lift(program, &homes);
        self.erase_with(Some(left), program, host)?;
        self.clipboard.notes = taken;
        Ok(())
    }

    /// Erases the selection, or else the cell under the cursor.
    pub(super) fn erase(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        self.erase_with(None, program, host)
    }

    /// The same, and goes on with the `notes` that are left of a cut.
    fn erase_with(
        &mut self,
        notes: Option<Notes>,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let machine = program.machine();
        let places =
            Some(self.selected(machine)).filter(|own| !own.is_empty()).unwrap_or(vec![self.cursor]);
        let filled = places.into_iter().filter(|&pos| machine.glyph(pos) != BLANK);
        let mut homes: Vec<Pos> = filled.filter_map(|pos| home_of(machine, pos)).collect();
        homes.sort_unstable();
        let edits = match self.area().filter(|_| machine.ticks() == 0) {
            Some(area) if !homes.is_empty() => vec![Edit::Erase(area)],
            _ => erasing(&homes),
        };
        self.go_to(self.area().map_or(self.cursor, Rect::first));
        self.deselect();
        let offset = self.pictures(program).offset_of(self.cursor).unwrap_or_default();
        self.in_source(offset, program, host, |editor, program, host| {
            let change = Change { edits: &edits, movement: Movement::None, notes };
            editor.make_all(change, Stroke::New, program, host)?;
            Ok(None)
        })
    }
}

/// The edits that erase `places`, which are in reading order.
pub(super) fn erasing(places: &[Pos]) -> Vec<Edit> {
    edits_writing(places.iter().map(|&pos| (pos, BLANK)))
}

pub(super) fn rows(area: Rect, glyph: impl Fn(Pos) -> char) -> Vec<String> {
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

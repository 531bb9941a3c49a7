//! Writing cells along a heading and taking them back, pasting, and making room.

use std::num::NonZeroU8;

use scuttle_engine::unstable::Stroke;
use scuttle_engine::{Axis, Band, Direction, Edit, Language, Machine, Pos, Rect, scuttle, snusp};
use scuttle_grid::{BLANK, text};
use scuttle_io::Problem;
use scuttle_io::text::names::name_of;
use scuttle_io::text::narrate;

use super::state::{Clipboard, Editor, Gesture, Typed};
use crate::session::debuggee::Debuggee;
use crate::session::edit::apply::describe_band;
use crate::session::edit::extent::destroyed_by;
use crate::session::host::{Abort, Host};
use crate::session::notes::carry::put_down;
use crate::session::spelling::AXES;
use crate::view::action::EditorAction;
use crate::view::keymap::key_for;

/// The tab stops of text that is pasted.
const TAB_WIDTH: Option<NonZeroU8> = NonZeroU8::new(8);

impl Editor {
    /// Writes `c` at the cursor, and moves on as the pointer would.
    pub(super) fn type_in(
        &mut self,
        c: char,
        after: Option<Gesture>,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let Some(glyph) = text::cells(c.encode_utf8(&mut [0; 4]), None).next() else {
            return Ok(());
        };
        self.deselect();
        // The source may have a cell under this water, which is not the user's to erase unseen.
        if glyph == BLANK
            && program.run().ticks() > 0
            && program.machine().cell_id(self.cursor).is_none()
        {
            self.go_to(self.cursor.step(self.heading));
            return Ok(());
        }
        let offset = self.look(program, |own| own.landing(&[(self.cursor, glyph)], self.offset))?;
        let stroke = if after == Some(Gesture::Typing) { Stroke::Continued } else { Stroke::New };
        self.in_source(offset, program, host, |editor, program, host| {
            let stroke = editor.make_room(editor.cursor, stroke, program, host)?;
            let (pos, heading) = (editor.cursor, editor.heading);
            let old = program.machine().glyph(pos);
            let edit = Edit::Place { at: pos, direction: heading, text: glyph.into() };
            editor.make(&edit, stroke, program, host)?;

            let is_skipped = editor.trail.last().is_some_and(|typed| typed.skips);
            let (turned, skips) = if editor.follows_turns && !is_skipped {
                meet(program.machine(), glyph, heading)
            } else {
                (heading, false)
            };
            editor.trail.push(Typed { pos, heading, old, skips });
            (editor.cursor, editor.heading) = (pos.step(turned), turned);
            // A stroke of typing ends at a turn, so that it is recorded as one `place`.
            editor.gesture = (turned == heading).then_some(Gesture::Typing);
            Ok(Some(pos))
        })
    }

    /// Grows the field west or north until it has the `corner`, and moves the cursor with the cells.
    /// Gives the stroke for the edit that is to follow.
    pub(super) fn make_room(
        &mut self,
        corner: Pos,
        mut stroke: Stroke,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<Stroke, Problem> {
        for (axis, place) in [(Axis::Column, corner.x), (Axis::Row, corner.y)] {
            if place < 0 {
                let band = Band { axis, first: 0, count: place.unsigned_abs() };
                self.make(&Edit::Insert(band), stroke, program, host)?;
                let by = band.after_insert(Pos::ORIGIN);
                for typed in &mut self.trail {
                    typed.pos = typed.pos + by;
                }
                self.cursor = self.cursor + by;
                stroke = Stroke::Continued;
            }
        }
        // A program with no start mark now starts on the cell that is about to be written. It would be
        // a false alarm to say that the insert has changed its route.
        if corner.x.min(corner.y) < 0 && program.run().pointer() == self.cursor {
            self.preview.drop_last_impact();
        }
        Ok(stroke)
    }

    /// Goes back the way that was typed, and puts back what was typed over. Past the start of that
    /// way, it erases.
    pub(super) fn backspace(
        &mut self,
        after: Option<Gesture>,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let behind = self.cursor.step(self.heading.opposite());
        let (pos, heading, old, offset) = match self.trail.pop() {
            Some(typed) => (typed.pos, typed.heading, typed.old, self.offset.or(Some(Pos::ORIGIN))),
            None => (behind, self.heading, BLANK, self.pictures(program).offset_of(behind)),
        };
        if pos.x < 0 || pos.y < 0 {
            return Ok(());
        }
        (self.cursor, self.heading) = (pos, heading);
        self.gesture = after.filter(|&gesture| gesture == Gesture::Erasing);
        let Some(offset) = offset else { return Ok(()) };
        self.in_source(offset, program, host, |editor, program, host| {
            let pos = editor.cursor;
            if program.machine().glyph(pos) != old {
                let edit = match old {
                    BLANK => Edit::Erase(Rect::spanning(pos, pos)),
                    _ => Edit::Place { at: pos, direction: heading, text: old.into() },
                };
                let stroke = editor.gesture.map_or(Stroke::New, |_| Stroke::Continued);
                editor.make(&edit, stroke, program, host)?;
                editor.gesture = Some(Gesture::Erasing);
            }
            Ok(editor.trail.last().map(|typed| typed.pos))
        })
    }

    /// Goes to the row below, under the first cell of what has just been typed, heading east.
    pub(super) fn next_row(&mut self) {
        let x = self.trail.first().map_or(self.cursor.x, |typed| typed.pos.x);
        let (y, offset) =
            (self.trail.last().map_or(self.cursor.y, |typed| typed.pos.y), self.offset);
        self.go_to(Pos::new(x, y + 1));
        (self.heading, self.offset) = (Direction::East, offset);
    }

    /// Writes `text` as a block, with its top left corner at the cursor.
    pub(in crate::view) fn paste(
        &mut self,
        text: &str,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let lines: Vec<String> =
            text::lines(text).map(|line| text::cells(line, TAB_WIDTH).collect()).collect();
        self.keep_run_edits(program, host)?;
        // What was cut here comes back through the system's clipboard without its notes.
        let is_own = self.clipboard.lines == lines;
        let block =
            if is_own { self.clipboard.clone() } else { Clipboard { lines, notes: Vec::new() } };
        self.lay_down(block, program, host)
    }

    pub(super) fn lay_down(
        &mut self,
        Clipboard { lines, notes }: Clipboard,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        if lines.iter().all(String::is_empty) {
            return Err(Problem::new("there is nothing to paste").into());
        }
        let offset = if program.run().ticks() == 0 {
            Pos::ORIGIN
        } else {
            let rows = (0..)
                .zip(&lines)
                .flat_map(|(y, line)| (0..).map(move |x| Pos::new(x, y)).zip(line.chars()));
            let cells: Vec<(Pos, char)> =
                rows.map(|(pos, glyph)| (self.cursor + pos, glyph)).collect();
            self.look(program, |own| own.landing(&cells, self.offset))?
        };
        self.forget();
        self.in_source(offset, program, host, |editor, program, host| {
            let stroke = editor.make_room(editor.cursor, Stroke::New, program, host)?;
            editor.make(&Edit::Draw { at: editor.cursor, lines }, stroke, program, host)?;
            put_down(program, &notes, editor.cursor).inspect(|warning| host.warn(warning));
            Ok(None)
        })
    }

    /// Inserts as many rows or columns as are selected.
    pub(super) fn insert(
        &mut self,
        axis: Axis,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        self.in_source(self.band_offset(program), program, host, |editor, program, host| {
            editor.reshape(&Edit::Insert(editor.band(axis)), program, host)?;
            Ok(None)
        })
    }

    /// Removes rows or columns, and says so, since the cells that go may be far out of view.
    pub(super) fn remove(
        &mut self,
        axis: Axis,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        self.in_source(self.band_offset(program), program, host, |editor, program, host| {
            let (band, size) = (editor.band(axis), program.machine().size());
            if band.first as usize >= if axis == Axis::Row { size.height() } else { size.width() } {
                let (name, number) = (name_of(AXES, &axis), band.first);
                return Err(Problem::new(format_args!(
                    "the field has no {name} {number} to remove"
                ))
                .into());
            }
            let cells =
                narrate::count(destroyed_by(&Edit::Remove(band), program.machine()), "cell");
            editor.reshape(&Edit::Remove(band), program, host)?;
            let (band, undo) = (describe_band(band), key_for(EditorAction::Undo));
            host.say(format!("removed {band} with {cells}; {undo} takes that back").into());
            Ok(None)
        })
    }

    /// Rows and columns are those of the raft under the cursor, where the source has it.
    fn band_offset(&self, program: &Debuggee) -> Pos {
        self.pictures(program).offset_of(self.subject(program.machine())).unwrap_or_default()
    }

    /// The rows or the columns of the selection, or else of the cursor.
    fn band(&self, axis: Axis) -> Band {
        let area = self.area().unwrap_or(Rect::spanning(self.cursor, self.cursor));
        let range = if axis == Axis::Row { area.rows() } else { area.columns() };
        Band { axis, first: range.start.max(0) as u32, count: range.len() as u32 }
    }

    fn reshape(
        &mut self,
        edit: &Edit,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let corner = self.area().map_or(self.cursor, Rect::first);
        self.forget();
        self.go_to(corner);
        self.make(edit, Stroke::New, program, host)
    }
}

/// The heading of a pointer that meets `glyph` with `heading`, and whether it always skips then.
pub(super) fn meet(machine: &Machine, glyph: char, heading: Direction) -> (Direction, bool) {
    if machine.language() == Language::Snusp {
        let instruction = snusp::Instruction::of(glyph, machine.settings().level);
        return (instruction.reflect(heading), instruction == snusp::Instruction::Skip);
    }
    match scuttle::Instruction::of(glyph) {
        scuttle::Instruction::Head(turned) => (turned, false),
        _ => (heading, false),
    }
}

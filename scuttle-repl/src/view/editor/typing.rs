//! Writing cells along a heading, and taking them back.

use std::num::NonZeroU8;

use scuttle_engine::unstable::Stroke;
use scuttle_engine::{Axis, Band, Direction, Edit, Language, Machine, Pos, Rect, scuttle, snusp};
use scuttle_grid::{BLANK, text};
use scuttle_io::Problem;
use scuttle_io::text::names::name_of;
use scuttle_io::text::narrate;

use super::state::{Editor, Gesture, Typed};
use crate::session::debuggee::Debuggee;
use crate::session::edit::apply::describe_band;
use crate::session::edit::extent::{destroyed_by, site};
use crate::session::edit::undo::{redo_quietly, undo_quietly};
use crate::session::host::{Abort, Host};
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
    ) -> Result<(), Problem> {
        let Some(glyph) = text::cells(c.encode_utf8(&mut [0; 4]), None).next() else {
            return Ok(());
        };
        self.deselect();
        let stroke = if after == Some(Gesture::Typing) { Stroke::Continued } else { Stroke::New };
        let stroke = self.make_room(stroke, program, host)?;
        let (pos, heading, old) = (self.cursor, self.heading, program.machine().glyph(self.cursor));
        self.make(
            &Edit::Place { at: pos, direction: heading, text: glyph.into() },
            stroke,
            program,
            host,
        )?;

        let is_skipped = self.trail.last().is_some_and(|typed| typed.skips);
        let (turned, skips) = if self.follows_turns && !is_skipped {
            meet(program.machine(), glyph, heading)
        } else {
            (heading, false)
        };
        self.trail.push(Typed { pos, heading, old, skips });
        (self.cursor, self.heading) = (pos.step(turned), turned);
        // A stroke of typing ends at a turn, so that it is recorded as one `place`.
        self.gesture = (turned == heading).then_some(Gesture::Typing);
        Ok(())
    }

    /// Grows the field west or north, if the cursor has gone off it there. Gives the stroke for the
    /// edit that is to follow.
    fn make_room(
        &mut self,
        mut stroke: Stroke,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<Stroke, Problem> {
        let is_off_field = self.cursor.x < 0 || self.cursor.y < 0;
        for (axis, place) in [(Axis::Column, self.cursor.x), (Axis::Row, self.cursor.y)] {
            if place < 0 {
                let band = Band { axis, first: 0, count: 1 };
                self.make(&Edit::Insert(band), stroke, program, host)?;
                for typed in &mut self.trail {
                    typed.pos = band.after_insert(typed.pos);
                }
                self.cursor = self.cursor + band.after_insert(Pos::ORIGIN);
                stroke = Stroke::Continued;
            }
        }
        // A program with no start mark now starts on the cell that is about to be written. It would be
        // a false alarm to say that the insert has changed its route.
        if is_off_field && program.run().pointer() == self.cursor {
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
    ) -> Result<(), Problem> {
        let behind = Typed {
            pos: self.cursor.step(self.heading.opposite()),
            heading: self.heading,
            old: BLANK,
            skips: false,
        };
        let Typed { pos, heading, old, .. } = self.trail.pop().unwrap_or(behind);
        if pos.x < 0 || pos.y < 0 {
            return Ok(());
        }
        (self.cursor, self.heading) = (pos, heading);
        self.gesture = after.filter(|&gesture| gesture == Gesture::Erasing);
        if program.machine().glyph(pos) != old {
            let edit = match old {
                BLANK => Edit::Erase(Rect::spanning(pos, pos)),
                _ => Edit::Place { at: pos, direction: heading, text: old.into() },
            };
            let stroke = self.gesture.map_or(Stroke::New, |_| Stroke::Continued);
            self.make(&edit, stroke, program, host)?;
            self.gesture = Some(Gesture::Erasing);
        }
        Ok(())
    }

    /// Goes to the row below, under the first cell of what has just been typed, heading east.
    pub(super) fn next_row(&mut self) {
        let x = self.trail.first().map_or(self.cursor.x, |typed| typed.pos.x);
        self.heading = Direction::East;
        self.go_to(Pos::new(x, self.trail.last().map_or(self.cursor.y, |typed| typed.pos.y) + 1));
    }

    /// Writes `text` as a block, with its top left corner at the cursor.
    pub(in crate::view) fn paste(
        &mut self,
        text: &str,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        self.lay_down(
            text::lines(text).map(|line| text::cells(line, TAB_WIDTH).collect()).collect(),
            program,
            host,
        )
    }

    pub(super) fn lay_down(
        &mut self,
        lines: Vec<String>,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        if lines.iter().all(String::is_empty) {
            return Err(Problem::new("there is nothing to paste"));
        }
        self.forget();
        let stroke = self.make_room(Stroke::New, program, host)?;
        self.make(&Edit::Draw { at: self.cursor, lines }, stroke, program, host)
    }

    /// The rows or the columns of the selection, or else of the cursor.
    fn band(&self, axis: Axis) -> Band {
        let area = self.area().unwrap_or(Rect::spanning(self.cursor, self.cursor));
        let range = if axis == Axis::Row { area.rows() } else { area.columns() };
        Band { axis, first: range.start.max(0) as u32, count: range.len() as u32 }
    }

    pub(super) fn insert(
        &mut self,
        axis: Axis,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        self.reshape(&Edit::Insert(self.band(axis)), program, host)
    }

    /// Removes rows or columns, and says so, since the cells that go may be far out of view.
    pub(super) fn remove(
        &mut self,
        axis: Axis,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let (band, size) = (self.band(axis), program.machine().size());
        if band.first as usize >= if axis == Axis::Row { size.height() } else { size.width() } {
            let (name, number) = (name_of(AXES, &axis), band.first);
            return Err(Problem::new(format_args!("the field has no {name} {number} to remove")));
        }
        let cells = narrate::count(destroyed_by(&Edit::Remove(band), program.machine()), "cell");
        self.reshape(&Edit::Remove(band), program, host)?;
        let (band, undo) = (describe_band(band), key_for(EditorAction::Undo));
        host.say(format!("removed {band} with {cells}; {undo} takes that back").into());
        Ok(())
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

    pub(super) fn undo(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let undone = undo_quietly(program, host)?;
        self.preview.drop_impacts();
        self.forget();
        if let Some(edit) = &undone.edit {
            self.go_to(corner(edit, self.cursor));
            if let Edit::Place { direction, .. } = *edit {
                self.heading = direction;
            }
        }
        Ok(())
    }

    pub(super) fn redo(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let redone = redo_quietly(program, host)?;
        self.forget();
        match redone.made.last().map(|timed| &timed.edit) {
            Some(Edit::Place { at, direction, text }) => {
                let last = text.chars().skip(1).fold(*at, |pos, _| pos.step(*direction));
                self.heading = meet(program.machine(), program.machine().glyph(last), *direction).0;
                self.go_to(last.step(self.heading));
            }
            Some(edit) => self.go_to(corner(edit, self.cursor)),
            None => {}
        }
        Ok(())
    }
}

/// Where the cursor was when it made `edit`. What the edit does not tell is taken from `near`.
fn corner(edit: &Edit, near: Pos) -> Pos {
    match *edit {
        Edit::Draw { at, .. } => at,
        _ => site(edit, near),
    }
}

/// The heading of a pointer that meets `glyph` with `heading`, and whether it always skips then.
fn meet(machine: &Machine, glyph: char, heading: Direction) -> (Direction, bool) {
    if machine.language() == Language::Snusp {
        let instruction = snusp::Instruction::of(glyph, machine.settings().level);
        return (instruction.reflect(heading), instruction == snusp::Instruction::Skip);
    }
    match scuttle::Instruction::of(glyph) {
        scuttle::Instruction::Head(turned) => (turned, false),
        _ => (heading, false),
    }
}

//! What each of the editor's actions does, and the mouse.

use scuttle_engine::{Direction, Machine, Pos};
use scuttle_grid::BLANK;
use scuttle_io::Problem;

use super::state::{Editor, Selection};
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::view::action::{EditorAction, Motion};
use crate::view::event::{Mouse, MouseAction};

/// How many rows a notch of the wheel moves.
const NOTCH: i32 = 3;

impl Editor {
    pub(in crate::view) fn act(
        &mut self,
        action: EditorAction,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let gesture = self.gesture.take();
        match action {
            EditorAction::Type(c) => self.type_in(c, gesture, program, host)?,
            EditorAction::Backspace => self.backspace(gesture, program, host)?,
            EditorAction::NextRow => self.next_row(),
            EditorAction::Move(motion) => self.travel(self.goal(motion, program.machine())),
            EditorAction::Select(motion) => self.stretch_to(self.goal(motion, program.machine())),
            EditorAction::Face(heading) => self.heading = heading,
            EditorAction::TurnRight => self.heading = clockwise(self.heading),
            EditorAction::TurnLeft => self.heading = clockwise(self.heading).opposite(),
            EditorAction::ToggleTurning => self.follows_turns = !self.follows_turns,
            EditorAction::GoToEndOfRoute => self.go_to_end_of_route(program, host)?,
            EditorAction::StartSelection => self.start_selection(),
            EditorAction::SelectAll => self.select_all(program.machine()),
            EditorAction::PickUpRaft => self.pick_up(program.machine())?,
            EditorAction::Deselect => self.deselect(),
            EditorAction::Slide(direction) => self.slide(direction, program, host)?,
            EditorAction::Copy => self.copy(program.machine(), host).map(|()| self.deselect())?,
            EditorAction::Cut => {
                self.copy(program.machine(), host).and_then(|()| self.erase(program, host))?;
            }
            EditorAction::Paste => self.lay_down(self.clipboard.clone(), program, host)?,
            EditorAction::Erase => self.erase(program, host)?,
            EditorAction::Insert(axis) => self.insert(axis, program, host)?,
            EditorAction::Remove(axis) => self.remove(axis, program, host)?,
            EditorAction::Undo => self.undo(program, host)?,
            EditorAction::Redo => self.redo(program, host)?,
        }
        Ok(())
    }

    pub(in crate::view) fn point(&mut self, mouse: Mouse) {
        let to = match mouse.action {
            MouseAction::Click | MouseAction::Drag => self.viewport.at(mouse.offset),
            MouseAction::WheelUp => self.cursor - Pos::new(0, NOTCH),
            MouseAction::WheelDown => self.cursor + Pos::new(0, NOTCH),
        };
        if mouse.action == MouseAction::Click {
            self.deselect();
        }
        if mouse.action == MouseAction::Drag || mouse.modifiers.shift {
            self.stretch_to(to);
        } else {
            self.travel(to);
        }
        self.end_stroke();
    }

    /// Where `motion` takes the cursor.
    fn goal(&self, motion: Motion, machine: &Machine) -> Pos {
        let page = Pos::new(0, self.viewport.height());
        match motion {
            Motion::Step(direction) => self.cursor.step(direction),
            Motion::RowStart => Pos::new(0, self.cursor.y),
            Motion::RowEnd => end_of_row(machine, self.cursor.y),
            Motion::PageUp => self.cursor - page,
            Motion::PageDown => self.cursor + page,
        }
    }

    /// Moves the cursor. That stretches a selection that is open, and lets go of any other.
    fn travel(&mut self, to: Pos) {
        if matches!(self.selection, Selection::Area { is_open: true, .. }) {
            return self.stretch_to(to);
        }
        self.deselect();
        self.go_to(to);
    }

    /// Goes to the first place where the route ends, or from there on to the next.
    fn go_to_end_of_route(
        &mut self,
        program: &Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        while self.is_looking_ahead() {
            self.look_ahead(program, host);
        }
        let ends =
            self.preview.route().map(|route| route.ends(program.machine())).unwrap_or_default();
        let here = ends.iter().position(|&(pos, _)| pos == self.cursor);
        let end = ends.get(here.map_or(0, |index| (index + 1) % ends.len()));
        let &(pos, heading) =
            end.ok_or_else(|| Problem::new("the route has no end on the field"))?;
        self.travel(pos);
        self.heading = heading;
        // An end to the west or north of the field is where the next cell belongs, as after typing.
        if self.area().is_none() && pos.x.min(pos.y) == -1 {
            self.cursor = pos;
        }
        Ok(())
    }
}

const fn clockwise(heading: Direction) -> Direction {
    match heading {
        Direction::North => Direction::East,
        Direction::East => Direction::South,
        Direction::South => Direction::West,
        Direction::West => Direction::North,
    }
}

/// The place after the last cell of row `y`.
fn end_of_row(machine: &Machine, y: i32) -> Pos {
    let last = machine.size().rect().columns().rfind(|&x| machine.glyph(Pos::new(x, y)) != BLANK);
    Pos::new(last.map_or(0, |x| x + 1), y)
}

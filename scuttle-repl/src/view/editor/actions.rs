//! What each of the editor's actions does.

use scuttle_engine::{Machine, Pos};
use scuttle_grid::BLANK;

use super::sliding::at_the_edge;
use super::state::{Editor, Selection};
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::view::action::{EditorAction, Motion};

impl Editor {
    pub(in crate::view) fn act(
        &mut self,
        action: EditorAction,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let gesture = self.gesture.take();
        if action.needs_source() {
            self.keep_run_edits(program, host)?;
        }
        match action {
            EditorAction::Type(c) => self.type_in(c, gesture, program, host)?,
            EditorAction::Backspace => self.backspace(gesture, program, host)?,
            EditorAction::NextRow => self.next_row(),
            EditorAction::Move(motion) => {
                let to = self.goal(motion, program.machine());
                if matches!(motion, Motion::Step(_)) && to.x.min(to.y) < 0 {
                    host.say(at_the_edge().into());
                }
                self.travel(to);
            }
            EditorAction::Select(motion) => self.stretch_to(self.goal(motion, program.machine())),
            EditorAction::Face(heading) => self.heading = heading,
            EditorAction::TurnRight => self.heading = self.heading.clockwise(),
            EditorAction::TurnLeft => self.heading = self.heading.clockwise().opposite(),
            EditorAction::ToggleTurning => self.follows_turns = !self.follows_turns,
            EditorAction::GoToEndOfRoute => self.go_to_end_of_route(program, host)?,
            EditorAction::Travel(way, stride) => self.travel_in_time(way, stride, program, host)?,
            EditorAction::GoToSource => self.go_to_source(program, host)?,
            EditorAction::SwitchLanding => self.switch_landing(program)?,
            EditorAction::LayLane => self.lay_lane(program, host)?,
            EditorAction::Reorient(how) => self.reorient(how, program, host)?,
            EditorAction::StartSelection => self.start_selection(),
            EditorAction::SelectAll => self.select_all(program.machine()),
            EditorAction::PickUpRaft => self.pick_up(program)?,
            EditorAction::Deselect => self.deselect(),
            EditorAction::Slide(direction) => self.slide(direction.offset(), program, host)?,
            EditorAction::Copy => self.copy(program.machine(), host).map(|()| self.deselect())?,
            EditorAction::Cut => self.cut(program, host)?,
            EditorAction::Paste => self.lay_down(self.clipboard.clone(), program, host)?,
            EditorAction::Erase => self.erase(program, host)?,
            EditorAction::Insert(axis) => self.insert(axis, program, host)?,
            EditorAction::Remove(axis) => self.remove(axis, program, host)?,
            EditorAction::Undo => self.undo(program, host)?,
            EditorAction::Redo => self.redo(program, host)?,
        }
        Ok(())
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
    pub(super) fn travel(&mut self, to: Pos) {
        if matches!(self.selection, Selection::Area { is_open: true, .. }) {
            return self.stretch_to(to);
        }
        self.deselect();
        self.go_to(to);
    }
}

/// The place after the last cell of row `y`.
fn end_of_row(machine: &Machine, y: i32) -> Pos {
    let last = machine.size().rect().columns().rfind(|&x| machine.glyph(Pos::new(x, y)) != BLANK);
    Pos::new(last.map_or(0, |x| x + 1), y)
}

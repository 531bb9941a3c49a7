//! The mouse: it moves the cursor, makes a selection, and drags that.

use scuttle_engine::Pos;

use super::state::{Editor, Grip};
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::view::event::{Mouse, MouseAction};

/// How many rows a notch of the wheel moves.
const NOTCH: i32 = 3;

impl Editor {
    pub(in crate::view) fn point(
        &mut self,
        mouse: Mouse,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        self.end_stroke();
        let at = self.viewport.at(mouse.offset);
        let is_on_selection = self.extent().is_some_and(|extent| extent.contains(at));
        match (mouse.action, self.grip.take()) {
            (MouseAction::Click, _) if mouse.modifiers.shift => self.stretch_to(at),
            (MouseAction::Click, _) if is_on_selection => {
                self.grip = Some(Grip { at, has_moved: false });
            }
            (MouseAction::Click, _)
            | (MouseAction::Release, Some(Grip { has_moved: false, .. })) => {
                self.deselect();
                self.go_to(at);
            }
            (MouseAction::Release, _) => {}
            (MouseAction::Drag, Some(grip)) => {
                self.grip = Some(Grip { has_moved: grip.has_moved || at != grip.at, ..grip });
                if at != grip.at {
                    self.keep_run_edits(program, host)?;
                    self.slide(at - grip.at, program, host)?;
                    self.grip = Some(Grip { at, has_moved: true });
                }
            }
            (MouseAction::Drag, None) => self.stretch_to(at),
            (MouseAction::WheelUp | MouseAction::WheelDown, _) => {
                let rows = if mouse.action == MouseAction::WheelUp { -NOTCH } else { NOTCH };
                let to = self.cursor + Pos::new(0, rows);
                if mouse.modifiers.shift { self.stretch_to(to) } else { self.travel(to) }
            }
        }
        Ok(())
    }
}

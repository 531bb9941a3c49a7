//! Undo and redo, and where they leave the cursor.

use scuttle_engine::{Edit, Pos};

use super::state::Editor;
use super::typing::meet;
use crate::session::debuggee::Debuggee;
use crate::session::edit::extent::site;
use crate::session::edit::undo::{Step, redo_quietly, undo_quietly};
use crate::session::host::{Abort, Host};

impl Editor {
    pub(super) fn undo(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let tick = self.short_of.unwrap_or(program.run().ticks());
        let undone = match undo_quietly(program, host)? {
            Step::Timeline(undone) => undone,
            Step::Notes(command) => {
                self.tell_notes("undid", command, host);
                return Ok(());
            }
        };
        self.preview.drop_impacts();
        self.forget();
        if let Some(edit) = &undone.edit {
            self.go_to(corner(edit, self.cursor));
            if let Edit::Place { direction, .. } = *edit {
                self.heading = direction;
            }
        }
        self.stay_at(tick, program, host)
    }

    pub(super) fn redo(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let tick = self.short_of.unwrap_or(program.run().ticks());
        let redone = match redo_quietly(program, host)? {
            Step::Timeline(redone) => redone,
            Step::Notes(command) => {
                self.tell_notes("redid", command, host);
                return Ok(());
            }
        };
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
        self.stay_at(tick, program, host)
    }

    /// Says what has been `done` to a `command` on notes, since the field does not show it.
    fn tell_notes(&mut self, done: &str, command: &str, host: &mut dyn Host) {
        self.deselect();
        host.say(format!("{done} `{command}`").into());
    }

    /// Brings the picture back to `tick`, or as near as the run now gets, if the change was to the
    /// source. A change to the run is shown at its own tick.
    fn stay_at(
        &mut self,
        tick: u64,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        if tick > 0 && program.run().ticks() == 0 {
            self.come_back(tick, self.companion(program.machine()), Pos::ORIGIN, program, host)?;
        }
        self.short_of = None;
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

//! The keys that ask for some text: a note, a raft's name, or what to say.

use scuttle_engine::{RaftId, Rect};
use scuttle_io::Problem;
use scuttle_io::notes::{Entry, vet_name, vet_text};

use super::state::Editor;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::session::notes::commands::{self as notes, Bearer, Choice};
use crate::view::action::Request;

impl Editor {
    /// The text that the answer to `request` starts as: the note or the name that there is.
    pub(in crate::view) fn draft(
        &self,
        request: Request,
        program: &Debuggee,
    ) -> Result<String, Problem> {
        let old = match request {
            Request::Say => None,
            Request::Note => self.note_in_hand(program).map(|(_, note)| note.text.to_string()),
            Request::Name => program.names().of_raft(self.raft_in_hand(program)?).map(String::from),
        };
        Ok(old.unwrap_or_default())
    }

    /// Acts on the `text` that answers `request`. No text removes the note or the name.
    pub(in crate::view) fn answer(
        &mut self,
        request: Request,
        text: &str,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        match request {
            Request::Say if text.is_empty() => {}
            Request::Say => self.say(text, program, host)?,
            Request::Note => self.note(text.trim(), program, host)?,
            Request::Name => self.name(text.trim(), program, host)?,
        }
        self.deselect();
        Ok(())
    }

    /// Pins `text` to the selection, or else to the note, the typing or the cell at the cursor.
    fn note(&self, text: &str, program: &mut Debuggee, host: &mut dyn Host) -> Result<(), Problem> {
        match (self.note_in_hand(program), text) {
            (None, "") => Ok(()),
            (Some((index, _)), "") => {
                notes::unnote(program, Choice::Number(index as u64 + 1), host)
            }
            (Some((_, old)), _) => {
                notes::set(program, Entry { text: vet_text(text)?, ..old }, host)
            }
            (None, _) => {
                let typed = || Rect::around(self.trail.iter().map(|typed| typed.pos));
                let area = self
                    .extent()
                    .or_else(typed)
                    .unwrap_or(Rect::spanning(self.cursor, self.cursor));
                notes::note(program, area, vet_text(text)?, host)
            }
        }
    }

    fn name(&self, text: &str, program: &mut Debuggee, host: &mut dyn Host) -> Result<(), Problem> {
        let raft = self.raft_in_hand(program)?;
        match (program.names().of_raft(raft), text) {
            (None, "") => Ok(()),
            (old, "") => notes::unname(program, old, host),
            _ => notes::name(program, Bearer::Raft(raft), vet_name(text)?, host),
        }
    }

    /// The note that the key for notes would change, with its index.
    fn note_in_hand(&self, program: &Debuggee) -> Option<(usize, Entry)> {
        let index = self.note_index(program).filter(|_| self.extent().is_none())?;
        Some((index, program.source_notes().entries()[index].clone()))
    }

    /// The index of the note on the cell that is being explained.
    pub(super) fn note_index(&self, program: &Debuggee) -> Option<usize> {
        let (pictures, pos) = (self.pictures(program), self.subject(program.machine()));
        // A note that has sailed away with its cells is not on the water that they have left.
        let has_left =
            pictures.now.cell_id(pos).is_none() && pictures.source.cell_id(pos).is_some();
        program.notes().index_at(pictures.now, pos).filter(|_| !has_left)
    }

    fn raft_in_hand(&self, program: &Debuggee) -> Result<RaftId, Problem> {
        self.raft_at_cursor(program.machine()).ok_or_else(|| {
            Problem::new("there is no raft under the cursor")
                .with_help("`name mem ADDR NAME` names a memory cell")
        })
    }
}

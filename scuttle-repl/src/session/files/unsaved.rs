//! Which work no file holds yet.

use scuttle_engine::TimedEdit;
use scuttle_io::text::narrate;

use crate::session::Debuggee;
use crate::session::host::Host;

impl Debuggee {
    pub(crate) fn cell_edits(&self) -> impl Iterator<Item = &TimedEdit> {
        self.timeline.edits().iter().filter(|timed| timed.edit.changes_cells())
    }

    /// Notes that a file holds the edits to cells up to `tick`.
    pub(crate) fn mark_written(&mut self, tick: u64) {
        let written: Vec<TimedEdit> =
            self.cell_edits().filter(|timed| timed.tick <= tick).cloned().collect();
        let beyond = self.written.strip_prefix(written.as_slice());
        if beyond.is_none_or(|beyond| beyond.iter().any(|timed| timed.tick <= tick)) {
            self.written = written;
        }
        if !self.is_unsaved() {
            self.journal.discard();
        }
    }

    /// How many of the edits to cells are just as they were written.
    fn edits_as_written(&self) -> usize {
        self.cell_edits().zip(&self.written).take_while(|(made, written)| made == written).count()
    }

    pub(crate) fn unwritten_edits(&self) -> usize {
        self.cell_edits().count() - self.edits_as_written()
    }

    /// How many edits to the source were written, and have been undone since.
    fn undone_edits(&self) -> usize {
        self.written[self.edits_as_written()..].iter().filter(|timed| timed.tick == 0).count()
    }

    pub(crate) fn is_unsaved(&self) -> bool {
        self.unwritten_edits() + self.undone_edits() > 0
    }

    /// Whether it is all right to let go of this program, asking if there is work to lose.
    pub(crate) fn may_drop_edits(&self, host: &mut dyn Host) -> bool {
        let count = self.unwritten_edits().max(self.undone_edits());
        let agreed = count == 0
            || host
                .confirm(&format!("Drop {} to the grid?", narrate::count(count, "unsaved edit")));
        if !agreed {
            host.say("kept; `save FILE` or `record FILE` writes the work down".into());
        }
        agreed
    }
}

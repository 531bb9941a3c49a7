//! Which edits and notes no file holds yet.

use scuttle_engine::TimedEdit;
use scuttle_io::text::narrate;

use crate::session::notes::history::NoteHistory;
use crate::session::question::Question;
use crate::session::run::state::Run;

/// The edits to cells that `save` or `record` has written.
#[derive(Debug, Default)]
pub(in crate::session) struct Written(Vec<TimedEdit>);

/// How a program differs from what has been written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unsaved {
    /// How many edits to cells have been made since.
    pub(crate) made: usize,
    /// How many edits to the source were written, and have been undone since.
    undone: usize,
    has_changed_notes: bool,
}

impl Written {
    /// The first `count` edits to cells of `run`.
    pub(in crate::session) fn first(count: usize, run: &Run) -> Self {
        Self(run.cell_edits().take(count).cloned().collect())
    }

    pub(in crate::session) const fn count(&self) -> usize {
        self.0.len()
    }

    /// Notes that a file holds the edits to cells up to `tick`. Later edits that another file
    /// holds still count as written, as long as the earlier ones have not changed.
    pub(in crate::session) fn mark(&mut self, run: &Run, tick: u64) {
        let written: Vec<TimedEdit> =
            run.cell_edits().filter(|timed| timed.tick <= tick).cloned().collect();
        let beyond = self.0.strip_prefix(written.as_slice());
        if beyond.is_none_or(|beyond| beyond.iter().any(|timed| timed.tick <= tick)) {
            self.0 = written;
        }
    }

    pub(in crate::session) fn unsaved(&self, run: &Run, notes: &NoteHistory) -> Unsaved {
        let same = run.cell_edits().zip(&self.0).take_while(|(made, own)| made == own).count();
        Unsaved {
            made: run.cell_edits().count() - same,
            undone: self.0[same..].iter().filter(|timed| timed.tick == 0).count(),
            has_changed_notes: !notes.is_written(),
        }
    }
}

impl Unsaved {
    pub(crate) const fn is_empty(self) -> bool {
        self.made == 0 && self.undone == 0 && !self.has_changed_notes
    }

    /// What to ask before this is lost, if there is anything to lose.
    pub(super) fn question(self) -> Option<Question> {
        let count = self.made.max(self.undone);
        let edits = narrate::count(count, "unsaved edit");
        let work = match (count, self.has_changed_notes) {
            (0, false) => return None,
            (0, true) => "the unsaved changes to the notes".into(),
            (_, false) => format!("{edits} to the grid"),
            (_, true) => format!("{edits} to the grid, and the changes to the notes"),
        };
        Some(Question::new(format!("Drop {work}?")))
    }
}

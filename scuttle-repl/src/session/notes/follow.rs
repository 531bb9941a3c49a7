//! Taking notes along with a change to the source.

use scuttle_engine::Machine;
use scuttle_io::Problem;
use scuttle_io::notes::{Entry, Movement, Notes};

use super::history::Author;
use crate::session::debuggee::Debuggee;

/// The notes and the source, as they were before a change.
pub(in crate::session) struct Before {
    notes: Notes,
    source: Machine,
}

impl Before {
    /// There is none if no note is on cells, which saves copying the source.
    pub(in crate::session) fn of(program: &Debuggee) -> Option<Self> {
        let notes = program.source_notes();
        notes.is_on_cells().then(|| Self { notes: notes.clone(), source: program.run().source() })
    }

    /// The same for an edit that is about to be made. After tick 0 that leaves the source alone.
    pub(in crate::session) fn edit(program: &Debuggee) -> Option<Self> {
        if program.run().ticks() == 0 { Self::of(program) } else { None }
    }

    /// The same, with any other `notes` in place of the program's.
    pub(in crate::session) fn with_notes(self, notes: Option<Notes>) -> Self {
        Self { notes: notes.unwrap_or(self.notes), ..self }
    }

    /// Moves the notes as the change has moved their cells. Warns of those that have come loose.
    pub(in crate::session) fn follow(
        mut self,
        movement: Movement<'_>,
        program: &mut Debuggee,
    ) -> Option<Problem> {
        let old = self.notes.clone();
        self.notes.follow(movement, &self.source, &program.run().source());
        let pairs = old.entries().iter().zip(self.notes.entries());
        let lost: Vec<Entry> = pairs
            .filter(|(old, new)| new.is_loose && !old.is_loose)
            .map(|(old, _)| old.clone())
            .collect();
        program.change_notes(self.notes, Author::Edit);
        warning_for(&lost)
    }
}

/// The warning for entries that have `lost` their cells, if there are any.
pub(super) fn warning_for(lost: &[Entry]) -> Option<Problem> {
    let mentions: Vec<String> = lost.iter().map(Entry::mention).collect();
    (!lost.is_empty()).then(|| {
        Problem::warning(format_args!("that leaves no cells for {}", mentions.join(", ")))
            .with_help("nothing is lost: `notes` lists it, and `repin N X,Y` puts it elsewhere")
    })
}

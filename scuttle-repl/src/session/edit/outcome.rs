//! Saying what has come of an edit.

use scuttle_engine::{Machine, Size};
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use crate::session::host::{Host, Wording};

/// What there is to say of an edit, besides what it was meant to do.
#[derive(Debug, Default)]
pub(crate) struct Remarks {
    /// What it has done to skips, cannons and breakpoints.
    pub(crate) side_effects: Vec<Line>,
    /// What it has cost of the recorded future.
    pub(crate) dropped: Vec<Line>,
    /// The warning that it has left some notes without cells.
    pub(crate) loosened: Option<Problem>,
}

/// All that a command says of its edits.
pub(in crate::session) struct Outcome {
    /// What they were meant to do, such as "placed 3 cells at 0,0".
    pub(in crate::session) words: String,
    pub(in crate::session) changes_cells: bool,
    /// The size that the field had, unless they were meant to change that.
    pub(in crate::session) old_size: Option<Size>,
    /// How many cells they have destroyed on the way.
    pub(in crate::session) destroyed: usize,
    pub(in crate::session) remarks: Remarks,
}

impl Outcome {
    /// Says it, given the `machine` that has had the edits.
    pub(in crate::session) fn tell(self, machine: &Machine, host: &mut dyn Host) {
        let words = Line::from(self.words);
        host.say(match (machine.ticks(), host.wording()) {
            _ if !self.changes_cells => words,
            (0, _) => words.and(Style::Plain, " in the source"),
            (_, wording) => {
                let hint = if wording == Wording::Helpful { "; `keep` moves it there" } else { "" };
                words
                    .and(Style::Plain, " for this run only, not in the source")
                    .and(Style::Faint, hint)
            }
        });
        if self.old_size.is_some_and(|old| old != machine.size()) {
            host.say(format!("the field has grown to {}", machine.size()).into());
        }
        tell_destroyed(self.destroyed, "`undo`", host);
        let Remarks { side_effects, dropped, loosened } = self.remarks;
        host.say_all([side_effects, dropped].concat());
        loosened.inspect(|warning| host.warn(warning));
    }
}

/// Tells of a `count` of cells that have been written over, and that `undo` brings them back.
pub(crate) fn tell_destroyed(count: usize, undo: &str, host: &mut dyn Host) {
    if count > 0 {
        let cells = narrate::count(count, "cell");
        host.say(format!("that destroyed {cells}; {undo} takes it back").into());
    }
}

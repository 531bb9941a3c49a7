//! `undo` and `redo`.

use scuttle_engine::{ChangeKind, Rewritten, TimedEdit, Undone};
use scuttle_io::Problem;
use scuttle_io::text::markup::Line;

use crate::session::breakpoints::follow::warn_of_lost;
use crate::session::edit::apply::site;
use crate::session::host::{Abort, Host};
use crate::session::inspect::overview::{describe_edits, unless_interrupted};
use crate::session::{Debuggee, spelling};

impl Debuggee {
    pub(crate) fn undo(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        let undone = self.take_back(host)?;
        let tick = self.machine().ticks();
        match (&undone.kind, &undone.edits[..]) {
            (ChangeKind::Keep { .. }, _) => host.say("undid `keep`".into()),
            (_, edits @ [_, ..]) => {
                host.say(format!("undid the edit at tick {tick}: {}", spell(edits)).into());
            }
            _ => {}
        }
        host.say_all(describe_edits("brought back", &undone.restored));
        self.glance_at(undone.edit.map_or(self.centre(), |edit| site(&edit, self.centre())), host);
        Ok(())
    }

    /// Undoes the last change, and says nothing of it.
    pub(crate) fn take_back(&mut self, host: &mut dyn Host) -> Result<Undone, Abort> {
        let undone = unless_interrupted(self.timeline.undo(&mut |tick| host.pace(tick)), host)?;
        let undone = undone.ok_or_else(|| {
            Problem::new("there is no edit to undo").with_help("`back` goes back in time")
        })?;
        self.stop = None;
        if let ChangeKind::Keep { renamed } = &undone.kind {
            self.rename_cells(renamed.iter().map(|&(old, new)| (new, old)));
        } else {
            warn_of_lost(self.follow_back(&undone.edits), host);
            warn_of_lost(self.follow_again(&undone.restored), host);
        }
        Ok(undone)
    }

    pub(crate) fn redo(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        let redone = self.make_again(host)?;
        let tick = self.machine().ticks();
        host.say(Line::from(match redone.kind {
            ChangeKind::Edit => format!("redid the edit at tick {tick}: {}", spell(&redone.made)),
            ChangeKind::Reset => "redid `reset`".into(),
            ChangeKind::ClearInput => "redid `input --clear`".into(),
            _ => "redid `keep`".into(),
        }));
        if !matches!(redone.kind, ChangeKind::Keep { .. }) {
            host.say_all(describe_edits("dropped", &redone.dropped.edits));
        }
        host.say_all(describe_edits("left out", &redone.left_out));
        self.glance_at(
            redone.made.first().map_or(self.centre(), |timed| site(&timed.edit, self.centre())),
            host,
        );
        Ok(())
    }

    /// Redoes the last change that was undone, and says nothing of it.
    pub(crate) fn make_again(&mut self, host: &mut dyn Host) -> Result<Rewritten, Abort> {
        let redone = unless_interrupted(self.timeline.redo(&mut |tick| host.pace(tick)), host)?;
        let redone = redone.ok_or_else(|| {
            Problem::new("there is nothing to redo")
                .with_help("`redo` takes back an `undo`, until the next edit")
        })?;
        self.take_in(&redone, host);
        Ok(redone)
    }

    pub(crate) fn take_in(&mut self, rewritten: &Rewritten, host: &mut dyn Host) {
        self.note_pause(rewritten.pause);
        // What a `keep` drops lives on in the source, so the cells stay where those edits put them.
        if let ChangeKind::Keep { renamed } = &rewritten.kind {
            self.rename_cells(renamed.iter().copied());
        } else {
            warn_of_lost(self.follow_back(&rewritten.dropped.edits), host);
            warn_of_lost(self.follow_again(&rewritten.made), host);
        }
    }
}

/// The first of some edits that are made as one.
fn spell(edits: &[TimedEdit]) -> String {
    match edits {
        [] => "nothing".into(),
        [only] => spelling::edit(&only.edit),
        [first, rest @ ..] => format!("{}, and {} more", spelling::edit(&first.edit), rest.len()),
    }
}

//! `undo`, `redo` and `keep`, with the breakpoints following their cells.

use std::collections::HashMap;

use scuttle_engine::{
    Bridge, CellId, ChangeKind, Edit, Interrupted, KeepError, Misfit, Obstruction, Pause, Pos,
    Rewritten, TimedEdit, Undone,
};
use scuttle_io::Problem;
use scuttle_io::text::markup::Line;
use scuttle_io::text::narrate;

use super::breakpoint_list::Entry;
use super::editing::site;
use super::host::{Abort, Host};
use super::outcome::{describe_edits, unless_interrupted};
use super::{Debuggee, spelling};

/// How many of the cells that cannot be kept are named.
const MAX_MISFITS: usize = 8;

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
        }
        for TimedEdit { tick, edit, .. } in undone.edits.iter().rev() {
            match *edit {
                Edit::Insert(band) => {
                    drop(self.follow(*tick, |pos| band.after_remove(pos).or(Some(pos))));
                }
                Edit::Remove(band) => {
                    self.follow(*tick, |pos| Some(band.after_insert(pos)));
                    self.breakpoints.revive();
                }
                _ => {}
            }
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
            ChangeKind::Keep { .. } => "redid `keep`".into(),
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
        self.take_in(&redone);
        Ok(redone)
    }

    pub(crate) fn keep(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        let (tick, count) = (self.machine().ticks(), self.fleeting_edits());
        let kept = match self.timeline.keep(&mut |tick| host.pace(tick)) {
            Ok(kept) => kept,
            Err(KeepError::Interrupted) => return unless_interrupted(Err(Interrupted), host),
            Err(KeepError::Nothing) => {
                let help = "edits at tick 0 are in the source already";
                return Err(Problem::new("this run has no edit to cells to keep")
                    .with_help(help)
                    .into());
            }
            Err(KeepError::Misfits(misfits)) => return Err(refusal(&misfits).into()),
        };
        self.take_in(&kept);
        host.say(
            format!(
                "moved {} into the source; `undo` takes that back",
                narrate::count(count, "edit")
            )
            .into(),
        );
        for timed in kept.made.iter().filter(|timed| timed.edit.changes_cells()) {
            host.say(format!("  {}", spelling::edit(&timed.edit)).into());
        }
        host.say_all(describe_edits("left out", &kept.left_out));
        match self.machine().ticks() {
            now if now == tick => host.say(format!("ran to tick {tick} again").into()),
            _ if kept.pause == Pause::Interrupted => {
                host.say(format!("interrupted on the way to tick {tick}").into());
            }
            _ => host.say(format!("the program no longer gets to tick {tick}").into()),
        }
        if let Some(stop) = self.stop {
            self.tell_stop(stop, host);
        }
        self.glance(host);
        Ok(())
    }

    /// How many edits to cells are this run's alone.
    pub(crate) fn fleeting_edits(&self) -> usize {
        let later = self.timeline.edits().iter().rev().take_while(|timed| timed.tick > 0);
        later.filter(|timed| timed.edit.changes_cells()).count()
    }

    fn take_in(&mut self, rewritten: &Rewritten) {
        self.note_pause(rewritten.pause);
        if let ChangeKind::Keep { renamed } = &rewritten.kind {
            self.rename_cells(renamed.iter().copied());
        }
        for timed in &rewritten.made {
            self.move_breakpoints(&timed.edit, timed.tick, &Bridge::default());
        }
    }

    /// Has the breakpoints follow their cells through an `edit` at `tick`, and names any that are gone.
    pub(super) fn move_breakpoints(
        &mut self,
        edit: &Edit,
        tick: u64,
        bridge: &Bridge,
    ) -> Vec<Line> {
        match *edit {
            Edit::Insert(band) => drop(self.follow(tick, |pos| Some(bridge.follow(band, pos)))),
            Edit::Remove(band) => {
                let lost = self.follow(tick, |pos| band.after_remove(pos));
                let lines = lost
                    .iter()
                    .map(|entry| {
                        format!("deleted breakpoint {}, whose cell is gone", entry.number).into()
                    })
                    .collect();
                self.breakpoints.remember(lost);
                return lines;
            }
            _ => {}
        }
        Vec::new()
    }

    fn follow(&mut self, tick: u64, to: impl Fn(Pos) -> Option<Pos>) -> Vec<Entry> {
        // Once Scuttle runs, a cell keeps its identity wherever it is moved.
        let is_known_by_place = tick == 0 || self.machine().field().is_none();
        let cell = |cell: CellId| {
            if is_known_by_place && cell.born == 0 {
                to(cell.home).map(CellId::source)
            } else {
                Some(cell)
            }
        };
        self.breakpoints.follow(&to, cell)
    }

    fn rename_cells(&mut self, pairs: impl Iterator<Item = (CellId, CellId)>) {
        let names: HashMap<CellId, CellId> = pairs.collect();
        self.breakpoints.follow(Some, |cell| Some(*names.get(&cell).unwrap_or(&cell)));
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

fn refusal(misfits: &[Misfit]) -> Problem {
    let describe = |&Misfit { tick, at, glyph, obstruction }: &Misfit| {
        let why = match obstruction {
            Obstruction::Outside(home) => format!("would lie at {home}, outside the field"),
            Obstruction::Taken(home, other) => {
                format!("would lie at {home}, where the source has {}", narrate::quoted(other))
            }
            Obstruction::Joins(home, raft) => {
                format!("would lie at {home}, and join raft {raft} to its own")
            }
            Obstruction::Regrouped => "is on a raft that `regroup` formed".into(),
            Obstruction::CutOff => "would be cut off the source".into(),
        };
        format!("the {} at {at} at tick {tick} {why}", narrate::quoted(glyph))
    };
    let mut parts: Vec<String> = misfits.iter().take(MAX_MISFITS).map(describe).collect();
    parts.extend(
        (misfits.len() > MAX_MISFITS).then(|| format!("and {} more", misfits.len() - MAX_MISFITS)),
    );
    Problem::new(format_args!("nothing was kept: {}", parts.join("; ")))
        .with_help("`undo` takes edits back, and `save --now FILE` writes the grid as it stands")
}

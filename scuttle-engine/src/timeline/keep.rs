//! Moving the edits of a run into its source.

use rustc_hash::{FxHashMap, FxHashSet};
use scuttle_grid::{BLANK, Direction, Grid, Pos, Size};
use scuttle_rafts::{CellId, Raft, RaftId};

use super::Timeline;
use super::pace::{Interrupted, Pace};
use super::undo_records::{ChangeKind, Redo, Rewritten};
use crate::edit::edits_writing;
use crate::edit::grid_change::grown;
use crate::{Edit, Machine, TimedEdit};

/// Why [`Timeline::keep`] has changed nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KeepError {
    /// No cell has been edited since the first tick.
    #[error("no cells have been edited since the first tick")]
    Nothing,
    /// These cells have no place in the source.
    #[error("some edited cells have no place in the source")]
    Misfits(Vec<Misfit>),
    /// The [`Pace`] has interrupted it.
    #[error("interrupted")]
    Interrupted,
}

impl From<Interrupted> for KeepError {
    fn from(_: Interrupted) -> Self {
        Self::Interrupted
    }
}

/// A change to a cell that the source has no place for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Misfit {
    /// When it was made.
    pub tick: u64,
    /// Where the cell lay then.
    pub at: Pos,
    /// Its character.
    pub glyph: char,
    /// What is in the way.
    pub obstruction: Obstruction,
}

/// What keeps a cell out of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction {
    /// It would lie here, and the field cannot grow that far.
    Outside(Pos),
    /// It would lie here, where the source has this character.
    Taken(Pos, char),
    /// It would lie here, which would join its own raft to this other one.
    Joins(Pos, RaftId),
    /// The rafts have sailed and then been regrouped, so it is not known where its own raft began.
    Regrouped,
    /// It is a cell of the source, in a part of the field that the run has cut off.
    CutOff,
}

impl Timeline {
    /// Moves the edits to cells that were made after the first tick into the source, and runs to
    /// this tick again. Each cell goes to where its raft lay at the start. Edits that change no
    /// cells stay at their ticks.
    pub fn keep(&mut self, pace: &mut Pace<'_>) -> Result<Rewritten, KeepError> {
        let first = self.origin().ticks();
        let later =
            self.edits()[self.edits().partition_point(|timed| timed.tick == first)..].to_vec();
        if !later.iter().any(|timed| timed.edit.changes_cells()) {
            return Err(KeepError::Nothing);
        }
        let mut moment = self.history.recall(first, pace)?;
        let mut draft = Draft::new(moment.machine.clone());
        for TimedEdit { tick, edit } in &later {
            self.history.approach(&mut moment, *tick, pace)?;
            let touched = moment.machine.touched_by(edit);
            let (size, before) = (moment.machine.size(), RunCell::all(&moment.machine, &touched));
            draft.is_regrouped |= *edit == Edit::Regroup && has_sailed(&moment.machine);
            self.history.edit_once(&mut moment);
            draft.apply(&moment.machine, size, &before, &RunCell::all(&moment.machine, &touched));
        }
        if !draft.misfits.is_empty() {
            return Err(KeepError::Misfits(draft.misfits));
        }
        let edits = draft.edits().into_iter().map(|edit| TimedEdit { tick: first, edit });
        let edits =
            edits.chain(later.into_iter().filter(|timed| !timed.edit.changes_cells())).collect();
        let (kind, tick) = (ChangeKind::Keep { renamed: draft.renamed }, self.machine().ticks());
        let rewritten =
            self.rewrite(Redo { kind, fork: first, tick, edits, schedule: None }, pace)?;
        self.undone.clear();
        Ok(rewritten)
    }
}

fn has_sailed(machine: &Machine) -> bool {
    machine.field().is_some_and(|field| field.rafts().any(|(_, raft)| raft.drift() != Pos::ORIGIN))
}

/// A cell as it lies in the run.
#[derive(Clone, Copy, PartialEq)]
struct RunCell {
    at: Pos,
    glyph: char,
    id: Option<CellId>,
    raft: Option<RaftId>,
    /// Where it would lie had its raft never sailed.
    berth: Pos,
}

impl RunCell {
    fn all(machine: &Machine, places: &[Pos]) -> Vec<Self> {
        let cell = |&at: &Pos| {
            let raft = machine.field().and_then(|field| field.raft_at(at));
            let drift =
                machine.field().zip(raft).and_then(|(field, id)| field.raft(id)).map(Raft::drift);
            Self {
                at,
                glyph: machine.glyph(at),
                id: machine.cell_id(at),
                raft,
                berth: at - drift.unwrap_or_default(),
            }
        };
        places.iter().map(cell).collect()
    }
}

/// The source, as the edits so far would leave it.
struct Draft {
    source: Machine,
    grid: Grid,
    /// The places that have been written, some perhaps more than once.
    changed: Vec<Pos>,
    /// Whether rafts have been regrouped after sailing, so that berths no longer say where they
    /// began.
    is_regrouped: bool,
    renamed: Vec<(CellId, CellId)>,
    /// The old identities of the cells in `renamed`.
    moved: FxHashSet<CellId>,
    misfits: Vec<Misfit>,
}

impl Draft {
    fn new(source: Machine) -> Self {
        Self {
            grid: source.to_grid(),
            source,
            changed: Vec::new(),
            is_regrouped: false,
            renamed: Vec::new(),
            moved: FxHashSet::default(),
            misfits: Vec::new(),
        }
    }

    /// Applies an edit that has led to `run`. It found a field of `size`, and changed the cells
    /// `before` into those `after`.
    fn apply(&mut self, run: &Machine, size: Size, before: &[RunCell], after: &[RunCell]) {
        let changes = || before.iter().zip(after).filter(|(old, new)| old != new);
        for (old, _) in changes().filter(|(old, _)| old.glyph != BLANK) {
            match self.home(old) {
                Ok(home) => self.write(home, BLANK),
                Err(obstruction) => self.refuse(run, old.at, old.glyph, obstruction),
            }
        }
        // After a regrouping, a cell's home comes from its identity, which does not show how far
        // this edit has moved it. So that distance is added separately.
        let by_identity = before.iter().filter(|old| self.is_regrouped && old.raft.is_some());
        let places: FxHashMap<CellId, Pos> =
            by_identity.filter_map(|old| Some((old.id?, old.at))).collect();
        for (old, new) in changes().filter(|(_, new)| new.glyph != BLANK) {
            let moved =
                new.id.and_then(|id| places.get(&id)).map_or(Pos::ORIGIN, |&at| new.at - at);
            let added = self.home(new).and_then(|home| self.add(run, old, new, home + moved));
            if let Err(obstruction) = added {
                self.refuse(run, new.at, new.glyph, obstruction);
            }
        }
        if run.size() != size {
            self.resize(run, size);
        }
    }

    /// Where `cell` belongs in the source.
    fn home(&self, cell: &RunCell) -> Result<Pos, Obstruction> {
        if !self.is_regrouped || cell.raft.is_none() {
            return Ok(cell.berth);
        }
        let is_unmoved = |id: &CellId| id.born == 0 && !self.moved.contains(id);
        cell.id.filter(is_unmoved).map(|id| id.home).ok_or(Obstruction::Regrouped)
    }

    fn add(
        &mut self,
        run: &Machine,
        old: &RunCell,
        new: &RunCell,
        home: Pos,
    ) -> Result<(), Obstruction> {
        let size = grown(self.grid.size(), home).map_err(|_| Obstruction::Outside(home))?;
        let raft_at = |machine: &Machine, pos| machine.field().and_then(|field| field.raft_at(pos));
        // The source can have a cell of the same raft there only if the run has shot it away, and
        // then this cell mends the hole.
        let taken = self.grid.get(home);
        if taken != BLANK && (new.raft.is_none() || raft_at(&self.source, home) != new.raft) {
            return Err(Obstruction::Taken(home, taken));
        }
        let joined = Direction::ALL.into_iter().find_map(|way| {
            let other = raft_at(&self.source, home.step(way))?;
            let is_new = Some(other) != new.raft && raft_at(run, new.at.step(way)) != Some(other);
            (is_new && self.grid.get(home.step(way)) != BLANK).then_some(other)
        });
        if let Some(other) = joined.filter(|_| new.raft.is_some() && old.raft != new.raft) {
            return Err(Obstruction::Joins(home, other));
        }
        self.grid.resize(size);
        self.write(home, new.glyph);
        let renaming = new.id.map(|id| (id, CellId::source(home)));
        if let Some((old, new)) = renaming.filter(|(old, new)| old != new) {
            self.renamed.push((old, new));
            self.moved.insert(old);
        }
        Ok(())
    }

    /// Follows an edit that has resized the field of `run` from `old`. A side that it has shortened
    /// is cut to the same length, and any other is at least as long as in the run.
    fn resize(&mut self, run: &Machine, old: Size) {
        let length = |of: fn(Size) -> usize| match of(run.size()) {
            new if new < of(old) => new as u64,
            new => new.max(of(self.grid.size())) as u64,
        };
        let size = Size::new(length(Size::width), length(Size::height)).unwrap_or(run.size());
        if size.rect().within(self.grid.size().rect()) != self.grid.size().rect() {
            let lost: Vec<_> = self.grid.glyphs().filter(|&(pos, _)| !size.contains(pos)).collect();
            for (at, glyph) in lost {
                self.refuse(run, at, glyph, Obstruction::CutOff);
            }
        }
        self.grid.resize(size);
    }

    fn write(&mut self, pos: Pos, glyph: char) {
        self.grid.set(pos, glyph);
        self.changed.push(pos);
    }

    fn refuse(&mut self, run: &Machine, at: Pos, glyph: char, obstruction: Obstruction) {
        self.misfits.push(Misfit { tick: run.ticks(), at, glyph, obstruction });
    }

    /// The edits that make the source into the draft.
    fn edits(&mut self) -> Vec<Edit> {
        self.changed.sort_unstable();
        self.changed.dedup();
        let cells = self.changed.iter().map(|&pos| (pos, self.grid.get(pos)));
        let mut edits =
            edits_writing(cells.filter(|&(pos, glyph)| glyph != self.source.glyph(pos)));
        if self.grid.size() != self.source.size() {
            edits.push(Edit::Resize(self.grid.size()));
        }
        edits
    }
}

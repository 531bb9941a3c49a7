//! What edits do to a Scuttle machine.

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::{CellId, RaftId, unstable};

use super::{Instruction, START_MARK, Scuttle};
use crate::EditError;
use crate::edit::grid_change::{GridChange, GridOp};

impl Scuttle {
    pub(crate) fn displace(&mut self, to: Pos) {
        self.form();
        self.pointer.pos = to;
        self.displaced = true;
        self.in_tar = false;
        self.settle();
    }

    pub(crate) fn push(
        &mut self,
        raft: RaftId,
        course: Option<Direction>,
    ) -> Result<(), EditError> {
        self.form();
        self.field.raft(raft).ok_or(EditError::NoSuchRaft(raft))?;
        self.field.steer(raft, course);
        Ok(())
    }

    pub(crate) fn regroup(&mut self) {
        self.field.regroup();
        self.ridden = self.field.raft_at(self.pointer.pos);
    }

    pub(crate) fn change_cells(&mut self, change: &GridChange, tick: u64) {
        if tick == 0 {
            return self.rewrite_source(change);
        }
        for op in &change.ops {
            match *op {
                GridOp::Write(ref cells) => {
                    for &(home, glyph) in cells {
                        self.field.place(home, glyph, CellId { born: tick, home });
                    }
                }
                GridOp::Erase(area) => area.positions().for_each(|pos| self.field.remove(pos)),
                GridOp::Shift { area, by } => self.field.shift(area, by),
                GridOp::Resize(size) => self.field.resize(size),
            }
        }
        self.in_tar &= Instruction::of(self.field.glyph(self.pointer.pos)) == Instruction::Tar;
        self.settle();
    }

    fn rewrite_source(&mut self, change: &GridChange) {
        let pushed = (!self.field.sailing().is_empty()).then(|| self.field.clone());
        self.start = unstable::redraw(&mut self.field, |grid| {
            change.apply(grid);
            START_MARK.find_after(change, grid, self.start)
        });
        if !self.displaced {
            self.pointer.pos = self.start.unwrap_or(Pos::ORIGIN);
        }
        // A course that was set before this edit passes to whichever raft now has the old raft's
        // cells.
        let Some(old) = pushed else { return };
        self.form();
        for (id, raft) in old.rafts().filter(|(_, raft)| raft.course().is_some()) {
            if let Some(heir) = old.cells(id).find_map(|pos| self.field.raft_at(pos)) {
                self.field.steer(heir, raft.course());
            }
        }
    }

    /// Counts the raft under the pointer as ridden, since being put on a raft by an edit is not
    /// boarding it.
    fn settle(&mut self) {
        self.ridden = self.field.raft_at(self.pointer.pos).or(self.ridden);
    }
}

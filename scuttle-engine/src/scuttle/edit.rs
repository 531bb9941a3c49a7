//! What edits do to a Scuttle machine.

use scuttle_grid::{Direction, Pos, TooLarge};
use scuttle_rafts::{CellId, Field, RaftId};

use super::{MIN_WIDTH, Scuttle, start};
use crate::EditError;
use crate::repaint::{Repaint, Stroke};

impl Scuttle {
    pub(crate) fn displace(&mut self, to: Pos) {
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
        self.field.raft(raft).ok_or(EditError::NoSuchRaft(raft))?;
        self.field.steer(raft, course);
        Ok(())
    }

    pub(crate) fn regroup(&mut self) {
        self.field.regroup();
        self.ridden = self.field.raft_at(self.pointer.pos);
    }

    pub(crate) fn repaint(&mut self, mut repaint: Repaint, tick: u64) -> Result<(), TooLarge> {
        repaint.size = repaint.size.at_least(MIN_WIDTH, 0)?;
        if tick == 0 {
            self.rewrite_source(&repaint);
            return Ok(());
        }
        let beneath = self.field.glyph(self.pointer.pos);
        self.field.resize(repaint.size);
        match repaint.stroke {
            Stroke::Write(cells) => {
                for (home, glyph) in cells {
                    self.field.place(home, glyph, CellId { born: tick, home });
                }
            }
            Stroke::Erase(area) => area.positions().for_each(|pos| self.field.remove(pos)),
            Stroke::Shift { area, by } => self.field.shift(area, by),
        }
        self.in_tar &= self.field.glyph(self.pointer.pos) == beneath;
        self.settle();
        Ok(())
    }

    fn rewrite_source(&mut self, repaint: &Repaint) {
        let mut grid = self.field.to_grid();
        repaint.apply(&mut grid);
        if !self.displaced {
            self.pointer.pos = start(&grid).unwrap_or(Pos::ORIGIN);
        }
        let old = std::mem::replace(&mut self.field, Field::new(grid));
        // A push made before this edit goes to whichever raft now has the pushed one's cells.
        for (id, raft) in old.rafts().filter(|(_, raft)| raft.course().is_some()) {
            if let Some(heir) = old.cells(id).find_map(|pos| self.field.raft_at(pos)) {
                self.field.steer(heir, raft.course());
            }
        }
        self.ridden = self.field.raft_at(self.pointer.pos);
    }

    /// Being put on a raft is not boarding it.
    fn settle(&mut self) {
        self.ridden = self.field.raft_at(self.pointer.pos).or(self.ridden);
    }
}

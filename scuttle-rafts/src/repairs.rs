//! Removing and adding cells, and changing the field as a whole.

use scuttle_grid::unstable::stride_after;
use scuttle_grid::{Direction, Pos, Rect, Size};

use crate::chart::Chart;
use crate::raft::Patch;
use crate::{CellId, Field, ROCK, Raft, RaftId, Tile, WATER};

impl Field {
    /// Turns `pos` into water. A raft cut in two still moves as one.
    pub fn remove(&mut self, pos: Pos) {
        self.form();
        let tile = self.tile(pos);
        if tile == Tile::Water {
            return;
        }
        self.revision += 1;
        self.chart.set(pos, Tile::Water);
        let Tile::Raft(id) = tile else {
            self.moved_rocks.remove(&pos);
            return;
        };
        let raft = &mut self.rafts[id.0 as usize];
        raft.cells -= 1;
        if let Some(hull) = &mut raft.hull {
            hull.breach(&self.chart, id, pos, raft.drift);
        }
        if raft.cells == 0 {
            self.steer(id, None);
        }
    }

    /// Writes `glyph` at `pos`, if that is inside the field.
    ///
    /// Over a raft's cell it takes that cell's place and identity. Elsewhere it is the new cell
    /// `id`, which joins the lowest-numbered raft that it touches or else starts one.
    pub fn place(&mut self, pos: Pos, glyph: char, id: CellId) {
        if !self.size().contains(pos) {
            return;
        }
        self.form();
        self.revision += 1;
        match glyph {
            WATER => self.remove(pos),
            ROCK => {
                self.remove(pos);
                self.chart.set(pos, Tile::Rock);
            }
            _ => {
                if let Some((raft, id)) = self.raft_at(pos).zip(self.cell_id(pos)) {
                    self.rafts[raft.0 as usize].patch(pos, Patch { glyph, id });
                } else {
                    let raft = self.raft_to_join(pos);
                    self.moved_rocks.remove(&pos);
                    self.attach(pos, raft, Patch { glyph, id });
                }
            }
        }
    }

    /// Slides `area` over whatever lies `by` away. Its cells keep their rafts and identities, and
    /// those that would leave the field are lost.
    pub fn shift(&mut self, area: Rect, by: Pos) {
        self.form();
        let area = area.within(self.size().rect());
        let lift = |pos| {
            Some((
                pos + by,
                self.tile(pos),
                Patch { glyph: self.glyph(pos), id: self.cell_id(pos)? },
            ))
        };
        let lifted: Vec<(Pos, Tile, Patch)> = area.positions().filter_map(lift).collect();
        // A raft that is lifted whole is gone for a moment, which would cost it its course.
        let courses: Vec<_> =
            self.sailing.iter().map(|&id| (id, self.rafts[id.0 as usize].course)).collect();
        area.positions().flat_map(|pos| [pos, pos + by]).for_each(|pos| self.remove(pos));
        let size = self.size();
        for (pos, tile, patch) in lifted.into_iter().filter(|&(pos, ..)| size.contains(pos)) {
            match tile {
                Tile::Raft(raft) => self.attach(pos, raft, patch),
                Tile::Water | Tile::Rock => {
                    self.chart.set(pos, tile);
                    self.moved_rocks.insert(pos, patch.id);
                }
            }
        }
        for (id, course) in courses {
            self.steer(id, course);
        }
    }

    fn raft_to_join(&mut self, pos: Pos) -> RaftId {
        let touching = Direction::ALL.into_iter().filter_map(|side| self.raft_at(pos.step(side)));
        touching.min().unwrap_or_else(|| {
            self.rafts.push(Raft::new(pos));
            RaftId(self.rafts.len() as u32 - 1)
        })
    }

    /// Gives a raft a cell at `pos`, where no raft has one.
    fn attach(&mut self, pos: Pos, id: RaftId, patch: Patch) {
        let raft = &mut self.rafts[id.0 as usize];
        raft.take_on(pos);
        raft.patch(pos, patch);
        raft.hull = None;
        self.chart.set(pos, Tile::Raft(id));
    }

    /// Adds water to the east and south sides, or cuts them off with all that lies there.
    pub fn resize(&mut self, size: Size) {
        if size == self.size() {
            return;
        }
        self.form();
        self.revision += 1;
        let room = self.chart.room();
        if (self.size.width()..=room).contains(&size.width()) && size.height() >= self.size.height()
        {
            self.chart.grow(size);
        } else {
            // A hull is written in slots, which depend on the room.
            self.rafts.iter_mut().for_each(|raft| raft.hull = None);
            let mut chart = Chart::with_room(size, stride_after(size, room));
            for pos in self.size.rect().positions() {
                if size.contains(pos) {
                    chart.set(pos, self.tile(pos));
                } else {
                    self.remove(pos);
                }
            }
            self.chart = chart;
        }
        self.size = size;
    }

    /// Forms rafts afresh from the field as it stands, all at rest. Cells keep their identities.
    pub fn regroup(&mut self) {
        let grid = self.to_grid();
        let travelled: Vec<(Pos, Patch)> = grid
            .glyphs()
            .filter_map(|(pos, glyph)| Some((pos, Patch { glyph, id: self.cell_id(pos)? })))
            .filter(|&(pos, patch)| patch.id != CellId::source(pos))
            .collect();
        let revision = self.revision + 1;
        *self = Self::new(grid);
        self.revision = revision;
        for (pos, patch) in travelled {
            if let Some(id) = self.raft_at(pos) {
                self.rafts[id.0 as usize].patch(pos, patch);
            } else {
                self.moved_rocks.insert(pos, patch.id);
            }
        }
    }
}

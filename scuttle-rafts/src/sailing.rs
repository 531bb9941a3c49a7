//! Courses, moves and collisions.

use scuttle_grid::{Direction, Pos};

use crate::chart::Chart;
use crate::hull::Hull;
use crate::{Field, Raft, RaftId, Tile};

/// What became of one raft's turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Passage {
    /// Whose turn it was.
    pub raft: RaftId,
    /// Its course.
    pub course: Direction,
    /// What stopped it, unless it moved.
    pub collision: Option<Collision>,
}

/// What a raft ran into, and where. Of several things, it is the first in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Collision {
    /// What was in the way.
    pub obstacle: Obstacle,
    /// Its position, which for the edge is just outside the field.
    pub at: Pos,
}

/// Something that stops a raft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The edge of the field.
    Edge,
    /// A rock.
    Rock,
    /// Another raft.
    Raft(RaftId),
}

impl Field {
    /// Sets or takes away a raft's course. A raft that is gone is left alone.
    pub fn steer(&mut self, id: RaftId, course: Option<Direction>) {
        self.form();
        let Some(raft) = self.rafts.get_mut(id.0 as usize) else { return };
        raft.course = course.filter(|_| raft.cells > 0);
        match (self.sailing.binary_search(&id), raft.course) {
            (Err(index), Some(_)) => {
                self.sailing.insert(index, id);
                self.note_base(id);
            }
            (Ok(index), None) => drop(self.sailing.remove(index)),
            _ => {}
        }
    }

    /// Records the base of a raft that may be about to leave it.
    pub(crate) fn note_base(&mut self, id: RaftId) {
        self.bases.entry(id).or_insert(self.rafts[id.0 as usize].drift);
    }

    /// About how many cells the next round of sailing will touch.
    pub fn sailing_cost(&self) -> usize {
        let cost = |raft: &Raft| match raft.hull.as_ref().zip(raft.course) {
            Some((hull, course)) => hull.edge(course).len(),
            None => raft.cell_count(),
        };
        self.sailing.iter().filter_map(|&id| self.raft(id)).map(cost).sum()
    }

    /// Gives each raft that has a course its turn, lowest number first.
    #[inline]
    pub fn sail(&mut self, mut report: impl FnMut(Passage)) {
        self.sailing.retain(|&id| {
            let raft = &mut self.rafts[id.0 as usize];
            let Some(course) = raft.course else { return false };
            let collision = take_turn(&mut self.chart, id, raft, course);
            self.revision += u64::from(collision.is_none());
            report(Passage { raft: id, course, collision });
            collision.is_none()
        });
    }
}

/// Moves the raft one cell, at the cost of its leading and trailing edges, or stops it.
fn take_turn(
    chart: &mut Chart,
    id: RaftId,
    raft: &mut Raft,
    course: Direction,
) -> Option<Collision> {
    let hull = match &raft.hull {
        Some(hull) => hull,
        None => raft.hull.insert(Box::new(Hull::survey(chart, id, raft.bounds(), raft.drift))),
    };
    let (bow, stern) = (hull.edge(course), hull.edge(course.opposite()));
    let (here, there) = (chart.index(raft.drift), chart.index(raft.drift.step(course)));
    // Each line of cells along the course has one of each, so the two edges are equally long.
    let pairs = bow
        .iter()
        .zip(stern)
        .map(|(bow, stern)| (there.wrapping_add(*bow), here.wrapping_add(*stern)));
    if chart.trade(id, pairs) {
        raft.drift = raft.drift.step(course);
        return None;
    }
    raft.course = None;
    let blocked = bow.iter().filter(|&&berth| !chart.is_open(there.wrapping_add(berth)));
    let at = chart.pos(blocked.map(|&berth| here.wrapping_add(berth)).min()?).step(course);
    let obstacle = match chart.get(at) {
        Tile::Water => Obstacle::Edge,
        Tile::Rock => Obstacle::Rock,
        Tile::Raft(other) => Obstacle::Raft(other),
    };
    Some(Collision { obstacle, at })
}

//! The outline of a raft, which is all that a move has to touch.

use scuttle_grid::{Direction, Pos, Rect};

use crate::chart::{Chart, ChartIndex};
use crate::{RaftId, Tile};

/// For each direction, the berths of the cells that have no cell of the same raft on that side.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hull {
    edges: [Vec<ChartIndex>; 4],
}

impl Hull {
    /// Finds the outline of raft `id`, which lies within `bounds` and has sailed by `drift`. This
    /// reads its whole area, and so is done once: when it first sails.
    #[cold]
    pub(crate) fn survey(chart: &Chart, id: RaftId, bounds: Rect, drift: Pos) -> Self {
        let aboard = |pos: Pos| chart.get(pos) == Tile::Raft(id);
        let mut hull = Self::default();
        for pos in bounds.positions().filter(|&pos| aboard(pos)) {
            for side in Direction::ALL.into_iter().filter(|&side| !aboard(pos.step(side))) {
                hull.edges[side as usize].push(chart.index(pos - drift));
            }
        }
        hull
    }

    #[inline]
    pub(crate) fn edge(&self, side: Direction) -> &[ChartIndex] {
        &self.edges[side as usize]
    }

    /// Mends the outline after the raft has lost its cell at `pos`.
    pub(crate) fn breach(&mut self, chart: &Chart, id: RaftId, pos: Pos, drift: Pos) {
        let lost = chart.index(pos - drift);
        for side in Direction::ALL {
            let edge = &mut self.edges[side as usize];
            edge.retain(|&berth| berth != lost);
            let exposed = pos.step(side.opposite());
            if chart.get(exposed) == Tile::Raft(id) {
                edge.push(chart.index(exposed - drift));
            }
        }
    }

    pub(crate) fn footprint(&self) -> usize {
        size_of::<Self>() + self.edges.iter().map(|edge| size_of_val(&edge[..])).sum::<usize>()
    }
}

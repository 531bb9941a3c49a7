//! Forming rafts from a grid.

use scuttle_grid::{Direction, Grid};

use crate::chart::Chart;
use crate::{ROCK, Raft, RaftId, Tile, WATER};

/// Charts `grid`, making a raft of each group of joined cells, numbered in reading order.
pub(crate) fn group(grid: &Grid) -> (Chart, Vec<Raft>) {
    let mut chart = Chart::new(grid.size());
    let mut rafts = Vec::new();
    let mut frontier = Vec::new();
    for (first, glyph) in grid.glyphs() {
        if glyph == ROCK {
            chart.set(first, Tile::Rock);
        } else if chart.get(first) == Tile::Water {
            let tile = Tile::Raft(RaftId(rafts.len() as u32));
            let mut raft = Raft::new(first);
            chart.set(first, tile);
            frontier.push(first);
            while let Some(pos) = frontier.pop() {
                raft.take_on(pos);
                for next in Direction::ALL.map(|side| pos.step(side)) {
                    if !matches!(grid.get(next), WATER | ROCK) && chart.get(next) == Tile::Water {
                        chart.set(next, tile);
                        frontier.push(next);
                    }
                }
            }
            rafts.push(raft);
        }
    }
    rafts.shrink_to_fit();
    (chart, rafts)
}

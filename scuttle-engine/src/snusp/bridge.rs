//! Filling a band that is inserted, so that each skip still skips the cell that it did.

use std::iter;

use rustc_hash::FxHashSet;
use scuttle_grid::{BLANK, Direction, Pos};

use super::{Instruction, Snusp};
use crate::Level;
use crate::edit::band::Band;
use crate::edit::bridge::Bridge;

impl Snusp {
    pub(crate) fn bridge(&self, band: Band, level: Level) -> Bridge {
        let reachable = self.reachable(level);
        let skips = |pos: &Pos| Instruction::of(self.grid.get(*pos), level).may_skip();
        let (forward, backward) = (band.forward(), band.forward().opposite());
        let mut bridge = Bridge::default();
        for [before, after] in band.seam(self.grid.size()) {
            let sides = [before, after].map(|pos| self.grid.get(pos));
            let is_crossed =
                reachable.contains(&(after, forward)) || reachable.contains(&(before, backward));
            let is_word = sides.iter().any(|glyph| glyph.is_alphanumeric());
            if !sides.contains(&BLANK) && (is_crossed || !is_word) {
                bridge.cells.extend(band.lane(after).map(|pos| (pos, band.filler())));
            }
            let skippers = [(before, forward), (after, backward)].into_iter();
            let skippers: Vec<_> =
                skippers.filter(|way| skips(&way.0) && reachable.contains(way)).collect();
            for &(edge, heading) in &skippers {
                // Skips in a row skip each other, so they cross together.
                let row = iter::successors(Some(edge), |pos| Some(pos.step(heading.opposite())));
                let row: Vec<Pos> = row.take_while(skips).collect();
                let is_shared = |&pos: &Pos| {
                    Direction::ALL
                        .into_iter()
                        .any(|other| other != heading && reachable.contains(&(pos, other)))
                };
                if skippers.len() > 1 || row.iter().any(is_shared) {
                    bridge.parted.push(edge);
                    continue;
                }
                let across = |pos: Pos| if heading == forward { pos + band.span() } else { pos };
                bridge.cells.extend(row.iter().map(|&pos| (band.after_insert(pos), band.filler())));
                bridge.cells.extend(row.iter().map(|&pos| (across(pos), self.grid.get(pos))));
                bridge.carried.extend(row.iter().map(|&pos| (pos, across(pos))));
            }
        }
        bridge
    }

    /// Every cell and heading that a thread could come to, whichever way its tests turn out.
    fn reachable(&self, level: Level) -> FxHashSet<(Pos, Direction)> {
        let start = (self.start.unwrap_or(Pos::ORIGIN), Direction::East);
        let mut open: Vec<_> =
            self.threads.iter().map(|thread| (thread.pos, thread.heading)).chain([start]).collect();
        let mut reachable = FxHashSet::default();
        while let Some((pos, heading)) = open.pop() {
            if !self.grid.size().contains(pos) || !reachable.insert((pos, heading)) {
                continue;
            }
            let instruction = Instruction::of(self.grid.get(pos), level);
            let heading = instruction.reflect(heading);
            if !matches!(instruction, Instruction::Skip | Instruction::Return) {
                open.push((pos.step(heading), heading));
            }
            if instruction.may_skip() {
                open.push((pos.step(heading).step(heading), heading));
            }
        }
        reachable
    }
}

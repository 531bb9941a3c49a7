//! Filling a band that is inserted, so that no raft is cut in two and none is joined to another.

use scuttle_grid::Pos;
use scuttle_rafts::{ROCK, WATER};

use super::{Instruction, Scuttle};
use crate::edit::band::Band;
use crate::edit::bridge::Bridge;

impl Scuttle {
    pub(crate) fn bridge(&self, band: Band) -> Bridge {
        let glyphs = |pair: [Pos; 2]| pair.map(|pos| self.field.glyph(pos));
        let seam: Vec<[Pos; 2]> = band.seam(self.field.size()).collect();
        let mut bridge = Bridge::default();
        for (lane, &[before, after]) in seam.iter().enumerate() {
            let beside =
                [lane.wrapping_sub(1), lane + 1].into_iter().filter_map(|lane| seam.get(lane));
            let filling = match glyphs([before, after]) {
                [WATER, _] | [_, WATER] => continue,
                [ROCK, ROCK] => ROCK,
                // A filler here would touch the filler of another raft, which meets this one only
                // at a corner.
                [ROCK, _] if beside.copied().map(glyphs).any(is_raft_then_rock) => ROCK,
                _ => band.filler(),
            };
            bridge.cells.extend(band.lane(after).map(|pos| (pos, filling)));
            for (cannon, side) in [(before, band.forward()), (after, band.forward().opposite())] {
                let at = |pos| Instruction::of(self.field.glyph(pos));
                if at(cannon) == Instruction::Cannon && at(cannon.step(side)).barrel() == Some(side)
                {
                    bridge.parted.push(cannon);
                }
            }
        }
        bridge
    }
}

const fn is_raft_then_rock([before, after]: [char; 2]) -> bool {
    !matches!(before, WATER | ROCK) && after == ROCK
}

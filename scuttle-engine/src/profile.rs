//! Where the ticks went.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use scuttle_rafts::CellId;

use crate::{Interrupted, Pace, Tick, Timeline};

/// How many turns each cell of one [`Timeline`] has had, from its first tick to now.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// With the character that the cell had when it was first counted.
    turns: FxHashMap<CellId, (u64, char)>,
    /// The tick, and the epoch of the timeline, that the counts are for.
    tick: u64,
    epoch: u64,
}

impl Profile {
    /// Brings the counts to where `timeline` stands, by replaying only the ticks in between. After
    /// an interrupt, the next call goes on from there.
    pub fn update(
        &mut self,
        timeline: &mut Timeline,
        pace: &mut Pace<'_>,
    ) -> Result<(), Interrupted> {
        let (first, now) = (timeline.origin().ticks(), timeline.machine().ticks());
        if self.epoch != timeline.epoch()
            || self.tick < first
            || self.tick.saturating_sub(now) > now - first
        {
            *self = Self { tick: first, epoch: timeline.epoch(), ..Self::default() };
        }
        if self.tick > now {
            let mut surplus = Self::default();
            if let Err(interrupted) =
                timeline.replay(now, self.tick, pace, |tick| surplus.count(tick))
            {
                // Counting up can be done a little at a time, which counting down cannot.
                *self = Self::default();
                return Err(interrupted);
            }
            self.turns.retain(|cell, (turns, _)| {
                *turns -= surplus.turns(*cell);
                *turns > 0
            });
            self.tick = now;
        }
        timeline.replay(self.tick, now, pace, |tick| self.count(tick))
    }

    /// The tick that the counts reach to.
    pub const fn tick(&self) -> u64 {
        self.tick
    }

    /// The turns that were taken on `cell`.
    pub fn turns(&self, cell: CellId) -> u64 {
        self.turns.get(&cell).map_or(0, |&(turns, _)| turns)
    }

    /// The turns of the hottest cell.
    pub fn peak(&self) -> u64 {
        self.turns.values().map(|&(turns, _)| turns).max().unwrap_or(0)
    }

    /// Every cell that has had a turn, hottest first, with its character.
    pub fn ranking(&self) -> Vec<(CellId, char)> {
        let mut cells: Vec<_> =
            self.turns.iter().map(|(&cell, &(_, glyph))| (cell, glyph)).collect();
        cells.sort_unstable_by_key(|&(cell, _)| (Reverse(self.turns(cell)), cell));
        cells
    }

    fn count(&mut self, tick: &Tick) {
        for (turn, _) in tick.turns() {
            self.turns.entry(turn.cell).or_insert((0, turn.glyph)).0 += 1;
        }
        self.tick = tick.number();
    }
}

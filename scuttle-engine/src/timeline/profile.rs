//! Profiles: how many turns have been spent on each cell.

use std::cmp::Reverse;

use scuttle_rafts::CellId;

use super::moment::Moment;
use crate::fast::TurnCounts;
use crate::{Interrupted, Pace, Timeline};

/// How many turns each cell of one [`Timeline`] has had, from its first tick to now.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    turns: TurnCounts,
    /// The tick, and the epoch of the timeline, that the counts are for.
    tick: u64,
    epoch: u64,
    /// The copy of the run that has been counted, for the next update to go on with.
    counting: Option<Moment>,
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
        if self.epoch != timeline.epoch
            || self.tick < first
            || self.tick.saturating_sub(now) > now - first
        {
            *self = Self { tick: first, epoch: timeline.epoch, ..Self::default() };
        }
        if self.tick > now {
            let mut surplus = Self { tick: now, ..Self::default() };
            if let Err(interrupted) = surplus.count(timeline, self.tick, pace) {
                // Counting up can be resumed after an interrupt, but counting down cannot, so the
                // next call starts afresh.
                *self = Self::default();
                return Err(interrupted);
            }
            self.turns.retain(|cell, (turns, _)| {
                *turns -= surplus.turns(*cell);
                *turns > 0
            });
            (self.tick, self.counting) = (now, None);
        }
        self.count(timeline, now, pace)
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
        let mut cells: Vec<_> = self
            .turns
            .iter()
            .map(|(&cell, &(turns, glyph))| (Reverse(turns), cell, glyph))
            .collect();
        cells.sort_unstable();
        cells.into_iter().map(|(_, cell, glyph)| (cell, glyph)).collect()
    }

    /// Counts on, up to tick `to`.
    fn count(
        &mut self,
        timeline: &mut Timeline,
        to: u64,
        pace: &mut Pace<'_>,
    ) -> Result<(), Interrupted> {
        if self.tick == to {
            return Ok(());
        }
        let counting = match &mut self.counting {
            Some(counting) => counting,
            None => self.counting.insert(timeline.history.recall(self.tick, pace)?),
        };
        counting.machine.fast.start_counting();
        let outcome = timeline.history.approach(counting, to, pace).map(drop);
        for (cell, (turns, glyph)) in counting.machine.fast.take_turns() {
            self.turns.entry(cell).or_insert((0, glyph)).0 += turns;
        }
        self.tick = counting.machine.ticks();
        outcome
    }
}

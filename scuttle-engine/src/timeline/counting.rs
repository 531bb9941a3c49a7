//! Running through history again, with the turns counted.

use super::Timeline;
use super::moment::Moment;
use super::pace::{Interrupted, Pace};
use crate::fast::TurnCounts;

/// A copy of the machine at some tick, whose turns are counted as it goes on.
#[derive(Clone, Debug)]
pub(crate) struct Counting(Moment);

impl Counting {
    pub(crate) const fn tick(&self) -> u64 {
        self.0.machine.ticks()
    }

    /// The turns since this was last called.
    pub(crate) fn take_turns(&mut self) -> TurnCounts {
        self.0.machine.fast.take_turns()
    }
}

impl Timeline {
    pub(crate) fn count_from(
        &mut self,
        tick: u64,
        pace: &mut Pace<'_>,
    ) -> Result<Counting, Interrupted> {
        self.history.recall(tick, pace).map(Counting)
    }

    /// Runs `counting` on to `tick`, which has been reached before.
    pub(crate) fn count_to(
        &mut self,
        counting: &mut Counting,
        tick: u64,
        pace: &mut Pace<'_>,
    ) -> Result<(), Interrupted> {
        counting.0.machine.fast.start_counting();
        self.history.approach(&mut counting.0, tick, pace).map(drop)
    }
}

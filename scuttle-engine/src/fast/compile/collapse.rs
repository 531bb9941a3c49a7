//! Finding the loops that need not be taken lap by lap. Each rewrite is a function of one lap.
//!
//! # Why a collapsed loop is exact
//!
//! A lap is followed through a fork only if that tests the counter or a *pinned* cell. A cell is pinned
//! when the lap sets or tests it, which needs its value to be known at the start of the loop, and the lap
//! is accepted only if it leaves each such cell with that same value. So by induction every lap finds
//! the pinned cells as the first did. As long as no test of the counter finds 0, it also takes the same
//! way in the same ticks, and only adds constants to the other cells. Inner loops, at any depth, are
//! part of that one way, since their counters are pinned. Nothing is guessed from laps that have been seen.
//!
//! What is left is the number of laps before a test of the counter does find 0, which [`Lap::collapse`]
//! settles for each kind of loop.

use std::collections::BTreeMap;

use super::cycle_detector::CycleDetector;
use super::field_reader::FieldReader;
use crate::Cells;
use crate::fast::ir::counted_loop::{CountedLoop, Shape};
use crate::fast::ir::delta::Delta;
use crate::fast::ir::op::{Effect, Op, Spot};

/// A block is cut off at this many ticks, and no longer lap is collapsed.
pub(crate) const MAX_TICKS: u64 = 1 << 16;

/// No lap is followed through more forks than this.
const MAX_FORKS: u32 = 1 << 8;

/// A loop that has been collapsed.
pub(super) enum Loop {
    Scan { stride: isize, lap: u32 },
    CountedLoop(CountedLoop),
}

/// The way from a fork back to itself, with cells known by their offsets from the one that it tests.
#[derive(Default)]
pub(super) struct Lap {
    ticks: u64,
    forks: u32,
    /// How far it moves the memory pointer.
    offset: i64,
    /// What it adds to each cell that it writes.
    deltas: BTreeMap<i64, Delta>,
    /// The cells that it sets or tests, besides the counter, with their values so far.
    pinned: BTreeMap<i64, i64>,
    /// What it has added to the counter at each further test of that.
    further_tests: Vec<i64>,
    /// The spots on the way, each with its ticks.
    pub(super) path: Vec<(Spot, u64)>,
}

impl Lap {
    /// Follows the fork at `head` by `body`, for as long as no other fork depends on more than the
    /// counter and the values that are `known`, and the survey has not cost `limit`. Returns whether
    /// that has led back to it.
    pub(super) fn walk(
        &mut self,
        head: Spot,
        body: Spot,
        known: impl Fn(i64) -> Option<i64>,
        reader: &mut FieldReader<'_>,
        limit: u64,
    ) -> bool {
        self.go(head, 1);
        let (mut spot, mut cycles) = (body, CycleDetector::default());
        while spot != head
            && self.ticks < MAX_TICKS
            && self.forks < MAX_FORKS
            && reader.cost() < limit
        {
            // To meet the landmark again with no fork between is to be in a circuit with no way out.
            match self.follow(spot, &known, reader) {
                Some(next) if !cycles.is_met_again((next, self.forks)) => spot = next,
                _ => return false,
            }
        }
        spot == head && self.pinned.iter().all(|(&offset, &value)| known(offset) == Some(value))
    }

    fn follow(
        &mut self,
        spot: Spot,
        known: impl Fn(i64) -> Option<i64>,
        reader: &mut FieldReader<'_>,
    ) -> Option<Spot> {
        let (offset, cells) = (self.offset, reader.settings.cells);
        let op = reader.op(spot);
        self.forks += u32::from(matches!(op, Op::Fork { .. }));
        let (ticks, next) = match op {
            Op::Go { effect, ticks, next } => {
                match effect {
                    Effect::None => {}
                    Effect::Point(amount) => self.offset += amount,
                    Effect::Add(amount) => match self.pinned.get_mut(&offset) {
                        Some(value) => {
                            *value = cells.wrap(value.checked_add(amount)?);
                            self.deltas.entry(offset).or_default();
                        }
                        None => self.deltas.entry(offset).or_default().add(amount),
                    },
                    Effect::Set(value) => {
                        *self.pin(&known, cells)? = value;
                        self.deltas.entry(offset).or_default();
                    }
                }
                (ticks, next)
            }
            Op::Fork { nonzero, .. } if offset == 0 => {
                self.further_tests.push(self.counter().sum);
                (1, nonzero?)
            }
            Op::Fork { zero, nonzero } => {
                (1, if *self.pin(&known, cells)? == 0 { zero } else { nonzero }?)
            }
            _ => return None,
        };
        self.go(spot, ticks);
        Some(next)
    }

    /// The value of the current cell, which from here on is followed as that and not as a sum.
    fn pin(&mut self, known: impl Fn(i64) -> Option<i64>, cells: Cells) -> Option<&mut i64> {
        if !self.pinned.contains_key(&self.offset) {
            let first = known(self.offset).filter(|_| self.offset != 0)?;
            let delta = self.deltas.get_mut(&self.offset).map(std::mem::take).unwrap_or_default();
            (delta.times_in_range(first, 1) == 1).then_some(())?;
            self.pinned.insert(self.offset, cells.wrap(first + delta.sum));
        }
        self.pinned.get_mut(&self.offset)
    }

    fn go(&mut self, spot: Spot, ticks: u64) {
        self.path.push((spot, ticks));
        self.ticks += ticks;
    }

    fn counter(&self) -> Delta {
        self.deltas.get(&0).copied().unwrap_or_default()
    }

    /// How many cells it writes.
    pub(super) fn width(&self) -> usize {
        self.deltas.len()
    }

    /// The loop that this is a lap of, if it is one of the kinds that collapse.
    pub(super) fn collapse(&self, cells: Cells) -> Option<Loop> {
        self.scan().or_else(|| self.single_exit(cells)).or_else(|| self.multi_exit(cells))
    }

    /// A lap that only moves the memory pointer looks for a zero, which is one search.
    fn scan(&self) -> Option<Loop> {
        let only_moves =
            self.deltas.is_empty() && self.pinned.is_empty() && self.further_tests.is_empty();
        (only_moves && self.offset != 0)
            .then_some(Loop::Scan { stride: self.offset as isize, lap: self.ticks as u32 })
    }

    /// A lap that comes back to its counter, and leaves all that it pins as it found that, adds the
    /// same each time. So all the laps are one multiplication, whatever loops and literals are in them.
    fn single_exit(&self, cells: Cells) -> Option<Loop> {
        (self.offset == 0 && self.further_tests.is_empty())
            .then(|| self.counted(cells, Shape::SingleExit))
    }

    /// The same holds for a lap that tests its counter on the way too, as SNUSP's loops with two exits
    /// do, while the counter is above all that a lap takes from it.
    fn multi_exit(&self, cells: Cells) -> Option<Loop> {
        let fall = self.counter().sum;
        let only_falls = fall < 0 && self.further_tests.iter().all(|sum| (fall..=0).contains(sum));
        (self.offset == 0 && only_falls).then(|| self.counted(cells, Shape::MultiExit))
    }

    fn counted(&self, cells: Cells, shape: Shape) -> Loop {
        Loop::CountedLoop(CountedLoop::new(self.deltas.clone(), self.ticks as u32, cells, shape))
    }
}

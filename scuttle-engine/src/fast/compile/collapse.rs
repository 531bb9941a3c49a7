//! Collapsing a loop at compile time, so that it need not be run lap by lap. Each kind of collapse
//! is decided from a single lap.
//!
//! # Why a collapsed loop is exact
//!
//! The *counter* is the cell that the loop's own fork tests. Any other cell that the lap sets or
//! tests is *pinned*: its value must be known at the start of the loop, and the lap is accepted
//! only if it leaves the cell with that same value. A lap is followed through a fork only if the
//! fork tests the counter or a pinned cell.
//!
//! By induction, every lap finds the pinned cells as the first did. So as long as no test of the
//! counter finds 0, every lap takes the same path in the same ticks, and only adds constants to the
//! other cells. Inner loops, at any depth, are part of that one path, since their counters are
//! pinned. Nothing is guessed from laps that have been seen to run.
//!
//! What remains is the number of laps before a test of the counter does find 0, which
//! [`Lap::collapse`] settles for each kind of loop.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use scuttle_grid::Direction;
use scuttle_rafts::CellId;

use super::cycle_detector::CycleDetector;
use super::field_reader::FieldReader;
use crate::Cells;
use crate::fast::ir::counted_loop::{CountedLoop, Shape};
use crate::fast::ir::delta::Delta;
use crate::fast::ir::op::{Effect, Op, Spot};

/// A block is cut off at this many ticks, and a lap that is longer than this is not collapsed.
pub(crate) const MAX_TICKS: u64 = 1 << 16;

/// No lap is followed through more forks than this.
const MAX_FORKS: u32 = 1 << 8;

/// A loop that has been collapsed.
pub(super) enum Loop {
    Scan { stride: isize, lap: u32 },
    CountedLoop(CountedLoop),
}

/// The path from a fork back to itself. Cells are identified by their offsets from the counter.
#[derive(Default)]
pub(super) struct Lap {
    /// The cell of its fork, and the pointer's heading there.
    head: Option<(CellId, Direction)>,
    /// Whether it has come back to that cell with the rafts in another arrangement.
    pub(super) is_voyage: bool,
    pub(super) ticks: u64,
    forks: u32,
    /// How far it moves the memory pointer.
    offset: i64,
    /// What it adds to each cell that it writes.
    deltas: BTreeMap<i64, Delta>,
    /// The cells that it sets or tests, besides the counter, with their values so far.
    pinned: FxHashMap<i64, i64>,
    /// For each test of the counter after the first, what the lap has added to the counter by then.
    further_tests: Vec<i64>,
    /// The spots that it passes, each with its ticks.
    pub(super) path: Vec<(Spot, u64)>,
}

impl Lap {
    /// Walks from the fork at `head` into `body`, and returns whether that leads back to `head`
    /// with every pinned cell as it was. It gives up at a fork that depends on more than the
    /// counter and the `known` values, or once the cost of `reader` reaches `limit`.
    pub(super) fn walk(
        &mut self,
        head: Spot,
        body: Spot,
        known: impl Fn(i64) -> Option<i64>,
        reader: &mut FieldReader<'_>,
        limit: u64,
    ) -> bool {
        self.go(head, 1);
        self.head = reader.cell(head).map(|(cell, _)| (cell, head.heading));
        let (mut spot, mut cycles) = (body, CycleDetector::default());
        while spot != head
            && self.ticks < MAX_TICKS
            && self.forks < MAX_FORKS
            && reader.cost() < limit
        {
            // A spot that comes up again with no fork in between is on a cycle with no exit.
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
        let op = reader.op(spot).ok()?;
        if matches!(op, Op::Fork { .. }) {
            self.forks += 1;
            if reader.cell(spot).map(|(cell, _)| (cell, spot.heading)) == self.head {
                self.is_voyage = true;
                return None;
            }
        }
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
                (1, nonzero.ok()?)
            }
            Op::Fork { zero, nonzero } => {
                (1, if *self.pin(&known, cells)? == 0 { zero } else { nonzero }.ok()?)
            }
            _ => return None,
        };
        self.go(spot, ticks);
        Some(next)
    }

    /// Pins the current cell and returns its value. From here on the lap tracks that value, in
    /// place of a sum of additions.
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

    /// A lap that only moves the memory pointer is looking for a zero, so the loop is one search.
    fn scan(&self) -> Option<Loop> {
        let only_moves =
            self.deltas.is_empty() && self.pinned.is_empty() && self.further_tests.is_empty();
        (only_moves && self.offset != 0)
            .then_some(Loop::Scan { stride: self.offset as isize, lap: self.ticks as u32 })
    }

    /// A lap that ends on its counter, and leaves every pinned cell as it found it, adds the same
    /// amounts each time. So all the laps are one multiplication, whatever loops and literals they
    /// contain.
    fn single_exit(&self, cells: Cells) -> Option<Loop> {
        (self.offset == 0 && self.further_tests.is_empty())
            .then(|| self.counted_loop(cells, Shape::SingleExit))
    }

    /// A lap may also test its counter along the way, as SNUSP's loops with two exits do. It too
    /// adds the same amounts each time, as long as the counter is greater than what a whole lap
    /// subtracts from it.
    fn multi_exit(&self, cells: Cells) -> Option<Loop> {
        let fall = self.counter().sum;
        let only_falls = fall < 0 && self.further_tests.iter().all(|sum| (fall..=0).contains(sum));
        (self.offset == 0 && only_falls).then(|| self.counted_loop(cells, Shape::MultiExit))
    }

    fn counted_loop(&self, cells: Cells, shape: Shape) -> Loop {
        Loop::CountedLoop(CountedLoop::new(self.deltas.clone(), self.ticks as u32, cells, shape))
    }
}

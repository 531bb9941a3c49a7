//! Counted loops: each lap adds constants to cells, until one of them is zero.

use std::collections::BTreeMap;

use super::delta::Delta;
use super::window::{Slot, slot};
use crate::Cells;

/// How many laps of a loop that never ends are taken at once, if it is left to run.
const ENDLESS_LAPS: u64 = 1 << 16;

/// What is done with a loop that never ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Endless {
    /// The run has a last tick, so the loop goes straight there.
    SkipsToLimit,
    /// The run has none. Skipping to the last tick that can be counted would be exact too, but
    /// whoever writes an endless loop expects it to run.
    Runs,
}

/// A loop that leaves the memory pointer where it was, and only adds.
#[derive(Clone, Debug)]
pub(crate) struct CountedLoop {
    /// What a lap adds to the cell that it tests.
    counter: i64,
    /// What a lap does to each cell that it writes, by offset.
    terms: Vec<(i64, Delta)>,
    /// The ticks of one lap.
    pub(crate) lap: u32,
    cells: Cells,
    shape: Shape,
}

/// Where a loop tests its counter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// Once a lap.
    SingleExit,
    /// At several places, as the counter falls. The last lap may end at any of them, so it is not
    /// part of the collapsed loop.
    MultiExit,
}

/// How far a loop got.
pub(crate) struct Progress {
    pub(crate) count: u64,
    /// Whether it has taken all of its laps.
    pub(crate) is_done: bool,
}

impl CountedLoop {
    pub(crate) fn new(deltas: BTreeMap<i64, Delta>, lap: u32, cells: Cells, shape: Shape) -> Self {
        let counter = deltas.get(&0).map_or(0, |delta| delta.sum);
        Self { counter, terms: deltas.into_iter().collect(), lap, cells, shape }
    }

    pub(crate) const fn shape(&self) -> Shape {
        self.shape
    }

    pub(crate) fn offsets(&self) -> impl Iterator<Item = i64> {
        self.terms.iter().map(|&(offset, _)| offset)
    }

    /// The offset of each cell that a lap writes, and what it adds there.
    pub(crate) fn sums(&self) -> impl Iterator<Item = (i64, i64)> {
        self.terms.iter().map(|&(offset, delta)| (offset, delta.sum))
    }

    /// How many cells a lap writes.
    pub(crate) const fn width(&self) -> usize {
        self.terms.len()
    }

    /// Whether the cell at `offset` is one of them.
    pub(crate) fn writes(&self, offset: i64) -> bool {
        self.terms.binary_search_by_key(&offset, |&(own, _)| own).is_ok()
    }

    /// About how many bytes it takes.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.terms[..])
    }

    /// The slot of each cell that a lap writes, and what it adds there, in a block that has moved
    /// the memory pointer by `base`. It is `None` unless the loop has a single exit, counts down by
    /// one, and lies within the block's window.
    pub(crate) fn terms(&self, base: i64) -> Option<Vec<(Slot, i64)>> {
        let terms = self.sums().map(|(offset, sum)| Some((slot(base + offset)?, sum)));
        (self.counter == -1 && self.shape == Shape::SingleExit).then(|| terms.collect()).flatten()
    }

    /// Takes as many whole laps as fit in `ticks_left` ticks, stay inside `row` and overflow
    /// nothing.
    pub(crate) fn run(
        &self,
        row: &mut [i64],
        pointer: usize,
        ticks_left: u64,
        endless: Endless,
    ) -> Progress {
        let value = row.get(pointer).copied().unwrap_or(0);
        let needed = match self.shape {
            Shape::SingleExit => self.laps_to_zero(value),
            Shape::MultiExit => Some((value.max(1) as u64 - 1) / self.counter.unsigned_abs()),
        };
        if needed == Some(0) {
            return Progress { count: 0, is_done: true };
        }
        let index = |offset: i64| pointer.wrapping_add_signed(offset as isize);
        let mut laps =
            needed.unwrap_or(if endless == Endless::Runs { ENDLESS_LAPS } else { u64::MAX });
        if laps.saturating_mul(self.lap.into()) >= ticks_left {
            laps = laps.min(ticks_left / u64::from(self.lap));
        }
        for &(offset, delta) in &self.terms {
            laps = match row.get(index(offset)) {
                Some(&value) if self.cells == Cells::Int => delta.times_in_range(value, laps),
                Some(_) => laps,
                None => return Progress { count: 0, is_done: false },
            };
        }
        for &(offset, delta) in &self.terms {
            let cell = &mut row[index(offset)];
            *cell = self.cells.wrap(cell.wrapping_add(delta.sum.wrapping_mul(laps as i64)));
        }
        Progress { count: laps, is_done: needed == Some(laps) }
    }

    /// What the counter of a multi-exit loop was before so many `laps` left it at `value`.
    pub(crate) const fn counter_before(&self, value: i64, laps: u64) -> i64 {
        value - self.counter * laps as i64
    }

    /// The most laps that it can have. With any more, a wrapping counter would have been zero on an
    /// earlier lap.
    pub(crate) fn most_laps(&self) -> i64 {
        match self.cells {
            Cells::Int => i64::MAX,
            cells => cells.mask() >> cells.wrap(self.counter).trailing_zeros().min(i64::BITS - 1),
        }
    }

    /// The laps until the counter, now `value`, is zero, if it ever will be.
    fn laps_to_zero(&self, value: i64) -> Option<u64> {
        if value == 0 {
            return Some(0);
        }
        if self.cells == Cells::Int {
            let (distance, stride) = (value.unsigned_abs(), self.counter.unsigned_abs());
            let approaches = value.signum() == -self.counter.signum();
            return (approaches && distance % stride == 0).then(|| distance / stride);
        }
        // Solve laps × fall = value, modulo the cell's range: divide both sides by the power of two
        // in `fall`, and multiply by the inverse of its odd part.
        let fall = self.cells.wrap(-self.counter) as u64;
        let twos = fall.trailing_zeros();
        (twos <= value.trailing_zeros()).then(|| {
            let laps = (value as u64 >> twos).wrapping_mul(inverse(fall >> twos));
            laps & (self.cells.mask() as u64 >> twos)
        })
    }
}

/// The inverse of an odd number modulo 2³², by Newton's method. The first guess is right in its low
/// three bits, and each round doubles that number.
fn inverse(odd: u64) -> u64 {
    (0..4).fold(odd, |guess, _| guess.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(guess))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn laps_to_zero_agrees_with_counting_for_every_byte_and_stride() {
        for counter in -300..300 {
            let counted_loop = CountedLoop {
                counter,
                terms: Vec::new(),
                lap: 1,
                cells: Cells::U8,
                shape: Shape::SingleExit,
            };
            for value in 0..256 {
                let counted = (0..256).find(|&laps| (value + counter * laps as i64) % 256 == 0);
                assert_eq!(counted_loop.laps_to_zero(value), counted, "{value} by {counter}");
            }
        }
    }

    #[test]
    fn the_inverse_is_right_in_all_32_bits() {
        for odd in [1, 3, 0xffff_ffff, 0x1234_5679] {
            assert_eq!(inverse(odd).wrapping_mul(odd) as u32, 1);
        }
    }
}

//! Loop acceleration: taking many laps of any loop at once, on the evidence of its last two. One
//! such jump is a *leap*.
//!
//! # Why a leap is exact
//!
//! A *segment* of the log is a list of [`Piece`]s, with some numbers: the memory before and after
//! each piece, the [`Reading`]s, the ticks and the [`Increment`]s. Call a segment *true* if the
//! stepper, started in its first state, does just what it says.
//!
//! Given two segments `A` and `B` of the same pieces, let `A + t(B − A)` be the segment whose every
//! number lies `t` steps along the line from its value in `A` through its value in `B`. Values that
//! wrap are taken modulo their range, and all else as integers.
//!
//! `A` and `B` are *alike* if they have the same blocks and scans in the same order, and each leap
//! in one matches a leap in the other. [`compare`] checks that. Two leaps match if:
//!
//! - their own logged laps are equally long, and lie within the segment;
//! - for each leap nested in those laps, the same [`Factor`] stayed the same; and
//! - they have either the same count of laps, or the same effect for each lap.
//!
//! **Claim.** If `A` and `B` are true and alike, then `A + t(B − A)` is true for every whole `t` at
//! which two things hold: its readings are within their bounds, and the current cell is as its
//! first block assumes.
//!
//! A leap follows from the claim. Its two laps are alike and have changed memory by the same
//! amounts, so the segment at `t` ends in the state in which the segment at `t + 1` begins. The
//! test that ends one lap is what the first block of the next assumes. So these segments are the
//! laps to come, for as long as their readings are within bounds. A reading that is within bounds
//! at both ends of a line is so all along it.
//!
//! The claim is shown piece by piece.
//!
//! - A block, a collapsed loop or a scan adds and sets values, or adds a constant for each of some
//!   count of laps. That is linear. Every count and every tested value is a reading, so within the
//!   bounds no test turns out differently and no count wraps.
//! - An inner leap comes straight after its own two laps. Those lie within the segment, so the
//!   claim holds for them already. Two things are left to show at `t`.
//!   1. *It is still a leap*: its laps make the same change, and are alike. Both conditions are
//!      sets of linear equations, once it is fixed which factor stayed the same in each leap within
//!      those laps. Linear equations that hold in `A` and in `B` hold at every `t`. A choice
//!      between equations does not, which is why `A` and `B` must have made the same choices. The
//!      leaps further in are pieces of the segment too, so this covers every depth.
//!   2. *Its outcome is linear.* The outcome is its count of laps times the effect of each, which
//!      is linear in `t` if either of those factors is the same in `A` and `B`.
//!
//! Nothing else affects a lap:
//!
//! - It neither reads nor prints, since that clears the log.
//! - It ends at the depth of calls at which it began, and has made the same calls as the lap
//!   before. So from the second lap on, each finds and leaves the same stack.
//! - A loop that would write a watched or unallocated cell is logged only if it has no laps, and a
//!   count that is 0 twice stays 0.
//! - Values of 64 bits cannot overflow within the ticks that are left.

pub(super) mod lap_log;
pub(super) mod schedule;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::ir::counted_loop::Endless;
use lap_log::{Factor, Increment, LapEffect, LapLog, LogPoint, LoggedLeap, Piece, Reading};

/// Fewer laps than this are quicker to take than to leap.
const MIN_LAPS: u64 = 2;

/// Most laps write no more cells than this.
const FEW_CELLS: usize = 28;

/// What a leap has done.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leap {
    pub(super) ticks: u64,
    /// How many pieces of the path it has skipped.
    pub(super) skipped: u64,
    /// Where in the log its increments begin.
    pub(super) increments: usize,
    /// How many leaps are nested here, this one included.
    pub(super) depth: u32,
}

/// An arithmetic progression, continued from the values that something had in two laps.
#[derive(Clone, Copy)]
struct Series {
    last: i128,
    step: i128,
}

impl Series {
    fn new(first: impl Into<i128>, second: impl Into<i128>) -> Self {
        let last = second.into();
        Self { last, step: last - first.into() }
    }

    /// What it is after so many more `laps`.
    fn after(self, laps: u64) -> Option<i128> {
        self.last.checked_add(self.step.checked_mul(laps.into())?)
    }

    /// Its sum over so many more `laps`, if that fits in 64 bits.
    fn sum(self, laps: u64) -> Option<u64> {
        let ends = self.after(1)?.checked_add(self.after(laps)?)?;
        (ends.checked_mul(laps.into())? / 2).try_into().ok()
    }
}

/// Checks that two laps are alike, and returns, for each leap in them, the factor that is the same
/// in both.
fn compare(first: &[Piece], second: &[Piece]) -> Option<Vec<Factor>> {
    let mut steady = Vec::new();
    for (index, pieces) in first.iter().zip(second).enumerate() {
        match pieces {
            (Piece::Block(a), Piece::Block(b)) if a == b => {}
            (Piece::Scan(a), Piece::Scan(b)) if a == b => {}
            (Piece::Leap(a), Piece::Leap(b))
                if a.span == b.span && 2 * a.span <= index && a.steady == b.steady =>
            {
                steady.push(steady_factor(a, b)?);
            }
            _ => return None,
        }
    }
    Some(steady)
}

fn steady_factor(a: &LoggedLeap, b: &LoggedLeap) -> Option<Factor> {
    if a.laps == b.laps {
        return Some(Factor::Laps);
    }
    (a.effect.is_some() && a.effect == b.effect).then_some(Factor::Effect)
}

impl LapLog {
    /// Takes at once as many more laps as will follow the same path as the two between `points`,
    /// within the ticks that are left at the last point. The values of `row` either wrap to `mask`,
    /// or are too far from their bounds to reach them.
    pub(super) fn leap(
        &mut self,
        points: [LogPoint; 3],
        row: &mut [i64],
        mask: i64,
        endless: Endless,
    ) -> Option<Leap> {
        let [first, second, now] = points;
        let path = &self.path[second.path..];
        let steady = compare(&self.path[first.path..second.path], path)?;
        let ticks =
            Series::new(first.ticks_left - second.ticks_left, second.ticks_left - now.ticks_left);
        let ticks_left = now.ticks_left as u64;
        // A lap takes at least one tick.
        let to_limit = (endless == Endless::SkipsToLimit).then_some(ticks_left);
        let laps = self.laps_on_this_path(points).or(to_limit).filter(|&laps| laps >= MIN_LAPS)?;
        let laps = laps_within(laps, ticks, ticks_left);
        let changes = self.steady_changes(points, row, mask).filter(|_| laps >= MIN_LAPS)?;
        let (span, depth) = (path.len(), 1 + path.iter().map(Piece::depth).max()?);
        let skipped = laps.saturating_mul(span as u64);
        let leap = Leap { ticks: ticks.sum(laps)?, skipped, increments: now.increments, depth };

        for &(index, change) in &changes {
            self.writes.push((index, row[index]));
            row[index] = row[index].wrapping_add(change.wrapping_mul(laps as i64)) & mask;
        }
        let effect = self.log_leap(points, laps, ticks, changes);
        self.path.push(Piece::Leap(Box::new(LoggedLeap { span, depth, steady, laps, effect })));
        Some(leap)
    }

    /// How many more laps there will be before a reading leaves its bounds. If none ever does, the
    /// loop is endless.
    fn laps_on_this_path(&self, [first, second, _]: [LogPoint; 3]) -> Option<u64> {
        let laps = |(old, new): (&Reading, &Reading)| {
            let bound = if new.value > old.value { new.most } else { new.least };
            match new.value.abs_diff(old.value) {
                _ if (old.least, old.most) != (new.least, new.most) => Some(0),
                0 => None,
                _ if bound == i64::MIN || bound == i64::MAX => None,
                1 => Some(new.value.abs_diff(bound)),
                step => Some(new.value.abs_diff(bound) / step),
            }
        };
        self.readings[first.readings..second.readings]
            .iter()
            .zip(&self.readings[second.readings..])
            .filter_map(laps)
            .min()
    }

    /// What each lap adds to each cell that it changes, if the two laps agree on that.
    fn steady_changes(
        &self,
        [first, second, _]: [LogPoint; 3],
        row: &[i64],
        mask: i64,
    ) -> Option<Vec<(usize, i64)>> {
        // For each cell, what it held before each of the two laps. The writes are visited backward,
        // so that the value kept is the one before the lap's first write.
        let mut cells = FxHashMap::with_capacity_and_hasher(FEW_CELLS, FxBuildHasher);
        for &(index, old) in self.writes[second.writes..].iter().rev() {
            cells.insert(index, [old, old]);
        }
        for &(index, old) in self.writes[first.writes..second.writes].iter().rev() {
            cells.entry(index).or_insert([row[index]; 2])[0] = old;
        }
        let mut changes = Vec::new();
        for (index, [start, middle]) in cells {
            let change = row[index].wrapping_sub(middle) & mask;
            (middle.wrapping_sub(start) & mask == change).then_some(())?;
            changes.extend((change != 0).then_some((index, change)));
        }
        changes.sort_unstable();
        Some(changes)
    }

    /// Logs the increments of the `laps` that were leapt, and the readings of the last of them, so
    /// that a loop around this one can be leapt in turn. Returns the effect of one lap, if all had
    /// the same.
    fn log_leap(
        &mut self,
        [first, second, now]: [LogPoint; 3],
        laps: u64,
        ticks: Series,
        changes: Vec<(usize, i64)>,
    ) -> Option<LapEffect> {
        let mut effect = LapEffect {
            ticks: ticks.last as u64,
            changes,
            steps: Vec::new(),
            increments: Vec::new(),
        };
        for (old, new) in (first.readings..second.readings).zip(second.readings..) {
            let (old, new) = (self.readings[old], self.readings[new]);
            let series = Series::new(old.value, new.value);
            effect.steps.push(series.step as i64);
            self.readings.push(Reading { value: series.after(laps).unwrap_or(0) as i64, ..new });
        }
        let mut is_steady = ticks.step == 0;
        for (old, new) in
            (first.increments..second.increments).zip(second.increments..now.increments)
        {
            let (old, new) = (self.increments[old], self.increments[new]);
            let series = Series::new(old.amount, new.amount);
            is_steady &= series.step == 0;
            effect.increments.push(new.amount);
            self.increments.push(Increment { amount: series.sum(laps).unwrap_or(0), ..new });
        }
        self.count(laps as i64, i64::MAX);
        is_steady.then_some(effect)
    }
}

/// The most laps, up to `laps`, that fit in `ticks_left`.
fn laps_within(laps: u64, ticks: Series, ticks_left: u64) -> u64 {
    let fits = |laps| ticks.sum(laps).is_some_and(|sum| sum <= ticks_left);
    let (mut least, mut most) = (if fits(laps) { laps } else { 0 }, laps);
    while least < most {
        let middle = most - (most - least) / 2;
        if fits(middle) {
            least = middle;
        } else {
            most = middle - 1;
        }
    }
    least
}

//! Taking many laps of any loop at once, on the evidence of its last two.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::lap_log::{LapLog, Mark, Reading, Tally, Turn};

/// Fewer laps than this are quicker to take than to leap.
const LEAST_LAPS: u64 = 2;

/// Most laps write no more cells than this.
const FEW_CELLS: usize = 28;

/// What a leap has done.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leap {
    pub(super) ticks: u64,
    /// How many pieces of way it has spared.
    pub(super) saving: u64,
    /// Where in the log its tallies begin.
    pub(super) tallies: usize,
}

/// Something that two laps have had, and that goes on by the same step.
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

    /// Its sum over so many more `laps`, if that has 64 bits.
    fn sum(self, laps: u64) -> Option<u64> {
        let ends = self.after(1)?.checked_add(self.after(laps)?)?;
        (ends.checked_mul(laps.into())? / 2).try_into().ok()
    }
}

impl LapLog {
    /// Takes as many more laps as will go the way of the two between `marks`, within the fuel of the
    /// last. The values of `row` wrap to `mask`, or else are too far from their bounds to reach them.
    pub(super) fn leap(&mut self, marks: [Mark; 3], row: &mut [i64], mask: i64) -> Option<Leap> {
        let [first, second, now] = marks;
        let mut ways = self.way[first.way..second.way].iter().zip(&self.way[second.way..]);
        ways.all(|(a, b)| a.is_like(b)).then_some(())?;
        let ticks = Series::new(first.fuel - second.fuel, second.fuel - now.fuel);
        let laps = within_fuel(
            self.laps_on_this_way(marks).filter(|&laps| laps >= LEAST_LAPS)?,
            ticks,
            now.fuel as u64,
        );
        let changes = self.steady_changes(marks, row, mask).filter(|_| laps >= LEAST_LAPS)?;
        let leap = Leap {
            ticks: ticks.sum(laps)?,
            saving: laps.saturating_mul((now.way - second.way) as u64),
            tallies: now.tallies,
        };

        for &(index, change) in &changes {
            self.writes.push((index, row[index]));
            row[index] = row[index].wrapping_add(change.wrapping_mul(laps as i64)) & mask;
        }
        self.write_down(marks, laps, ticks, &changes);
        Some(leap)
    }

    /// How many more laps there will be before a reading leaves its bounds. If none ever does the loop
    /// is endless, and whoever writes one of those expects it to run.
    fn laps_on_this_way(&self, [first, second, _]: [Mark; 3]) -> Option<u64> {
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
        [first, second, _]: [Mark; 3],
        row: &[i64],
        mask: i64,
    ) -> Option<Vec<(usize, i64)>> {
        // For each cell, what it held before each of the two laps. Going backward, the first write of a
        // lap has the last word.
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

    /// Logs the laps that were leapt, so that a loop around this one can be leapt in turn. Each
    /// reading moves in a straight line, so it is within bounds all the way if it is at both ends.
    fn write_down(
        &mut self,
        [first, second, now]: [Mark; 3],
        laps: u64,
        ticks: Series,
        changes: &[(usize, i64)],
    ) {
        let mut effect = vec![ticks.last as i64];
        effect.extend(changes.iter().flat_map(|&(index, change)| [index as i64, change]));
        for (old, new) in (first.readings..second.readings).zip(second.readings..) {
            let (new, series) = (
                self.readings[new],
                Series::new(self.readings[old].value, self.readings[new].value),
            );
            effect.push(series.step as i64);
            self.readings.push(Reading { value: series.after(laps).unwrap_or(0) as i64, ..new });
        }
        let mut is_steady = ticks.step == 0;
        for (old, new) in (first.tallies..second.tallies).zip(second.tallies..now.tallies) {
            let (new, series) = (
                self.tallies[new],
                Series::new(self.tallies[old].amount, self.tallies[new].amount),
            );
            is_steady &= series.step == 0;
            effect.push(new.amount as i64);
            self.tallies.push(Tally { amount: series.sum(laps).unwrap_or(0), ..new });
        }
        self.count(laps as i64, i64::MAX);
        self.way.push(Turn::Leap { laps, effect: is_steady.then(|| effect.into()) });
    }
}

/// The most of so many `laps` that take no more than `fuel`.
fn within_fuel(laps: u64, ticks: Series, fuel: u64) -> u64 {
    let fits = |laps| ticks.sum(laps).is_some_and(|sum| sum <= fuel);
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

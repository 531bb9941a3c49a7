//! How far a run of additions takes a cell, which decides whether it can overflow.

/// The sum of some additions, with the least and the greatest that it is on the way.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Delta {
    pub(crate) sum: i64,
    low: i64,
    high: i64,
}

impl Delta {
    pub(crate) fn add(&mut self, amount: i64) {
        self.sum += amount;
        self.low = self.low.min(self.sum);
        self.high = self.high.max(self.sum);
    }

    /// How many of `times` repeats a cell can take, from `value`, and never leave 64 bits.
    pub(crate) fn times_in_range(self, value: i64, times: u64) -> u64 {
        let (Some(low), Some(high)) = (value.checked_add(self.low), value.checked_add(self.high))
        else {
            return 0;
        };
        let slack = if self.sum < 0 { low.abs_diff(i64::MIN) } else { high.abs_diff(i64::MAX) };
        let stride = self.sum.unsigned_abs();
        match times.saturating_sub(1).checked_mul(stride) {
            Some(distance) if distance <= slack => times,
            _ => slack / stride + 1,
        }
    }
}

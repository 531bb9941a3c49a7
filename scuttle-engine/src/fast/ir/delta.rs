//! What a series of additions does to a cell, which decides whether the cell can overflow.

/// The sum of some additions, with the lowest and the highest of their partial sums.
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

    /// How often, up to `times`, the additions can be repeated on `value` without overflowing 64
    /// bits.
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

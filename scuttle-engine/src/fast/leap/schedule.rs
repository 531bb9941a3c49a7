//! When to look for leaps.
//!
//! Logging laps is several times slower than running them, so it is done in short periods, with a
//! back-off after each. The back-off is short while leaps pay for the logging, and otherwise grows
//! until logging takes a small share of the time.

/// How many passes of blocks the shortest period logs. Every second period is twice as long, every
/// fourth is four times as long, and so on, so that long laps are found too.
const MIN_PERIOD: u64 = 1 << 6;
const MAX_DOUBLINGS: u32 = 10;
const MAX_PERIOD: u64 = MIN_PERIOD << MAX_DOUBLINGS;

/// A long voyage can make one lap of thousands of blocks. So periods 2, 4, 8 and so on log this
/// many further passes for each block that there is. That is cheap beside compiling them.
const PASSES_PER_BLOCK: u64 = 6;

/// Bounds on the back-off, as a cost for each logged pass that leaps have not paid for.
const MIN_BACK_OFF: u64 = 1 << 5;
const MAX_BACK_OFF: u64 = 1 << 15;

/// How many passes a leap has to skip to pay for the logging of one.
const SKIPPED_PER_LOGGED: u64 = 8;

/// The allowance that a period is given for each pass that it may still log.
const ALLOWANCE_PER_PASS: u64 = 4;

#[derive(Debug)]
pub(crate) struct LeapSchedule {
    /// The cost to be spent before the next period. It is 0 during a period.
    pub(crate) back_off: u64,
    /// How many more passes this period may log.
    passes_left: u64,
    /// How many it may log before those, which do not add to its back-off.
    free_passes: u64,
    /// How many it has logged, and how many its leaps have paid for.
    logged: u64,
    paid_for: u64,
    /// The number of this period, counting from 1.
    period: u64,
    back_off_per_pass: u64,
}

impl Default for LeapSchedule {
    fn default() -> Self {
        Self {
            back_off: 0,
            passes_left: MIN_PERIOD,
            free_passes: 0,
            logged: 0,
            paid_for: 0,
            period: 1,
            back_off_per_pass: MIN_BACK_OFF,
        }
    }
}

impl LeapSchedule {
    /// A schedule that starts with the longest period.
    pub(crate) fn eager() -> Self {
        Self { passes_left: MAX_PERIOD, ..Self::default() }
    }

    /// A schedule that never logs.
    pub(crate) fn off() -> Self {
        Self { back_off: u64::MAX, ..Self::default() }
    }

    /// The cost that may be spent on logging before the schedule is consulted again.
    pub(crate) const fn allowance(&self) -> u64 {
        ALLOWANCE_PER_PASS * self.passes_left
    }

    /// Records that so many passes have been `logged`, and that a leap has `skipped` so many more.
    /// Returns whether the period goes on. The code has so many `blocks`.
    pub(crate) fn record(&mut self, logged: u64, skipped: u64, blocks: usize) -> bool {
        let free = logged.min(self.free_passes);
        self.free_passes -= free;
        let logged = logged - free;
        let paid_for = (skipped / SKIPPED_PER_LOGGED).min(MAX_PERIOD);
        self.passes_left = (self.passes_left + paid_for).saturating_sub(logged).min(MAX_PERIOD);
        (self.logged, self.paid_for) = (self.logged + logged, self.paid_for + paid_for);
        if self.passes_left > 0 {
            return true;
        }
        let has_paid = 2 * self.paid_for >= self.logged;
        self.back_off_per_pass =
            if has_paid { MIN_BACK_OFF } else { (2 * self.back_off_per_pass).min(MAX_BACK_OFF) };
        self.back_off = self.back_off_per_pass * self.logged.saturating_sub(self.paid_for).max(1);
        self.period += 1;
        self.passes_left = MIN_PERIOD << self.period.trailing_zeros().min(MAX_DOUBLINGS);
        if self.period.is_power_of_two() {
            self.free_passes = (PASSES_PER_BLOCK * blocks as u64).min(2 * MAX_PERIOD);
        }
        (self.logged, self.paid_for) = (0, 0);
        false
    }
}

//! The timeline's source of time.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// Tells a [`Timeline`](crate::Timeline) how long it has been running, so that it can space its
/// checkpoints. The clock affects how quickly a tick is reached, and never what happens there.
///
/// The default is the system's monotonic clock. `wasm32-unknown-unknown` has none, so there the
/// default advances by a millisecond each time that it is read.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    now: fn() -> Duration,
}

impl Clock {
    /// A clock that calls `now` for the time since any fixed moment.
    pub const fn new(now: fn() -> Duration) -> Self {
        Self { now }
    }

    /// The time since the clock's fixed moment.
    pub fn now(self) -> Duration {
        (self.now)()
    }

    /// The time since an `earlier` reading, or zero if the clock has gone backward.
    pub(super) fn since(self, earlier: Duration) -> Duration {
        self.now().saturating_sub(earlier)
    }
}

impl Default for Clock {
    fn default() -> Self {
        // `Instant::now` panics on this target.
        let has_no_clock = cfg!(all(target_family = "wasm", target_os = "unknown"));
        Self::new(if has_no_clock { counted_time } else { system_time })
    }
}

fn system_time() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// A millisecond for each reading, which is about how long a run goes between two of them.
fn counted_time() -> Duration {
    static READINGS: AtomicU64 = AtomicU64::new(0);
    Duration::from_millis(READINGS.fetch_add(1, Ordering::Relaxed))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stand_in_advances_at_each_reading() {
        let clock = Clock::new(counted_time);
        assert_eq!(clock.since(clock.now()), Duration::from_millis(1));
    }

    #[test]
    fn no_time_passes_on_a_clock_that_goes_backward() {
        assert_eq!(Clock::new(|| Duration::ZERO).since(Duration::from_secs(1)), Duration::ZERO);
    }
}

//! The account that keeps the fast path from being much slower than the stepper.
//!
//! What the fast path does is charged to it by estimate: searching for forks, compiling, laying out memory
//! and running. Each tick that the fast path takes is credited at half, though the stepper would have
//! paid for all of it. Each tick that the stepper takes while the fast path rests is credited at one
//! part in [`SHARE`]. The fast path rests whenever the account is overdrawn. So even if the estimates
//! are only half of the truth, a run costs no more than the stepper's ticks, twice that share of them,
//! the [`GRANT`], and the one block or spell that overdrew the account.

/// The unit of cost is work: about what a tick takes in compiled code. This many make a tick of the
/// stepper.
pub(super) const WORK_PER_TICK: u64 = 16;

/// So many ticks of the fast path are credited as one of the stepper.
pub(super) const DISCOUNT: u64 = 2;

/// A run may lose one part in this many to attempts that come to nothing.
const SHARE: u64 = 16;

/// What a machine starts with, which is a few milliseconds.
const GRANT: i64 = work(1 << 18);

/// A rest lasts until there is this much, which is enough to find a small loop and compile it.
const RESERVE: i64 = work(1 << 12);

/// No more than this is saved up, so that one part of a run cannot waste all that another has gained.
const CEILING: i64 = work(1 << 22);

const fn work(ticks: u64) -> i64 {
    (ticks * WORK_PER_TICK) as i64
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    /// In work.
    balance: i64,
}

impl Default for Budget {
    fn default() -> Self {
        Self { balance: GRANT }
    }
}

impl Budget {
    /// That of a copy of the machine, which has to compile again what has been worth compiling here.
    pub(super) fn for_copy(self) -> Self {
        Self { balance: self.balance.max(GRANT) }
    }

    pub(super) fn spend(&mut self, work: u64) {
        self.balance = self.balance.saturating_sub_unsigned(work);
    }

    /// Notes that the fast path has taken so many `ticks`.
    pub(super) fn save(&mut self, ticks: u64) {
        self.credit(ticks.saturating_mul(WORK_PER_TICK / DISCOUNT));
    }

    /// Notes that the fast path has rested for so many `ticks`.
    pub(super) fn rest(&mut self, ticks: u64) {
        self.credit(ticks * (WORK_PER_TICK / SHARE));
    }

    /// How many ticks the fast path has to rest, if the account is overdrawn.
    pub(super) fn rest_due(self) -> Option<u64> {
        (self.balance < 0).then(|| RESERVE.abs_diff(self.balance).div_ceil(WORK_PER_TICK / SHARE))
    }

    fn credit(&mut self, work: u64) {
        self.balance = self.balance.saturating_add_unsigned(work).min(CEILING);
    }
}

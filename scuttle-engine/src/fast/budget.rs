//! The budget that keeps the fast path from being much slower than the stepper.
//!
//! All that the fast path does is charged to the budget by estimate: searching for forks,
//! compiling, laying out memory, running, and putting rafts in place. Two things add to it:
//!
//! - A tick that the fast path takes adds half of the least that the stepper would have spent on
//!   it.
//! - A tick that the stepper takes adds one part in [`SHARE`] of its cost.
//!
//! The fast path backs off whenever the balance is negative. So even if the true costs are twice
//! the estimates, a run costs no more than the sum of: all its ticks on the stepper, two parts in
//! [`SHARE`] of that, the [`INITIAL_BALANCE`], and the one block or period of logging that made
//! the balance negative.
//!
//! There is one exception. A program with several ferries may cycle through thousands of
//! arrangements, and would take hundreds of cycles to pay for compiling one. So when a place on
//! such a cycle becomes hot, its block is charged only one part in [`DISCOUNT`]. For as long as
//! that goes on, a run may lose `DISCOUNT` parts in [`SHARE`] by estimate.

use super::cost::{STEPPER_TICK, stepper_ticks};

/// What a tick of the fast path adds to the balance.
pub(super) const SAVING_PER_TICK: u64 = STEPPER_TICK / 2;

/// A run may lose one part in this many to attempts that come to nothing.
const SHARE: u64 = 16;

/// Code that recurs is charged one part in this many of what it costs to compile.
const DISCOUNT: u64 = 8;

/// The discount is on no more of a block's cost than `MAX_DISCOUNTED`, plus `DISCOUNTED_PER_TICK`
/// for each of its ticks. Code that is dearer than that is not likely to pay.
const MAX_DISCOUNTED: u64 = stepper_ticks(1 << 10);
const DISCOUNTED_PER_TICK: u64 = stepper_ticks(32);

/// What a machine starts with, which is a few milliseconds.
const INITIAL_BALANCE: i64 = stepper_ticks(1 << 18) as i64;

/// A back-off lasts until the balance is this, which is enough to find a small loop and compile it.
const RESUME_BALANCE: i64 = stepper_ticks(1 << 12) as i64;

/// The balance is capped, so that one part of a run cannot waste all that another has gained.
const MAX_BALANCE: i64 = stepper_ticks(1 << 22) as i64;

#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    balance: i64,
    is_backing_off: bool,
    /// How many back-offs have ended, modulo 256.
    period: u8,
}

impl Default for Budget {
    fn default() -> Self {
        Self { balance: INITIAL_BALANCE, is_backing_off: false, period: 0 }
    }
}

impl Budget {
    /// The budget for a copy of the machine, which has to compile the same hot code again.
    pub(super) fn for_copy(self) -> Self {
        Self { balance: self.balance.max(INITIAL_BALANCE), is_backing_off: false, ..self }
    }

    pub(super) fn spend(&mut self, cost: u64) {
        self.balance = self.balance.saturating_sub_unsigned(cost);
        self.is_backing_off |= self.balance < 0;
    }

    /// Records that the fast path has taken so many `ticks`.
    pub(super) fn ran(&mut self, ticks: u64) {
        self.add(ticks.saturating_mul(SAVING_PER_TICK));
    }

    /// Records that the stepper has taken ticks at this `cost`.
    pub(super) fn stepped(&mut self, cost: u64) {
        self.add(cost / SHARE);
    }

    /// Gives up what is left of the initial balance, unless the fast path has added to it.
    pub(super) const fn back_off_unless_ahead(&mut self) {
        if 0 <= self.balance && self.balance < INITIAL_BALANCE {
            (self.balance, self.is_backing_off) = (0, true);
        }
    }

    pub(super) const fn is_backing_off(self) -> bool {
        self.is_backing_off
    }

    /// A number that changes with each back-off.
    pub(super) const fn period(self) -> u8 {
        self.period
    }

    fn add(&mut self, amount: u64) {
        self.balance = self.balance.saturating_add_unsigned(amount).min(MAX_BALANCE);
        if self.is_backing_off && self.balance >= RESUME_BALANCE {
            (self.is_backing_off, self.period) = (false, self.period.wrapping_add(1));
        }
    }
}

/// What is charged for compiling a block of so many `ticks` at this `cost`, if its code recurs.
pub(super) fn discounted(cost: u64, ticks: u64) -> u64 {
    let part = cost.min(MAX_DISCOUNTED + DISCOUNTED_PER_TICK * ticks);
    cost - part + part / DISCOUNT
}

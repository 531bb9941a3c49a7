//! When to rebase the field, so that rafts which have long been at rest cost nothing.
//!
//! An arrangement lists every raft that is away from its base. A program that moves a thousand
//! rafts once, and then loops with one ferry, would pay for all of them for ever. Rebasing ends
//! that, but drops the code. So it is done once a crowd of rafts has cost some limit, and the limit
//! then doubles, for the sake of a program whose rafts all go on moving.

use crate::fast::cost::stepper_ticks;

/// So many rafts in use are no reason to rebase.
const FEW_RAFTS: usize = 32;

const FIRST_LIMIT: u64 = stepper_ticks(1 << 14);

#[derive(Clone, Copy, Debug)]
pub(crate) struct RebaseSchedule {
    spent: u64,
    limit: u64,
}

impl Default for RebaseSchedule {
    fn default() -> Self {
        Self { spent: 0, limit: FIRST_LIMIT }
    }
}

impl RebaseSchedule {
    /// Records the `cost` of something that has listed so many `rafts`.
    pub(crate) const fn spend(&mut self, cost: u64, rafts: usize) {
        if rafts > FEW_RAFTS {
            self.spent += cost;
        }
    }

    /// Whether to rebase now. If so, the next period begins.
    pub(crate) const fn take_due(&mut self) -> bool {
        let is_due = self.spent >= self.limit;
        if is_due {
            (self.spent, self.limit) = (0, self.limit.saturating_mul(2));
        }
        is_due
    }
}

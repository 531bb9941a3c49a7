//! The fast path's state, and what becomes of it when the machine is changed or copied.

use std::mem;

use super::audit::{Audit, Policy};
use super::budget::Budget;
use super::cache::{Cache, Compiled, Lineage};
use super::profiler::{Profiler, TurnCounts};
use super::sailing::arrangements::Arrangements;
use super::sailing::rebase_schedule::RebaseSchedule;
use crate::machine::program::Program;
use crate::{Breakpoint, Tick};

/// The fast path of one machine.
#[derive(Debug, Default)]
pub(crate) struct FastPath {
    pub(super) cache: Cache,
    pub(super) budget: Budget,
    pub(super) rebase_schedule: RebaseSchedule,
    /// The ticks that the stepper has yet to take before the fast path is tried again.
    pub(super) waiting_ticks: u64,
    /// What it has lately cost to move rafts into place for the stepper.
    pub(super) placing_cost: u64,
    /// Present while turns are being counted for a profile.
    pub(super) profiler: Option<Profiler>,
    pub(super) audit: Option<Box<Audit>>,
}

/// Checkpoints are clones. A clone has no compiled code.
impl Clone for FastPath {
    fn clone(&self) -> Self {
        Self {
            cache: self.cache.for_copy(self.policy()),
            budget: self.budget.for_copy(),
            rebase_schedule: self.rebase_schedule,
            audit: self.audit().map(|audit| Box::new(Audit::new(audit.policy))),
            ..Self::default()
        }
    }
}

impl FastPath {
    pub(crate) fn audited(policy: Policy) -> Self {
        let audit = Some(Box::new(Audit::new(policy)));
        Self { cache: Cache::new(policy), audit, ..Self::default() }
    }

    pub(crate) fn audit(&self) -> Option<&Audit> {
        self.audit.as_deref()
    }

    pub(super) fn policy(&self) -> Policy {
        self.audit().map_or(Policy::Usual, |audit| audit.policy)
    }

    /// Drops all that has been learnt about the field of `program`, and rebases it.
    pub(crate) fn forget(&mut self, program: &mut Program) {
        self.drop_code();
        self.cache = Cache::new(self.policy());
        program.rebase();
    }

    /// Drops the code and its arrangements, but not what is known to be hot, nor the turns that
    /// have been counted.
    fn drop_code(&mut self) {
        if self.is_counting() {
            self.profiler = Some(Profiler::after(self.take_turns()));
        }
        let triggers = mem::take(&mut self.cache.compiled.triggers);
        self.cache.compiled = Compiled { triggers, ..Compiled::new(self.policy()) };
    }

    /// Drops the code and the hot spots if shots have destroyed a cell that the code relies on.
    pub(crate) fn notice_losses(&mut self, program: &mut Program) {
        let Some(losses) = program.take_losses() else { return };
        self.cache.lineage = Lineage::default();
        if !self.cache.compiled.arrangements.outlast(&losses) {
            // A program that keeps rewriting itself is not to be compiled after every shot.
            if !self.cache.compiled.code.blocks.is_empty() {
                self.budget.back_off_unless_ahead();
            }
            self.cache.hot_spots.clear();
            self.drop_code();
            self.cache.compiled.arrangements = Arrangements::under_fire();
        }
    }

    /// Starts afresh if the cache is too large or a rebase is due, and drops code that was compiled
    /// for other `breakpoints`.
    pub(super) fn refresh(&mut self, program: &mut Program, breakpoints: &[Breakpoint]) {
        if self.cache.is_full() || self.rebase_schedule.take_due() {
            self.forget(program);
        }
        let triggers = breakpoints.iter().map(|breakpoint| breakpoint.trigger);
        if !triggers.clone().eq(self.cache.compiled.triggers.iter().copied()) {
            self.drop_code();
            self.cache.compiled.triggers = triggers.collect();
        }
    }

    /// Takes over the code of `other`, if that is right for this machine too. Both must have
    /// noticed their losses.
    pub(crate) fn inherit(&mut self, other: &mut Self) {
        if self.cache.lineage == other.cache.lineage && !self.is_counting() && !other.is_counting()
        {
            mem::swap(&mut self.cache, &mut other.cache);
            self.budget = other.budget.for_copy();
        }
    }

    /// Counts turns by cell from now on.
    pub(crate) fn start_counting(&mut self) {
        if !self.is_counting() {
            self.drop_code();
            self.profiler = Some(Profiler::default());
        }
    }

    pub(crate) const fn is_counting(&self) -> bool {
        self.profiler.is_some()
    }

    /// Counts a tick of the stepper, if turns are being counted.
    pub(crate) fn count(&mut self, tick: &Tick) {
        if let Some(profiler) = &mut self.profiler {
            profiler.add_tick(tick);
        }
    }

    /// The turns that have been counted since this was last called.
    pub(crate) fn take_turns(&mut self) -> TurnCounts {
        let Some(profiler) = &mut self.profiler else { return TurnCounts::default() };
        let info = &self.cache.compiled.code.info;
        profiler.share_out(info.iter().map(|info| info.shares.as_slice()));
        mem::take(&mut profiler.turns)
    }
}

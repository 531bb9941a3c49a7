//! Fusing instructions into as few steps as possible.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::step::Step;
use super::window::Slot;

/// The steps of a block that is being compiled. An addition is merged into another step where
/// possible.
#[derive(Debug, Default)]
pub(crate) struct StepBuilder {
    written: Vec<Step>,
    /// For each cell that has been written, the index of the last step that wrote it.
    last_write: FxHashMap<Slot, usize>,
    /// Additions to cells that no step has touched yet.
    pending: BTreeMap<Slot, i64>,
}

impl StepBuilder {
    pub(crate) fn add(&mut self, at: Slot, amount: i64) {
        let sum = match self.last_write.get(&at).map(|&index| &mut self.written[index]) {
            Some(step) if step.source == at => &mut step.refill,
            Some(step) => &mut step.amount,
            None => self.pending.entry(at).or_default(),
        };
        *sum = sum.wrapping_add(amount);
    }

    pub(crate) fn set(&mut self, at: Slot, value: i64) {
        self.pending.remove(&at);
        match self.last_write.get(&at).map(|&index| &mut self.written[index]) {
            Some(step) if step.source == at => (step.keep, step.refill) = (0, value),
            _ => self.push(Step { keep: 0, refill: value, ..Step::idle(at) }),
        }
    }

    /// Adds a loop that counts `at` down to zero. Each lap takes `lap` ticks, and adds to each of
    /// the `targets` its factor. Returns the index of the step that accounts for the ticks.
    pub(crate) fn count_down(&mut self, at: Slot, lap: u32, targets: &[(Slot, i64)]) -> usize {
        self.flush(at);
        let first = self.written.len();
        if targets.is_empty() {
            self.push(Step::idle(at));
        }
        for &(target, factor) in targets {
            let amount = self.pending.remove(&target).unwrap_or(0);
            self.push(Step { target, factor, amount, ..Step::idle(at) });
        }
        (self.written[first].lap, self.written[first].forbidden) = (lap, !i64::from(u32::MAX));
        self.set(at, 0);
        first
    }

    pub(crate) const fn len(&self) -> usize {
        self.written.len()
    }

    pub(crate) fn finish(mut self) -> Box<[Step]> {
        while let Some(&at) = self.pending.keys().next() {
            self.flush(at);
        }
        self.written.into()
    }

    /// Emits the addition that is pending for `at`. No step touches that cell, so the addition can
    /// be merged into any step whose target is unused.
    fn flush(&mut self, at: Slot) {
        let Some(amount) = self.pending.remove(&at).filter(|&amount| amount != 0) else { return };
        let is_free = |index: &usize| {
            let step = &self.written[*index];
            !step.has_target() && self.last_write.get(&step.target) != Some(index)
        };
        match (0..self.written.len()).find(is_free) {
            Some(index) => {
                (self.written[index].target, self.written[index].amount) = (at, amount);
                self.last_write.insert(at, index);
            }
            None => self.push(Step { refill: amount, ..Step::idle(at) }),
        }
    }

    fn push(&mut self, step: Step) {
        self.last_write.insert(step.source, self.written.len());
        if step.has_target() {
            self.last_write.insert(step.target, self.written.len());
        }
        self.written.push(step);
    }
}

//! The one kind of step that blocks are made of, and the fusing of instructions into steps.

use std::collections::BTreeMap;

/// How far from the memory pointer a block's window of cells reaches.
pub(super) const REACH: usize = 128;

/// The cells around the memory pointer. It has a cell for every `u8`, so a [`Slot`] needs no
/// bounds check.
pub(super) type Window = [i64; 2 * REACH];

/// An index into a [`Window`].
pub(super) type Slot = u8;

/// The slot that lies `offset` cells from the memory pointer, if the window reaches so far.
pub(super) fn slot(offset: i64) -> Option<Slot> {
    Slot::try_from(offset + REACH as i64).ok()
}

/// Reads `n` from the source cell, and then:
///
/// ```text
/// source = (n & keep) + refill
/// target = target + n × factor + amount
/// ticks  = ticks + n × lap
/// ```
///
/// That covers adding, setting, and loops that clear, move or multiply. With one shape for all
/// there is nothing to dispatch on, and a jump by kind would cost more than the spare arithmetic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    source: Slot,
    target: Slot,
    lap: u32,
    keep: i64,
    refill: i64,
    factor: i64,
    amount: i64,
}

impl Step {
    /// A step that changes nothing yet.
    const fn idle(source: Slot) -> Self {
        // Were the target the source too, the second store would have to wait for the first.
        Self { source, target: source ^ 1, lap: 0, keep: -1, refill: 0, factor: 0, amount: 0 }
    }

    const fn has_target(&self) -> bool {
        self.factor != 0 || self.amount != 0
    }

    /// The step again, if all it does is move a value. Its constants are spelled out here so that
    /// a loop around it is compiled without them.
    #[inline]
    pub(super) const fn as_plain_move(self) -> Option<Self> {
        match self {
            Self { keep: 0, refill: 0, factor: 1, amount: 0, .. } => {
                Some(Self { keep: 0, refill: 0, factor: 1, amount: 0, ..self })
            }
            _ => None,
        }
    }

    /// Applies the step, wrapping to `mask`, and returns the ticks of its laps.
    #[inline]
    pub(super) fn take(&self, window: &mut Window, mask: i64) -> i64 {
        let source = &mut window[usize::from(self.source)];
        let n = *source;
        *source = (n & self.keep).wrapping_add(self.refill) & mask;
        let target = &mut window[usize::from(self.target)];
        *target = target.wrapping_add(self.amount).wrapping_add(n.wrapping_mul(self.factor)) & mask;
        n * i64::from(self.lap)
    }

    /// The most ticks that its laps can take.
    pub(super) fn most_ticks(&self, mask: i64) -> u64 {
        mask as u64 * u64::from(self.lap)
    }
}

/// Steps being written. Each addition rides along with some other step where it can.
#[derive(Debug, Default)]
pub(super) struct Steps {
    written: Vec<Step>,
    /// For each cell that has been written, the index of the last step that did.
    last_write: BTreeMap<Slot, usize>,
    /// Additions to cells that no step has touched yet.
    pending: BTreeMap<Slot, i64>,
}

impl Steps {
    pub(super) fn add(&mut self, at: Slot, amount: i64) {
        let sum = match self.last_write.get(&at).map(|&index| &mut self.written[index]) {
            Some(step) if step.source == at => &mut step.refill,
            Some(step) => &mut step.amount,
            None => self.pending.entry(at).or_default(),
        };
        *sum = sum.wrapping_add(amount);
    }

    pub(super) fn set(&mut self, at: Slot, value: i64) {
        self.pending.remove(&at);
        match self.last_write.get(&at).map(|&index| &mut self.written[index]) {
            Some(step) if step.source == at => (step.keep, step.refill) = (0, value),
            _ => self.push(Step { keep: 0, refill: value, ..Step::idle(at) }),
        }
    }

    /// A loop that counts `at` down to zero, at `lap` ticks a time, adding a factor to each of its
    /// `targets` each time.
    pub(super) fn count_down(&mut self, at: Slot, mut lap: u32, targets: &[(Slot, i64)]) {
        self.flush(at);
        if targets.is_empty() {
            self.push(Step { lap, ..Step::idle(at) });
        }
        for &(target, factor) in targets {
            let amount = self.pending.remove(&target).unwrap_or(0);
            self.push(Step {
                target,
                factor,
                amount,
                lap: std::mem::take(&mut lap),
                ..Step::idle(at)
            });
        }
        self.set(at, 0);
    }

    pub(super) fn finish(mut self) -> Box<[Step]> {
        while let Some(&at) = self.pending.keys().next() {
            self.flush(at);
        }
        self.written.into()
    }

    /// Writes down what is pending for `at`. No step touches it, so any with a free target will do.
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

/// A set of slots.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slots([u64; 4]);

impl Slots {
    pub(super) fn insert(&mut self, at: Slot) {
        self.0[usize::from(at / 64)] |= 1 << (at % 64);
    }

    #[inline]
    pub(super) fn contains(&self, at: Slot) -> bool {
        self.0[usize::from(at / 64)] & (1 << (at % 64)) != 0
    }
}

//! The one kind of step that blocks are made of, and the fusing of instructions into steps.

use std::collections::BTreeMap;

/// How far from the memory pointer a block's window of cells reaches.
pub(crate) const REACH: usize = 128;

/// The cells around the memory pointer. It has a cell for every `u8`, so a [`Slot`] needs no
/// bounds check.
pub(crate) type Window = [i64; 2 * REACH];

/// An index into a [`Window`].
pub(crate) type Slot = u8;

/// The slot of the cell that is current as a block begins.
pub(crate) const CURRENT: Slot = REACH as Slot;

/// The slot that lies `offset` cells from the memory pointer, if the window reaches so far.
pub(crate) fn slot(offset: i64) -> Option<Slot> {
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
pub(crate) struct Step {
    source: Slot,
    target: Slot,
    lap: u32,
    keep: i64,
    refill: i64,
    factor: i64,
    amount: i64,
    /// The bits that `n` must not have. A loop on a negative count never ends, and the ticks of one on
    /// a count past 32 bits could overflow.
    forbidden: i64,
    /// What `n` was the last time, by which the step can be taken back.
    pub(crate) last: i64,
}

/// What the values of a run can be, which decides what a step has to see to.
pub(crate) trait Values: Copy {
    fn wrap(self, value: i64) -> i64;
    /// Whether a value may be unfit to count down from.
    const ARE_WIDE: bool;
    /// Whether steps may pass the fuel, and have to be taken back.
    const MAY_PASS_LIMIT: bool = true;
}

/// Values that wrap to so many bits.
#[derive(Clone, Copy)]
pub(crate) struct Wrapping<const BITS: u32>;

/// Values of 8 bits, under more fuel than any counts so small can use.
#[derive(Clone, Copy)]
pub(crate) struct AmpleBytes;

/// Values of 64 bits.
#[derive(Clone, Copy)]
pub(crate) struct Integers;

/// Either kind, by its mask.
#[derive(Clone, Copy)]
pub(crate) struct AnyValues(pub(crate) i64);

impl<const BITS: u32> Values for Wrapping<BITS> {
    const ARE_WIDE: bool = false;

    fn wrap(self, value: i64) -> i64 {
        value & ((1 << BITS) - 1)
    }
}

impl Values for AmpleBytes {
    const ARE_WIDE: bool = false;
    const MAY_PASS_LIMIT: bool = false;

    fn wrap(self, value: i64) -> i64 {
        Wrapping::<8>.wrap(value)
    }
}

impl Values for Integers {
    const ARE_WIDE: bool = true;

    fn wrap(self, value: i64) -> i64 {
        value
    }
}

impl Values for AnyValues {
    const ARE_WIDE: bool = true;

    fn wrap(self, value: i64) -> i64 {
        value & self.0
    }
}

impl Step {
    /// A step that changes nothing yet.
    const fn idle(source: Slot) -> Self {
        // Were the target the source too, the second store would have to wait for the first.
        Self {
            source,
            target: source ^ 1,
            lap: 0,
            keep: -1,
            refill: 0,
            factor: 0,
            amount: 0,
            forbidden: 0,
            last: 0,
        }
    }

    const fn has_target(&self) -> bool {
        self.factor != 0 || self.amount != 0
    }

    /// The step again, if all it does is move a value. Its constants are spelled out here so that
    /// a loop around it is compiled without them.
    #[inline]
    pub(crate) const fn as_plain_move(self) -> Option<Self> {
        match self {
            Self { keep: 0, refill: 0, factor: 1, amount: 0, .. } => {
                Some(Self { keep: 0, refill: 0, factor: 1, amount: 0, ..self })
            }
            _ => None,
        }
    }

    /// Whether it is a loop, whose ticks depend on `n`.
    pub(crate) const fn is_loop(&self) -> bool {
        self.lap > 0
    }

    /// The cells that it writes.
    pub(crate) const fn slots(&self) -> [Slot; 2] {
        [self.source, self.target]
    }

    /// Applies the step and gives the ticks of its laps, unless `n` is forbidden.
    #[inline]
    pub(crate) fn take<V: Values>(&mut self, window: &mut Window, values: V) -> Option<i64> {
        let source = &mut window[usize::from(self.source)];
        let n = *source;
        if V::ARE_WIDE && n & self.forbidden != 0 {
            return None;
        }
        if V::MAY_PASS_LIMIT {
            self.last = n;
        }
        *source = values.wrap((n & self.keep).wrapping_add(self.refill));
        let target = &mut window[usize::from(self.target)];
        *target =
            values.wrap(target.wrapping_add(self.amount).wrapping_add(n.wrapping_mul(self.factor)));
        Some(n * i64::from(self.lap))
    }

    /// Undoes the last [`take`](Self::take).
    #[inline]
    pub(crate) fn take_back(&self, window: &mut Window, values: impl Values) {
        let target = &mut window[usize::from(self.target)];
        *target = values.wrap(
            target.wrapping_sub(self.amount).wrapping_sub(self.last.wrapping_mul(self.factor)),
        );
        window[usize::from(self.source)] = self.last;
    }
}

/// Steps being written. Each addition rides along with some other step where it can.
#[derive(Debug, Default)]
pub(crate) struct StepBuilder {
    written: Vec<Step>,
    /// For each cell that has been written, the index of the last step that did.
    last_write: BTreeMap<Slot, usize>,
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

    /// A loop that counts `at` down to zero, at `lap` ticks a time, adding a factor to each of its
    /// `targets` each time. Gives the index of the step that takes its ticks.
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
pub(crate) struct SlotSet([u64; 4]);

impl SlotSet {
    pub(crate) fn insert(&mut self, at: Slot) {
        self.0[usize::from(at / 64)] |= 1 << (at % 64);
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Slot> {
        (Slot::MIN..=Slot::MAX).filter(move |&at| self.contains(at))
    }

    #[inline]
    pub(crate) fn contains(&self, at: Slot) -> bool {
        self.0[usize::from(at / 64)] & (1 << (at % 64)) != 0
    }
}

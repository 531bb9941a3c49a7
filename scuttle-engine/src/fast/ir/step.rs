//! The one kind of step that blocks are made of.

use super::values::Values;
use super::window::{Slot, Window};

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
    pub(crate) source: Slot,
    pub(crate) target: Slot,
    pub(crate) lap: u32,
    pub(crate) keep: i64,
    pub(crate) refill: i64,
    pub(crate) factor: i64,
    pub(crate) amount: i64,
    /// The bits that `n` must not have. A loop on a negative count never ends, and the ticks of a
    /// loop on a count of more than 32 bits could overflow.
    pub(super) forbidden: i64,
    /// The last value of `n`, which is needed to undo the step.
    pub(crate) last: i64,
}

impl Step {
    /// A step that changes nothing yet.
    pub(super) const fn idle(source: Slot) -> Self {
        // If the target were the source, the second store would have to wait for the first.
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

    pub(super) const fn has_target(&self) -> bool {
        self.factor != 0 || self.amount != 0
    }

    /// A copy of the step, if all it does is move a value. The copy's constants are written as
    /// literals, so that the Rust compiler can fold them into a loop around it.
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

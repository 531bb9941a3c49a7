//! Telling hot code from cold. Compiling a way costs several times as much as stepping along it, so
//! the stepper takes it the first few times.

use rustc_hash::FxHashMap;

use super::code::{Entry, Known};
use crate::leg::Spot;

/// A place is hot once the pointer has been seen to arrive there this often.
const HOT: u8 = 4;

/// The stepper looks for a fork for this many ticks, or up to twice as many.
const SEARCH: u64 = 1 << 7;

/// How often the pointer has arrived at each place where a block could begin.
#[derive(Debug, Default)]
pub(super) struct Heat(FxHashMap<(Spot, Known), u8>);

impl Heat {
    /// Counts an arrival at `entry`, and returns whether that is hot.
    pub(super) fn arrive(&mut self, entry: Entry) -> bool {
        let arrivals = self.0.entry((entry.spot, entry.known)).or_default();
        *arrivals = HOT.min(*arrivals + 1);
        *arrivals == HOT
    }

    /// About how many bytes it takes.
    pub(super) fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<((Spot, Known), u8)>()
    }
}

/// How far the stepper goes from `tick` in search of a fork, before the place that it has reached is
/// counted instead. The length varies as if at random, so that a circuit with no fork is soon seen
/// at the same place again, whatever its own length is.
pub(super) const fn search_length(tick: u64) -> u64 {
    const FIBONACCI_HASH: u64 = 0x9e37_79b9_7f4a_7c15;
    SEARCH + (tick.wrapping_mul(FIBONACCI_HASH) >> (u64::BITS - SEARCH.ilog2()))
}

//! Telling hot code from cold. Compiling a path costs several times as much as stepping along it,
//! so the stepper takes it the first few times.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ir::block::{Entry, Known};
use super::ir::op::Spot;

/// A place is hot once the pointer has been seen to arrive there this often.
const HOT: u8 = 4;

/// The stepper looks for a fork for this many ticks, or up to twice as many.
const SEARCH: u64 = 1 << 7;

/// Counts that take more bytes than this are not passed on to a copy, since every checkpoint may
/// hold one.
const MAX_SHARED_BYTES: usize = 1 << 18;

/// How often the pointer has arrived at each place where a block could begin.
#[derive(Debug, Default)]
pub(super) struct HotSpots(Option<Arc<FxHashMap<(Spot, Known), u8>>>);

impl HotSpots {
    /// Counts an arrival at `entry`, and returns whether that is hot.
    pub(super) fn arrive(&mut self, entry: Entry) -> bool {
        let (places, place) = (self.0.get_or_insert_default(), (entry.spot, entry.known));
        let arrivals = places.get(&place).copied().unwrap_or(0);
        // Arrivals at a place that is not a fork are only sampled, so each one counts for more.
        let weight = if entry.known == Known::Nothing { HOT / 2 } else { 1 };
        if arrivals < HOT {
            Arc::make_mut(places).insert(place, arrivals + weight);
        }
        arrivals + weight >= HOT
    }

    /// The counts for a copy of the machine, so that it need not find out again what is hot.
    pub(super) fn for_copy(&self) -> Self {
        Self(self.0.clone().filter(|_| self.bytes() <= MAX_SHARED_BYTES))
    }

    /// About how many bytes it takes.
    pub(super) fn bytes(&self) -> usize {
        self.0.as_ref().map_or(0, |places| places.capacity()) * size_of::<((Spot, Known), u8)>()
    }
}

/// How many ticks the stepper takes from `tick` in search of a fork. If it finds none, the place
/// that it has reached is counted instead. The length varies as if at random, so that a cycle with
/// no fork is soon sampled twice at the same place, whatever its own length is.
pub(super) const fn search_length(tick: u64) -> u64 {
    const FIBONACCI_HASH: u64 = 0x9e37_79b9_7f4a_7c15;
    SEARCH + (tick.wrapping_mul(FIBONACCI_HASH) >> (u64::BITS - SEARCH.ilog2()))
}

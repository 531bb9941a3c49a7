//! Telling hot code from cold. Compiling a path costs several times as much as stepping along it,
//! so the stepper takes it the first few times.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use scuttle_rafts::unstable::Arrangement;

use super::cost::stepper_ticks;
use super::ir::block::{Entry, Known};

/// A place is hot once the pointer has been seen to arrive there this often.
const HOT: u8 = 4;

/// The stepper looks for a fork for this many ticks, or up to twice as many.
const SEARCH: u64 = 1 << 7;

/// All counts are dropped when there are this many. The code for a cycle with more places would not
/// fit in a cache.
const CAPACITY: usize = 400_000;

/// A new place costs one stepper tick for every so many that are known, up to
/// `MAX_TICKS_PER_PLACE`.
const PLACES_PER_TICK: u64 = 1 << 8;
const MAX_TICKS_PER_PLACE: u64 = 1 << 8;

/// Counts that take more bytes than this are not passed on to a copy, since every checkpoint may
/// hold one.
const MAX_SHARED_BYTES: usize = 1 << 18;

/// A place is known only by a hash, so that an arrangement which never comes back is not stored. If
/// two places share a hash, some cold code is compiled, which changes no result.
type PlaceHash = u32;

/// How often the pointer has arrived at each place where a block could begin.
#[derive(Debug, Default)]
pub(super) struct HotSpots {
    places: Option<Arc<FxHashMap<PlaceHash, Arrivals>>>,
    /// The count of a place that has not been seen.
    initial: u8,
}

#[derive(Clone, Copy, Debug)]
struct Arrivals {
    count: u8,
    /// The period of the last one, modulo 256.
    period: u8,
}

/// Whether a place is worth compiling.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Heat {
    /// It is cold, and has not been seen before.
    New,
    Cold,
    Hot,
    /// It has just become hot, and there has been a back-off since the arrival before. So it lies
    /// on a long cycle, which the program has gone round several times.
    Recurring,
}

impl HotSpots {
    /// Counts in which every place is hot from the start.
    pub(super) const fn eager() -> Self {
        Self { places: None, initial: HOT }
    }

    /// Counts an arrival at `entry`, in a `period` between two back-offs. The rafts are in
    /// `arrangement`, which need not have a number yet.
    pub(super) fn arrive(&mut self, entry: Entry, arrangement: &Arrangement, period: u8) -> Heat {
        let place = (entry.spot.pos, entry.spot.heading, entry.known, arrangement);
        let (places, place) =
            (self.places.get_or_insert_default(), FxBuildHasher.hash_one(place) as PlaceHash);
        if places.len() >= CAPACITY {
            *places = Arc::default();
        }
        let last = places.get(&place).copied();
        let before = last.map_or(self.initial, |last| last.count);
        if before >= HOT {
            return Heat::Hot;
        }
        // Arrivals at a place that is not a fork are only sampled, so each one counts for more.
        let count = before + if entry.known == Known::Nothing { HOT / 2 } else { 1 };
        let is_long_after = last.is_some_and(|last| last.period != period);
        Arc::make_mut(places).insert(place, Arrivals { count, period });
        match count {
            ..HOT if last.is_none() => Heat::New,
            ..HOT => Heat::Cold,
            _ if is_long_after && entry.known != Known::Nothing => Heat::Recurring,
            _ => Heat::Hot,
        }
    }

    pub(super) fn clear(&mut self) {
        self.places = None;
    }

    /// What to charge for a [`Heat::New`] place. It grows with their number, so that a program
    /// whose arrangements keep being new is searched less and less.
    pub(super) fn cost_of_new_place(&self) -> u64 {
        let places = self.places.as_ref().map_or(0, |places| places.len()) as u64;
        stepper_ticks((places / PLACES_PER_TICK).min(MAX_TICKS_PER_PLACE))
    }

    /// The counts for a copy of the machine, so that it need not find out again what is hot.
    pub(super) fn for_copy(&self) -> Self {
        let places = self.places.clone().filter(|_| self.bytes() <= MAX_SHARED_BYTES);
        Self { places, ..*self }
    }

    /// About how many bytes it takes.
    fn bytes(&self) -> usize {
        self.places.as_ref().map_or(0, |places| places.capacity())
            * size_of::<(PlaceHash, Arrivals)>()
    }
}

/// How many ticks the stepper takes from `tick` in search of a fork. If it finds none, the place
/// that it has reached is counted instead. The length varies as if at random, so that a cycle with
/// no fork is soon sampled twice at the same place, whatever its own length is.
pub(super) const fn search_length(tick: u64) -> u64 {
    const FIBONACCI_HASH: u64 = 0x9e37_79b9_7f4a_7c15;
    SEARCH + (tick.wrapping_mul(FIBONACCI_HASH) >> (u64::BITS - SEARCH.ilog2()))
}

//! Input, with the ticks at which it arrived.

use crate::{Io, Supply};

/// The input that ticks after `tick` can see, until the next arrival.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arrival {
    /// When it arrived.
    pub tick: u64,
    /// How many bytes there are by then, in all.
    pub length: usize,
    /// Whether input ends after them.
    pub is_ended: bool,
}

impl Arrival {
    /// What follows the input that has arrived by then.
    pub(super) const fn supply(self) -> Supply {
        if self.is_ended { Supply::Ended } else { Supply::Live }
    }
}

/// All input, and when it arrived. That fixes the tick of every read just as well as a record of
/// the reads would, and stays small even if a thread waits for ever.
#[derive(Clone, Debug, Default)]
pub(super) struct Input {
    bytes: Vec<u8>,
    /// In order of their ticks, no two at the same.
    arrivals: Vec<Arrival>,
    /// What each change has replaced, oldest first, so that `undo` needs no copy of the whole.
    log: Vec<(Tail<u8>, Tail<Arrival>)>,
}

/// The end of a list, as it was.
#[derive(Clone, Debug)]
struct Tail<T> {
    start: usize,
    items: Box<[T]>,
}

impl<T: Copy> Tail<T> {
    fn of(list: &[T], start: usize) -> Self {
        Self { start, items: list[start..].into() }
    }

    /// Puts it back on `list`, which is the original list without its first `missing` items.
    fn restore(&self, list: &mut Vec<T>, missing: usize) {
        list.truncate(self.start - missing);
        list.extend_from_slice(&self.items);
    }
}

/// A state that the input has had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Version(usize);

impl Input {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn arrivals(&self) -> &[Arrival] {
        &self.arrivals
    }

    pub(super) fn is_ended(&self) -> bool {
        self.arrivals.last().is_some_and(|arrival| arrival.is_ended)
    }

    pub(super) const fn version(&self) -> Version {
        Version(self.log.len())
    }

    /// Adds `bytes`, for the ticks after `tick` to see. Any input that was to arrive later arrives
    /// at `tick` too.
    pub(super) fn push(&mut self, tick: u64, bytes: &[u8], is_ended: bool) {
        self.bring_forward(tick);
        self.note(self.bytes.len(), self.arrivals.len().saturating_sub(1));
        self.bytes.extend(bytes);
        self.arrivals.pop_if(|last| last.tick == tick);
        let arrival = Arrival { tick, length: self.bytes.len(), is_ended };
        let last = self.arrivals.last().copied().unwrap_or_default();
        if (Arrival { tick, ..last }) != arrival {
            self.arrivals.push(arrival);
        }
    }

    /// Makes all that arrived after `tick` arrive at it.
    pub(super) fn bring_forward(&mut self, tick: u64) {
        if self.arrivals.last().is_some_and(|last| last.tick > tick) {
            let is_ended = self.is_ended();
            let kept = self.count_before(tick);
            self.note(self.bytes.len(), kept);
            self.arrivals.truncate(kept);
            self.push(tick, &[], is_ended);
        }
    }

    /// The arrivals from `tick` on, if [`bring_forward`](Self::bring_forward) would move any of
    /// them.
    pub(super) fn arrivals_from(&self, tick: u64) -> Option<Vec<Arrival>> {
        (self.arrivals.last()?.tick > tick).then(|| self.arrivals[self.count_before(tick)..].into())
    }

    /// Puts back the `arrivals` that [`arrivals_from`](Self::arrivals_from) returned for `tick`.
    /// Any input that has been added since arrives at the `horizon`.
    pub(super) fn delay(&mut self, tick: u64, arrivals: &[Arrival], horizon: u64) {
        let (is_ended, kept) = (self.is_ended(), self.count_before(tick));
        self.note(self.bytes.len(), kept);
        self.arrivals.splice(kept.., arrivals.iter().copied());
        if arrivals
            .last()
            .is_some_and(|last| (last.length, last.is_ended) != (self.bytes.len(), is_ended))
        {
            self.push(horizon, &[], is_ended);
        }
    }

    /// Drops all but the first `length` bytes. From `tick` on, input is no longer ended.
    pub(super) fn truncate(&mut self, tick: u64, length: usize) {
        let kept = self.arrivals.partition_point(|arrival| arrival.length <= length);
        self.note(length, kept);
        self.bytes.truncate(length);
        self.arrivals[kept..].iter_mut().for_each(|arrival| arrival.length = length);
        self.push(tick, &[], false);
    }

    /// The bytes that have been added since `version`, or `None` if some that it had are gone.
    pub(super) fn added_since(&self, Version(version): Version) -> Option<Vec<u8>> {
        let tails = self.log[version..].iter().map(|(bytes, _)| bytes);
        let shared = tails.clone().map(|tail| tail.start).fold(self.bytes.len(), usize::min);
        let mut old = self.bytes[shared..].to_vec();
        tails.rev().for_each(|tail| tail.restore(&mut old, shared));
        self.bytes[shared..].strip_prefix(old.as_slice()).map(Vec::from)
    }

    pub(super) fn revert(&mut self, Version(version): Version) {
        for (bytes, arrivals) in self.log.drain(version..).rev() {
            bytes.restore(&mut self.bytes, 0);
            arrivals.restore(&mut self.arrivals, 0);
        }
    }

    /// How many arrivals there are before `tick`.
    fn count_before(&self, tick: u64) -> usize {
        self.arrivals.partition_point(|arrival| arrival.tick < tick)
    }

    /// The arrival that is in force at `tick`, and those to come.
    pub(super) fn as_of(&self, tick: u64) -> (Arrival, &[Arrival]) {
        let (past, future) =
            self.arrivals.split_at(self.arrivals.partition_point(|own| own.tick <= tick));
        (past.last().copied().unwrap_or_default(), future)
    }

    /// Logs the bytes from index `bytes` on and the arrivals from index `arrivals` on, which are
    /// about to change.
    fn note(&mut self, bytes: usize, arrivals: usize) {
        self.log.push((Tail::of(&self.bytes, bytes), Tail::of(&self.arrivals, arrivals)));
    }

    /// The input as a machine sees it at `tick`, having `read` so many bytes; and the tick at which
    /// more arrives.
    pub(super) fn view(&self, tick: u64, read: usize) -> (Io<'_>, u64) {
        let (now, future) = self.as_of(tick);
        (
            Io::new(&self.bytes[read..now.length], now.supply()),
            future.first().map_or(u64::MAX, |next| next.tick),
        )
    }
}

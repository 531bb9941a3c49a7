//! Input, with the ticks at which it arrived.

use std::sync::Arc;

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

/// Recording arrivals and not reads keeps history small for a thread that waits for ever, yet it
/// fixes the tick of every read just as well.
#[derive(Clone, Debug, Default)]
pub(super) struct Input {
    /// Shared with the copies that `undo` keeps.
    bytes: Arc<Vec<u8>>,
    /// In order of their ticks, no two at the same.
    arrivals: Vec<Arrival>,
}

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

    /// Adds `bytes` for the ticks after `tick`, which is no earlier than any arrival so far.
    pub(super) fn push(&mut self, tick: u64, bytes: &[u8], is_ended: bool) {
        if !bytes.is_empty() {
            Arc::make_mut(&mut self.bytes).extend(bytes);
        }
        self.arrivals.pop_if(|last| last.tick == tick);
        let arrival = Arrival { tick, length: self.bytes.len(), is_ended };
        let last = self.arrivals.last().copied().unwrap_or_default();
        if (Arrival { tick, ..last }) != arrival {
            self.arrivals.push(arrival);
        }
    }

    /// Makes all that arrived after `tick` arrive at it.
    pub(super) fn hasten(&mut self, tick: u64) {
        let is_ended = self.is_ended();
        self.arrivals.retain(|arrival| arrival.tick < tick);
        self.push(tick, &[], is_ended);
    }

    /// Drops all but the first `length` bytes, and from `tick` on the end of input too.
    pub(super) fn truncate(&mut self, tick: u64, length: usize) {
        Arc::make_mut(&mut self.bytes).truncate(length);
        self.arrivals.iter_mut().for_each(|arrival| arrival.length = arrival.length.min(length));
        self.push(tick, &[], false);
    }

    /// What a machine at `tick` that has read so many bytes sees, and the tick at which that
    /// changes.
    pub(super) fn view(&self, tick: u64, read: usize) -> (Io<'_>, u64) {
        let (past, future) =
            self.arrivals.split_at(self.arrivals.partition_point(|a| a.tick <= tick));
        let now = past.last().copied().unwrap_or_default();
        let supply = if now.is_ended { Supply::Ended } else { Supply::Live };
        (
            Io::new(&self.bytes[read..now.length], supply),
            future.first().map_or(u64::MAX, |next| next.tick),
        )
    }
}

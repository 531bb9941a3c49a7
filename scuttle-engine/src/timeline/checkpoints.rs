//! Saved states, dense near the present and sparse far from it.

use std::time::Duration;

use crate::Machine;

/// How much running lies between new checkpoints, and so about the most that a step back replays.
const INTERVAL: Duration = Duration::from_millis(15);

/// A large state runs this much longer between them, so that copying stays a small share.
const NANOS_PER_BYTE: u64 = 4;

const MAX_COUNT: usize = 64;
const MAX_BYTES: u64 = 96 << 20;

/// Each is the state straight after its tick, before any edit made there.
#[derive(Debug)]
pub(super) struct Checkpoints {
    origin: Machine,
    /// With their sizes, in order of their ticks.
    later: Vec<(Machine, u64)>,
    max_bytes: u64,
}

impl Checkpoints {
    pub(super) fn new(origin: Machine) -> Self {
        // However large the field is, there is room for a few of it.
        Self { max_bytes: MAX_BYTES.max(3 * origin.footprint()), origin, later: Vec::new() }
    }

    pub(super) const fn origin(&self) -> &Machine {
        &self.origin
    }

    /// The last one that is not after `tick`.
    pub(super) fn up_to(&self, tick: u64) -> &Machine {
        self.later[..self.count_up_to(tick)].last().map_or(&self.origin, |(machine, _)| machine)
    }

    pub(super) fn drop_after(&mut self, tick: u64) {
        self.later.truncate(self.count_up_to(tick));
    }

    /// Keeps a copy of `machine`, which has run for so long `unsaved`, unless copying would be a
    /// large share of that time or crowd out all the others. Returns whether the count starts
    /// again.
    pub(super) fn offer(&mut self, machine: &Machine, unsaved: Duration) -> bool {
        if unsaved < INTERVAL {
            return false;
        }
        let (now, bytes) = (machine.ticks(), machine.footprint());
        if bytes > self.max_bytes / 2 || self.up_to(now).ticks() == now {
            return true;
        }
        if unsaved < Duration::from_nanos(bytes * NANOS_PER_BYTE) {
            return false;
        }
        let held = |later: &[(Machine, u64)]| later.iter().map(|&(_, bytes)| bytes).sum::<u64>();
        while self.later.len() >= MAX_COUNT || held(&self.later) + bytes > self.max_bytes {
            self.thin(now);
        }
        self.later.insert(self.count_up_to(now), (machine.clone(), bytes));
        true
    }

    /// Drops the one that leaves the smallest gap for its distance from `now`.
    fn thin(&mut self, now: u64) {
        let tick = |index: usize| self.later.get(index).map(|(machine, _)| machine.ticks());
        let loss = |index: usize| {
            let own = self.later[index].0.ticks();
            let before = index.checked_sub(1).and_then(tick).unwrap_or(0);
            let after = tick(index + 1).unwrap_or(own.max(now));
            (after - before) as f64 / own.abs_diff(now) as f64
        };
        if let Some(index) = (0..self.later.len()).min_by(|&a, &b| loss(a).total_cmp(&loss(b))) {
            self.later.remove(index);
        }
    }

    fn count_up_to(&self, tick: u64) -> usize {
        self.later.partition_point(|(machine, _)| machine.ticks() <= tick)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Io, Language, Settings};

    #[test]
    fn they_stay_few_and_thin_out_with_age() {
        let mut machine = Machine::load("@lk\n jh", Settings::new(Language::Scuttle)).unwrap();
        let mut checkpoints = Checkpoints::new(machine.clone());
        for _ in 0..10_000 {
            machine.tick(&mut Io::default()).unwrap();
            checkpoints.offer(&machine, INTERVAL);
        }
        assert_eq!(checkpoints.later.len(), MAX_COUNT);
        for age in [1, 10, 100, 1_000, 9_000] {
            let replay = 10_000 - age - checkpoints.up_to(10_000 - age).ticks();
            assert!(replay <= age / 3, "going back {age} replays {replay}");
        }
    }
}

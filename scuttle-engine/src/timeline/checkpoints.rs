//! Saved states, dense near the present and sparse far from it.

use std::time::Duration;

use super::moment::{Moment, Timestamp, Unsaved};
use crate::Machine;

/// The running time between new checkpoints, and so about the most that a step back has to replay.
const INTERVAL: Duration = Duration::from_millis(15);

/// This many edits call for a checkpoint sooner, since each undo replays the edits since the last
/// one.
const EDITS: usize = 8;

/// The least running time between checkpoints for each byte of the state, so that copying stays a
/// small share of the time.
const NANOS_PER_BYTE: u64 = 4;

const MAX_COUNT: usize = 64;

/// All checkpoints together may take three times the bytes of the first state, within these bounds.
const MIN_ROOM: u64 = 96 << 20;
const MAX_ROOM: u64 = 1 << 30;

#[derive(Debug)]
pub(super) struct Checkpoints {
    origin: Moment,
    /// The checkpoints after the origin, oldest first, each with its size in bytes.
    later: Vec<(Moment, u64)>,
    room: u64,
}

impl Checkpoints {
    pub(super) fn new(origin: Machine) -> Self {
        let room = (3 * origin.footprint()).clamp(MIN_ROOM, MAX_ROOM);
        Self { room, origin: Moment::new(origin, 0), later: Vec::new() }
    }

    pub(super) const fn origin(&self) -> &Machine {
        &self.origin.machine
    }

    /// The last checkpoint that is not after `timestamp`.
    pub(super) fn up_to(&self, timestamp: Timestamp) -> &Moment {
        self.around(|moment| moment.timestamp().is_at_or_before(timestamp)).0
    }

    /// The last checkpoint that `is_early`, or else the origin; and the checkpoint after that.
    pub(super) fn around(&self, is_early: impl Fn(&Moment) -> bool) -> (&Moment, Option<&Moment>) {
        let (early, late) =
            self.later.split_at(self.later.partition_point(|(moment, _)| is_early(moment)));
        (
            early.last().map_or(&self.origin, |(moment, _)| moment),
            late.first().map(|(moment, _)| moment),
        )
    }

    pub(super) fn drop_after(&mut self, timestamp: Timestamp) {
        self.later.truncate(self.count_up_to(timestamp));
    }

    /// Keeps a copy of `moment`, unless copying would take a large share of the time that it saves,
    /// or the copy would crowd out all the others.
    pub(super) fn offer(&mut self, moment: &mut Moment) {
        let Unsaved { time, edits, has_own_cells, due } = moment.unsaved;
        if time < due || (time < INTERVAL && edits < EDITS) {
            return;
        }
        let (now, size) = (moment.timestamp(), moment.machine.size());
        let cells =
            if has_own_cells { size.width() * size.height() * size_of::<char>() } else { 0 };
        let bytes = moment.machine.footprint() + cells as u64;
        let due = Duration::from_nanos(bytes * if edits < EDITS { NANOS_PER_BYTE } else { 1 });
        if time < due {
            moment.unsaved.due = due;
            return;
        }
        moment.unsaved = Unsaved::default();
        if bytes > self.room / 2 || self.up_to(now).timestamp() == now {
            return;
        }
        let held = |later: &[(Moment, u64)]| later.iter().map(|&(_, bytes)| bytes).sum::<u64>();
        while self.later.len() >= MAX_COUNT || held(&self.later) + bytes > self.room {
            self.thin(now.distance());
        }
        self.later.insert(self.count_up_to(now), (moment.clone(), bytes));
    }

    /// Drops the checkpoint whose loss leaves the smallest gap, relative to its distance from
    /// `now`.
    fn thin(&mut self, now: u128) {
        let places: Vec<u128> =
            self.later.iter().map(|(moment, _)| moment.timestamp().distance()).collect();
        let loss = |index: usize| {
            let own = places[index];
            let before = index.checked_sub(1).map_or(0, |index| places[index]);
            let after = places.get(index + 1).map_or(own.max(now), |&after| after);
            (after - before) as u64 as f64 / own.abs_diff(now) as u64 as f64
        };
        let losses = (0..places.len()).map(|index| (index, loss(index)));
        if let Some((index, _)) = losses.min_by(|a, b| a.1.total_cmp(&b.1)) {
            self.later.remove(index);
        }
    }

    fn count_up_to(&self, timestamp: Timestamp) -> usize {
        self.later.partition_point(|(moment, _)| moment.timestamp().is_at_or_before(timestamp))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Io, Language, Settings};

    #[test]
    fn they_stay_few_and_thin_out_with_age() {
        let machine = Machine::load("@lk\n jh", Settings::new(Language::Scuttle)).unwrap();
        let mut checkpoints = Checkpoints::new(machine.clone());
        let mut moment = Moment::new(machine, 0);
        for _ in 0..10_000 {
            moment.machine.tick(&mut Io::default()).unwrap();
            moment.unsaved.time = INTERVAL;
            checkpoints.offer(&mut moment);
        }
        assert_eq!(checkpoints.later.len(), MAX_COUNT);
        for age in [1, 10, 100, 1_000, 9_000] {
            let replay =
                10_000 - age - checkpoints.up_to(Timestamp::end_of(10_000 - age)).timestamp().tick;
            assert!(replay <= age / 3, "going back {age} replays {replay}");
        }
    }
}

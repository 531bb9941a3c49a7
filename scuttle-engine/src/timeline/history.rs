//! Everything that determines a run, and replaying the run from any moment.

use super::checkpoints::Checkpoints;
use super::clock::Clock;
use super::input::Input;
use super::moment::{Moment, Timestamp};
use super::pace::{Interrupted, Pace};
use crate::breakpoint::hit::hit_on_cell;
use crate::edit::bridge::Bridge;
use crate::machine::shared_state::IoCounts;
use crate::{Breakpoint, Hit, Io, Machine, Stop};
use crate::{Edit, EditError, TimedEdit};

/// The furthest that a run has gone. Nothing up to there may change, except by an edit.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Horizon {
    pub(super) tick: u64,
    pub(super) io_counts: IoCounts,
}

impl Horizon {
    pub(super) const fn at(machine: &Machine) -> Self {
        Self { tick: machine.state.ticks, io_counts: machine.state.io_counts }
    }
}

#[derive(Debug)]
pub(super) struct History {
    /// Oldest first.
    pub(super) edits: Vec<TimedEdit>,
    pub(super) input: Input,
    /// All that any moment has printed.
    pub(super) output: Vec<u8>,
    pub(super) checkpoints: Checkpoints,
    pub(super) horizon: Horizon,
    pub(super) clock: Clock,
}

impl History {
    pub(super) fn new(origin: Machine) -> Self {
        Self {
            edits: Vec::new(),
            input: Input::default(),
            output: Vec::new(),
            horizon: Horizon::at(&origin),
            checkpoints: Checkpoints::new(origin),
            clock: Clock::default(),
        }
    }

    /// The last checkpoint that is not after `tick`.
    pub(super) fn restore(&self, tick: u64) -> Moment {
        self.checkpoints.up_to(Timestamp::end_of(tick)).clone()
    }

    /// The next edit for `moment`, if it is due at the tick where `moment` stands.
    pub(super) fn due(&self, moment: &Moment) -> Option<&TimedEdit> {
        self.edits.get(moment.edits).filter(|edit| edit.tick == moment.machine.ticks())
    }

    /// The tick of the next edit for `moment`, or `u64::MAX` if there is none.
    pub(super) fn next_edit(&self, moment: &Moment) -> u64 {
        self.edits.get(moment.edits).map_or(u64::MAX, |edit| edit.tick)
    }

    /// Makes the next edit if it is due, and returns whether it was.
    pub(super) fn edit_once(&mut self, moment: &mut Moment) -> bool {
        let Some(due) = self.due(moment) else { return false };
        let made = self.make(moment, &due.edit);
        debug_assert!(made.is_ok(), "an edit that was accepted once is accepted on replay");
        moment.edits += 1;
        self.checkpoints.offer(moment);
        true
    }

    /// Makes all the edits that are due, and returns whether there were any.
    pub(super) fn catch_up(&mut self, moment: &mut Moment) -> bool {
        let before = moment.edits;
        while self.edit_once(moment) {}
        moment.edits > before
    }

    /// Makes the edits that are due after a run has stopped with `hit`. If there were any, the
    /// breakpoints on cells are checked again, since the pointer may now be on a different cell.
    pub(super) fn settle(
        &mut self,
        moment: &mut Moment,
        breakpoints: &[Breakpoint],
        hit: Option<Hit>,
    ) -> Option<Hit> {
        if !self.catch_up(moment) {
            return hit;
        }
        hit.filter(|hit| hit.event.is_some())
            .or_else(|| hit_on_cell(breakpoints, &moment.machine, |_| true))
    }

    /// Calls `run` to take the machine forward, no further than the tick that `run` is given, and
    /// records the output and the time. Edits that are due beforehand are made; those due
    /// afterwards are not.
    pub(super) fn drive<T>(
        &mut self,
        moment: &mut Moment,
        until: u64,
        run: impl FnOnce(&mut Machine, &mut Io<'_>, u64) -> T,
    ) -> T {
        self.catch_up(moment);
        let (started, next_edit) = (self.clock.now(), self.next_edit(moment));
        let machine = &mut moment.machine;
        let before = Horizon::at(machine);
        let (mut io, next_arrival) = self.input.view(before.tick, before.io_counts.read as usize);
        let outcome = run(machine, &mut io, until.min(next_edit).min(next_arrival));

        let known = self.output.len() - before.io_counts.printed as usize;
        self.output.extend(io.output.get(known..).unwrap_or_default());
        if machine.ticks() > self.horizon.tick {
            self.horizon = Horizon::at(machine);
        }
        moment.unsaved.time += self.clock.since(started);
        self.checkpoints.offer(moment);
        outcome
    }

    /// Runs for one time slice toward tick `until`, and then makes the edits that are due.
    pub(super) fn run_slice(
        &mut self,
        moment: &mut Moment,
        until: u64,
        breakpoints: &[Breakpoint],
    ) -> Result<Option<Hit>, Stop> {
        let hit = self
            .drive(moment, until, |machine, io, until| machine.run_slice(io, until, breakpoints))?;
        Ok(self.settle(moment, breakpoints, hit))
    }

    /// Runs to `tick`, but does not make the edits there. If it cannot get so far, it returns the
    /// reason.
    pub(super) fn approach(
        &mut self,
        moment: &mut Moment,
        tick: u64,
        pace: &mut Pace<'_>,
    ) -> Result<Option<Stop>, Interrupted> {
        while moment.machine.ticks() < tick {
            pace(moment.machine.ticks())?;
            if let Err(stop) =
                self.drive(moment, tick, |machine, io, until| machine.run_slice(io, until, &[]))
            {
                return Ok(Some(stop));
            }
        }
        Ok(None)
    }

    /// The moment at `tick`, which has been reached before, with the edits made there.
    pub(super) fn recall(&mut self, tick: u64, pace: &mut Pace<'_>) -> Result<Moment, Interrupted> {
        self.reach(Timestamp::end_of(tick), pace)
    }

    /// The moment at `timestamp`, which has been reached before.
    pub(super) fn reach(
        &mut self,
        timestamp: Timestamp,
        pace: &mut Pace<'_>,
    ) -> Result<Moment, Interrupted> {
        let mut moment = self.checkpoints.up_to(timestamp).clone();
        self.approach(&mut moment, timestamp.tick, pace)?;
        while moment.edits < timestamp.edits && self.edit_once(&mut moment) {}
        Ok(moment)
    }

    /// Makes `edit` to the machine of `moment`, and notes what it would cost to do that again.
    pub(super) fn make(&self, moment: &mut Moment, edit: &Edit) -> Result<Bridge, EditError> {
        let started = self.clock.now();
        let bridge = moment.machine.apply_with_bridge(edit)?;
        moment.unsaved.time += self.clock.since(started);
        moment.unsaved.edits += 1;
        moment.unsaved.has_own_cells |= edit.changes_cells();
        Ok(bridge)
    }
}

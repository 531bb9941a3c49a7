//! All that a run is a function of, and running through it from any moment.

use std::time::{Duration, Instant};

use super::checkpoints::Checkpoints;
use super::input::Input;
use super::pace::{Interrupted, Pace};
use crate::TimedEdit;
use crate::core::Tally;
use crate::hit::hit_on_cell;
use crate::{Breakpoint, Hit, Io, Machine, Stop};

/// A machine at some point of a history.
#[derive(Clone, Debug)]
pub(super) struct Moment {
    pub(super) machine: Machine,
    /// How many of the history's edits it has had.
    pub(super) edits: usize,
    /// How long it has run since it last was a checkpoint.
    unsaved: Duration,
}

/// The furthest that a run has gone. Nothing up to there may change, except by an edit.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Horizon {
    pub(super) tick: u64,
    pub(super) tally: Tally,
}

impl Horizon {
    pub(super) const fn at(machine: &Machine) -> Self {
        Self { tick: machine.core.ticks, tally: machine.core.tally }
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
}

impl History {
    pub(super) fn new(origin: Machine) -> Self {
        Self {
            edits: Vec::new(),
            input: Input::default(),
            output: Vec::new(),
            horizon: Horizon::at(&origin),
            checkpoints: Checkpoints::new(origin),
        }
    }

    /// The last checkpoint that is not after `tick`.
    pub(super) fn restore(&self, tick: u64) -> Moment {
        let machine = self.checkpoints.up_to(tick).clone();
        let edits = self.edits.partition_point(|edit| edit.tick < machine.ticks());
        Moment { machine, edits, unsaved: Duration::ZERO }
    }

    /// Makes the next edit, if it is due.
    pub(super) fn edit_once(&self, moment: &mut Moment) -> Option<&TimedEdit> {
        let due =
            self.edits.get(moment.edits).filter(|edit| edit.tick == moment.machine.ticks())?;
        let made = moment.machine.apply(&due.edit);
        debug_assert!(made.is_ok(), "an edit that was accepted once is accepted on replay");
        moment.edits += 1;
        Some(due)
    }

    /// Makes all the edits that are due, and returns whether there were any.
    pub(super) fn catch_up(&self, moment: &mut Moment) -> bool {
        std::iter::from_fn(|| self.edit_once(moment)).count() > 0
    }

    /// Makes the edits that are due after a run has stopped with `hit`, and looks again at the
    /// cells ahead if there were any.
    pub(super) fn settle(
        &self,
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

    /// Has `run` take the machine forward, no further than the tick that it is given, and records
    /// what comes of that. Edits that are due beforehand are made; those due afterwards are not.
    pub(super) fn drive<T>(
        &mut self,
        moment: &mut Moment,
        until: u64,
        run: impl FnOnce(&mut Machine, &mut Io<'_>, u64) -> T,
    ) -> T {
        let started = Instant::now();
        self.catch_up(moment);
        let machine = &mut moment.machine;
        let before = Horizon::at(machine);
        let next_edit = self.edits.get(moment.edits).map_or(u64::MAX, |edit| edit.tick);
        let (mut io, next_arrival) = self.input.view(before.tick, before.tally.read);
        let outcome = run(machine, &mut io, until.min(next_edit).min(next_arrival));

        let known = self.output.len() - before.tally.printed as usize;
        self.output.extend(io.output.get(known..).unwrap_or_default());
        if machine.ticks() > self.horizon.tick {
            self.horizon = Horizon::at(machine);
        }
        moment.unsaved += started.elapsed();
        if machine.ticks() > before.tick && self.checkpoints.offer(machine, moment.unsaved) {
            moment.unsaved = Duration::ZERO;
        }
        outcome
    }

    /// Runs for a moment toward tick `until`, and then makes the edits that are due.
    pub(super) fn stretch(
        &mut self,
        moment: &mut Moment,
        until: u64,
        breakpoints: &[Breakpoint],
    ) -> Result<Option<Hit>, Stop> {
        let hit = self
            .drive(moment, until, |machine, io, until| machine.stretch(io, until, breakpoints))?;
        Ok(self.settle(moment, breakpoints, hit))
    }

    /// Runs to `tick`, but does not make the edits there. Gives the reason if it cannot get so far.
    pub(super) fn approach(
        &mut self,
        moment: &mut Moment,
        tick: u64,
        pace: &mut Pace<'_>,
    ) -> Result<Option<Stop>, Interrupted> {
        while moment.machine.ticks() < tick {
            pace(moment.machine.ticks())?;
            if let Err(stop) =
                self.drive(moment, tick, |machine, io, until| machine.stretch(io, until, &[]))
            {
                return Ok(Some(stop));
            }
        }
        Ok(None)
    }

    /// The moment at `tick`, which has been reached before, without the edits made there.
    pub(super) fn recall(&mut self, tick: u64, pace: &mut Pace<'_>) -> Result<Moment, Interrupted> {
        let mut moment = self.restore(tick);
        self.approach(&mut moment, tick, pace)?;
        Ok(moment)
    }
}

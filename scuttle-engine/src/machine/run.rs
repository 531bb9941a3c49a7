//! Running many ticks: on the fast path where that can be done, and on the stepper elsewhere.

use crate::breakpoint::hit::{hit_after, hit_on_cell};
use crate::fast::cost::{self, stepper_ticks};
use crate::fast::{Slice, StepperTask};
use crate::{Breakpoint, Field, Hit, Io, Machine, Stop, Tick};

/// The cost of one time slice: about a millisecond.
const TIME_SLICE: u64 = stepper_ticks(1 << 17);

/// A time slice ends with the rafts being put in place. If they are large, the slice is made this
/// many times as costly as that, up to `MAX_TIME_SLICE`.
const SLICE_PER_PLACING: u64 = 256;
const MAX_TIME_SLICE: u64 = 16 * TIME_SLICE;

/// How many ticks the stepper may take before their cost is estimated again.
const BATCH: u64 = 256;

impl Machine {
    /// Runs until it cannot go on, which may be never.
    pub fn run(&mut self, io: &mut Io<'_>) -> Stop {
        loop {
            if let Err(stop) = self.advance(io, u64::MAX) {
                return stop;
            }
        }
    }

    /// Runs for about a millisecond, and not past tick `until`, so that the caller can handle
    /// output, input and interrupts in between.
    pub fn advance(&mut self, io: &mut Io<'_>, until: u64) -> Result<(), Stop> {
        // At the last tick that can be counted, `until` has always been reached, so a slice would
        // do nothing. The stepper reports why the run has to stop.
        if self.ticks() == u64::MAX {
            return self.tick(io);
        }
        self.run_slice(io, until, &[]).map(drop)
    }

    /// Runs for one time slice, but not past tick `until` or a breakpoint.
    pub(crate) fn run_slice(
        &mut self,
        io: &mut Io<'_>,
        until: u64,
        breakpoints: &[Breakpoint],
    ) -> Result<Option<Hit>, Stop> {
        let mut allowance =
            (SLICE_PER_PLACING * self.fast.placing_cost()).clamp(TIME_SLICE, MAX_TIME_SLICE);
        let mut tick = Tick::default();
        while allowance > 0 && self.ticks() < until {
            let before = self.ticks();
            let task = if self.settings().fast_path {
                let (until, allowance) = (until.min(self.settings().max_ticks), &mut allowance);
                let Self { state, program, fast } = self;
                fast.advance(Slice { state, program, io, until, allowance }, breakpoints)
            } else {
                StepperTask::Ticks(BATCH)
            };
            if self.ticks() != before
                && let Some(hit) = hit_on_cell(breakpoints, self, |_| true)
            {
                return Ok(Some(hit));
            }
            let (start, least) = (self.ticks(), self.least_tick_cost());
            let cost = least + self.search_cost();
            let most = BATCH.min(until - start).min(1 + allowance / cost);
            let hit = self.run_stepper(task, most, io, breakpoints, &mut tick)?;
            let taken = self.ticks() - start;
            self.fast.stepped(task, taken, least);
            allowance = allowance.saturating_sub(taken * cost);
            if hit.is_some() {
                return Ok(hit);
            }
        }
        Ok(None)
    }

    /// Has the stepper carry out `task`, for at `most` so many ticks, and stops at any breakpoint.
    fn run_stepper(
        &mut self,
        task: StepperTask,
        most: u64,
        io: &mut Io<'_>,
        breakpoints: &[Breakpoint],
        tick: &mut Tick,
    ) -> Result<Option<Hit>, Stop> {
        let (StepperTask::Ticks(ticks) | StepperTask::ToFork(ticks)) = task;
        let has_listener = !breakpoints.is_empty() || self.fast.is_counting();
        for _ in 0..ticks.min(most) {
            if has_listener {
                self.tick_into(io, tick)?;
                self.fast.count(tick);
                if let Some(hit) = hit_after(breakpoints, self, tick) {
                    return Ok(Some(hit));
                }
            } else {
                self.tick(io)?;
            }
            if matches!(task, StepperTask::ToFork(_)) && self.program.is_at_fork() {
                break;
            }
        }
        Ok(None)
    }

    /// An estimate of the cost of the next tick on the stepper, which errs on the high side.
    pub(crate) fn tick_cost(&self) -> u64 {
        self.least_tick_cost() + self.search_cost()
    }

    /// What the next tick costs the stepper for its threads and its sailing rafts.
    fn least_tick_cost(&self) -> u64 {
        let moving = cost::of_moving(self.field().map_or(0, Field::sailing_cost));
        stepper_ticks(self.threads().len().max(1) as u64) + moving
    }

    /// What a tick may cost for a search along a line as long as the field.
    fn search_cost(&self) -> u64 {
        let span = self.field().map_or(0, |field| field.size().width() + field.size().height());
        stepper_ticks(span as u64 / 256)
    }
}

//! Deciding when to compile, when to run, and when to leave the machine to the stepper.

use super::audit::Policy;
use super::budget::{SAVING_PER_TICK, discounted};
use super::cache::Compiled;
use super::compile::compile;
use super::compile::field_reader::FieldReader;
use super::cost::{self, STEPPER_TICK, stepper_ticks};
use super::hot_spots::{Heat, search_length};
use super::ir::block::{BlockId, Entry, Known, LoopMode, Warmth};
use super::ir::op::Spot;
use super::launch::{COST_OF_ENTRY, Slice};
use super::run::RunEnd;
use super::state::FastPath;
use crate::Breakpoint;
use crate::machine::program::Program;
use crate::machine::shared_state::SharedState;

/// The cost of looking up the block that starts at a spot.
const COST_OF_LOOKUP: u64 = stepper_ticks(6);

/// The cost of finding that memory has no room for a run of blocks.
const COST_OF_NO_ROOM: u64 = stepper_ticks(64);

/// The cost of checking whether a tick of the stepper has led to a fork.
const COST_OF_SEARCH: u64 = STEPPER_TICK / 4;

/// What checked blocks may spend before fused ones are tried again.
const CHECKED_ALLOWANCE: u64 = stepper_ticks(1 << 8);

/// With fewer ticks than this to go before a value could overflow, every block is checked.
const MIN_HEADROOM: u64 = 1 << 32;

/// How many ticks the stepper takes before the fast path is tried again, when that is of no use
/// just now.
const RETRY_TICKS: u64 = 64;

/// What the stepper is to do before the fast path is tried again.
#[derive(Clone, Copy, Debug)]
pub(crate) enum StepperTask {
    /// Take so many ticks.
    Ticks(u64),
    /// Go on to the next fork, but take no more ticks than these.
    ToFork(u64),
}

impl StepperTask {
    const BACK_OFF: Self = Self::Ticks(4 * RETRY_TICKS);
}

impl FastPath {
    /// Takes as many ticks of `slice` as it can, but none that could hit a breakpoint. It leaves
    /// the machine in a state that the stepper would have had.
    pub(crate) fn advance(
        &mut self,
        mut slice: Slice<'_, '_>,
        breakpoints: &[Breakpoint],
    ) -> StepperTask {
        self.notice_losses(slice.program);
        if self.waiting_ticks > 0 {
            return StepperTask::Ticks(self.waiting_ticks);
        }
        if self.is_backing_off() {
            return StepperTask::BACK_OFF;
        }
        let task = match slice.program.spot() {
            Some(spot) => {
                self.refresh(slice.program, breakpoints);
                self.enter(spot, &mut slice)
            }
            None if slice.program.is_in_tar() => StepperTask::Ticks(1),
            None => StepperTask::Ticks(RETRY_TICKS),
        };
        if let StepperTask::Ticks(ticks) = task {
            self.waiting_ticks = ticks;
        }
        task
    }

    /// Records that the stepper has taken `ticks` of its `task`, at about this `cost` for each.
    pub(crate) fn stepped(&mut self, task: StepperTask, ticks: u64, cost: u64) {
        self.waiting_ticks = self.waiting_ticks.saturating_sub(ticks);
        self.budget.stepped(ticks * cost);
        if matches!(task, StepperTask::ToFork(_)) {
            self.budget.spend(ticks * COST_OF_SEARCH);
        }
    }

    /// What it has lately cost to put the field in place after a run of blocks.
    pub(crate) const fn placing_cost(&self) -> u64 {
        self.placing_cost
    }

    fn is_backing_off(&self) -> bool {
        self.budget.is_backing_off() && self.policy() == Policy::Usual
    }

    /// Finds the arrangement of the field, runs from `spot` in it if that is worth doing, and puts
    /// the field in the arrangement that the run has ended in.
    fn enter(&mut self, spot: Spot, slice: &mut Slice<'_, '_>) -> StepperTask {
        if slice.state.headroom() < MIN_HEADROOM {
            self.budget.spend(slice.state.measure_peak());
            slice.state.peak = slice.state.peak.max(self.cache.compiled.code.peak);
        }
        let mut entry = entry_at(spot, slice.state, slice.program);
        let arrangement = slice.program.arrangement();
        self.spend_on_rafts(2 * cost::of_rafts(slice.program.rafts_in_use()), slice.program);
        let known = self.cache.compiled.arrangements.find(&arrangement);
        // An arrangement is not stored until a place in it is hot.
        let period = self.budget.period();
        let heat =
            known.is_none().then(|| self.cache.hot_spots.arrive(entry, &arrangement, period));
        if heat == Some(Heat::New) {
            self.budget.spend(self.cache.hot_spots.cost_of_new_place());
        }
        if let Some(Heat::New | Heat::Cold) = heat {
            self.budget.spend(COST_OF_LOOKUP);
            return StepperTask::ToFork(search_length(slice.state.ticks));
        }
        let arrangements = &mut self.cache.compiled.arrangements;
        entry.spot.arrangement = known.unwrap_or_else(|| arrangements.intern(arrangement));
        let (spot, task) = self.run(entry, heat, slice);

        let arrangements = &self.cache.compiled.arrangements;
        self.placing_cost /= 2;
        if !arrangements.are_still() {
            let moving = cost::of_moving(slice.program.arrange(&arrangements[spot.arrangement]));
            self.placing_cost = self.placing_cost.max(moving);
            self.budget.spend(moving);
            self.spend_on_rafts(4 * cost::of_rafts(slice.program.rafts_in_use()), slice.program);
        }
        slice.program.go_to(spot);
        task
    }

    /// Runs from `entry`, compiling code and allocating memory on the way, and returns the spot
    /// that it has reached. The `heat` of the entry is given if this arrival has been counted.
    fn run(
        &mut self,
        mut entry: Entry,
        mut heat: Option<Heat>,
        slice: &mut Slice<'_, '_>,
    ) -> (Spot, StepperTask) {
        let start = slice.state.ticks;
        // The part of the allowance that is held back while checked blocks stand in for fused ones.
        let mut reserve = 0;
        let outcome = loop {
            if self.is_backing_off() {
                break (entry.spot, StepperTask::BACK_OFF);
            }
            let Some(mut id) = self.prepare(entry, heat, slice) else {
                break (entry.spot, StepperTask::ToFork(search_length(slice.state.ticks)));
            };
            let end = self.launch(&mut id, slice);
            entry = self.cache.compiled.code.entry(id);
            let is_implied = self.cache.compiled.code.info[id as usize].warmth != Warmth::Own;
            heat = heat.or(Some(Heat::Hot)).filter(|_| is_implied);
            match end {
                None => {
                    self.budget.spend(COST_OF_NO_ROOM);
                    break (entry.spot, StepperTask::BACK_OFF);
                }
                Some(RunEnd::Handover { spot, ticks }) => {
                    let least = (COST_OF_LOOKUP + COST_OF_ENTRY) / SAVING_PER_TICK;
                    let has_paid = slice.state.ticks - start >= least;
                    let ticks = ticks.max(if has_paid { 1 } else { RETRY_TICKS });
                    break (spot, StepperTask::Ticks(ticks));
                }
                Some(RunEnd::Paused) => break (entry.spot, StepperTask::Ticks(0)),
                Some(RunEnd::OutOfRow | RunEnd::Uncompiled) => {}
                Some(RunEnd::NeedsChecks) => {
                    entry.loops = LoopMode::Checked;
                    reserve = slice.allowance.saturating_sub(CHECKED_ALLOWANCE);
                    *slice.allowance -= reserve;
                }
            }
        };
        *slice.allowance += reserve;
        outcome
    }

    /// The block at `entry`, which is compiled now unless it is cold.
    fn prepare(
        &mut self,
        entry: Entry,
        heat: Option<Heat>,
        slice: &mut Slice<'_, '_>,
    ) -> Option<BlockId> {
        self.budget.spend(COST_OF_LOOKUP);
        if let Some(id) = self.cache.compiled.code.compiled(entry) {
            return Some(id);
        }
        let arrangement = &self.cache.compiled.arrangements[entry.spot.arrangement];
        let period = self.budget.period();
        let heat = heat.unwrap_or_else(|| self.cache.hot_spots.arrive(entry, arrangement, period));
        if let Heat::New | Heat::Cold = heat {
            return None;
        }
        let is_counting = self.is_counting();
        let Compiled { code, triggers, arrangements, .. } = &mut self.cache.compiled;
        let (id, settings) = (code.link(entry), &slice.state.settings);
        let reader = FieldReader::new(slice.program, arrangements, settings, triggers, is_counting);
        let cost = compile(code, id, reader);
        let block = &code.blocks[id as usize];
        if let Some(profiler) = &mut self.profiler {
            profiler.add_block(id as usize, block.steps.len());
        }
        if let Some(audit) = &mut self.audit {
            audit.note_block(block, cost);
        }
        let ticks = block.travel.ticks as u64;
        let charge = if heat == Heat::Recurring { discounted(cost, ticks) } else { cost };
        self.spend_on_rafts(charge, slice.program);
        *slice.allowance = slice.allowance.saturating_sub(cost);
        Some(id)
    }

    /// Spends a `cost` that grows with the number of rafts that `program` has in use.
    fn spend_on_rafts(&mut self, cost: u64, program: &Program) {
        self.budget.spend(cost);
        self.rebase_schedule.spend(cost, program.rafts_in_use());
    }
}

/// The entry at which a run of blocks begins, with the pointer at `spot`. On a fork the entry
/// includes the outcome of the test, so that it names the same block as compiled code jumps to
/// there.
pub(super) fn entry_at(spot: Spot, state: &SharedState, program: &Program) -> Entry {
    let pointer = program.threads().first().filter(|_| program.is_at_fork());
    let known = match pointer.map(|pointer| state.memory.get(pointer.address)) {
        None => Known::Nothing,
        Some(0) => Known::Zero,
        Some(_) => Known::Nonzero,
    };
    let loops = if state.headroom() < MIN_HEADROOM { LoopMode::Checked } else { LoopMode::Fused };
    Entry { spot, known, loops }
}

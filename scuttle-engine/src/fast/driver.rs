//! Deciding when to compile and when to run, and fitting a run of blocks into the machine.

use super::audit::{Audit, Auditor, Policy};
use super::budget::{Budget, SAVING_PER_TICK};
use super::compile::compile;
use super::compile::field_reader::FieldReader;
use super::cost::{STEPPER_TICK, stepper_ticks};
use super::hot_spots::{HotSpots, search_length};
use super::ir::block::{BlockId, Code, Entry, Known, LoopMode};
use super::ir::op::Spot;
use super::ir::window::REACH;
use super::leap::lap_log::LapLog;
use super::leap::schedule::LeapSchedule;
use super::profiler::{Profiler, TurnCounts};
use super::run::block_loop::Cursor;
use super::run::io_and_calls::IoAndCalls;
use super::run::memo::Memo;
use super::run::{RunEnd, Runner};
use crate::machine::program::Program;
use crate::machine::shared_state::SharedState;
use crate::{Address, Breakpoint, Cells, Io, Tick, Trigger};

/// The cost of looking up the block that starts at a spot.
const COST_OF_LOOKUP: u64 = stepper_ticks(4);

/// The cost of starting a run of blocks.
const COST_OF_ENTRY: u64 = stepper_ticks(8);

/// The cost of finding that memory has no room for a run of blocks.
const COST_OF_NO_ROOM: u64 = stepper_ticks(64);

/// The cost of checking whether a tick of the stepper has led to a fork.
const COST_OF_SEARCH: u64 = STEPPER_TICK / 4;

/// What checked blocks may spend before fused ones are tried again.
const CHECKED_ALLOWANCE: u64 = stepper_ticks(1 << 8);

/// With fewer ticks than this to go before a value could overflow, every block is checked.
const MIN_HEADROOM: u64 = 1 << 32;

/// The most ticks in one run of blocks, so that its sums of ticks fit in 63 bits.
const MAX_RUN_TICKS: u64 = 1 << 62;

/// How many ticks the stepper takes before the fast path is tried again, when that is of no use
/// just now.
const RETRY_TICKS: u64 = 64;

/// Compiled code is dropped when it outgrows this many bytes.
const MAX_CODE: usize = 128 << 20;

/// What the stepper is to do before the fast path is tried again.
#[derive(Clone, Copy, Debug)]
pub(crate) enum StepperTask {
    /// Take so many ticks.
    Ticks(u64),
    /// Go on to the next fork, but take no more ticks than these.
    ToFork(u64),
}

/// The fast path of one machine.
#[derive(Debug, Default)]
pub(crate) struct FastPath {
    cache: Cache,
    budget: Budget,
    /// The ticks that the stepper has yet to take before the fast path is tried again.
    back_off_ticks: u64,
    /// Present while turns are being counted for a profile.
    profiler: Option<Profiler>,
    audit: Option<Box<Audit>>,
}

/// All that has been learnt about one state of the field, under one set of triggers.
#[derive(Debug, Default)]
struct Cache {
    revision: u64,
    triggers: Vec<Trigger>,
    hot_spots: HotSpots,
    code: Code,
    log: LapLog,
    schedule: LeapSchedule,
    memo: Memo,
}

impl Cache {
    fn new(policy: Policy) -> Self {
        let (schedule, memo) = match policy {
            Policy::Usual => Default::default(),
            Policy::Blocks => (LeapSchedule::off(), Memo::off()),
            Policy::Leaps => (LeapSchedule::eager(), Memo::off()),
            Policy::Memoisation => (LeapSchedule::off(), Memo::eager()),
        };
        Self { schedule, memo, ..Self::default() }
    }
}

/// Checkpoints are clones. A clone has no compiled code, but keeps the hot spots and the budget, so
/// that it can compile the code again quickly when it is restored.
impl Clone for FastPath {
    fn clone(&self) -> Self {
        let mut copy = self.audit().map_or_else(Self::default, |audit| Self::audited(audit.policy));
        copy.budget = self.budget.for_copy();
        (copy.cache.revision, copy.cache.hot_spots) =
            (self.cache.revision, self.cache.hot_spots.for_copy());
        copy
    }
}

impl FastPath {
    pub(crate) fn audited(policy: Policy) -> Self {
        let audit = Some(Box::new(Audit::new(policy)));
        Self { cache: Cache::new(policy), audit, ..Self::default() }
    }

    pub(crate) fn audit(&self) -> Option<&Audit> {
        self.audit.as_deref()
    }

    fn policy(&self) -> Policy {
        self.audit().map_or(Policy::Usual, |audit| audit.policy)
    }

    /// Takes as many ticks as it can, up to tick `until` and within `allowance`, but none that
    /// could hit a breakpoint.
    pub(crate) fn advance(
        &mut self,
        state: &mut SharedState,
        program: &mut Program,
        io: &mut Io<'_>,
        until: u64,
        breakpoints: &[Breakpoint],
        allowance: &mut u64,
    ) -> StepperTask {
        if self.back_off_ticks > 0 {
            return StepperTask::Ticks(self.back_off_ticks);
        }
        let task = match program.spot() {
            Some(spot) if program.revision() == self.cache.revision => {
                self.refresh(breakpoints);
                self.run(spot, state, program, io, until.min(state.settings.max_ticks), allowance)
            }
            // Nothing is counted or compiled until the field has kept still for `RETRY_TICKS`.
            Some(_) => {
                self.forget();
                self.cache.revision = program.revision();
                StepperTask::Ticks(RETRY_TICKS)
            }
            None => StepperTask::Ticks(RETRY_TICKS),
        };
        if let StepperTask::Ticks(ticks) = task {
            self.back_off_ticks = ticks;
        }
        task
    }

    /// Records that the stepper has taken `ticks`, either during a back-off or in search of a fork.
    pub(crate) fn stepped(&mut self, ticks: u64) {
        let backed_off = ticks.min(self.back_off_ticks);
        self.back_off_ticks -= backed_off;
        self.budget.backed_off(backed_off);
        self.budget.spend((ticks - backed_off) * COST_OF_SEARCH);
    }

    /// Drops the code if it has grown too large, or was compiled for other breakpoints.
    fn refresh(&mut self, breakpoints: &[Breakpoint]) {
        let triggers = breakpoints.iter().map(|breakpoint| breakpoint.trigger);
        if self.cache.code.bytes + self.cache.hot_spots.bytes() > MAX_CODE {
            self.forget();
        }
        if !triggers.clone().eq(self.cache.triggers.iter().copied()) {
            self.drop_code();
            self.cache.triggers = triggers.collect();
        }
    }

    /// Drops the code, but not what is known to be hot.
    fn drop_code(&mut self) {
        let hot_spots = std::mem::take(&mut self.cache.hot_spots);
        self.forget();
        self.cache.hot_spots = hot_spots;
    }

    /// Drops all that has been learnt about the field, but not the turns that have been counted.
    pub(crate) fn forget(&mut self) {
        if self.is_counting() {
            self.profiler = Some(Profiler::after(self.take_turns()));
        }
        self.cache = Cache { revision: self.cache.revision, ..Cache::new(self.policy()) };
    }

    /// Counts turns by cell from now on.
    pub(crate) fn start_counting(&mut self) {
        if !self.is_counting() {
            self.drop_code();
            self.profiler = Some(Profiler::default());
        }
    }

    pub(crate) const fn is_counting(&self) -> bool {
        self.profiler.is_some()
    }

    /// Counts a tick of the stepper, if turns are being counted.
    pub(crate) fn count(&mut self, tick: &Tick) {
        if let Some(profiler) = &mut self.profiler {
            profiler.add_tick(tick);
        }
    }

    /// The turns that have been counted since this was last called.
    pub(crate) fn take_turns(&mut self) -> TurnCounts {
        let Some(profiler) = &mut self.profiler else { return TurnCounts::default() };
        profiler.share_out(self.cache.code.info.iter().map(|info| info.shares.as_slice()));
        std::mem::take(&mut profiler.turns)
    }

    /// Runs from `spot`, compiling code and allocating memory on the way, and leaves the machine in
    /// a state that the stepper would have had.
    fn run(
        &mut self,
        spot: Spot,
        state: &mut SharedState,
        program: &mut Program,
        io: &mut Io<'_>,
        until: u64,
        allowance: &mut u64,
    ) -> StepperTask {
        let (start, mut entry) = (state.ticks, entry_at(spot, state, program));
        // The part of the allowance that is held back while checked blocks stand in for fused ones.
        let mut reserve = 0;
        // Whether the previous block always leads to `entry`, which is then as hot as that block.
        let mut is_implied = false;
        let (spot, task) = loop {
            if let Some(ticks) =
                self.budget.back_off_ticks().filter(|_| self.policy() == Policy::Usual)
            {
                break (entry.spot, StepperTask::Ticks(ticks));
            }
            let Some(mut id) = self.prepare(entry, is_implied, state, program, allowance) else {
                break (entry.spot, StepperTask::ToFork(search_length(state.ticks)));
            };
            let end = self.run_compiled(&mut id, state, program, io, until, allowance);
            entry = self.cache.code.entry(id);
            is_implied = entry.known == Known::Nothing;
            match end {
                None => {
                    self.budget.spend(COST_OF_NO_ROOM);
                    break (entry.spot, StepperTask::Ticks(4 * RETRY_TICKS));
                }
                Some(RunEnd::Handover { spot, ticks }) => {
                    let has_paid =
                        state.ticks - start >= (COST_OF_LOOKUP + COST_OF_ENTRY) / SAVING_PER_TICK;
                    break (
                        spot,
                        StepperTask::Ticks(ticks.max(if has_paid { 1 } else { RETRY_TICKS })),
                    );
                }
                Some(RunEnd::Paused) => break (entry.spot, StepperTask::Ticks(0)),
                Some(RunEnd::OutOfRow | RunEnd::Uncompiled) => {}
                Some(RunEnd::NeedsChecks) => {
                    entry.loops = LoopMode::Checked;
                    reserve = allowance.saturating_sub(CHECKED_ALLOWANCE);
                    *allowance -= reserve;
                }
            }
        };
        *allowance += reserve;
        program.go_to(spot);
        task
    }

    /// The block at `entry`, which is compiled now if it has become hot.
    fn prepare(
        &mut self,
        entry: Entry,
        is_implied: bool,
        state: &mut SharedState,
        program: &Program,
        allowance: &mut u64,
    ) -> Option<BlockId> {
        self.budget.spend(COST_OF_LOOKUP);
        if let Some(id) = self.cache.code.compiled(entry) {
            return Some(id);
        }
        if !is_implied && self.policy() == Policy::Usual && !self.cache.hot_spots.arrive(entry) {
            return None;
        }
        let is_counting = self.is_counting();
        let Cache { code, triggers, .. } = &mut self.cache;
        let id = code.link(entry);
        let cost =
            compile(code, id, FieldReader::new(program, &state.settings, triggers, is_counting));
        let block = &code.blocks[id as usize];
        if let Some(profiler) = &mut self.profiler {
            profiler.add_block(id as usize, block.steps.len());
        }
        if let Some(audit) = &mut self.audit {
            audit.note_block(block, cost);
        }
        state.peak = state.peak.max(code.peak);
        self.budget.spend(cost);
        *allowance = allowance.saturating_sub(cost);
        Some(id)
    }

    /// Runs from block `id`, if there is room to allocate the memory around the pointer.
    fn run_compiled(
        &mut self,
        id: &mut BlockId,
        state: &mut SharedState,
        program: &mut Program,
        io: &mut Io<'_>,
        until: u64,
        allowance: &mut u64,
    ) -> Option<RunEnd> {
        let Cache { triggers, code, log, schedule, memo, .. } = &mut self.cache;
        let (loops, room) = (code.entry(*id).loops, state.room(program.thread_bytes(), 0).ok()?);
        let ticks_left = (until - state.ticks)
            .min(if loops == LoopMode::Fused { headroom(state) } else { u64::MAX })
            .min(MAX_RUN_TICKS);
        let thread = program.threads_mut().first_mut()?;
        let (held, is_crowded) = (state.memory.held(), state.memory.is_crowded());
        let (row, spare) = state.memory.around(thread.address, REACH as i64, room)?;
        // Near the memory limit, the stepper may soon have to trim the row that has just grown.
        // Growing and trimming both copy it, at a cost of about 1 for each byte.
        if is_crowded && room - spare > held {
            self.budget.spend(held);
        }
        if row.cells.len() > Cursor::MAX_ROW {
            return None;
        }
        let origin = Address { x: row.start, ..thread.address };
        let (mut watched, mut floor) = (Vec::new(), 0);
        for trigger in triggers {
            match *trigger {
                Trigger::Watch(address) if address.y == origin.y => {
                    watched.push(address.x.wrapping_sub(origin.x) as usize);
                }
                Trigger::Return(_, depth) => floor = floor.max(depth.saturating_add(1)),
                _ => {}
            }
        }
        // The machine may have changed since the log was written.
        log.clear();
        let (printed, granted) = (io.output.len(), *allowance as i64);
        let last_tick = state.ticks + ticks_left;
        let pointer = (thread.address.x - origin.x) as usize;
        let mut runner = Runner {
            code,
            loops,
            now: Cursor::new(*id, pointer, ticks_left as i64, granted),
            row: &mut row.cells,
            io: IoAndCalls {
                cells: state.settings.cells,
                input: io.input,
                output: &mut io.output,
                keeps_output: state.keeps_output,
                stack: &mut thread.stack,
                return_blocks: Vec::new(),
                floor,
                spare,
            },
            watched: &watched,
            profiler: self.profiler.as_mut(),
            auditor: self.audit.as_mut().map(|audit| Auditor { audit, last_tick, origin }),
            log,
            schedule,
            memo,
        };
        let end = runner.run();
        let (now, read) = (runner.now, io.input.len() - runner.io.input.len());
        let ticks = ticks_left - now.ticks_left as u64;
        self.budget.spend(COST_OF_ENTRY + granted.abs_diff(now.allowance));
        self.budget.ran(ticks);
        *id = now.block;
        // A remainder too small for one tick of the stepper counts as spent.
        *allowance = stepper_ticks(now.allowance.max(0) as u64 / STEPPER_TICK);
        state.ticks += ticks;
        thread.address.x = origin.x + now.pointer() as isize as i64;
        io.input = &io.input[read..];
        state.io_counts.read += read as u64;
        state.io_counts.printed += (io.output.len() - printed) as u64;
        Some(end)
    }
}

/// The entry at which a run of blocks begins, with the pointer at `spot`. On a fork the entry
/// includes the outcome of the test, so that it names the same block as compiled code jumps to
/// there.
fn entry_at(spot: Spot, state: &SharedState, program: &Program) -> Entry {
    let pointer = program.threads().first().filter(|_| program.is_at_fork());
    let known = match pointer.map(|pointer| state.memory.get(pointer.address)) {
        None => Known::Nothing,
        Some(0) => Known::Zero,
        Some(_) => Known::Nonzero,
    };
    let loops = if headroom(state) < MIN_HEADROOM { LoopMode::Checked } else { LoopMode::Fused };
    Entry { spot, known, loops }
}

/// How many ticks are sure to pass before any value overflows, since a tick changes a value by 1 at
/// most.
fn headroom(state: &SharedState) -> u64 {
    match state.settings.cells {
        // Compiled code may read a byte into memory without updating the peak.
        Cells::Int => (i64::MAX as u64)
            .saturating_sub(state.peak.max(u8::MAX.into()))
            .saturating_sub(state.ticks),
        _ => u64::MAX,
    }
}

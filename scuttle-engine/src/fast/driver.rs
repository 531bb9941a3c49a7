//! Deciding when to compile and when to run, and fitting a run of blocks into the machine.

use super::audit::{Audit, Auditor, Policy};
use super::budget::{Budget, DISCOUNT, WORK_PER_TICK};
use super::compile::compile;
use super::compile::field_reader::Survey;
use super::hot_spots::{Heat, search_length};
use super::ir::block::{BlockId, Code, Entry, Known, Loops};
use super::ir::op::Spot;
use super::ir::step::REACH;
use super::leap::lap_log::LapLog;
use super::leap::schedule::Pacing;
use super::profiler::{Census, Turns};
use super::run::block_loop::Position;
use super::run::io_and_calls::Outside;
use super::run::memo::Shortcuts;
use super::run::{Departure, Runner};
use crate::machine::program::World;
use crate::machine::shared_state::Core;
use crate::{Address, Breakpoint, Cells, Io, Tick, Trigger};

// Costs, in ticks of the stepper: to look a place up, to start a run of blocks, and to find that
// memory has no room for one.
const COST_OF_LOOKUP: u64 = 4;
const COST_OF_ENTRY: u64 = 8;
const COST_OF_NO_ROOM: u64 = 64;

/// The work of seeing whether a tick of the stepper has led to a fork.
const WORK_OF_SEARCH: u64 = WORK_PER_TICK / 4;

/// The work that checked blocks do, in effort, before fused ones are tried again.
const CHECKED_EFFORT: u64 = 1 << 8;

/// With fewer ticks than this to go before a value could overflow, every block is checked.
const LEAST_HEADROOM: u64 = 1 << 32;

/// The most ticks of one run of blocks, which leaves its sums room in 63 bits.
const MOST_FUEL: u64 = 1 << 62;

/// The ticks for which the stepper runs on when the fast path is of no use just now.
const LULL: u64 = 64;

/// Compiled code is dropped when it outgrows this many bytes.
const MAX_CODE: usize = 128 << 20;

/// What the stepper is to do before the fast path is tried again.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stint {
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
    /// The ticks that the stepper has yet to take before the next sprint.
    rest: u64,
    /// There is one while turns are being counted.
    census: Option<Census>,
    audit: Option<Box<Audit>>,
}

/// All that has been learnt about one state of the field, under one set of triggers.
#[derive(Debug, Default)]
struct Cache {
    revision: u64,
    triggers: Vec<Trigger>,
    heat: Heat,
    code: Code,
    log: LapLog,
    pacing: Pacing,
    shortcuts: Shortcuts,
}

impl Cache {
    fn new(policy: Policy) -> Self {
        let (pacing, shortcuts) = match policy {
            Policy::Usual => Default::default(),
            Policy::Blocks => (Pacing::off(), Shortcuts::off()),
            Policy::Leaps => (Pacing::eager(), Shortcuts::off()),
            Policy::Shortcuts => (Pacing::off(), Shortcuts::eager()),
        };
        Self { pacing, shortcuts, ..Self::default() }
    }
}

/// Checkpoints are clones. They have no use for code, but going back has to compile it again quickly.
impl Clone for FastPath {
    fn clone(&self) -> Self {
        let mut copy = self.audit().map_or_else(Self::default, |audit| Self::audited(audit.policy));
        copy.budget = self.budget.for_copy();
        (copy.cache.revision, copy.cache.heat) = (self.cache.revision, self.cache.heat.for_copy());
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

    /// Takes as many ticks as it can, up to tick `until` and within `effort`, but none that could
    /// hit a breakpoint.
    pub(crate) fn sprint(
        &mut self,
        core: &mut Core,
        world: &mut World,
        io: &mut Io<'_>,
        until: u64,
        breakpoints: &[Breakpoint],
        effort: &mut u64,
    ) -> Stint {
        if self.rest > 0 {
            return Stint::Ticks(self.rest);
        }
        let stint = match world.spot() {
            Some(spot) if world.revision() == self.cache.revision => {
                self.refresh(breakpoints);
                self.run(spot, core, world, io, until.min(core.settings.max_ticks), effort)
            }
            // Nothing is counted or compiled until the field has kept still for a lull.
            Some(_) => {
                self.forget();
                self.cache.revision = world.revision();
                Stint::Ticks(LULL)
            }
            None => Stint::Ticks(LULL),
        };
        if let Stint::Ticks(ticks) = stint {
            self.rest = ticks;
        }
        stint
    }

    /// Notes that the stepper has taken `ticks`: of a rest, or else in search of a fork.
    pub(crate) fn stepped(&mut self, ticks: u64) {
        let rested = ticks.min(self.rest);
        self.rest -= rested;
        self.budget.rest(rested);
        self.budget.spend((ticks - rested) * WORK_OF_SEARCH);
    }

    /// Drops the code if it has grown too large, or was compiled for other breakpoints.
    fn refresh(&mut self, breakpoints: &[Breakpoint]) {
        let triggers = breakpoints.iter().map(|breakpoint| breakpoint.trigger);
        if self.cache.code.bytes + self.cache.heat.bytes() > MAX_CODE {
            self.forget();
        }
        if !triggers.clone().eq(self.cache.triggers.iter().copied()) {
            self.drop_code();
            self.cache.triggers = triggers.collect();
        }
    }

    /// Drops the code, but not what is known to be hot.
    fn drop_code(&mut self) {
        let heat = std::mem::take(&mut self.cache.heat);
        self.forget();
        self.cache.heat = heat;
    }

    /// Drops all that has been learnt about the field, but not the turns that have been counted.
    pub(crate) fn forget(&mut self) {
        if self.is_counting() {
            self.census = Some(Census::after(self.take_turns()));
        }
        self.cache = Cache { revision: self.cache.revision, ..Cache::new(self.policy()) };
    }

    /// Counts turns by cell from now on.
    pub(crate) fn start_counting(&mut self) {
        if !self.is_counting() {
            self.drop_code();
            self.census = Some(Census::default());
        }
    }

    pub(crate) const fn is_counting(&self) -> bool {
        self.census.is_some()
    }

    /// Counts a tick of the stepper, if turns are being counted.
    pub(crate) fn count(&mut self, tick: &Tick) {
        if let Some(census) = &mut self.census {
            census.add_tick(tick);
        }
    }

    /// The turns that have been counted since this was last called.
    pub(crate) fn take_turns(&mut self) -> Turns {
        let Some(census) = &mut self.census else { return Turns::default() };
        census.share_out(self.cache.code.notes.iter().map(|notes| notes.shares.as_slice()));
        std::mem::take(&mut census.turns)
    }

    /// Runs from `spot`, compiling and laying out memory on the way, and leaves the machine where the
    /// stepper would be.
    fn run(
        &mut self,
        spot: Spot,
        core: &mut Core,
        world: &mut World,
        io: &mut Io<'_>,
        until: u64,
        effort: &mut u64,
    ) -> Stint {
        let (start, mut entry) = (core.ticks, entry_at(spot, core, world));
        // The part of the effort that is kept back while checked blocks stand in for fused ones.
        let mut reserve = 0;
        // Whether the block before leads to `entry` every time, which makes that just as hot.
        let mut is_implied = false;
        let (spot, stint) = loop {
            if let Some(rest) = self.budget.rest_due().filter(|_| self.policy() == Policy::Usual) {
                break (entry.spot, Stint::Ticks(rest));
            }
            let Some(mut id) = self.prepare(entry, is_implied, core, world, effort) else {
                break (entry.spot, Stint::ToFork(search_length(core.ticks)));
            };
            let departure = self.run_compiled(&mut id, core, world, io, until, effort);
            entry = self.cache.code.entry(id);
            is_implied = entry.known == Known::Nothing;
            match departure {
                None => {
                    self.budget.spend(COST_OF_NO_ROOM * WORK_PER_TICK);
                    break (entry.spot, Stint::Ticks(4 * LULL));
                }
                Some(Departure::Handover { spot, ticks }) => {
                    let has_paid =
                        core.ticks - start >= DISCOUNT * (COST_OF_LOOKUP + COST_OF_ENTRY);
                    break (spot, Stint::Ticks(ticks.max(if has_paid { 1 } else { LULL })));
                }
                Some(Departure::Paused) => break (entry.spot, Stint::Ticks(0)),
                Some(Departure::OutOfRow | Departure::Uncompiled) => {}
                Some(Departure::NeedsChecks) => {
                    entry.loops = Loops::Checked;
                    reserve = effort.saturating_sub(CHECKED_EFFORT);
                    *effort -= reserve;
                }
            }
        };
        *effort += reserve;
        world.go_to(spot);
        stint
    }

    /// The block at `entry`, which is compiled now if it has become hot.
    fn prepare(
        &mut self,
        entry: Entry,
        is_implied: bool,
        core: &mut Core,
        world: &World,
        effort: &mut u64,
    ) -> Option<BlockId> {
        self.budget.spend(COST_OF_LOOKUP * WORK_PER_TICK);
        if let Some(id) = self.cache.code.compiled(entry) {
            return Some(id);
        }
        if !is_implied && self.policy() == Policy::Usual && !self.cache.heat.arrive(entry) {
            return None;
        }
        let is_counting = self.is_counting();
        let Cache { code, triggers, .. } = &mut self.cache;
        let id = code.link(entry);
        let cost = compile(code, id, Survey::new(world, &core.settings, triggers, is_counting));
        let block = &code.blocks[id as usize];
        if let Some(census) = &mut self.census {
            census.enrol(id as usize, block.steps.len());
        }
        if let Some(audit) = &mut self.audit {
            audit.note_block(block, cost);
        }
        core.peak = core.peak.max(code.peak);
        self.budget.spend(cost * WORK_PER_TICK);
        *effort = effort.saturating_sub(cost);
        Some(id)
    }

    /// Runs from block `id` on the memory around the pointer, if there is room to lay that out.
    fn run_compiled(
        &mut self,
        id: &mut BlockId,
        core: &mut Core,
        world: &mut World,
        io: &mut Io<'_>,
        until: u64,
        effort: &mut u64,
    ) -> Option<Departure> {
        let Cache { triggers, code, log, pacing, shortcuts, .. } = &mut self.cache;
        let (loops, room) = (code.entry(*id).loops, core.room(world.thread_bytes(), 0).ok()?);
        let fuel = (until - core.ticks)
            .min(if loops == Loops::Fused { headroom(core) } else { u64::MAX })
            .min(MOST_FUEL);
        let thread = world.threads_mut().first_mut()?;
        let (held, is_crowded) = (core.memory.held(), core.memory.is_crowded());
        let (row, spare) = core.memory.around(thread.address, REACH as i64, room)?;
        // Near the limit, the stepper may soon have to trim the row again, and both moves copy it.
        // That is about one of work for each byte.
        if is_crowded && room - spare > held {
            self.budget.spend(held);
        }
        if row.cells.len() > Position::MAX_ROW {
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
        let (printed, work) = (io.output.len(), (*effort * WORK_PER_TICK) as i64);
        let last_tick = core.ticks + fuel;
        let mut runner = Runner {
            code,
            loops,
            now: Position::new(*id, (thread.address.x - origin.x) as usize, fuel as i64, work),
            row: &mut row.cells,
            outside: Outside {
                cells: core.settings.cells,
                input: io.input,
                output: &mut io.output,
                keeps_output: core.keeps_output,
                stack: &mut thread.stack,
                backs: Vec::new(),
                floor,
                spare,
            },
            watched: &watched,
            census: self.census.as_mut(),
            auditor: self.audit.as_mut().map(|audit| Auditor { audit, last_tick, origin }),
            log,
            pacing,
            shortcuts,
        };
        let departure = runner.run();
        let (now, read) = (runner.now, io.input.len() - runner.outside.input.len());
        let ticks = fuel - now.fuel as u64;
        self.budget.spend(COST_OF_ENTRY * WORK_PER_TICK + work.abs_diff(now.work));
        self.budget.save(ticks);
        *id = now.block;
        *effort = now.work.max(0) as u64 / WORK_PER_TICK;
        core.ticks += ticks;
        thread.address.x = origin.x + now.pointer() as isize as i64;
        io.input = &io.input[read..];
        core.tally.read += read as u64;
        core.tally.printed += (io.output.len() - printed) as u64;
        Some(departure)
    }
}

/// Where a run of blocks begins with the pointer at `spot`. On a fork, that is the same block as
/// compiled code comes to there.
fn entry_at(spot: Spot, core: &Core, world: &World) -> Entry {
    let pointer = world.threads().first().filter(|_| world.is_at_fork());
    let known = match pointer.map(|pointer| core.memory.get(pointer.address)) {
        None => Known::Nothing,
        Some(0) => Known::Zero,
        Some(_) => Known::Nonzero,
    };
    let loops = if headroom(core) < LEAST_HEADROOM { Loops::Checked } else { Loops::Fused };
    Entry { spot, known, loops }
}

/// How many ticks are sure to pass before any value overflows, since one changes it by 1 at most.
fn headroom(core: &Core) -> u64 {
    match core.settings.cells {
        // A read may store a byte without the peak knowing.
        Cells::Int => (i64::MAX as u64)
            .saturating_sub(core.peak.max(u8::MAX.into()))
            .saturating_sub(core.ticks),
        _ => u64::MAX,
    }
}

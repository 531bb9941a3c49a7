//! Deciding when to compile and when to run, and fitting a run of blocks into the machine.

use super::census::{Census, Turns};
use super::code::{BlockId, Code, Entry, Known, Loops};
use super::compile::compile;
use super::execute::{Departure, Runner};
use super::inner::Position;
use super::lap_log::LapLog;
use super::outside::Outside;
use super::pacing::Pacing;
use super::shortcuts::Shortcuts;
use super::step::REACH;
use super::survey::Survey;
use crate::core::Core;
use crate::leg::Spot;
use crate::world::World;
use crate::{Breakpoint, Cells, Io, Tick, Trigger};

// Costs, in ticks of the stepper.
const COST_OF_CELL: u64 = 8;
const COST_OF_BLOCK: u64 = 128;
const COST_OF_ENTRY: u64 = 8;

/// How much work of the fast path counts as one tick on the stepper.
const WORK_PER_EFFORT: u64 = 16;

/// The work that checked blocks do, in effort, before fused ones are tried again.
const CHECKED_EFFORT: u64 = 1 << 8;

/// With fewer ticks than this to go before a value could overflow, every block is checked.
const LEAST_HEADROOM: u64 = 1 << 32;

/// The most ticks of one run of blocks, which leaves its sums room in 63 bits.
const MOST_FUEL: u64 = 1 << 62;

/// For each tick's worth of compiling that was wasted, the stepper runs this many before more is
/// risked. That bounds the loss of a program that never keeps still.
const WASTE_BACKOFF: u64 = 32;

/// The ticks for which the stepper runs on when the fast path is of no use just now.
const LULL: u64 = 64;

/// Compiled code is dropped when it outgrows this many bytes.
const MAX_CODE: usize = 128 << 20;

/// The compiled code of one machine, and whether it has been worth having.
#[derive(Debug, Default)]
pub(crate) struct FastPath {
    code: Code,
    /// The revision of the field, and the triggers, that the code was compiled for.
    revision: u64,
    triggers: Vec<Trigger>,
    /// What compiling cost, less the ticks that it has saved.
    debt: u64,
    /// The ticks that the stepper has yet to take before the next sprint.
    rest: u64,
    log: LapLog,
    pacing: Pacing,
    shortcuts: Shortcuts,
    /// There is one while turns are being counted.
    census: Option<Census>,
}

/// Checkpoints are clones, and have no use for code.
impl Clone for FastPath {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl FastPath {
    /// Takes as many ticks as it can, up to tick `until` and within `effort`, but none that could
    /// hit a breakpoint. Returns how many the stepper should take next.
    pub(crate) fn sprint(
        &mut self,
        core: &mut Core,
        world: &mut World,
        io: &mut Io<'_>,
        until: u64,
        breakpoints: &[Breakpoint],
        effort: &mut u64,
    ) -> u64 {
        if self.rest > 0 {
            return self.rest;
        }
        let Some(spot) = world.spot() else {
            self.rest = LULL;
            return self.rest;
        };
        self.refresh(world, breakpoints);
        // A few ticks are quicker to take than to compile.
        if self.code.blocks.is_empty() && until - core.ticks < COST_OF_BLOCK {
            return until - core.ticks;
        }
        if self.rest == 0 {
            let before = core.ticks;
            self.rest = self.run(spot, core, world, io, until.min(core.settings.max_ticks), effort);
            let saved = core.ticks - before;
            self.debt = self.debt.saturating_sub(saved);
            if saved < COST_OF_ENTRY && self.rest > 0 {
                self.rest = self.rest.max(LULL);
            }
        }
        self.rest
    }

    /// Notes that the stepper has taken `ticks`.
    pub(crate) fn stepped(&mut self, ticks: u64) {
        self.rest = self.rest.saturating_sub(ticks);
    }

    /// Drops the code if it is stale.
    fn refresh(&mut self, world: &World, breakpoints: &[Breakpoint]) {
        let triggers = breakpoints.iter().map(|breakpoint| breakpoint.trigger);
        let revision = world.revision();
        let is_stale = revision != self.revision || self.code.bytes > MAX_CODE;
        if is_stale || !triggers.clone().eq(self.triggers.iter().copied()) {
            let rest = if is_stale { self.debt * WASTE_BACKOFF } else { 0 };
            self.forget();
            (self.revision, self.triggers, self.rest) = (revision, triggers.collect(), rest);
        }
    }

    /// Drops the code, but not what it has counted.
    pub(crate) fn forget(&mut self) {
        let census = self.is_counting().then(|| {
            let mut census = Census::default();
            census.turns = self.take_turns();
            census
        });
        *self = Self { census, ..Self::default() };
    }

    /// Counts turns by cell from now on.
    pub(crate) fn start_counting(&mut self) {
        if !self.is_counting() {
            *self = Self { census: Some(Census::default()), ..Self::default() };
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
        census.share_out(self.code.notes.iter().map(|notes| notes.shares.as_slice()));
        std::mem::take(&mut census.turns)
    }

    /// Runs from `spot`, compiling and laying out memory on the way, and leaves the machine where the
    /// stepper would be. Returns how many ticks the stepper should take next.
    fn run(
        &mut self,
        spot: Spot,
        core: &mut Core,
        world: &mut World,
        io: &mut Io<'_>,
        until: u64,
        effort: &mut u64,
    ) -> u64 {
        let loops = if headroom(core) < LEAST_HEADROOM { Loops::Checked } else { Loops::Fused };
        let mut id = self.code.link(Entry { spot, known: Known::Nothing, loops });
        // The part of the effort that is kept back while checked blocks stand in for fused ones.
        let mut reserve = 0;
        let (spot, ticks) = loop {
            let departure = self.run_compiled(&mut id, core, world, io, until, effort);
            let entry = self.code.entry(id);
            match departure {
                None => break (entry.spot, 4 * LULL),
                Some(Departure::Handover { spot, ticks }) => break (spot, ticks.max(1)),
                Some(Departure::Paused) => break (entry.spot, 0),
                Some(Departure::OutOfRow) => {}
                Some(Departure::NeedsChecks) => {
                    id = self.code.link(Entry { loops: Loops::Checked, ..entry });
                    reserve = effort.saturating_sub(CHECKED_EFFORT);
                    *effort -= reserve;
                }
                Some(Departure::Uncompiled) => {
                    let (triggers, is_counting) = (&self.triggers, self.is_counting());
                    let survey = Survey { world, settings: &core.settings, triggers, is_counting };
                    let cells = compile(&mut self.code, id, survey);
                    if let Some(census) = &mut self.census {
                        census.enrol(id as usize, self.code.blocks[id as usize].steps.len());
                    }
                    core.peak = core.peak.max(self.code.peak);
                    self.debt += COST_OF_BLOCK + COST_OF_CELL * cells;
                    *effort = effort.saturating_sub(cells);
                }
            }
        };
        *effort += reserve;
        world.go_to(spot);
        ticks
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
        let (loops, room) = (self.code.entry(*id).loops, core.room(world.thread_bytes(), 0).ok()?);
        let fuel = (until - core.ticks)
            .min(if loops == Loops::Fused { headroom(core) } else { u64::MAX })
            .min(MOST_FUEL);
        let thread = world.threads_mut().first_mut()?;
        let (row, spare) = core.memory.around(thread.address, REACH as i64, room)?;
        if row.cells.len() > Position::MAX_ROW {
            return None;
        }
        let start = row.start;
        let (mut watched, mut floor) = (Vec::new(), 0);
        for trigger in &self.triggers {
            match *trigger {
                Trigger::Watch(address) if address.y == thread.address.y => {
                    watched.push(address.x.wrapping_sub(start) as usize);
                }
                Trigger::Return(_, depth) => floor = floor.max(depth.saturating_add(1)),
                _ => {}
            }
        }
        // The machine may have changed since the log was written.
        self.log.clear();
        let printed = io.output.len();
        let mut runner = Runner {
            code: &mut self.code,
            loops,
            now: Position::new(
                *id,
                (thread.address.x - start) as usize,
                fuel as i64,
                (*effort * WORK_PER_EFFORT) as i64,
            ),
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
            log: &mut self.log,
            pacing: &mut self.pacing,
            shortcuts: &mut self.shortcuts,
        };
        let departure = runner.run();
        let (now, read) = (runner.now, io.input.len() - runner.outside.input.len());
        *id = now.block;
        *effort = now.work.max(0) as u64 / WORK_PER_EFFORT;
        core.ticks += fuel - now.fuel as u64;
        thread.address.x = start + now.pointer() as isize as i64;
        io.input = &io.input[read..];
        core.tally.read += read;
        core.tally.printed += (io.output.len() - printed) as u64;
        Some(departure)
    }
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

//! The fast path. While nothing sails and there is one thread, the way from a spot is fixed, so it
//! is compiled into blocks as it is first reached. Whatever a block cannot do exactly as the
//! stepper would, to the tick, it hands over.

mod code;
mod compile;
mod drain;
mod execute;
mod inner;
mod step;
mod survey;
mod swing;

use crate::core::Core;
use crate::world::World;
use crate::{Breakpoint, Cells, Io, Trigger};
use code::{BlockId, Code, Entry, Loops};
use execute::{Departure, Runner};
use inner::Position;
use step::REACH;
use survey::Survey;

// Costs, in ticks of the stepper.
const COST_OF_CELL: u64 = 8;
const COST_OF_BLOCK: u64 = 128;
const COST_OF_ENTRY: u64 = 8;

/// How many ticks of the fast path count as the work of one on the stepper.
const TICKS_PER_EFFORT: u64 = 32;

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
        if self.rest == 0 {
            let before = core.ticks;
            let loops =
                if core.settings.cells == Cells::Int { Loops::Checked } else { Loops::Fused };
            let start = self.code.link(Entry { spot, is_zero: None, loops });
            self.rest =
                self.run(start, core, world, io, until.min(core.settings.max_ticks), effort);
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
            *self = Self { revision, triggers: triggers.collect(), rest, ..Self::default() };
        }
    }

    /// Runs from block `id`, compiling and laying out memory on the way, and leaves the machine
    /// where the stepper would be. Returns how many ticks the stepper should take next.
    fn run(
        &mut self,
        mut id: BlockId,
        core: &mut Core,
        world: &mut World,
        io: &mut Io<'_>,
        until: u64,
        effort: &mut u64,
    ) -> u64 {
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
                }
                Some(Departure::Uncompiled) => {
                    let survey =
                        Survey { world, settings: &core.settings, triggers: &self.triggers };
                    let cells = compile::compile(&mut self.code, id, survey);
                    self.debt += COST_OF_BLOCK + COST_OF_CELL * cells;
                    *effort = effort.saturating_sub(cells);
                }
            }
        };
        world.go_to(spot);
        ticks
    }

    /// Runs from block `id` on the memory around the pointer, if there is room to lay that out.
    fn run_compiled(
        &self,
        id: &mut BlockId,
        core: &mut Core,
        world: &mut World,
        io: &mut Io<'_>,
        until: u64,
        effort: &mut u64,
    ) -> Option<Departure> {
        let room = core.room(world.thread_bytes(), 0).ok()?;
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
        let (printed, fuel) = (io.output.len(), until - core.ticks);
        let mut runner = Runner {
            code: &self.code,
            block: *id,
            row: &mut row.cells,
            pointer: (thread.address.x - start) as usize,
            cells: core.settings.cells,
            fuel,
            pause_at: fuel.saturating_sub(*effort * TICKS_PER_EFFORT),
            stack: &mut thread.stack,
            floor,
            output: &mut io.output,
            keeps_output: core.keeps_output,
            spare,
            watched: &watched,
        };
        let departure = runner.run();
        *id = runner.block;
        *effort = runner.fuel.saturating_sub(runner.pause_at).div_ceil(TICKS_PER_EFFORT);
        core.ticks = until - runner.fuel;
        thread.address.x = start + runner.pointer as isize as i64;
        core.tally.printed += (io.output.len() - printed) as u64;
        Some(departure)
    }
}

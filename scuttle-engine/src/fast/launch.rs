//! Fitting one run of blocks into the machine: its memory, input, output and count of ticks.

use super::audit::Auditor;
use super::cache::Compiled;
use super::cost::{STEPPER_TICK, stepper_ticks};
use super::ir::block::{BlockId, LoopMode};
use super::ir::counted_loop::Endless;
use super::ir::window::REACH;
use super::run::block_loop::Cursor;
use super::run::io_and_calls::IoAndCalls;
use super::run::{RunEnd, Runner};
use super::state::FastPath;
use crate::machine::program::Program;
use crate::machine::shared_state::SharedState;
use crate::{Address, Io, Trigger};

/// The cost of starting a run of blocks.
pub(super) const COST_OF_ENTRY: u64 = stepper_ticks(8);

/// The most ticks in one run of blocks, so that its sums of ticks fit in 63 bits.
const MAX_RUN_TICKS: u64 = 1 << 62;

/// A machine that the fast path is to take forward, and how far it may go.
pub(crate) struct Slice<'a, 'b> {
    pub(crate) state: &'a mut SharedState,
    pub(crate) program: &'a mut Program,
    pub(crate) io: &'a mut Io<'b>,
    /// The tick that it may not pass.
    pub(crate) until: u64,
    pub(crate) allowance: &'a mut u64,
}

impl FastPath {
    /// Runs from block `id`, if there is room to allocate the memory around the pointer.
    pub(super) fn launch(&mut self, id: &mut BlockId, slice: &mut Slice<'_, '_>) -> Option<RunEnd> {
        let Slice { state, program, io, until, allowance } = slice;
        let Compiled { triggers, code, log, schedule, memo, .. } = &mut self.cache.compiled;
        // A literal in the code may be stored at any tick.
        state.peak = state.peak.max(code.peak);
        let (loops, room) = (code.entry(*id).loops, state.room(program.thread_bytes(), 0).ok()?);
        let ticks_left = (*until - state.ticks)
            .min(if loops == LoopMode::Fused { state.headroom() } else { u64::MAX })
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
                    // One that is too far away for an index is in no row.
                    let offset = isize::try_from(address.x.wrapping_sub(origin.x));
                    watched.extend(offset.map(isize::cast_unsigned));
                }
                Trigger::Return(_, depth) => floor = floor.max(depth.saturating_add(1)),
                _ => {}
            }
        }
        // The machine may have changed since the log was written.
        log.clear();
        let (printed, granted) = (io.output.len(), **allowance as i64);
        let last_tick = state.ticks + ticks_left;
        let pointer = (thread.address.x - origin.x) as usize;
        let mut runner = Runner {
            code,
            loops,
            endless: if *until == u64::MAX { Endless::Runs } else { Endless::SkipsToLimit },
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
        **allowance = stepper_ticks(now.allowance.max(0) as u64 / STEPPER_TICK);
        if let Some(audit) = &mut self.audit {
            audit.note_run(state.ticks..state.ticks + ticks);
        }
        state.ticks += ticks;
        thread.address.x = origin.x + now.pointer() as isize as i64;
        io.input = &io.input[read..];
        state.io_counts.read += read as u64;
        state.io_counts.printed += (io.output.len() - printed) as u64;
        Some(end)
    }
}

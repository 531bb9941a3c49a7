//! Running compiled code: choosing a block loop, and handling whatever ends it.

pub(super) mod block_loop;
pub(super) mod io_and_calls;
pub(super) mod memo;
mod observers;

use super::audit::{Auditor, Mechanism};
use super::compile::MAX_STEPS;
use super::compile::collapse::MAX_TICKS;
use super::ir::block::{BlockId, Code, Exit, LoopMode};
use super::ir::counted_loop::{Endless, Progress};
use super::ir::op::Spot;
use super::ir::values::{AmpleBytes, AnyValues, Integers, Values, Wrapping};
use super::leap::lap_log::{Increment, LapLog, LogPoint};
use super::leap::schedule::LeapSchedule;
use super::profiler::{Counter, Profiler};
use crate::Cells;
use block_loop::{BlockLoop, Cursor, LoopEnd, Observer, scan};
use io_and_calls::IoAndCalls;
use memo::{MAX_RECORDING, Memo, cost_of_recording};
use observers::{ENTRIES_PER_PASS, FullObserver, WatchGuard};

/// The cost of an exit that is taken outside the block loop, and of logging one pass.
const COST_OF_EXIT: i64 = 16;

/// An upper bound on the ticks of one block on 8-bit cells: every step is a loop of 255 of the
/// longest laps. A block costs at least 1, so this also bounds the ticks for each unit of an
/// allowance.
const MAX_TICKS_ON_BYTES: i64 = 256 * (MAX_STEPS as i64 + 1) * 2 * MAX_TICKS as i64;

/// The part of a machine that blocks work on, and the bounds they must keep within.
pub(super) struct Runner<'a> {
    pub(super) code: &'a mut Code,
    pub(super) loops: LoopMode,
    pub(super) endless: Endless,
    pub(super) now: Cursor,
    pub(super) row: &'a mut [i64],
    pub(super) io: IoAndCalls<'a>,
    /// The indices of the cells that only the stepper may write.
    pub(super) watched: &'a [usize],
    pub(super) profiler: Option<&'a mut Profiler>,
    pub(super) auditor: Option<Auditor<'a>>,
    pub(super) log: &'a mut LapLog,
    pub(super) schedule: &'a mut LeapSchedule,
    pub(super) memo: &'a mut Memo,
}

/// Why the runner stopped. In every case the state is one that the stepper would have had.
pub(super) enum RunEnd {
    /// Its block has to be compiled first.
    Uncompiled,
    /// Its block's window does not lie within the row.
    OutOfRow,
    /// Its block has fused loops, and cannot be taken whole.
    NeedsChecks,
    /// Its allowance is used up.
    Paused,
    /// The stepper is to take so many `ticks` from `spot`.
    Handover { spot: Spot, ticks: u64 },
}

/// The ways to run for a while.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Plain,
    /// With laps logged, to look for leaps.
    Logged,
    Memoised,
}

/// What came of a block loop that ran under the [`FullObserver`].
struct Observed {
    end: LoopEnd,
    /// The two laps that it stopped for, if it did.
    laps: Option<[LogPoint; 3]>,
    passes: u64,
}

impl Runner<'_> {
    pub(super) fn run(&mut self) -> RunEnd {
        while self.now.allowance >= 0 {
            let (mode, limit) = self.choose();
            let (total, granted) =
                (self.now.allowance, limit.min(self.now.allowance as u64) as i64);
            self.now.allowance = granted;
            let outcome = match mode {
                Mode::Plain => self.run_plain(),
                Mode::Logged => self.run_logged(),
                Mode::Memoised => self.run_memoised(),
            };
            let spent = granted - self.now.allowance;
            self.now.allowance = total - spent;
            self.count_toward_back_offs(mode, spent as u64);
            if let Err(end) = outcome {
                return end;
            }
        }
        RunEnd::Paused
    }

    /// How to run next, and the most that may be spent on that.
    fn choose(&self) -> (Mode, u64) {
        // A memo entry does not record which cells its ticks were spent on, as a profile needs.
        let until_memo = if self.profiler.is_some() { u64::MAX } else { self.memo.back_off };
        match (self.loops, self.schedule.back_off, until_memo) {
            (LoopMode::Checked, ..) => (Mode::Plain, u64::MAX),
            (LoopMode::Fused, 0, _) => (Mode::Logged, self.schedule.allowance()),
            (LoopMode::Fused, _, 0) => (Mode::Memoised, 0),
            (LoopMode::Fused, until_logging, _) => (Mode::Plain, until_logging.min(until_memo)),
        }
    }

    /// Counts the `cost` of running in one `mode` toward the back-offs of the other modes.
    fn count_toward_back_offs(&mut self, mode: Mode, cost: u64) {
        if mode != Mode::Logged {
            self.schedule.back_off = self.schedule.back_off.saturating_sub(cost);
        }
        if mode != Mode::Memoised {
            self.memo.back_off = self.memo.back_off.saturating_sub(cost);
        }
    }

    /// Uses one memo entry, or else runs as far as one could reach and records it.
    fn run_memoised(&mut self) -> Result<(), RunEnd> {
        let Code { blocks, info, .. } = &mut *self.code;
        let guard = WatchGuard { info, cells: self.watched };
        let mut now = Cursor { allowance: MAX_RECORDING, ..self.now };
        let recorder = self.memo.take(&mut now, self.row, guard);
        let is_taken = recorder.is_none();
        let end = recorder.and_then(|mut recorder| {
            let values = AnyValues(self.io.cells.mask());
            let end =
                block_loop(self.row, values, &mut self.io, &mut recorder).run(blocks, &mut now);
            self.memo.learn(&recorder, MAX_RECORDING - now.allowance);
            (!recorder.is_done).then_some(end)
        });
        let cost = cost_of_recording(MAX_RECORDING - now.allowance);
        self.now = Cursor { allowance: self.now.allowance - cost, ..now };
        if is_taken {
            self.claim(Mechanism::Memoisation);
        }
        end.map_or(Ok(()), |end| self.handle(&end, false))
    }

    /// Runs in the block loop that checks no more than this run needs.
    fn run_plain(&mut self) -> Result<(), RunEnd> {
        let (cells, Code { blocks, info, .. }) = (self.io.cells, &mut *self.code);
        let (row, io, now, mask) = (&mut *self.row, &mut self.io, &mut self.now, cells.mask());
        let is_ample = now.ticks_left / MAX_TICKS_ON_BYTES > now.allowance + 1;
        let may_overflow = self.loops == LoopMode::Checked && cells == Cells::Int;
        let end = match (self.watched, self.profiler.as_deref_mut()) {
            _ if may_overflow => self.run_observed(false).end,
            ([], None) => match cells {
                Cells::Int => block_loop(row, Integers, io, &mut ()).run(blocks, now),
                Cells::U8 if is_ample => block_loop(row, AmpleBytes, io, &mut ()).run(blocks, now),
                Cells::U8 => block_loop(row, Wrapping::<8>, io, &mut ()).run(blocks, now),
                Cells::U16 => block_loop(row, Wrapping::<16>, io, &mut ()).run(blocks, now),
                Cells::U32 => block_loop(row, Wrapping::<32>, io, &mut ()).run(blocks, now),
            },
            ([], Some(profiler)) => block_loop(row, AnyValues(mask), io, profiler).run(blocks, now),
            (cells, None) => block_loop(row, AnyValues(mask), io, &mut WatchGuard { info, cells })
                .run(blocks, now),
            (_, Some(_)) => self.run_observed(false).end,
        };
        self.handle(&end, false)
    }

    /// Runs with the laps logged, until the allowance is used up or a leap has been tried.
    fn run_logged(&mut self) -> Result<(), RunEnd> {
        let Observed { end, laps, passes } = self.run_observed(true);
        let (outcome, compared, skipped) = match laps {
            Some(points @ [_, second, now]) => {
                let entries = (now.entries() - second.entries()) as u64;
                (Ok(()), entries.div_ceil(ENTRIES_PER_PASS), self.leap(points))
            }
            None => (self.handle(&end, true), 0, 0),
        };
        // Logging costs more than the ticks that the block loop has charged for.
        self.now.allowance -= COST_OF_EXIT * (passes + compared) as i64;
        if !self.schedule.record(passes + compared, skipped, self.code.blocks.len()) {
            self.log.clear();
        }
        outcome
    }

    /// Runs in the block loop that checks everything.
    fn run_observed(&mut self, is_logging: bool) -> Observed {
        let (cells, Code { blocks, info, .. }) = (self.io.cells, &mut *self.code);
        let guard = WatchGuard { info, cells: self.watched };
        let log = is_logging.then_some(&mut *self.log);
        let mut observer =
            FullObserver::new(guard, self.profiler.as_deref_mut(), log, cells.mask());
        observer.checks_overflow = self.loops == LoopMode::Checked && cells == Cells::Int;
        let end = block_loop(self.row, AnyValues(cells.mask()), &mut self.io, &mut observer)
            .run(blocks, &mut self.now);
        Observed { end, laps: observer.laps, passes: observer.passes }
    }

    /// Leaps if the laps between `points` allow it, and returns how many passes that has skipped.
    fn leap(&mut self, points: [LogPoint; 3]) -> u64 {
        let Some(leap) = self.log.leap(points, self.row, self.io.cells.mask(), self.endless) else {
            return 0;
        };
        self.now.ticks_left -= leap.ticks as i64;
        if let Some(profiler) = &mut self.profiler {
            for &Increment { block, counter, amount } in &self.log.increments[leap.increments..] {
                profiler.add(block as usize, counter, amount);
            }
        }
        self.claim(Mechanism::Leap { depth: leap.depth });
        leap.skipped
    }

    /// Tells any audit where `mechanism` has just led.
    fn claim(&mut self, mechanism: Mechanism) {
        if let Some(auditor) = &mut self.auditor {
            auditor.claim(mechanism, self.now, self.code.entry(self.now.block).spot, self.row);
        }
    }

    /// Handles whatever has ended a block loop.
    fn handle(&mut self, end: &LoopEnd, is_logging: bool) -> Result<(), RunEnd> {
        let block = self.now.block;
        match end {
            LoopEnd::Spent => Ok(()),
            LoopEnd::OutOfRow => Err(RunEnd::OutOfRow),
            LoopEnd::Refused if self.loops == LoopMode::Fused => Err(RunEnd::NeedsChecks),
            LoopEnd::Refused => {
                let ticks = self.code.blocks[block as usize].travel.ticks as u64;
                Err(RunEnd::Handover { spot: self.code.entry(block).spot, ticks })
            }
            LoopEnd::Exit => {
                self.now.allowance -= COST_OF_EXIT;
                self.take_exit(is_logging).map(|next| self.now.block = next)
            }
        }
    }

    /// Takes an exit that the block loop could not.
    fn take_exit(&mut self, is_logging: bool) -> Result<BlockId, RunEnd> {
        let id = self.now.block;
        let (code, now) = (&*self.code, &mut self.now);
        let (pointer, ticks_left, mask) =
            (now.pointer(), now.ticks_left as u64, self.io.cells.mask());
        let stepper = |ticks: u32| {
            Err(RunEnd::Handover { spot: code.info[id as usize].end, ticks: ticks.into() })
        };
        let guard = WatchGuard { info: &code.info, cells: self.watched };
        let log = is_logging.then_some(&mut *self.log);
        let mut observer = FullObserver::new(guard, self.profiler.as_deref_mut(), log, mask);
        match code.blocks[id as usize].exit {
            Exit::Uncompiled => Err(RunEnd::Uncompiled),
            Exit::CountedLoop { ref counted, next } => {
                let is_written =
                    |cell: &usize| counted.writes(cell.wrapping_sub(pointer) as isize as i64);
                let is_barred = self.watched.iter().any(is_written);
                if is_logging {
                    now.allowance -=
                        COST_OF_EXIT * (counted.width() as u64 / ENTRIES_PER_PASS) as i64;
                }
                observer.before_counted_loop(counted, self.row, pointer);
                let ticks_left = if is_barred { 0 } else { ticks_left };
                let Progress { count, is_done } =
                    counted.run(self.row, pointer, ticks_left, self.endless);
                let counter = self.row.get(pointer).copied().unwrap_or(0);
                observer.after_counted_loop(id, counted, count, counter);
                now.ticks_left -= (count * u64::from(counted.lap)) as i64;
                if is_done { Ok(next) } else { stepper(counted.lap) }
            }
            // Too few ticks are left to finish the scan.
            Exit::Scan { stride, lap, .. } => {
                let searched = scan(self.row, pointer, stride).1;
                let laps = searched.min(ticks_left / u64::from(lap));
                // The block loop has made the same search, so it is charged twice.
                now.allowance -= 2 * searched as i64;
                observer.increment(id, Counter::Exit, laps);
                let end = pointer.wrapping_add_signed(stride * laps as isize);
                let ticks = (laps * u64::from(lap)) as i64;
                *now = Cursor::new(id, end, now.ticks_left - ticks, now.allowance);
                stepper(lap)
            }
            // The call was made before this run began, so the block that follows it has to be
            // looked up.
            ref exit @ Exit::Return if ticks_left > 0 && self.io.return_blocks.is_empty() => {
                let block_after = |&frame| code.returns.get(&(frame, self.loops)).copied();
                let back = self.io.stack.last().map(block_after);
                self.io.return_blocks.extend(back);
                let Some(next) = self.io.take(exit, &mut []) else { return stepper(1) };
                observer.exited(id, exit);
                now.ticks_left -= 1;
                Ok(next)
            }
            _ => stepper(1),
        }
    }
}

fn block_loop<'a, 'b, V: Values, O: Observer>(
    row: &'a mut [i64],
    values: V,
    io: &'a mut IoAndCalls<'b>,
    observer: &'a mut O,
) -> BlockLoop<'a, 'b, V, O> {
    BlockLoop { row, values, io, observer }
}

//! The observers of a block loop: for watches, profiles, overflow checks and the log of laps.

use super::block_loop::{Cursor, Observer};
use crate::fast::ir::block::{BlockId, BlockInfo, Exit};
use crate::fast::ir::counted_loop::{CountedLoop, Shape};
use crate::fast::ir::step::Step;
use crate::fast::ir::window::{Slot, Window};
use crate::fast::leap::lap_log::{Increment, LapLog, LogPoint, Piece};
use crate::fast::profiler::{Counter, Profiler};

/// A lap that contains a longer scan than this is not leapt.
const MAX_SCAN: u64 = 1 << 12;

/// Logging or comparing this many entries takes about as long as a logged pass of a small block.
pub(super) const ENTRIES_PER_PASS: u64 = 8;

/// Refuses any block that writes a watched cell, so that the stepper does it.
#[derive(Clone, Copy)]
pub(super) struct WatchGuard<'a> {
    pub(super) info: &'a [BlockInfo],
    /// The indices of the watched cells.
    pub(super) cells: &'a [usize],
}

impl Observer for WatchGuard<'_> {
    #[inline(always)]
    fn admits(&mut self, now: Cursor, _: &[Step], _: &Window, _: usize) -> bool {
        !self.cells.iter().any(|cell| {
            let at = Slot::try_from(cell.wrapping_sub(now.base as usize));
            at.is_ok_and(|at| self.info[now.block as usize].written.contains(at))
        })
    }
}

impl Observer for Profiler {
    #[inline(always)]
    fn passed(&mut self, block: BlockId, steps: &[Step]) {
        self.add_pass(block as usize, steps.iter().map(|step| step.last));
    }

    #[inline(always)]
    fn scanned(&mut self, block: BlockId, _: &[i64], _: usize, _: isize, laps: u64) {
        self.add(block as usize, Counter::Exit, laps);
    }

    #[inline(always)]
    fn exited(&mut self, block: BlockId, _: &Exit) {
        self.add(block as usize, Counter::Exit, 1);
    }
}

/// Does the work of both observers above, and can also check for overflow and log laps.
pub(super) struct FullObserver<'a> {
    guard: WatchGuard<'a>,
    profiler: Option<&'a mut Profiler>,
    /// Whether values may be near enough to their bounds to overflow.
    pub(super) checks_overflow: bool,
    mask: i64,
    log: Option<&'a mut LapLog>,
    /// The two laps that it has stopped the block loop for, since a leap may follow them.
    pub(super) laps: Option<[LogPoint; 3]>,
    /// How many blocks it has seen pass. One with many steps, or with a long scan, counts as
    /// several.
    pub(super) passes: u64,
}

impl<'a> FullObserver<'a> {
    pub(super) const fn new(
        guard: WatchGuard<'a>,
        profiler: Option<&'a mut Profiler>,
        log: Option<&'a mut LapLog>,
        mask: i64,
    ) -> Self {
        Self { guard, profiler, checks_overflow: false, mask, log, laps: None, passes: 0 }
    }

    /// Logs the cells that `counted` is about to write, with the memory pointer at `pointer`.
    pub(super) fn before_counted_loop(
        &mut self,
        counted: &CountedLoop,
        row: &[i64],
        pointer: usize,
    ) {
        if let Some(log) = &mut self.log {
            let cells =
                counted.offsets().map(|offset| pointer.wrapping_add_signed(offset as isize));
            log.writes.extend(cells.filter_map(|index| Some((index, *row.get(index)?))));
        }
    }

    /// Records that `counted`, the exit of `block`, has taken its `laps` and left its counter at
    /// `value`.
    pub(super) fn after_counted_loop(
        &mut self,
        block: BlockId,
        counted: &CountedLoop,
        laps: u64,
        value: i64,
    ) {
        self.increment(block, Counter::Exit, laps);
        match &mut self.log {
            Some(log) if counted.shape() == Shape::MultiExit => {
                log.count(laps as i64, i64::MAX);
                // These laps are valid as long as the counter is above 0 both before and after
                // them.
                log.test(value, self.mask);
                log.test(counted.counter_before(value, laps), self.mask);
            }
            Some(log) => log.count(laps as i64, counted.most_laps()),
            None => {}
        }
    }

    pub(super) fn increment(&mut self, block: BlockId, counter: Counter, amount: u64) {
        if let Some(profiler) = &mut self.profiler {
            profiler.add(block as usize, counter, amount);
            if let Some(log) = &mut self.log {
                log.increments.push(Increment { block, counter, amount });
            }
        }
    }
}

impl Observer for FullObserver<'_> {
    #[inline]
    fn admits(&mut self, now: Cursor, steps: &[Step], window: &Window, calls: usize) -> bool {
        let info = &self.guard.info[now.block as usize];
        let overflows = || {
            info.deltas
                .iter()
                .any(|&(at, delta)| delta.times_in_range(window[usize::from(at)], 1) == 0)
        };
        if !self.guard.admits(now, steps, window, calls) || (self.checks_overflow && overflows()) {
            return false;
        }
        let Some(log) = &mut self.log else { return true };
        if info.may_start_lap {
            self.laps = log.visit(now.block, now.base, calls, now.ticks_left);
        }
        if self.laps.is_none() {
            let slots = steps.iter().flat_map(Step::slots).map(usize::from);
            log.writes.extend(slots.map(|at| (now.base as usize + at, window[at])));
        }
        self.laps.is_none()
    }

    #[inline]
    fn passed(&mut self, block: BlockId, steps: &[Step]) {
        self.passes += 1 + steps.len() as u64 / ENTRIES_PER_PASS;
        self.increment(block, Counter::Passes, 1);
        for (index, step) in (0..).zip(steps).filter(|(_, step)| step.is_loop()) {
            self.increment(block, Counter::Step(index), step.last as u64);
            if let Some(log) = &mut self.log {
                log.count(step.last, self.mask & i64::MAX);
            }
        }
        if let Some(log) = &mut self.log {
            log.path.push(Piece::Block(block));
        }
    }

    #[inline]
    fn tested(&mut self, value: i64) {
        if let Some(log) = &mut self.log {
            log.test(value, self.mask);
        }
    }

    fn scanned(&mut self, block: BlockId, row: &[i64], start: usize, stride: isize, laps: u64) {
        self.increment(block, Counter::Exit, laps);
        match &mut self.log {
            Some(log) if laps < MAX_SCAN => {
                log.path.push(Piece::Scan(laps));
                for lap in 0..=laps as isize {
                    log.test(
                        row.get(start.wrapping_add_signed(lap * stride)).copied().unwrap_or(0),
                        self.mask,
                    );
                }
                self.passes += laps / ENTRIES_PER_PASS;
            }
            Some(log) => log.clear(),
            None => {}
        }
    }

    fn exited(&mut self, block: BlockId, exit: &Exit) {
        self.increment(block, Counter::Exit, 1);
        if let Some(log) =
            self.log.as_mut().filter(|_| matches!(exit, Exit::Print { .. } | Exit::Read { .. }))
        {
            log.clear();
        }
    }
}

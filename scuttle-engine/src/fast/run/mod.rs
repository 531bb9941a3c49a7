//! Running blocks: all that lies around the inner loop.

pub(super) mod block_loop;
pub(super) mod io_and_calls;
pub(super) mod memo;
mod observers;

use super::audit::{Auditor, Mechanism};
use super::compile::MOST_STEPS;
use super::compile::collapse::LONGEST;
use super::ir::block::{BlockId, Code, Exit, Loops};
use super::ir::counted_loop::Laps;
use super::ir::op::Spot;
use super::ir::step::{AmpleBytes, AnyValues, Integers, Values, Wrapping};
use super::leap::lap_log::{LapLog, Mark, Tally};
use super::leap::schedule::Pacing;
use super::profiler::{Census, Counter};
use crate::Cells;
use block_loop::{InnerLoop, Observer, Pause, Position, scan};
use io_and_calls::Outside;
use memo::{LONGEST_STRETCH, Shortcuts, cost};
use observers::{ENTRIES_PER_PASS, Supervisor, Watcher};

/// What an exit or a leap that is taken here counts as, in work.
const COST_OF_EXIT: i64 = 16;

/// The most ticks of one block on 8-bit cells: all its steps, each with 255 of the longest laps. A
/// block is at least one of work.
const MOST_TICKS_ON_BYTES: i64 = 256 * (MOST_STEPS as i64 + 1) * 2 * LONGEST as i64;

/// The part of a machine that blocks work on, and the bounds they must keep within.
pub(super) struct Runner<'a> {
    pub(super) code: &'a mut Code,
    pub(super) loops: Loops,
    pub(super) now: Position,
    pub(super) row: &'a mut [i64],
    pub(super) outside: Outside<'a>,
    /// The indices of the cells that only the stepper may write.
    pub(super) watched: &'a [usize],
    pub(super) census: Option<&'a mut Census>,
    pub(super) auditor: Option<Auditor<'a>>,
    pub(super) log: &'a mut LapLog,
    pub(super) pacing: &'a mut Pacing,
    pub(super) shortcuts: &'a mut Shortcuts,
}

/// Why the runner stopped. In every case the state is one that the stepper would have had.
pub(super) enum Departure {
    /// Its block has to be compiled first.
    Uncompiled,
    /// Its block's window does not lie within the row.
    OutOfRow,
    /// Its block has fused loops, and cannot be taken whole.
    NeedsChecks,
    /// It has done its work.
    Paused,
    /// The stepper is to take so many `ticks` from `spot`.
    Handover { spot: Spot, ticks: u64 },
}

/// The ways to run for a while.
#[derive(Clone, Copy, PartialEq)]
enum Manner {
    Plain,
    /// With laps logged, to find leaps.
    Logged,
    ByShortcuts,
}

impl Runner<'_> {
    pub(super) fn run(&mut self) -> Departure {
        while self.now.work >= 0 {
            let (manner, allowance) = self.choose();
            let (work, allowance) = (self.now.work, allowance.min(self.now.work as u64) as i64);
            self.now.work = allowance;
            let outcome = match manner {
                Manner::Plain => self.run_plain(),
                Manner::Logged => self.run_logged(),
                Manner::ByShortcuts => self.run_shortcut(),
            };
            let done = allowance - self.now.work;
            self.now.work = work - done;
            self.rest(manner, done as u64);
            if let Err(departure) = outcome {
                return departure;
            }
        }
        Departure::Paused
    }

    /// How to run next, and for how much work.
    fn choose(&self) -> (Manner, u64) {
        // A shortcut does not know whose turns its ticks are.
        let until_shortcuts = if self.census.is_some() { u64::MAX } else { self.shortcuts.rest };
        match (self.loops, self.pacing.rest, until_shortcuts) {
            (Loops::Checked, ..) => (Manner::Plain, u64::MAX),
            (Loops::Fused, 0, _) => (Manner::Logged, self.pacing.allowance()),
            (Loops::Fused, _, 0) => (Manner::ByShortcuts, 0),
            (Loops::Fused, until_logging, _) => (Manner::Plain, until_logging.min(until_shortcuts)),
        }
    }

    /// Counts the `work` of one `manner` as rest for the others.
    fn rest(&mut self, manner: Manner, work: u64) {
        if manner != Manner::Logged {
            self.pacing.rest = self.pacing.rest.saturating_sub(work);
        }
        if manner != Manner::ByShortcuts {
            self.shortcuts.rest = self.shortcuts.rest.saturating_sub(work);
        }
    }

    /// Takes one shortcut, or else runs as far as one could lead and remembers that.
    fn run_shortcut(&mut self) -> Result<(), Departure> {
        let Code { blocks, notes, .. } = &mut *self.code;
        let watcher = Watcher { notes, cells: self.watched };
        let mut now = Position { work: LONGEST_STRETCH, ..self.now };
        let scout = self.shortcuts.take(&mut now, self.row, watcher);
        let is_taken = scout.is_none();
        let pause = scout.and_then(|mut scout| {
            let values = AnyValues(self.outside.cells.mask());
            let pause =
                inner(self.row, values, &mut self.outside, &mut scout).run(blocks, &mut now);
            self.shortcuts.learn(&scout, LONGEST_STRETCH - now.work);
            (!scout.is_done).then_some(pause)
        });
        self.now = Position { work: self.now.work - cost(LONGEST_STRETCH - now.work), ..now };
        if is_taken {
            self.claim(Mechanism::Shortcut);
        }
        pause.map_or(Ok(()), |pause| self.meet(&pause, false))
    }

    /// Runs in the inner loop that checks no more than this run needs.
    fn run_plain(&mut self) -> Result<(), Departure> {
        let (cells, Code { blocks, notes, .. }) = (self.outside.cells, &mut *self.code);
        let (row, outside, now, mask) =
            (&mut *self.row, &mut self.outside, &mut self.now, cells.mask());
        let is_ample = now.fuel / MOST_TICKS_ON_BYTES > now.work + 1;
        let may_overflow = self.loops == Loops::Checked && cells == Cells::Int;
        let pause = match (self.watched, self.census.as_deref_mut()) {
            _ if may_overflow => self.supervise(false).0,
            ([], None) => match cells {
                Cells::Int => inner(row, Integers, outside, &mut ()).run(blocks, now),
                Cells::U8 if is_ample => inner(row, AmpleBytes, outside, &mut ()).run(blocks, now),
                Cells::U8 => inner(row, Wrapping::<8>, outside, &mut ()).run(blocks, now),
                Cells::U16 => inner(row, Wrapping::<16>, outside, &mut ()).run(blocks, now),
                Cells::U32 => inner(row, Wrapping::<32>, outside, &mut ()).run(blocks, now),
            },
            ([], Some(census)) => inner(row, AnyValues(mask), outside, census).run(blocks, now),
            (cells, None) => {
                inner(row, AnyValues(mask), outside, &mut Watcher { notes, cells }).run(blocks, now)
            }
            (_, Some(_)) => self.supervise(false).0,
        };
        self.meet(&pause, false)
    }

    /// Runs with the laps logged, up to the end of the work or the next leap.
    fn run_logged(&mut self) -> Result<(), Departure> {
        let (pause, laps, passes) = self.supervise(true);
        let (outcome, cost, spared) = match laps {
            Some(marks @ [_, second, now]) => {
                let cost = (now.entries() - second.entries()) as u64;
                (Ok(()), cost.div_ceil(ENTRIES_PER_PASS), self.leap(marks))
            }
            None => (self.meet(&pause, true), 0, 0),
        };
        // Logging is slower than its ticks say.
        self.now.work -= COST_OF_EXIT * (passes + cost) as i64;
        if !self.pacing.account(passes + cost, spared) {
            self.log.clear();
        }
        outcome
    }

    /// Runs in the inner loop that checks everything. Gives the two laps that it has stopped for, if
    /// it has, and how many blocks it has passed.
    fn supervise(&mut self, is_logging: bool) -> (Pause, Option<[Mark; 3]>, u64) {
        let (cells, Code { blocks, notes, .. }) = (self.outside.cells, &mut *self.code);
        let watcher = Watcher { notes, cells: self.watched };
        let log = is_logging.then_some(&mut *self.log);
        let mut supervisor =
            Supervisor::new(watcher, self.census.as_deref_mut(), log, cells.mask());
        supervisor.checks_overflow = self.loops == Loops::Checked && cells == Cells::Int;
        let pause = inner(self.row, AnyValues(cells.mask()), &mut self.outside, &mut supervisor)
            .run(blocks, &mut self.now);
        (pause, supervisor.laps, supervisor.passes)
    }

    /// Leaps if the laps between `marks` allow it, and gives how many blocks that has spared.
    fn leap(&mut self, marks: [Mark; 3]) -> u64 {
        let Some(leap) = self.log.leap(marks, self.row, self.outside.cells.mask()) else {
            return 0;
        };
        self.now.fuel -= leap.ticks as i64;
        if let Some(census) = &mut self.census {
            for &Tally { block, counter, amount } in &self.log.tallies[leap.tallies..] {
                census.add(block as usize, counter, amount);
            }
        }
        self.claim(Mechanism::Leap { depth: leap.depth });
        leap.saving
    }

    /// Tells any audit where `mechanism` has just led.
    fn claim(&mut self, mechanism: Mechanism) {
        if let Some(auditor) = &mut self.auditor {
            auditor.claim(mechanism, self.now, self.code.entry(self.now.block).spot, self.row);
        }
    }

    /// Sees to what has ended an inner loop.
    fn meet(&mut self, pause: &Pause, is_logging: bool) -> Result<(), Departure> {
        let block = self.now.block;
        match pause {
            Pause::Spent => Ok(()),
            Pause::OutOfRow => Err(Departure::OutOfRow),
            Pause::Refused if self.loops == Loops::Fused => Err(Departure::NeedsChecks),
            Pause::Refused => {
                let ticks = self.code.blocks[block as usize].travel.ticks as u64;
                Err(Departure::Handover { spot: self.code.entry(block).spot, ticks })
            }
            Pause::Exit => {
                self.now.work -= COST_OF_EXIT;
                self.take_exit(is_logging).map(|next| self.now.block = next)
            }
        }
    }

    /// Takes an exit that the inner loop could not.
    fn take_exit(&mut self, is_logging: bool) -> Result<BlockId, Departure> {
        let id = self.now.block;
        let (code, now) = (&*self.code, &mut self.now);
        let (pointer, fuel, mask) = (now.pointer(), now.fuel as u64, self.outside.cells.mask());
        let stepper = |ticks: u32| {
            Err(Departure::Handover { spot: code.notes[id as usize].end, ticks: ticks.into() })
        };
        let watcher = Watcher { notes: &code.notes, cells: self.watched };
        let log = is_logging.then_some(&mut *self.log);
        let mut supervisor = Supervisor::new(watcher, self.census.as_deref_mut(), log, mask);
        match code.blocks[id as usize].exit {
            Exit::Uncompiled => Err(Departure::Uncompiled),
            Exit::Drain { ref drain, next } => {
                let is_written =
                    |cell: &usize| drain.writes(cell.wrapping_sub(pointer) as isize as i64);
                let is_barred = self.watched.iter().any(is_written);
                if is_logging {
                    now.work -= COST_OF_EXIT * (drain.width() as u64 / ENTRIES_PER_PASS) as i64;
                }
                supervisor.draining(drain, self.row, pointer);
                let Laps { count, is_done } =
                    drain.run(self.row, pointer, if is_barred { 0 } else { fuel });
                supervisor.drained(id, drain, count, self.row.get(pointer).copied().unwrap_or(0));
                now.fuel -= (count * u64::from(drain.lap)) as i64;
                if is_done { Ok(next) } else { stepper(drain.lap) }
            }
            // There is not the fuel to get to its end.
            Exit::Scan { stride, lap, .. } => {
                let searched = scan(self.row, pointer, stride).1;
                let laps = searched.min(fuel / u64::from(lap));
                // The inner loop has made the same search.
                now.work -= 2 * searched as i64;
                supervisor.tally(id, Counter::Exit, laps);
                let end = pointer.wrapping_add_signed(stride * laps as isize);
                *now = Position::new(id, end, now.fuel - (laps * u64::from(lap)) as i64, now.work);
                stepper(lap)
            }
            // The call was made before this run began, so its way back has to be looked up.
            ref exit @ Exit::Return if fuel > 0 && self.outside.backs.is_empty() => {
                let back = self
                    .outside
                    .stack
                    .last()
                    .map(|&frame| code.returns.get(&(frame, self.loops)).copied());
                self.outside.backs.extend(back);
                let Some(next) = self.outside.take(exit, &mut []) else { return stepper(1) };
                supervisor.exited(id, exit);
                now.fuel -= 1;
                Ok(next)
            }
            _ => stepper(1),
        }
    }
}

fn inner<'a, 'b, V: Values, O: Observer>(
    row: &'a mut [i64],
    values: V,
    outside: &'a mut Outside<'b>,
    observer: &'a mut O,
) -> InnerLoop<'a, 'b, V, O> {
    InnerLoop { row, values, outside, observer }
}

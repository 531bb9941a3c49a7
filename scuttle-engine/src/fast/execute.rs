//! Running blocks: all that lies around the inner loops.

use super::code::{BlockId, Code, Exit, Loops};
use super::drain::{Drain, Laps};
use super::inner::{InnerLoop, Pause, Position, scan};
use super::step::{Slot, Window};
use crate::leg::{Form, Spot};
use crate::memory::FRAME_BYTES;
use crate::{Cells, Frame};

/// The part of a machine that blocks work on, and the bounds they must keep within.
pub(super) struct Runner<'a> {
    pub(super) code: &'a Code,
    pub(super) block: BlockId,
    pub(super) row: &'a mut [i64],
    /// The index of the current cell. It may have left the row, by wrapping below 0 too.
    pub(super) pointer: usize,
    pub(super) cells: Cells,
    /// The ticks that may still pass.
    pub(super) fuel: u64,
    /// The fuel at which the caller wants a turn.
    pub(super) pause_at: u64,
    pub(super) stack: &'a mut Vec<Frame>,
    /// Returning from a stack no deeper than this is left to the stepper.
    pub(super) floor: usize,
    pub(super) output: &'a mut Vec<u8>,
    pub(super) keeps_output: bool,
    /// The bytes that calls and kept output may take without nearing the memory limit.
    pub(super) spare: u64,
    /// The indices of the cells that only the stepper may write.
    pub(super) watched: &'a [usize],
}

/// Why the runner stopped. In every case the state is one that the stepper would have had.
pub(super) enum Departure {
    /// Its block has to be compiled first.
    Uncompiled,
    /// Its block's window does not lie within the row.
    OutOfRow,
    /// Its block has fused loops, and there is too little fuel for that or it may write a watched cell.
    NeedsChecks,
    /// It has come to the fuel at which it was to pause.
    Paused,
    /// The stepper is to take so many `ticks` from `spot`.
    Handover { spot: Spot, ticks: u64 },
}

impl Runner<'_> {
    pub(super) fn run(&mut self) -> Departure {
        let code = self.code;
        let loops = code.entry(self.block).loops;
        let longest = code.most_ticks[loops as usize];
        loop {
            let reserve = longest.max(self.pause_at);
            let Some(budget) = self.fuel.checked_sub(reserve) else {
                return match loops {
                    _ if self.fuel >= longest => Departure::Paused,
                    Loops::Fused => Departure::NeedsChecks,
                    Loops::Checked => {
                        Departure::Handover { spot: code.entry(self.block).spot, ticks: self.fuel }
                    }
                };
            };
            let mut position = Position::new(self.block, self.pointer, budget as i64);
            let pause = self.run_inner(&mut position);
            (self.block, self.pointer) = (position.block, position.pointer());
            self.fuel = reserve.wrapping_add_signed(position.budget);
            match pause {
                Pause::Spent => {}
                Pause::Exit => match self.take_exit(loops) {
                    Ok(next) => self.block = next,
                    Err(departure) => return departure,
                },
                Pause::OutOfRow => return Departure::OutOfRow,
                Pause::Refused if loops == Loops::Fused => return Departure::NeedsChecks,
                Pause::Refused => {
                    let ticks = code.blocks[self.block as usize].ticks.into();
                    return Departure::Handover { spot: code.entry(self.block).spot, ticks };
                }
            }
        }
    }

    fn run_inner(&mut self, position: &mut Position) -> Pause {
        let (code, watched, can_overflow) = (self.code, self.watched, self.cells == Cells::Int);
        let (row, mask) = (&mut *self.row, self.cells.mask());
        let is_watched = |now: Position, cell: usize| {
            let at = Slot::try_from(cell.wrapping_sub(now.base as usize));
            at.is_ok_and(|at| code.notes[now.block as usize].written.contains(at))
        };
        let overflows = |now: Position, window: &Window| {
            let swings = &code.notes[now.block as usize].swings;
            swings.iter().any(|&(at, swing)| swing.times_in_range(window[usize::from(at)], 1) == 0)
        };
        // The common cases each get an inner loop that checks no more than it has to.
        match (watched, can_overflow) {
            ([], false) => {
                InnerLoop { row, mask, admits: |_, _: &Window| true }.run(&code.blocks, position)
            }
            (&[cell], false) => {
                InnerLoop { row, mask, admits: |now, _: &Window| !is_watched(now, cell) }
                    .run(&code.blocks, position)
            }
            _ => {
                let admits = |now, window: &Window| {
                    !(can_overflow && overflows(now, window)
                        || watched.iter().any(|&cell| is_watched(now, cell)))
                };
                InnerLoop { row, mask, admits }.run(&code.blocks, position)
            }
        }
    }

    fn take_exit(&mut self, loops: Loops) -> Result<BlockId, Departure> {
        let code = self.code;
        let id = self.block as usize;
        let stepper =
            |ticks: u32| Err(Departure::Handover { spot: code.notes[id].end, ticks: ticks.into() });
        let next = match code.blocks[id].exit {
            Exit::Uncompiled => return Err(Departure::Uncompiled),
            Exit::Goto(next) => return Ok(next),
            Exit::Drain { ref drain, next } => {
                return if self.drain(drain) { Ok(next) } else { stepper(drain.lap) };
            }
            Exit::Scan { stride, lap, next } => {
                return if self.scan(stride, lap) { Ok(next) } else { stepper(lap) };
            }
            _ if self.fuel == 0 => None,
            Exit::Print { form, next } => self.print(form).then_some(next),
            Exit::Call { frame, next } => self.spend(FRAME_BYTES).then(|| {
                self.stack.push(frame);
                next
            }),
            Exit::Return => self.pop(loops),
            Exit::Fork { .. } | Exit::Repeat { .. } | Exit::Stepper => None,
        };
        let Some(next) = next else { return stepper(1) };
        self.fuel -= 1;
        Ok(next)
    }

    /// Takes as many laps as it can, and returns whether that was all.
    fn drain(&mut self, drain: &Drain) -> bool {
        let is_watched =
            |offset| self.watched.contains(&self.pointer.wrapping_add_signed(offset as isize));
        let is_barred = !self.watched.is_empty() && drain.offsets().any(is_watched);
        let Laps { ticks, is_done } =
            drain.run(self.row, self.pointer, if is_barred { 0 } else { self.fuel });
        self.fuel -= ticks;
        // However many laps they were, they took no time.
        self.pause_at = self.pause_at.saturating_sub(ticks);
        is_done
    }

    /// Takes as many laps as there is fuel for, and returns whether that was all.
    fn scan(&mut self, stride: isize, lap: u32) -> bool {
        let (_, needed) = scan(self.row, self.pointer, stride, lap);
        let laps = needed.min(self.fuel) / u64::from(lap);
        let is_done = needed <= self.fuel;
        self.pointer = self.pointer.wrapping_add_signed(stride * laps as isize);
        self.fuel -= laps * u64::from(lap);
        is_done
    }

    /// Prints, unless that would be a fault or near the memory limit.
    fn print(&mut self, form: Form) -> bool {
        let value = self.row[self.pointer];
        let print = form.of(value);
        let is_fault = matches!(form, Form::Byte) && !self.cells.can_print(value);
        let can_print = !is_fault && (!self.keeps_output || self.spend(print.length()));
        if can_print {
            print.write_to(self.output);
        }
        can_print
    }

    fn pop(&mut self, loops: Loops) -> Option<BlockId> {
        let &frame = self.stack.last().filter(|_| self.stack.len() > self.floor)?;
        let &next = self.code.returns.get(&(frame, loops))?;
        self.stack.pop();
        self.spare += FRAME_BYTES;
        Some(next)
    }

    fn spend(&mut self, bytes: u64) -> bool {
        self.spare.checked_sub(bytes).map(|spare| self.spare = spare).is_some()
    }
}

//! The block loop: the innermost loop of the interpreter, where long runs spend their time.
//!
//! Its speed is bound by the number of machine instructions, so it makes as few checks as it can.
//! What only some runs need is left to an [`Observer`], and the loop is compiled separately for
//! each kind of observer.

use super::io_and_calls::IoAndCalls;
use crate::fast::ir::block::{Block, BlockId, Exit, Travel};
use crate::fast::ir::step::Step;
use crate::fast::ir::values::Values;
use crate::fast::ir::window::{REACH, Slot, Window};

/// Where a block loop stands. It is small, so that it can live in registers.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) block: BlockId,
    /// The index in the row at which the window starts, wrapping below 0. It has 32 bits so that
    /// the window's end cannot overflow a 64-bit index, which leaves one bounds check in place of
    /// two.
    pub(crate) base: u32,
    /// The ticks that may still pass.
    pub(crate) ticks_left: i64,
    /// The cost that may still be spent. The laps of a counted loop cost nothing. A block
    /// may start as long as this is not negative.
    pub(crate) allowance: i64,
}

/// What ended a block loop.
pub(crate) enum LoopEnd {
    /// The allowance is used up.
    Spent,
    /// The block's window does not lie within the row.
    OutOfRow,
    /// The block would take more ticks than are left, or count down from a forbidden value, or else
    /// the observer did not admit it.
    Refused,
    /// The block's steps are done, and its exit is for the caller to take.
    Exit,
}

/// Hooks that are told what a block loop does, and can refuse a block before it runs.
pub(crate) trait Observer {
    /// Whether the block at `now` may run on `window`, while so many `calls` have not returned.
    fn admits(&mut self, _now: Cursor, _steps: &[Step], _window: &Window, _calls: usize) -> bool {
        true
    }

    /// The `steps` of `block` have been taken.
    fn passed(&mut self, _block: BlockId, _steps: &[Step]) {}

    /// A fork has tested `value`.
    fn tested(&mut self, _value: i64) {}

    /// A scan has gone so many `laps` from `start`.
    fn scanned(
        &mut self,
        _block: BlockId,
        _row: &[i64],
        _start: usize,
        _stride: isize,
        _laps: u64,
    ) {
    }

    /// The `exit` of `block` has been taken, which was one instruction.
    fn exited(&mut self, _block: BlockId, _exit: &Exit) {}
}

/// An observer that allows everything and records nothing.
impl Observer for () {}

/// The memory that a block loop works on, and all else that it needs.
pub(crate) struct BlockLoop<'a, 'b, V, O> {
    pub(crate) row: &'a mut [i64],
    pub(crate) values: V,
    pub(crate) io: &'a mut IoAndCalls<'b>,
    pub(crate) observer: &'a mut O,
}

impl<V: Values, O: Observer> BlockLoop<'_, '_, V, O> {
    /// Goes from block to block for as long as it can.
    #[inline(never)]
    pub(crate) fn run(mut self, blocks: &mut [Block], cursor: &mut Cursor) -> LoopEnd {
        let mut now = *cursor;
        let end = loop {
            if let Err(end) = self.run_block(&mut blocks[now.block as usize], &mut now) {
                break end;
            }
        };
        *cursor = now;
        end
    }

    #[inline(always)]
    #[expect(clippy::match_same_arms, reason = "they are compiled differently")]
    fn run_block(&mut self, block: &mut Block, now: &mut Cursor) -> Result<(), LoopEnd> {
        let travel = &block.travel;
        if let Exit::Repeat { at, next } = block.exit {
            // Each arm is compiled into a loop of its own, specialised for what it knows of the
            // steps.
            match *block.steps {
                [step] => match step.as_plain_move() {
                    Some(step) => self.repeat(travel, &mut [step], at, now)?,
                    None => self.repeat(travel, &mut [step], at, now)?,
                },
                ref mut steps @ [_, _] => self.repeat(travel, steps, at, now)?,
                ref mut steps @ [_, _, _] => self.repeat(travel, steps, at, now)?,
                ref mut steps => self.repeat(travel, steps, at, now)?,
            }
            now.block = next;
            return Ok(());
        }
        let base = now.base as usize;
        let window = self.pass(travel, &mut block.steps, now)?;
        match block.exit {
            Exit::Fork { at, zero, nonzero } => {
                let value = window[usize::from(at)];
                self.observer.tested(value);
                if value == 0 {
                    now.block = zero;
                } else {
                    // This asks for a branch, which can be predicted, in place of a conditional
                    // move.
                    std::hint::cold_path();
                    now.block = nonzero;
                }
            }
            Exit::Scan { stride, lap, next } => {
                let (end, laps) = scan(self.row, now.pointer(), stride);
                let ticks = laps as i64 * i64::from(lap);
                if ticks > now.ticks_left {
                    return Err(LoopEnd::Exit);
                }
                self.observer.scanned(now.block, self.row, now.pointer(), stride, laps);
                *now = Cursor::new(next, end, now.ticks_left - ticks, now.allowance - ticks);
            }
            Exit::Goto(next) => now.block = next,
            ref exit => {
                let next = if now.ticks_left > 0 {
                    self.io.take(exit, &mut self.row[base..])
                } else {
                    None
                };
                let next = next.ok_or(LoopEnd::Exit)?;
                self.observer.exited(now.block, exit);
                *now = Cursor {
                    block: next,
                    ticks_left: now.ticks_left - 1,
                    allowance: now.allowance - 1,
                    ..*now
                };
            }
        }
        Ok(())
    }

    /// Runs a block again and again, until it leaves the cell `at` zero.
    #[inline(always)]
    fn repeat(
        &mut self,
        travel: &Travel,
        steps: &mut [Step],
        at: Slot,
        now: &mut Cursor,
    ) -> Result<(), LoopEnd> {
        loop {
            let value = self.pass(travel, steps, now)?[usize::from(at)];
            self.observer.tested(value);
            if value == 0 {
                return Ok(());
            }
        }
    }

    /// Takes the `steps` of a block, all or none, and gives the window that they worked on.
    #[inline(always)]
    fn pass(
        &mut self,
        travel: &Travel,
        steps: &mut [Step],
        now: &mut Cursor,
    ) -> Result<&Window, LoopEnd> {
        if now.allowance < 0 {
            std::hint::cold_path();
            return Err(LoopEnd::Spent);
        }
        let start = now.base as usize;
        let cells = self.row.get_mut(start..start.wrapping_add(2 * REACH));
        let window: &mut Window =
            cells.and_then(<[i64]>::first_chunk_mut).ok_or(LoopEnd::OutOfRow)?;
        if !self.observer.admits(*now, steps, window, self.io.depth()) {
            return Err(LoopEnd::Refused);
        }
        let mut ticks_left = now.ticks_left - travel.ticks;
        for step in steps.iter_mut() {
            let Some(ticks) = step.take(window, self.values) else {
                // The step's index is worked out only now, since keeping count would cost every
                // pass a register.
                let refused = std::ptr::from_ref(step);
                let taken = steps.iter().take_while(|&step| !std::ptr::eq(step, refused)).count();
                return Err(take_back(&steps[..taken], window, self.values));
            };
            ticks_left -= ticks;
        }
        if V::MAY_PASS_LIMIT && ticks_left < 0 {
            return Err(take_back(steps, window, self.values));
        }
        self.observer.passed(now.block, steps);
        (now.ticks_left, now.allowance) = (ticks_left, now.allowance - i64::from(travel.cost));
        now.base = now.base.wrapping_add_signed(travel.shift);
        Ok(window)
    }
}

#[inline(always)]
fn take_back(steps: &[Step], window: &mut Window, values: impl Values) -> LoopEnd {
    std::hint::cold_path();
    for step in steps.iter().rev() {
        step.take_back(window, values);
    }
    LoopEnd::Refused
}

impl Cursor {
    /// The longest row that a cursor can index.
    pub(crate) const MAX_ROW: usize = 1 << 30;

    #[inline]
    pub(crate) const fn new(
        block: BlockId,
        pointer: usize,
        ticks_left: i64,
        allowance: i64,
    ) -> Self {
        Self { block, base: pointer.wrapping_sub(REACH) as u32, ticks_left, allowance }
    }

    /// The index of the current cell. It may lie beyond either end of the row, and wraps below 0.
    #[inline]
    pub(crate) const fn pointer(self) -> usize {
        (self.base as i32 as isize + REACH as isize) as usize
    }
}

/// The index of the first zero from `pointer` on, going by `stride`, and how many strides lead
/// there.
#[inline(always)]
pub(crate) fn scan(row: &[i64], mut pointer: usize, stride: isize) -> (usize, u64) {
    let mut laps = 0;
    while row.get(pointer).is_some_and(|&value| value != 0) {
        pointer = pointer.wrapping_add_signed(stride);
        laps += 1;
    }
    (pointer, laps)
}

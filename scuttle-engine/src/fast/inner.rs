//! The inner loops, where long runs spend their time: blocks that need nothing but memory.
//!
//! They are bound by the number of machine instructions, so every test here has to earn its place.

use super::code::{Block, BlockId, Exit};
use super::step::{REACH, Slot, Step, Window};

/// Where an inner loop stands. It is small, so that it can live in registers.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) block: BlockId,
    /// Where in the row the window starts, wrapping below 0. It has 32 bits so that the window's
    /// end cannot overflow, which leaves one bounds check in place of two.
    pub(super) base: u32,
    /// The ticks until it is time to stop. A block may start while this is not negative, so the
    /// caller holds back enough for the longest.
    pub(super) budget: i64,
}

/// What ended an inner loop.
pub(super) enum Pause {
    /// The budget is spent.
    Spent,
    /// The block's window does not lie within the row.
    OutOfRow,
    /// The block was not admitted.
    Refused,
    /// The block's steps are done, and its exit is for the caller to take.
    Exit,
}

/// The cells that an inner loop works on, and how.
pub(super) struct InnerLoop<'a, A> {
    pub(super) row: &'a mut [i64],
    pub(super) mask: i64,
    /// Has the last word on whether a block may run.
    pub(super) admits: A,
}

impl<A: Fn(Position, &Window) -> bool> InnerLoop<'_, A> {
    /// Goes from block to block for as long as it can.
    #[inline(never)]
    pub(super) fn run(mut self, blocks: &[Block], position: &mut Position) -> Pause {
        let mut now = *position;
        let pause = loop {
            if let Err(pause) = self.run_block(&blocks[now.block as usize], &mut now) {
                break pause;
            }
        };
        *position = now;
        pause
    }

    #[inline(always)]
    fn run_block(&mut self, block: &Block, now: &mut Position) -> Result<(), Pause> {
        if let Exit::Repeat { at, next } = block.exit {
            // Each arm gets a loop of its own, with what is known of the steps folded in.
            #[expect(clippy::match_same_arms, reason = "they are compiled differently")]
            match *block.steps {
                [step] => match step.as_plain_move() {
                    Some(step) => self.repeat(block, &[step], at, now)?,
                    None => self.repeat(block, &[step], at, now)?,
                },
                ref steps @ [_, _] => self.repeat(block, steps, at, now)?,
                ref steps @ [_, _, _] => self.repeat(block, steps, at, now)?,
                ref steps => self.repeat(block, steps, at, now)?,
            }
            now.block = next;
            return Ok(());
        }
        let window = self.pass(block, &block.steps, now)?;
        match block.exit {
            Exit::Fork { at, zero, .. } if window[usize::from(at)] == 0 => now.block = zero,
            Exit::Fork { nonzero, .. } => {
                // This asks for a branch, which can be predicted, in place of a conditional move.
                std::hint::cold_path();
                now.block = nonzero;
            }
            Exit::Scan { stride, lap, next } => {
                let (end, ticks) = scan(self.row, now.pointer(), stride, lap);
                let budget = now.budget - ticks as i64;
                if budget < 0 {
                    return Err(Pause::Exit);
                }
                *now = Position::new(next, end, budget);
            }
            _ => return Err(Pause::Exit),
        }
        Ok(())
    }

    /// Passes through `block` until that leaves the cell `at` zero.
    #[inline(always)]
    fn repeat(
        &mut self,
        block: &Block,
        steps: &[Step],
        at: Slot,
        now: &mut Position,
    ) -> Result<(), Pause> {
        while self.pass(block, steps, now)?[usize::from(at)] != 0 {}
        Ok(())
    }

    /// Takes the `steps` of `block`, and gives the window that they worked on.
    #[inline(always)]
    fn pass(
        &mut self,
        block: &Block,
        steps: &[Step],
        now: &mut Position,
    ) -> Result<&Window, Pause> {
        if now.budget < 0 {
            return Err(Pause::Spent);
        }
        let start = now.base as usize;
        let cells = self.row.get_mut(start..start.wrapping_add(2 * REACH));
        let window: &mut Window =
            cells.and_then(<[i64]>::first_chunk_mut).ok_or(Pause::OutOfRow)?;
        if !(self.admits)(*now, window) {
            return Err(Pause::Refused);
        }
        for step in steps {
            now.budget -= step.take(window, self.mask);
        }
        now.budget -= i64::from(block.ticks);
        now.base = now.base.wrapping_add_signed(block.shift);
        Ok(window)
    }
}

impl Position {
    /// The longest row that a position can index.
    pub(super) const MAX_ROW: usize = 1 << 30;

    #[inline]
    pub(super) const fn new(block: BlockId, pointer: usize, budget: i64) -> Self {
        Self { block, base: pointer.wrapping_sub(REACH) as u32, budget }
    }

    /// The index of the current cell. It may have left the row, by wrapping below 0 too.
    #[inline]
    pub(super) const fn pointer(self) -> usize {
        (self.base as i32 as isize + REACH as isize) as usize
    }
}

/// The first zero from `pointer` on, in strides, and the ticks that it takes to get there.
#[inline]
pub(super) fn scan(row: &[i64], mut pointer: usize, stride: isize, lap: u32) -> (usize, u64) {
    let mut laps = 0;
    'search: loop {
        for extra in 0..4 {
            if row.get(pointer).is_none_or(|&value| value == 0) {
                laps += extra;
                break 'search;
            }
            pointer = pointer.wrapping_add_signed(stride);
        }
        laps += 4;
    }
    (pointer, laps * u64::from(lap))
}

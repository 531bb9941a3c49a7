//! Remembering what a stretch of blocks has made of a few small values, to do the same at once when
//! it meets them again. That serves code which is all branches, such as arithmetic on digits or bits,
//! where no two laps in a row are alike but the same few cases come up again and again.
//!
//! # Why a shortcut is exact
//!
//! A shortcut is kept only for a stretch in which every cell that was tested, scanned, counted down or
//! written lay within the patch, and which made no call, return, read or print. Such a stretch is a
//! function of its first block and the values in the patch, wherever in memory that lies, and those are
//! the key. Nothing is extrapolated, so it does not matter what loops the stretch holds. It is taken
//! only if its ticks are within the fuel, and the patch is laid out and has no watched cell. All
//! shortcuts are dropped with the code that they were found in.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::block_loop::{Cursor, Observer};
use super::observers::WatchGuard;
use crate::fast::ir::block::{BlockId, Exit};
use crate::fast::ir::step::Step;
use crate::fast::ir::window::Window;

/// How many cells a patch has. More would make longer shortcuts, but each would be met less often.
const WIDTH: usize = 16;

/// The work after which a stretch is cut off.
pub(super) const MAX_RECORDING: i64 = 1 << 12;

/// All are forgotten when there are this many.
const CAPACITY: usize = 1 << 14;

/// What looking one up counts as, in work.
const COST_OF_LOOKUP: i64 = 48;
/// How many times slower a stretch is when it is scouted.
const RECORDING_SLOWDOWN: i64 = 4;

/// The work that may be lost before there is a rest, and the most that may be saved up for that.
const MAX_LOSS: i64 = 1 << 15;
const MAX_BALANCE: i64 = 1 << 22;

/// How many times the loss a rest is, which bounds the cost to a program that has no shortcuts.
const BACK_OFF_FACTOR: u64 = 256;

/// The values around a memory pointer, if each fits in a byte.
type Neighbourhood = [u8; WIDTH];

/// Where a stretch that keeps within a patch leads.
#[derive(Clone, Copy, Debug)]
struct MemoEntry {
    block: BlockId,
    shift: i32,
    values: Neighbourhood,
    ticks: i64,
    cost: i64,
}

/// The shortcuts of one body of code, and whether they have been worth looking for.
#[derive(Debug, Default)]
pub(crate) struct Memo {
    known: FxHashMap<(BlockId, Neighbourhood), MemoEntry>,
    /// The work that is left before they are tried again.
    pub(crate) back_off: u64,
    balance: i64,
}

impl Memo {
    /// With all the credit that can be saved up.
    pub(crate) fn eager() -> Self {
        Self { balance: MAX_BALANCE, ..Self::default() }
    }

    /// Never to be tried.
    pub(crate) fn off() -> Self {
        Self { back_off: u64::MAX, ..Self::default() }
    }

    /// Goes on from `now` by a shortcut, if one is known and within the fuel. Otherwise it gives a scout
    /// to find one.
    pub(super) fn take<'a>(
        &mut self,
        now: &mut Cursor,
        row: &mut [i64],
        guard: WatchGuard<'a>,
    ) -> Option<Recorder<'a>> {
        let first = now.pointer().wrapping_sub(WIDTH / 2);
        let cells = first..first.wrapping_add(WIDTH);
        let is_watched = guard.cells.iter().any(|cell| cells.contains(cell));
        let values = row.get(cells.clone()).filter(|_| !is_watched).and_then(pack);
        let known = values.and_then(|values| self.known.get(&(now.block, values)));
        let Some(&entry) = known.filter(|entry| entry.ticks <= now.ticks_left) else {
            return Some(Recorder {
                guard,
                start: *now,
                values,
                cells,
                found: None,
                has_strayed: values.is_none(),
                is_done: false,
            });
        };
        for (cell, value) in row[cells].iter_mut().zip(entry.values) {
            *cell = value.into();
        }
        now.block = entry.block;
        now.base = now.base.wrapping_add_signed(entry.shift);
        now.ticks_left -= entry.ticks;
        self.add_to_balance(entry.cost - COST_OF_LOOKUP);
        None
    }

    /// Keeps what the `recorder` has found, for so much `cost`.
    pub(super) fn learn(&mut self, recorder: &Recorder<'_>, cost: i64) {
        if self.known.len() >= CAPACITY {
            self.known.clear();
        }
        self.known.extend(
            recorder.values.map(|values| (recorder.start.block, values)).zip(recorder.found),
        );
        self.add_to_balance(-cost_of_recording(cost));
    }

    fn add_to_balance(&mut self, gain: i64) {
        self.balance = (self.balance + gain).min(MAX_BALANCE);
        if self.balance < -MAX_LOSS {
            (self.back_off, self.balance) = (self.balance.unsigned_abs() * BACK_OFF_FACTOR, 0);
        }
    }
}

/// What it counts as, in work, to look for a shortcut and then scout a stretch of so much `cost`.
pub(super) const fn cost_of_recording(cost: i64) -> i64 {
    COST_OF_LOOKUP + RECORDING_SLOWDOWN * cost
}

fn pack(values: &[i64]) -> Option<Neighbourhood> {
    let values: &[i64; WIDTH] = values.first_chunk()?;
    (values.iter().fold(0, |bits, value| bits | value) >> u8::BITS == 0)
        .then(|| values.map(|value| value as u8))
}

/// Follows a stretch for as long as it depends on nothing but its patch.
pub(super) struct Recorder<'a> {
    guard: WatchGuard<'a>,
    start: Cursor,
    /// What the patch held then, and where in the row it lies.
    values: Option<Neighbourhood>,
    cells: Range<usize>,
    /// The way to the last block that was reached within the patch.
    found: Option<MemoEntry>,
    has_strayed: bool,
    /// Whether it has ended the inner loop.
    pub(super) is_done: bool,
}

impl Recorder<'_> {
    fn look_at(&mut self, cells: [usize; 2]) {
        self.has_strayed |= !cells.iter().all(|cell| self.cells.contains(cell));
    }
}

impl Observer for Recorder<'_> {
    #[inline]
    fn admits(&mut self, now: Cursor, steps: &[Step], window: &Window, calls: usize) -> bool {
        let (base, ticks) = (now.base as usize, self.start.ticks_left - now.ticks_left);
        let values = window.get(self.cells.start.wrapping_sub(base)..).and_then(pack);
        if let Some(values) = values.filter(|_| ticks > 0 && !self.has_strayed) {
            let shift = now.base.wrapping_sub(self.start.base) as i32;
            self.found = Some(MemoEntry {
                block: now.block,
                shift,
                values,
                ticks,
                cost: self.start.allowance - now.allowance,
            });
        }
        self.look_at(self.guard.info[now.block as usize].reach.map(|at| base + usize::from(at)));
        // The first block is let through in any case, so that the run goes on.
        self.is_done = self.has_strayed && ticks > 0;
        !self.is_done && self.guard.admits(now, steps, window, calls)
    }

    fn scanned(&mut self, _: BlockId, _: &[i64], start: usize, stride: isize, laps: u64) {
        self.look_at([start, start.wrapping_add_signed(stride * laps as isize)]);
    }

    fn exited(&mut self, _: BlockId, _: &Exit) {
        self.has_strayed = true;
    }
}

//! Memoisation: remembering what a sequence of blocks did to a few small values, so as to skip to
//! the result when the same values come up again.
//!
//! That serves code which is all branches, such as arithmetic on digits or bits. There no two laps
//! in a row are alike, but the same few cases come up again and again.
//!
//! # Why memoisation is exact
//!
//! A sequence is remembered only if it made no call, return, read or print, and every cell that it
//! tested, scanned, counted down or wrote lay within the [`Neighbourhood`]. Such a sequence is a
//! function of its first block and the values in the neighbourhood, wherever in memory that lies,
//! and those two are the key. Nothing is extrapolated, so it does not matter what loops the
//! sequence contains.
//!
//! An entry is used only if enough ticks are left for it, and the neighbourhood is allocated and
//! has no watched cell. All entries are dropped together with the code that they were recorded in.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::block_loop::{Cursor, Observer};
use super::observers::WatchGuard;
use crate::fast::ir::block::{BlockId, Exit};
use crate::fast::ir::step::Step;
use crate::fast::ir::window::Window;

/// How many cells a neighbourhood has. With more, each entry would skip further but be used less
/// often.
const WIDTH: usize = 16;

/// The cost after which a recording is cut off.
pub(super) const MAX_RECORDING: i64 = 1 << 12;

/// All entries are dropped when there are this many.
const CAPACITY: usize = 1 << 14;

/// The cost of looking for an entry.
const COST_OF_LOOKUP: i64 = 48;
/// How many times slower blocks run while they are being recorded.
const RECORDING_SLOWDOWN: i64 = 4;

/// Memoisation backs off once its balance is more than `MAX_LOSS` below zero. The balance is capped
/// at `MAX_BALANCE`.
const MAX_LOSS: i64 = 1 << 15;
const MAX_BALANCE: i64 = 1 << 22;

/// A back-off is this many times the loss that caused it, which bounds the cost to a program that
/// gains nothing from memoisation.
const BACK_OFF_FACTOR: u64 = 256;

/// The values around a memory pointer, if each fits in a byte.
type Neighbourhood = [u8; WIDTH];

/// The result of a sequence of blocks that stays within one neighbourhood.
#[derive(Clone, Copy, Debug)]
struct MemoEntry {
    block: BlockId,
    shift: i32,
    values: Neighbourhood,
    ticks: i64,
    cost: i64,
}

/// The entries for one body of code, and whether they have been worth their cost.
#[derive(Debug, Default)]
pub(crate) struct Memo {
    known: FxHashMap<(BlockId, Neighbourhood), MemoEntry>,
    /// The cost to be spent before memoisation is tried again.
    pub(crate) back_off: u64,
    balance: i64,
}

impl Memo {
    /// A memo that starts with the greatest balance.
    pub(crate) fn eager() -> Self {
        Self { balance: MAX_BALANCE, ..Self::default() }
    }

    /// A memo that is never tried.
    pub(crate) fn off() -> Self {
        Self { back_off: u64::MAX, ..Self::default() }
    }

    /// Advances `now` by an entry, if there is one and enough ticks are left for it. Otherwise it
    /// returns a recorder, to make one.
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

    /// Keeps what `recorder` has found, by running blocks that would otherwise have had this
    /// `cost`.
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

/// The cost of a failed lookup, and of then recording blocks that would otherwise have had this
/// `cost`.
pub(super) const fn cost_of_recording(cost: i64) -> i64 {
    COST_OF_LOOKUP + RECORDING_SLOWDOWN * cost
}

fn pack(values: &[i64]) -> Option<Neighbourhood> {
    let values: &[i64; WIDTH] = values.first_chunk()?;
    (values.iter().fold(0, |bits, value| bits | value) >> u8::BITS == 0)
        .then(|| values.map(|value| value as u8))
}

/// Follows a sequence of blocks for as long as that depends on nothing outside its neighbourhood.
pub(super) struct Recorder<'a> {
    guard: WatchGuard<'a>,
    start: Cursor,
    /// What the neighbourhood held at the start, and where in the row it lies.
    values: Option<Neighbourhood>,
    cells: Range<usize>,
    /// The result so far: the state at the last block that was reached without leaving the
    /// neighbourhood.
    found: Option<MemoEntry>,
    has_strayed: bool,
    /// Whether the recorder has ended the block loop.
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
        // The first block is always admitted, so that the run makes progress.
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

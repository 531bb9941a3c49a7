//! One row of memory.

use std::ops::Range;

const ROW_BYTES: u64 = 512;
const CELL_BYTES: u64 = 8;

/// The part of a row that is allocated. All beyond it is zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// The x of the first cell.
    pub(crate) start: i64,
    pub(crate) cells: Vec<i64>,
}

impl Row {
    #[inline]
    pub(super) fn cell(&self, x: i64) -> Option<&i64> {
        self.cells.get(usize::try_from(x.wrapping_sub(self.start)).ok()?)
    }

    #[inline]
    pub(super) fn cell_mut(&mut self, x: i64) -> Option<&mut i64> {
        self.cells.get_mut(usize::try_from(x.wrapping_sub(self.start)).ok()?)
    }

    pub(super) fn nonzero(&self) -> impl Iterator<Item = (i64, i64)> {
        (self.start..).zip(self.cells.iter().copied()).filter(|&(_, value)| value != 0)
    }

    pub(super) fn bytes(&self) -> u64 {
        bytes_for(self.cells.len() as u64)
    }

    /// About how many more bytes it would take to reach as far as `x`.
    pub(super) fn bytes_to_reach(&self, x: i64) -> u64 {
        let nearest = x.clamp(self.start, self.start + self.cells.len() as i64);
        if self.cells.is_empty() { 0 } else { x.abs_diff(nearest).saturating_mul(CELL_BYTES) }
    }

    /// Allocates the `wanted` cells too, if the row then takes at most `allowed` bytes. It also
    /// grows by up to its own length, as far as the `margin` of the spare bytes permits.
    pub(super) fn extend(
        &mut self,
        wanted: Range<i64>,
        allowed: u64,
        margin: fn(u64) -> u64,
    ) -> bool {
        if self.cells.is_empty() {
            self.start = wanted.start;
        }
        let length = self.cells.len() as u64;
        let end = self.start + length as i64;
        let mut before = (self.start - wanted.start).max(0) as u64;
        let mut after = (wanted.end - end).max(0) as u64;
        let Some(spare) = allowed.checked_sub(bytes_for(before + length + after)) else {
            return false;
        };
        let extra = length.min(margin(spare) / CELL_BYTES);
        if after > 0 {
            after += extra;
        } else if before > 0 {
            before += extra;
        }
        let Ok(added) = usize::try_from(before + after) else { return false };
        if self.cells.try_reserve_exact(added).is_err() {
            return false;
        }
        self.cells.resize(length as usize + added, 0);
        if before > 0 {
            self.cells.copy_within(..length as usize, before as usize);
            self.cells[..before.min(length) as usize].fill(0);
        }
        self.start -= before as i64;
        true
    }

    /// Frees the zeros at both ends.
    pub(super) fn trim(&mut self) {
        let end = self.cells.iter().rposition(|&value| value != 0).map_or(0, |last| last + 1);
        self.cells.truncate(end);
        let first = self.cells.iter().position(|&value| value != 0).unwrap_or(0);
        self.cells.drain(..first);
        self.cells.shrink_to_fit();
        self.start += first as i64;
    }
}

fn bytes_for(cells: u64) -> u64 {
    if cells == 0 { 0 } else { cells.saturating_mul(CELL_BYTES).saturating_add(ROW_BYTES) }
}

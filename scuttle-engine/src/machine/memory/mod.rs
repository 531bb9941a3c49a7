//! Memory, and the count that holds it within its limit.

mod row;

use std::fmt;

use rustc_hash::FxHashMap;

use crate::Limit;
pub(crate) use row::Row;

/// What each SNUSP call counts toward the limit.
pub(crate) const FRAME_BYTES: u64 = 32;
/// What each instruction pointer counts toward the limit.
pub(crate) const THREAD_BYTES: u64 = 256;

/// Below this many bytes, memory is allocated for the fast path without checking that the program
/// uses it.
const SMALL: u64 = 4 << 20;

/// The place of a memory cell. Only SNUSP leaves row 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Address {
    /// Along the row.
    pub x: i64,
    /// The row.
    pub y: i64,
}

impl Address {
    /// The cell `x` of row 0.
    pub const fn new(x: i64) -> Self {
        Self { x, y: 0 }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.y {
            0 => write!(f, "{}", self.x),
            y => write!(f, "{},{y}", self.x),
        }
    }
}

/// Cells that start as zeros and reach without end in every direction.
///
/// Toward [`Settings::max_memory`](crate::Settings::max_memory), a row counts 512 bytes and 8 for
/// each cell from the first to the last that is not zero or is about to be written. To that are
/// added 32 bytes a call, 256 a thread and, on a [`Timeline`](crate::Timeline), all output.
//
// Rows are allocated more generously than they count. That cannot be observed: the allocation is
// itself kept within the limit, and is trimmed to the exact count before anything is refused.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    first_row: Row,
    other_rows: FxHashMap<i64, Row>,
    /// The bytes of all rows as they are allocated.
    held: u64,
    /// Whether rows have had to be trimmed. From then on they leave room for others to grow.
    is_crowded: bool,
}

impl Memory {
    /// The value at `address`.
    #[inline]
    pub fn get(&self, address: Address) -> i64 {
        self.cell(address).copied().unwrap_or(0)
    }

    /// The cells that are not zero, row by row.
    pub fn nonzero(&self) -> impl Iterator<Item = (Address, i64)> {
        let others = self.other_rows.iter().map(|(&y, row)| (y, row));
        let mut rows: Vec<(i64, &Row)> = others.chain([(0, &self.first_row)]).collect();
        rows.sort_unstable_by_key(|&(y, _)| y);
        rows.into_iter().flat_map(|(y, row)| row.nonzero().map(move |(x, n)| (Address { x, y }, n)))
    }

    #[inline]
    pub(crate) const fn held(&self) -> u64 {
        self.held
    }

    /// Whether the limit has been so near that rows had to be trimmed.
    pub(crate) const fn is_crowded(&self) -> bool {
        self.is_crowded
    }

    /// Writes a cell that [`make_room`](Self::make_room) has allocated, and returns what it held.
    #[inline]
    pub(crate) fn replace(&mut self, address: Address, value: i64) -> i64 {
        let cell = self.row_mut(address.y).cell_mut(address.x);
        std::mem::replace(cell.expect("room is made before a write"), value)
    }

    /// Makes `cells` writable, if all of memory then counts no more than `room` bytes.
    #[inline]
    pub(crate) fn make_room(
        &mut self,
        cells: impl Iterator<Item = Address> + Clone,
        room: u64,
    ) -> Result<(), Limit> {
        if self.held <= room && cells.clone().all(|address| self.cell(address).is_some()) {
            return Ok(());
        }
        self.reallocate(cells, room)
    }

    #[cold]
    fn reallocate(
        &mut self,
        mut cells: impl Iterator<Item = Address> + Clone,
        room: u64,
    ) -> Result<(), Limit> {
        let margin = self.margin();
        if cells.clone().all(|address| self.extend(address, 0, room, margin)) && self.held <= room {
            return Ok(());
        }
        self.trim();
        let fits = cells.all(|address| self.extend(address, 0, room, |_| 0)) && self.held <= room;
        if fits { Ok(()) } else { Err(Limit::Memory) }
    }

    /// The row of `address`, allocated for at least `reach` cells on either side, and the bytes of
    /// `room` that are then left. It is `None` if that would pass `room`, or spend much on cells
    /// that the program may never write.
    pub(crate) fn around(
        &mut self,
        address: Address,
        reach: i64,
        room: u64,
    ) -> Option<(&mut Row, u64)> {
        let ends = [-reach, reach].map(|offset| Address { x: address.x + offset, ..address });
        if ends.iter().any(|&end| self.cell(end).is_none()) {
            let is_long = self.row(address.y).is_some_and(|row| row.cells.len() > reach as usize);
            let in_use =
                || (ends[0].x..=ends[1].x).any(|x| self.get(Address { x, ..address }) != 0);
            let gap = self.row(address.y).map_or(0, |row| row.bytes_to_reach(address.x));
            let worthwhile = self.held.saturating_add(gap) < SMALL || (is_long && in_use());
            if !worthwhile || !self.extend(address, reach, room, self.margin()) {
                return None;
            }
        }
        room.checked_sub(self.held).map(|spare| (self.row_mut(address.y), spare))
    }

    /// How many of the spare bytes a row may take as it doubles. Taking only half, once memory is
    /// crowded, keeps trimming rare.
    fn margin(&self) -> fn(u64) -> u64 {
        if self.is_crowded { |spare| spare / 2 } else { |spare| spare }
    }

    /// Allocates the cells within `reach` of `address`, and a `margin` of the bytes that are spare.
    fn extend(&mut self, address: Address, reach: i64, room: u64, margin: fn(u64) -> u64) -> bool {
        let held = self.held;
        let row = self.row_mut(address.y);
        let others = held - row.bytes();
        let wanted = address.x - reach..address.x + reach + 1;
        let fits = row.extend(wanted, room.saturating_sub(others), margin);
        self.held = others + row.bytes();
        if self.held == others {
            self.other_rows.remove(&address.y);
        }
        fits
    }

    fn trim(&mut self) {
        self.is_crowded = true;
        self.first_row.trim();
        self.other_rows.retain(|_, row| {
            row.trim();
            !row.cells.is_empty()
        });
        self.held = self.first_row.bytes() + self.other_rows.values().map(Row::bytes).sum::<u64>();
    }

    #[inline]
    fn cell(&self, address: Address) -> Option<&i64> {
        self.row(address.y)?.cell(address.x)
    }

    #[inline]
    fn row(&self, y: i64) -> Option<&Row> {
        if y == 0 { Some(&self.first_row) } else { self.other_rows.get(&y) }
    }

    #[inline]
    fn row_mut(&mut self, y: i64) -> &mut Row {
        if y == 0 { &mut self.first_row } else { self.other_rows.entry(y).or_default() }
    }
}

#[cfg(test)]
mod tests {
    use std::iter::once;

    use super::*;

    fn write(memory: &mut Memory, x: i64, value: i64, room: u64) -> Result<(), Limit> {
        memory.make_room(once(Address::new(x)), room)?;
        memory.replace(Address::new(x), value);
        Ok(())
    }

    #[test]
    fn the_count_is_exact_in_both_directions() {
        for step in [1, -1] {
            let mut memory = Memory::default();
            let written = (0..).take_while(|n| write(&mut memory, n * step, 1, 512 + 8000).is_ok());
            assert_eq!(written.count(), 1000);
        }
    }

    #[test]
    fn the_way_to_a_far_cell_is_not_laid_out_for_the_fast_path() {
        let mut memory = Memory::default();
        write(&mut memory, 0, 1, u64::MAX).unwrap();
        assert!(memory.around(Address::new(20_000_000), 128, u64::MAX).is_none());
        assert!(memory.around(Address::new(2000), 128, u64::MAX).is_some());
    }

    #[test]
    fn cells_that_are_zero_again_stop_counting() {
        let mut memory = Memory::default();
        for x in 0..10_000 {
            write(&mut memory, x, 1, 640).unwrap();
            write(&mut memory, x - 1, 0, 640).unwrap();
        }
        assert_eq!(memory.nonzero().collect::<Vec<_>>(), [(Address::new(9999), 1)]);
    }
}

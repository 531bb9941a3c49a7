//! Who occupies each position of the field.

use scuttle_grid::{Pos, Size};

use crate::{RaftId, Tile};

/// An index into the chart. Slots add up like positions do, with wrapping arithmetic.
pub(crate) type ChartIndex = u32;

const WATER: u32 = 0;
const ROCK: u32 = 1;
const EDGE: u32 = 2;
const FIRST_RAFT: u32 = 3;

/// A tile for each position. At least one column of `EDGE` parts each row from the next, so a step
/// off any side lands either on it or outside the vector.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    size: Size,
    stride: usize,
    codes: Vec<u32>,
}

impl Chart {
    pub(crate) fn new(size: Size) -> Self {
        Self::with_room(size, size.width())
    }

    /// A chart of water that can grow to `room` columns in place.
    pub(crate) fn with_room(size: Size, room: usize) -> Self {
        let mut chart = Self { size: Size::default(), stride: room + 1, codes: Vec::new() };
        chart.grow(size);
        chart
    }

    /// The columns that it has room for.
    pub(crate) const fn room(&self) -> usize {
        self.stride - 1
    }

    /// Adds water to the east and south, within its room. Slots stay what they are.
    pub(crate) fn grow(&mut self, size: Size) {
        let old = std::mem::replace(&mut self.size, size);
        self.codes.resize(self.stride * size.height(), EDGE);
        let first = if size.width() == old.width() { old.height() } else { 0 };
        for (y, row) in self.codes.chunks_mut(self.stride).enumerate().skip(first) {
            row[if y < old.height() { old.width() } else { 0 }..size.width()].fill(WATER);
        }
    }

    #[inline]
    pub(crate) const fn index(&self, pos: Pos) -> ChartIndex {
        (pos.y as ChartIndex)
            .wrapping_mul(self.stride as ChartIndex)
            .wrapping_add(pos.x as ChartIndex)
    }

    /// The position of a slot that lies inside the field.
    pub(crate) const fn pos(&self, index: ChartIndex) -> Pos {
        let stride = self.stride as ChartIndex;
        Pos::new((index % stride) as i32, (index / stride) as i32)
    }

    /// The tile at `pos`; water outside the field.
    #[inline]
    pub(crate) fn get(&self, pos: Pos) -> Tile {
        if !self.size.contains(pos) {
            return Tile::Water;
        }
        match self.codes[self.index(pos) as usize] {
            WATER => Tile::Water,
            ROCK => Tile::Rock,
            code => Tile::Raft(RaftId(code - FIRST_RAFT)),
        }
    }

    /// Every position that is not water, in reading order.
    pub(crate) fn occupied(&self) -> impl Iterator<Item = Pos> {
        let solid = (0..).zip(&self.codes).filter(|&(_, &code)| code != WATER && code != EDGE);
        solid.map(|(index, _)| self.pos(index))
    }

    #[inline]
    pub(crate) fn set(&mut self, pos: Pos, tile: Tile) {
        let index = self.index(pos);
        self.codes[index as usize] = match tile {
            Tile::Water => WATER,
            Tile::Rock => ROCK,
            Tile::Raft(RaftId(number)) => number + FIRST_RAFT,
        };
    }

    /// Whether `index` is water inside the field.
    #[inline]
    pub(crate) fn is_open(&self, index: ChartIndex) -> bool {
        self.codes.get(index as usize) == Some(&WATER)
    }

    /// For each pair of slots, gives the first to `raft` and turns the second into water. If one of
    /// the first is not open, it puts all back as it was and returns false.
    #[inline]
    pub(crate) fn trade(
        &mut self,
        raft: RaftId,
        pairs: impl Iterator<Item = (ChartIndex, ChartIndex)> + Clone,
    ) -> bool {
        let (codes, own) = (self.codes.as_mut_slice(), raft.0 + FIRST_RAFT);
        // Collisions are rare, so one hopeful pass is quicker than a look and then a write.
        for (done, (gained, lost)) in pairs.clone().enumerate() {
            let Some(code @ &mut WATER) = codes.get_mut(gained as usize) else {
                for (gained, lost) in pairs.take(done) {
                    (codes[gained as usize], codes[lost as usize]) = (WATER, own);
                }
                return false;
            };
            *code = own;
            codes[lost as usize] = WATER;
        }
        true
    }

    /// Turns the cells of one raft that lie in a row, from `start` eastward, into water. Returns
    /// how many there were.
    pub(crate) fn lift_run(&mut self, start: ChartIndex) -> usize {
        let codes = &mut self.codes[start as usize..];
        let length = codes.iter().take_while(|&&code| code == codes[0]).count();
        codes[..length].fill(WATER);
        length
    }

    /// Gives `raft` so many cells in a row, from `start` eastward.
    pub(crate) fn put_run(&mut self, raft: RaftId, start: ChartIndex, length: usize) {
        self.codes[start as usize..][..length].fill(raft.0 + FIRST_RAFT);
    }

    pub(crate) fn footprint(&self) -> usize {
        size_of_val(self.codes.as_slice())
    }
}

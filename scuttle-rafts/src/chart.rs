//! Who occupies each position of the field.

use scuttle_grid::{Pos, Size};

use crate::RaftId;

/// What lies at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tile {
    /// Nothing.
    Water,
    /// A rock.
    Rock,
    /// A cell of this raft.
    Raft(RaftId),
}

/// An index into the chart. Slots add up like positions do, with wrapping arithmetic.
pub(crate) type Slot = u32;

const WATER: u32 = 0;
const ROCK: u32 = 1;
const EDGE: u32 = 2;
const FIRST_RAFT: u32 = 3;

/// A tile for each position. One extra column of `EDGE` parts each row from the next, so a step
/// off any side lands either on it or outside the vector.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    size: Size,
    codes: Vec<u32>,
}

impl Chart {
    pub(crate) fn new(size: Size) -> Self {
        let stride = size.width() + 1;
        let mut codes = vec![WATER; stride * size.height()];
        codes.iter_mut().skip(size.width()).step_by(stride).for_each(|code| *code = EDGE);
        Self { size, codes }
    }

    #[inline]
    pub(crate) const fn size(&self) -> Size {
        self.size
    }

    #[inline]
    pub(crate) const fn slot(&self, pos: Pos) -> Slot {
        (pos.y as Slot).wrapping_mul(self.size.width() as Slot + 1).wrapping_add(pos.x as Slot)
    }

    /// The position of a slot that lies inside the field.
    pub(crate) const fn pos(&self, slot: Slot) -> Pos {
        let stride = self.size.width() as Slot + 1;
        Pos::new((slot % stride) as i32, (slot / stride) as i32)
    }

    /// The tile at `pos`; water outside the field.
    #[inline]
    pub(crate) fn get(&self, pos: Pos) -> Tile {
        if !self.size.contains(pos) {
            return Tile::Water;
        }
        match self.codes[self.slot(pos) as usize] {
            WATER => Tile::Water,
            ROCK => Tile::Rock,
            code => Tile::Raft(RaftId(code - FIRST_RAFT)),
        }
    }

    /// Every position that is not water, in reading order.
    pub(crate) fn occupied(&self) -> impl Iterator<Item = Pos> {
        let solid = (0..).zip(&self.codes).filter(|&(_, &code)| code != WATER && code != EDGE);
        solid.map(|(slot, _)| self.pos(slot))
    }

    #[inline]
    pub(crate) fn set(&mut self, pos: Pos, tile: Tile) {
        let slot = self.slot(pos);
        self.codes[slot as usize] = match tile {
            Tile::Water => WATER,
            Tile::Rock => ROCK,
            Tile::Raft(RaftId(number)) => number + FIRST_RAFT,
        };
    }

    /// Whether `slot` is water inside the field.
    #[inline]
    pub(crate) fn is_open(&self, slot: Slot) -> bool {
        self.codes.get(slot as usize) == Some(&WATER)
    }

    /// For each pair of slots, gives the first to `raft` and turns the second into water. If one of
    /// the first is not open, it puts all back as it was and returns false.
    #[inline]
    pub(crate) fn trade(
        &mut self,
        raft: RaftId,
        pairs: impl Iterator<Item = (Slot, Slot)> + Clone,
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

    pub(crate) fn footprint(&self) -> usize {
        size_of_val(self.codes.as_slice())
    }
}

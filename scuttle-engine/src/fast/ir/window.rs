//! The cells around the memory pointer, which are all that one block can touch.

/// How far from the memory pointer a block's window of cells reaches.
pub(crate) const REACH: usize = 128;

/// The cells around the memory pointer. It has a cell for every `u8`, so a [`Slot`] needs no
/// bounds check.
pub(crate) type Window = [i64; 2 * REACH];

/// An index into a [`Window`].
pub(crate) type Slot = u8;

/// The slot of the cell that is current as a block begins.
pub(crate) const CURRENT: Slot = REACH as Slot;

/// The slot that lies `offset` cells from the memory pointer, if the window reaches so far.
pub(crate) fn slot(offset: i64) -> Option<Slot> {
    Slot::try_from(offset + REACH as i64).ok()
}

/// A set of slots.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SlotSet([u64; 4]);

impl SlotSet {
    pub(crate) fn insert(&mut self, at: Slot) {
        self.0[usize::from(at / 64)] |= 1 << (at % 64);
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Slot> {
        (Slot::MIN..=Slot::MAX).filter(move |&at| self.contains(at))
    }

    #[inline]
    pub(crate) fn contains(&self, at: Slot) -> bool {
        self.0[usize::from(at / 64)] & (1 << (at % 64)) != 0
    }
}

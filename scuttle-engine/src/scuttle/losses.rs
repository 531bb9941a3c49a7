//! The cells that cannons have destroyed since the fast path last asked.

use scuttle_rafts::CellId;

/// No more cells than this are listed, since the fast path may be off and never ask.
const CAPACITY: usize = 64;

#[derive(Clone, Debug, Default)]
pub(crate) struct Losses {
    cells: Vec<CellId>,
    has_overflowed: bool,
}

impl Losses {
    pub(super) fn add(&mut self, cell: Option<CellId>) {
        if self.cells.len() < CAPACITY {
            self.cells.extend(cell);
        } else {
            self.has_overflowed = true;
        }
    }

    pub(crate) const fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Whether any of the lost cells might pass `test`.
    pub(crate) fn may_include(&self, test: impl Fn(&CellId) -> bool) -> bool {
        self.has_overflowed || self.cells.iter().any(test)
    }
}

#[cfg(test)]
mod tests {
    use scuttle_grid::Pos;

    use super::*;

    #[test]
    fn once_the_list_is_full_any_cell_may_be_lost() {
        let (mut losses, cell) = (Losses::default(), |x| CellId::source(Pos::new(x, 0)));
        (0..CAPACITY as i32).for_each(|x| losses.add(Some(cell(x))));
        assert!(losses.may_include(|&lost| lost == cell(7)));
        assert!(!losses.may_include(|&lost| lost == cell(-1)));
        losses.add(Some(cell(-1)));
        assert!(losses.may_include(|&lost| lost == cell(-1)));
    }
}

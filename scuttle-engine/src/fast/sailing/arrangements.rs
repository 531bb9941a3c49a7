//! The arrangements that compiled code knows, and the cells that it relies on.

use std::ops::Index;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use scuttle_rafts::CellId;
use scuttle_rafts::unstable::Arrangement;

use crate::fast::ir::op::ArrangementId;
use crate::scuttle::losses::Losses;

/// About what an arrangement takes besides its placements, counting the spare room of the table.
const BYTES_PER_ARRANGEMENT: usize = 96;

/// Numbers the arrangements of one field, for as long as its code is kept.
#[derive(Debug)]
pub(crate) struct Arrangements {
    /// Each with the arrangement that a round of sailing leads to, once that is known.
    known: IndexMap<Arrangement, Option<ArrangementId>, FxBuildHasher>,
    /// The cells whose loss could make the code wrong. Most programs never hit anything, so these
    /// are noted only after a first shot.
    pub(super) relied_on: Option<FxHashSet<CellId>>,
    placement_bytes: usize,
}

impl Default for Arrangements {
    fn default() -> Self {
        let known = IndexMap::from_iter([(Arrangement::default(), None)]);
        Self { known, relied_on: None, placement_bytes: 0 }
    }
}

impl Arrangements {
    /// An empty table, for a field in which shots are to be expected.
    pub(crate) fn under_fire() -> Self {
        Self { relied_on: Some(FxHashSet::default()), ..Self::default() }
    }

    /// The number of `arrangement`, if it has one.
    pub(crate) fn find(&self, arrangement: &Arrangement) -> Option<ArrangementId> {
        self.known.get_index_of(arrangement).map(|index| ArrangementId(index as u32))
    }

    /// The number that the next new arrangement will have.
    pub(crate) fn next_id(&self) -> ArrangementId {
        ArrangementId(self.known.len() as u32)
    }

    /// The number of `arrangement`, which is given one if it is new.
    pub(crate) fn intern(&mut self, arrangement: Arrangement) -> ArrangementId {
        let bytes = size_of_val(arrangement.placements());
        let (count, entry) = (self.known.len(), self.known.entry(arrangement));
        let index = entry.index();
        entry.or_default();
        if index == count {
            self.placement_bytes += bytes;
        }
        ArrangementId(index as u32)
    }

    /// What a round of sailing makes of `id`, if that has been worked out.
    pub(super) fn successor(&mut self, id: ArrangementId) -> &mut Option<ArrangementId> {
        &mut self.known[id.0 as usize]
    }

    /// Whether no raft has a course, or leaves its base, in any of them.
    pub(crate) fn are_still(&self) -> bool {
        self.known.len() == 1
    }

    /// Whether code that was compiled with this table is still right after these `losses`.
    pub(crate) fn outlast(&self, losses: &Losses) -> bool {
        self.relied_on.as_ref().is_some_and(|cells| !losses.may_include(|id| cells.contains(id)))
    }

    /// About how many bytes it takes.
    pub(crate) fn bytes(&self) -> usize {
        let cells = self.relied_on.as_ref().map_or(0, FxHashSet::capacity) * size_of::<CellId>();
        self.known.len() * BYTES_PER_ARRANGEMENT + self.placement_bytes + 2 * cells
    }
}

impl Index<ArrangementId> for Arrangements {
    type Output = Arrangement;

    fn index(&self, id: ArrangementId) -> &Arrangement {
        self.known.get_index(id.0 as usize).expect("this table has given out the number").0
    }
}

//! What the other crates of this workspace need beyond the released API. It may change at any time.

use scuttle_grid::{Grid, Rect};

use crate::{Field, Raft};

pub use crate::arrangement::{Arrangement, Displacement, Placement};
pub use crate::projection::Projection;

/// Lets `change` edit the grid of `field`, which becomes a *draft*: its rafts are formed afresh,
/// but not until they are needed. So only the first of a series of redraws costs more than its
/// change.
pub fn redraw<T>(field: &mut Field, change: impl FnOnce(&mut Grid) -> T) -> T {
    field.redraw(change)
}

/// Whether `field` has been redrawn, and has yet to [`form`] its rafts.
#[inline]
pub const fn is_draft(field: &Field) -> bool {
    field.is_draft()
}

/// Forms the rafts of `field`, if it is a draft.
pub fn form(field: &mut Field) {
    field.form();
}

/// A rectangle of the field that encloses `raft`.
pub fn bounds(raft: &Raft) -> Rect {
    raft.bounds()
}

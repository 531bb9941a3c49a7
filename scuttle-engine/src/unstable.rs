//! What the other crates of this workspace need beyond the released API. It may change at any time.

use crate::fast::FastPath;
use crate::fast::cost::STEPPER_TICK;
use crate::{Edit, EditError, Machine, Pos, Timeline};

pub use crate::edit::bridge::Bridge;
pub use crate::edit::edits_writing;
pub use crate::fast::{Audit, Claim, Listing, Mechanism, NoCode, Policy};
pub use crate::timeline::{Future, Lookahead, Made, Outset, Stroke};

/// What Scuttle's literals, jumps and cannons see along a line through the field.
pub mod sight {
    pub use crate::machine::surface::Surface;
    pub use crate::scuttle::sight::{literal, partner, shots};
}

/// Makes `edit` as [`Timeline::edit`] does, as a part of a `stroke`.
pub fn make_edit(timeline: &mut Timeline, edit: Edit, stroke: Stroke) -> Result<Made, EditError> {
    timeline.make(edit, stroke)
}

/// The places whose cells `edit` could change, in reading order. A refused edit has none.
pub fn touched_by(machine: &Machine, edit: &Edit) -> Vec<Pos> {
    machine.touched_by(edit)
}

/// A count that stays the same as long as the edits and input of `timeline` are only appended to.
pub const fn rewrites(timeline: &Timeline) -> u64 {
    timeline.rewrites()
}

/// How many changes there are to undo.
pub const fn undo_depth(timeline: &Timeline) -> usize {
    timeline.undo_depth()
}

/// Leaves `timeline` with nothing to redo.
pub fn forget_undone(timeline: &mut Timeline) {
    timeline.forget_undone();
}

/// An independent copy of the run on `timeline`, at its first tick and with nothing to undo.
pub fn scratch_copy(timeline: &Timeline) -> Timeline {
    timeline.scratch_copy()
}

/// Has the fast path of `machine` follow `policy` from now on, and keep a record of what it does.
pub fn start_audit(machine: &mut Machine, policy: Policy) {
    machine.fast = FastPath::audited(policy);
}

/// The record that [`start_audit`] began. A clone of a machine has the same policy, and a record
/// of its own.
pub fn audit(machine: &Machine) -> Option<&Audit> {
    machine.fast.audit()
}

/// How many bytes of output count towards the memory limit of `machine`.
pub const fn kept_output(machine: &Machine) -> u64 {
    machine.state.kept_output(0)
}

/// About how many simple ticks on the stepper take as long as the next tick of `machine` may.
pub fn tick_weight(machine: &Machine) -> u64 {
    machine.tick_cost() / STEPPER_TICK
}

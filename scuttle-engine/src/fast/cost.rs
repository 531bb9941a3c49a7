//! The two units in which the fast path measures.
//!
//! - **Ticks** are the program's own, and are counted exactly. A run of blocks has `ticks_left`
//!   before it would pass a limit.
//! - **Cost** is an estimate of processor time. One unit is about what a tick takes in compiled
//!   code, and a simple tick on the stepper costs [`STEPPER_TICK`]. A collapsed loop takes any
//!   number of ticks at a fixed cost. Cost decides only how a result is reached, never what it is.
//!
//! Three words name amounts of cost:
//!
//! - An **allowance** is what may be spent before control returns to the caller.
//! - A **balance** is what an optimisation has saved, less what it has cost.
//! - A **back-off** is what has to be spent in other ways before an optimisation that has not
//!   paid for itself is tried again.

/// The cost of a simple tick on the stepper.
pub(crate) const STEPPER_TICK: u64 = 16;

/// The cost of so many simple `ticks` on the stepper.
pub(crate) const fn stepper_ticks(ticks: u64) -> u64 {
    ticks * STEPPER_TICK
}

/// The cost of moving so many `cells` on the edges of rafts.
pub(crate) const fn of_moving(cells: usize) -> u64 {
    cells as u64 * (STEPPER_TICK / 4)
}

/// The cost of going once through a list of so many `rafts`.
pub(crate) const fn of_rafts(rafts: usize) -> u64 {
    rafts as u64 * (STEPPER_TICK / 2)
}

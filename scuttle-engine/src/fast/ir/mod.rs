//! The intermediate representation: what the compiler reads, and what it writes for the runner.

pub(super) mod block;
pub(super) mod counted_loop;
pub(super) mod delta;
pub(crate) mod op;
pub(super) mod step;
pub(super) mod step_builder;
pub(super) mod values;
pub(super) mod window;

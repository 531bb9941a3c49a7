//! The intermediate form.

pub(super) mod block;
pub(super) mod counted_loop;
pub(super) mod delta;
pub(crate) mod op;
pub(super) mod step;
pub(super) mod step_builder;
pub(super) mod values;
pub(super) mod window;

//! Finding a way from where the route ends to a goal.

mod ground;
mod plan;
mod search;

pub(crate) use plan::{Goal, plan};

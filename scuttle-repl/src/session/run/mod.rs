//! Moving through time.

pub(crate) mod backward;
pub(crate) mod forward;
pub(crate) mod input;
pub(crate) mod route;

//! How a long job is followed, and ended.

/// Called with the tick that has been reached, every moment or so of a long job, which it can end.
pub type Pace<'a> = dyn FnMut(u64) -> Result<(), Interrupted> + 'a;

/// A [`Pace`] has ended a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("interrupted")]
pub struct Interrupted;

//! How a long job is followed, and ended.

use crate::{Hit, Stop};

/// Called with the tick that has been reached, every moment or so of a long job, which it can end.
pub type Pace<'a> = dyn FnMut(u64) -> Result<(), Interrupted> + 'a;

/// A [`Pace`] has ended a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("interrupted")]
pub struct Interrupted;

/// Why a run has come to rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// It has reached the tick that it was bound for.
    Arrived,
    /// It has met a breakpoint.
    Hit(Hit),
    /// The machine cannot go on.
    Stopped(Stop),
    /// Its [`Pace`] has ended it.
    Interrupted,
}

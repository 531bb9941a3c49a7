//! Following the progress of a long job, and interrupting it.

use crate::{Hit, Stop};

/// A progress callback. A long job calls it often with the tick that has been reached, and stops if
/// it returns an error.
pub type Pace<'a> = dyn FnMut(u64) -> Result<(), Interrupted> + 'a;

/// A [`Pace`] has interrupted a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("interrupted")]
pub struct Interrupted;

/// Why a run has paused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// It has reached the tick that was asked for.
    Arrived,
    /// It has met a breakpoint.
    Hit(Hit),
    /// The machine cannot go on.
    Stopped(Stop),
    /// Its [`Pace`] has interrupted it.
    Interrupted,
}

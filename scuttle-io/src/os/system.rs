//! All that a session takes from the computer that it runs on.

use std::fmt;
use std::rc::Rc;

use scuttle_engine::Clock;

use super::disk::Disk;
use super::files::Files;
use super::journals::{Journals, StateFolder};

/// Files, the time and randomness, as a host lends them to a session.
#[derive(Clone)]
pub struct System {
    /// Where programs, scripts, input, reports and pictures are read and written.
    pub files: Rc<dyn Files>,
    /// Where unsaved work is kept.
    pub journals: Rc<dyn Journals>,
    /// The time, for checkpoints and for the player's frames.
    pub clock: Clock,
    /// Draws a seed for SNUSP's random numbers.
    pub draw_seed: fn() -> u64,
}

impl System {
    /// That of the operating system.
    pub fn native() -> Self {
        Self {
            files: Rc::new(Disk),
            journals: Rc::new(StateFolder),
            clock: Clock::default(),
            draw_seed: random_seed,
        }
    }
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("System").finish_non_exhaustive()
    }
}

/// A random seed that is short enough to type.
pub(crate) fn random_seed() -> u64 {
    fastrand::u32(..).into()
}

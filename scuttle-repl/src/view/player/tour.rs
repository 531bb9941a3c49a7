//! The guided tour. The first time that the pointer comes to a note, the player waits while it is read.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

const TIME_FOR_A_CHARACTER: Duration = Duration::from_millis(40);
const LONGEST_WAIT: Duration = Duration::from_secs(6);

#[derive(Debug, Default)]
pub(super) struct Tour {
    /// The notes that have been shown.
    seen: HashSet<Arc<str>>,
    /// How much longer it waits.
    wait: Duration,
}

impl Tour {
    /// Lets `time` pass with this `caption` in view. Returns whether the run has to wait.
    pub(super) fn holds(&mut self, caption: Option<Arc<str>>, time: Duration) -> bool {
        self.wait = self.wait.saturating_sub(time);
        if let Some(text) = caption.filter(|text| self.seen.insert(text.clone())) {
            self.wait = (TIME_FOR_A_CHARACTER * text.chars().count() as u32).min(LONGEST_WAIT);
        }
        self.is_waiting()
    }

    pub(super) const fn is_waiting(&self) -> bool {
        !self.wait.is_zero()
    }

    /// Takes it that the user has read `caption`, and wants to go on.
    pub(super) fn move_on(&mut self, caption: Option<Arc<str>>) {
        self.seen.extend(caption);
        self.wait = Duration::ZERO;
    }
}

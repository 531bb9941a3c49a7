//! Detecting that a walk has entered a cycle, by Brent's method.

/// Remembers one place of a walk, and replaces it whenever the walk has doubled in length.
pub(super) struct CycleDetector<T> {
    place: Option<T>,
    length: u64,
}

impl<T> Default for CycleDetector<T> {
    fn default() -> Self {
        Self { place: None, length: 0 }
    }
}

impl<T: PartialEq> CycleDetector<T> {
    /// Records that the walk has reached `place`, and returns whether that is the remembered one.
    pub(super) fn is_met_again(&mut self, place: T) -> bool {
        let is_met = self.place.as_ref() == Some(&place);
        self.length += 1;
        if self.length.is_power_of_two() {
            self.place = Some(place);
        }
        is_met
    }
}

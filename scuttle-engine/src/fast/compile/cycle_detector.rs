//! Noticing that a walk goes in circles, by Brent's method.

/// One place of a walk, which moves up whenever the walk has doubled in length.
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
    /// Notes that the walk has reached `place`.
    pub(super) fn is_met_again(&mut self, place: T) -> bool {
        let is_met = self.place.as_ref() == Some(&place);
        self.length += 1;
        if self.length.is_power_of_two() {
            self.place = Some(place);
        }
        is_met
    }
}

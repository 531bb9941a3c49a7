//! The random numbers of `%`.

use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;

/// A seeded stream of random numbers. Recorded scripts depend on it, so it must never change; that
/// is why the reduction to a range is here and not left to a library.
#[derive(Clone, Debug)]
pub(super) struct Random(Pcg32);

impl Random {
    pub(super) fn new(seed: u64) -> Self {
        const STREAM: u64 = 0x5c07_71e5;
        Self(Pcg32::new(seed, STREAM))
    }

    /// A uniform value from 0 to `most`, both included.
    pub(super) fn up_to(&mut self, most: u32) -> u32 {
        let sides = u64::from(most) + 1;
        let unbiased = u64::MAX - u64::MAX % sides;
        loop {
            let draw = self.0.next_u64();
            if draw < unbiased {
                return (draw % sides) as u32;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stream_is_fixed() {
        let mut random = Random::new(7);
        assert_eq!([99; 6].map(|most| random.up_to(most)), [74, 66, 95, 90, 68, 75]);
    }

    #[test]
    fn every_side_comes_up_about_as_often() {
        let mut random = Random::new(0);
        let mut counts = [0; 6];
        (0..60_000).for_each(|_| counts[random.up_to(5) as usize] += 1);
        assert!(counts.iter().all(|count| (9_500..10_500).contains(count)), "{counts:?}");
    }
}

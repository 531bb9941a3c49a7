//! When to look for leaps. Logging laps is several times slower than running them, so it is done in
//! short spells: often while those pay, and otherwise for a small share of the time.

/// The blocks that the shortest spell logs. Every other spell is twice that, every fourth four times,
/// and so on, so that long laps are found too.
const SHORTEST: u64 = 1 << 6;
const MAX_DOUBLINGS: u32 = 10;
const LONGEST: u64 = SHORTEST << MAX_DOUBLINGS;

/// The work between spells, for each block that the last one logged, is within these bounds.
const LEAST_REST: u64 = 1 << 5;
const MOST_REST: u64 = 1 << 15;

/// How many blocks a leap has to spare to pay for the logging of one.
const PRICE: u64 = 8;

#[derive(Debug)]
pub(crate) struct LeapSchedule {
    /// The work that is left before the next spell, which has begun when this is 0.
    pub(crate) rest: u64,
    /// How many more blocks this spell may log.
    credit: u64,
    logged: u64,
    earned: u64,
    spells: u64,
    rest_per_block: u64,
}

impl Default for LeapSchedule {
    fn default() -> Self {
        Self {
            rest: 0,
            credit: SHORTEST,
            logged: 0,
            earned: 0,
            spells: 1,
            rest_per_block: LEAST_REST,
        }
    }
}

impl LeapSchedule {
    /// One that starts with the longest spell.
    pub(crate) fn eager() -> Self {
        Self { credit: LONGEST, ..Self::default() }
    }

    /// One that never has a spell.
    pub(crate) fn off() -> Self {
        Self { rest: u64::MAX, ..Self::default() }
    }

    /// The work that may be logged before this is asked again.
    pub(crate) const fn allowance(&self) -> u64 {
        4 * self.credit
    }

    /// Notes that so many `blocks` have been logged, and a leap has spared so many more. Returns
    /// whether the spell goes on.
    pub(crate) fn account(&mut self, blocks: u64, spared: u64) -> bool {
        let earned = (spared / PRICE).min(LONGEST);
        self.credit = (self.credit + earned).saturating_sub(blocks).min(LONGEST);
        (self.logged, self.earned) = (self.logged + blocks, self.earned + earned);
        if self.credit > 0 {
            return true;
        }
        let has_paid = 2 * self.earned >= self.logged;
        self.rest_per_block =
            if has_paid { LEAST_REST } else { (2 * self.rest_per_block).min(MOST_REST) };
        self.rest = self.rest_per_block * self.logged.saturating_sub(self.earned).max(1);
        self.spells += 1;
        self.credit = SHORTEST << self.spells.trailing_zeros().min(MAX_DOUBLINGS);
        (self.logged, self.earned) = (0, 0);
        false
    }
}

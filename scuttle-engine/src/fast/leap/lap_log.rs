//! What the last few laps of every loop have done: the way, the values that decided it, and the cells
//! that were written. That is the evidence for a leap.

use crate::fast::ir::block::BlockId;
use crate::fast::profiler::Counter;

/// The most entries of any kind. Laps that are longer than a third of this are not leapt.
const CAPACITY: usize = 1 << 17;

/// A piece of the way.
#[derive(Debug)]
pub(crate) enum Piece {
    Block(BlockId),
    /// A scan of so many laps.
    Scan(u64),
    Leap(Box<LoggedLeap>),
}

impl Piece {
    /// How many leaps are nested in it.
    pub(crate) const fn depth(&self) -> u32 {
        match self {
            Self::Block(_) | Self::Scan(_) => 0,
            Self::Leap(leap) => leap.depth,
        }
    }
}

/// A leap, as a loop around it sees that.
#[derive(Debug)]
pub(crate) struct LoggedLeap {
    /// How many pieces each of its two logged laps has. Those lie just before it.
    pub(crate) span: usize,
    pub(crate) depth: u32,
    /// For each leap within one of those laps, the factor that was the same in the other.
    pub(crate) steady: Vec<Factor>,
    /// How many laps it took.
    pub(crate) laps: u64,
    /// What each of them did, unless their ticks or tallies grew or fell.
    pub(crate) effect: Option<LapEffect>,
}

/// One of the two things whose product is the outcome of a leap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Factor {
    Laps,
    Effect,
}

/// All that one lap does.
#[derive(Debug, PartialEq)]
pub(crate) struct LapEffect {
    pub(crate) ticks: u64,
    /// What it adds to each cell that it changes, by index.
    pub(crate) changes: Vec<(usize, i64)>,
    /// How far it moves each of its readings.
    pub(crate) steps: Vec<i64>,
    pub(crate) increments: Vec<u64>,
}

/// A value that the way depends on, and the bounds within which that stays the same. A bound that is
/// the least or the greatest of all values is none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub(crate) value: i64,
    pub(crate) least: i64,
    pub(crate) most: i64,
}

/// What has been added to a counter of the census.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Increment {
    pub(crate) block: BlockId,
    pub(crate) counter: Counter,
    pub(crate) amount: u64,
}

/// A point in the log, by the length of each of its lists, with the ticks that were left there.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LogPoint {
    pub(crate) path: usize,
    pub(crate) readings: usize,
    pub(crate) writes: usize,
    pub(crate) increments: usize,
    pub(crate) ticks_left: i64,
}

impl LogPoint {
    /// How many pieces, readings and writes lie before it.
    pub(crate) const fn entries(self) -> usize {
        self.path + self.readings + self.writes
    }
}

/// The last times that a block began, with one memory position and one depth of calls.
#[derive(Clone, Copy, Debug, Default)]
struct Visits {
    /// The log's edition, the start of the window, and the depth.
    place: (u64, u32, usize),
    count: usize,
    points: [LogPoint; 2],
}

#[derive(Debug, Default)]
pub(crate) struct LapLog {
    pub(crate) path: Vec<Piece>,
    pub(crate) readings: Vec<Reading>,
    /// The index of each cell that was about to be written, and what it held.
    pub(crate) writes: Vec<(usize, i64)>,
    pub(crate) increments: Vec<Increment>,
    /// By block.
    visits: Vec<Visits>,
    /// Grows whenever the log is cleared, which is quicker than clearing the visits.
    edition: u64,
}

impl LapLog {
    pub(crate) fn clear(&mut self) {
        self.path.clear();
        self.readings.clear();
        self.writes.clear();
        self.increments.clear();
        self.edition += 1;
    }

    /// Notes that `block` is about to begin. If it has come round twice by ways of one length, this
    /// gives where those two laps begin and where they end.
    pub(crate) fn visit(
        &mut self,
        block: BlockId,
        base: u32,
        depth: usize,
        ticks_left: i64,
    ) -> Option<[LogPoint; 3]> {
        if self.path.len().max(self.readings.len()).max(self.writes.len()) > CAPACITY {
            self.clear();
        }
        let now = LogPoint {
            path: self.path.len(),
            readings: self.readings.len(),
            writes: self.writes.len(),
            increments: self.increments.len(),
            ticks_left,
        };
        if self.visits.len() <= block as usize {
            self.visits.resize(block as usize + 1, Visits::default());
        }
        let (visits, place) = (&mut self.visits[block as usize], (self.edition, base, depth));
        if visits.place != place {
            (visits.place, visits.count) = (place, 0);
        }
        let [first, second] = visits.points;
        // After a leap, or an attempt at one, the block begins a second time.
        if visits.count > 0 && second.path == now.path {
            return None;
        }
        (visits.points, visits.count) = ([second, now], visits.count + 1);
        let is_even = |length: fn(&LogPoint) -> usize| {
            length(&second) - length(&first) == length(&now) - length(&second)
        };
        (visits.count > 2
            && is_even(|point| point.path)
            && is_even(|point| point.readings)
            && is_even(|point| point.increments))
        .then_some([first, second, now])
    }

    /// Notes a test for zero of a `value` that wraps to `mask`.
    #[inline]
    pub(crate) fn test(&mut self, value: i64, mask: i64) {
        let (least, most) = match value {
            ..0 => (i64::MIN, -1),
            0 => (0, 0),
            1.. => (1, mask & i64::MAX),
        };
        self.readings.push(Reading { value, least, most });
    }

    /// Notes a count of laps, which holds from 0 up to `most`.
    #[inline]
    pub(crate) fn count(&mut self, value: i64, most: i64) {
        self.readings.push(Reading { value, least: 0, most });
    }
}

//! A log of the last few laps of every loop: the path that they took, the values that decided it,
//! and the cells that they wrote. That is the evidence for a leap.

use crate::fast::ir::block::BlockId;
use crate::fast::profiler::Counter;

/// The most entries in any one list. A lap that is longer than a third of this is not leapt.
const CAPACITY: usize = 1 << 17;

/// A piece of the path.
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

/// A leap, as a piece of a lap of the loop around it.
#[derive(Debug)]
pub(crate) struct LoggedLeap {
    /// How many pieces each of its two logged laps has. Those laps lie just before it in the log.
    pub(crate) span: usize,
    pub(crate) depth: u32,
    /// For each leap nested in those laps, the factor that was the same in both of them.
    pub(crate) steady: Vec<Factor>,
    /// How many laps it took.
    pub(crate) laps: u64,
    /// What each lap did, unless the ticks or the increments differed from one lap to the next.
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

/// A value that the path depends on, and the bounds within which the path stays the same. A bound
/// of `i64::MIN` or `i64::MAX` means that there is none on that side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub(crate) value: i64,
    pub(crate) least: i64,
    pub(crate) most: i64,
}

/// An amount that has been added to a counter of the profiler.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Increment {
    pub(crate) block: BlockId,
    pub(crate) counter: Counter,
    pub(crate) amount: u64,
}

/// A point in the log, given by the length of each of its lists, and the ticks that were left
/// there.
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

/// What two visits to a block must share for the path between them to count as a lap.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Context {
    /// The log's edition.
    edition: u64,
    /// The start of the window.
    base: u32,
    /// The depth of calls.
    depth: usize,
}

/// The last two times that a block began in one context.
#[derive(Clone, Copy, Debug, Default)]
struct Visits {
    context: Context,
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

    /// About how many bytes it takes for the blocks that it has seen. The rest is bounded.
    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.visits.as_slice())
    }

    /// Records that `block` is about to begin. If the block has come round twice, by laps of equal
    /// length, this returns three points: the start of each lap, and the end of the second.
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
        let visits = &mut self.visits[block as usize];
        let context = Context { edition: self.edition, base, depth };
        if visits.context != context {
            (visits.context, visits.count) = (context, 0);
        }
        let [first, second] = visits.points;
        // After a leap, or an attempt at one, the same block begins again. That is not a new lap.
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

    /// Logs a test for zero of a `value` that wraps to `mask`.
    #[inline]
    pub(crate) fn test(&mut self, value: i64, mask: i64) {
        let (least, most) = match value {
            ..0 => (i64::MIN, -1),
            0 => (0, 0),
            1.. => (1, mask & i64::MAX),
        };
        self.readings.push(Reading { value, least, most });
    }

    /// Logs a count of laps, which is valid from 0 up to `most`.
    #[inline]
    pub(crate) fn count(&mut self, value: i64, most: i64) {
        self.readings.push(Reading { value, least: 0, most });
    }
}

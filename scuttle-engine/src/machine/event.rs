//! What a tick reports.

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::{CellId, Collision, RaftId};

use crate::{Address, Print, ThreadId};

/// Something that happened in a tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's sentence covers its fields")]
pub enum Event {
    /// This was printed.
    Printed(Print),
    /// This byte was read, or else the end of input.
    Read(Option<u8>),
    /// The memory cell at `address` was written, perhaps with the value that it had.
    Wrote { address: Address, old: i64, new: i64 },
    /// A jump put the pointer on its partner at `to`.
    Jumped { to: Pos },
    /// `raft` was given a `course` other than the one it had.
    SetSail { raft: RaftId, course: Direction },
    /// `x` took away the course of `raft`.
    Anchored { raft: RaftId },
    /// `raft` moved one cell along its `course`.
    Moved { raft: RaftId, course: Direction },
    /// `raft` lost its `course` in a `collision`.
    Collided { raft: RaftId, course: Direction, collision: Collision },
    /// The tick ended with the pointer on `raft`, which is not the last one it rode.
    Boarded { raft: RaftId },
    /// A shot in `direction` destroyed the `glyph` lying `at` a spot: a cell of `raft`, or a rock.
    Shot { direction: Direction, at: Pos, glyph: char, raft: Option<RaftId> },
    /// A shot in `direction` reached the edge.
    Missed { direction: Direction },
    /// A call made the thread's stack this `depth`.
    Called { depth: usize },
    /// The thread went back `to` its call, which left its stack this `depth`.
    Returned { to: Pos, depth: usize },
    /// The thread started a `child`.
    Split { child: ThreadId },
    /// A SNUSP `thread` stopped.
    Stopped { thread: ThreadId },
    /// The program halted.
    Halted,
}

/// How a thread spent its turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// It executed its cell.
    Executed,
    /// It left the tar that it executed in the tick before.
    LeftTar,
    /// It waited for input.
    Waited,
}

/// One thread's part in a tick: the cell it was on, and its values afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Turn {
    /// Whose turn it was.
    pub thread: ThreadId,
    /// Where the cell lay.
    pub at: Pos,
    /// The cell's identity.
    pub cell: CellId,
    /// The cell's character.
    pub glyph: char,
    /// What the thread did there.
    pub action: Action,
    /// Its heading afterwards.
    pub heading: Direction,
    /// Its memory pointer afterwards.
    pub address: Address,
    /// The value at that address.
    pub value: i64,
}

/// The account of one tick. One value can be filled again and again, to save allocating.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tick {
    number: u64,
    /// Each with the number of events that there were when it ended.
    turns: Vec<(Turn, usize)>,
    events: Vec<Event>,
}

impl Tick {
    /// The number of the state that it led to.
    pub const fn number(&self) -> u64 {
        self.number
    }

    /// Its events, in order.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// Each turn with its events. What followed the last turn, such as sailing, goes with it.
    pub fn turns(&self) -> impl Iterator<Item = (&Turn, &[Event])> {
        let mut start = 0;
        self.turns.iter().enumerate().map(move |(index, (turn, end))| {
            let end = if index + 1 == self.turns.len() { self.events.len() } else { *end };
            (turn, &self.events[std::mem::replace(&mut start, end)..end])
        })
    }
}

/// Receives the reports of a tick. They are closures, so that a run with no listener does not pay
/// to build them.
pub(crate) trait Listener {
    fn begin(&mut self, _number: u64) {}
    fn event(&mut self, _event: impl FnOnce() -> Event) {}
    fn turn(&mut self, _turn: impl FnOnce() -> Turn) {}
}

/// A listener that ignores everything.
pub(crate) struct NoListener;

impl Listener for NoListener {}

impl Listener for Tick {
    #[inline]
    fn begin(&mut self, number: u64) {
        self.number = number;
        self.turns.clear();
        self.events.clear();
    }

    #[inline]
    fn event(&mut self, event: impl FnOnce() -> Event) {
        self.events.push(event());
    }

    #[inline]
    fn turn(&mut self, turn: impl FnOnce() -> Turn) {
        self.turns.push((turn(), self.events.len()));
    }
}

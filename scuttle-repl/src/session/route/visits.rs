//! Which cells a route reaches, how often, and with what in memory.

use rustc_hash::FxHashMap;
use scuttle_engine::{Action, Address, CellId, Direction, Machine, Pos, Tick};

/// The state in which a pointer comes to a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Arrival {
    /// The tick at which it stands there, about to execute it.
    pub(crate) tick: u64,
    pub(crate) address: Address,
    pub(crate) value: i64,
}

/// All the times that one cell is reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    pub(crate) count: u32,
    pub(crate) first: Arrival,
    pub(crate) last: Arrival,
    /// Whether a pointer leaves it in each of [`Direction::ALL`].
    exits: [bool; 4],
}

#[derive(Debug, Default)]
pub(crate) struct Visits {
    /// By identity, so it does not matter where the cells have sailed to by then.
    by_cell: FxHashMap<CellId, Visit>,
    /// How each thread stands before the tick that is being taken, oldest first.
    standing: Vec<Arrival>,
}

impl Visits {
    /// Looks at the `machine` that is about to take a tick.
    pub(super) fn before(&mut self, machine: &Machine) {
        self.standing.clear();
        self.standing.extend(machine.threads().iter().map(|thread| Arrival {
            tick: machine.ticks(),
            address: thread.address(),
            value: machine.memory().get(thread.address()),
        }));
    }

    /// Takes in that `tick`.
    pub(super) fn note(&mut self, tick: &Tick) {
        for ((turn, _), &arrival) in tick.turns().zip(&self.standing) {
            let visit = self.by_cell.entry(turn.cell).or_insert_with(|| Visit::new(arrival));
            visit.exits[turn.heading as usize] = true;
            if turn.action == Action::Executed {
                visit.add(arrival);
            }
        }
    }

    /// Takes in that the tick was refused, perhaps with the pointer stuck on a `cell`.
    pub(super) fn stick(&mut self, cell: Option<CellId>) {
        if let Some((cell, &arrival)) = cell.zip(self.standing.first()) {
            self.by_cell.entry(cell).or_insert_with(|| Visit::new(arrival)).add(arrival);
        }
    }

    pub(crate) fn of(&self, cell: CellId) -> Option<&Visit> {
        self.by_cell.get(&cell)
    }

    /// The same for the cell that lies at `pos` on `machine`.
    pub(crate) fn at(&self, machine: &Machine, pos: Pos) -> Option<&Visit> {
        self.of(machine.cell_id(pos)?)
    }

    /// The cells that are reached.
    pub(super) fn cells(&self) -> impl Iterator<Item = CellId> {
        self.by_cell.keys().copied()
    }
}

impl Visit {
    const fn new(arrival: Arrival) -> Self {
        Self { count: 0, first: arrival, last: arrival, exits: [false; 4] }
    }

    const fn add(&mut self, arrival: Arrival) {
        (self.count, self.last) = (self.count + 1, arrival);
    }

    /// The headings that the cell is left in.
    pub(crate) fn headings(&self) -> impl Iterator<Item = Direction> {
        Direction::ALL.into_iter().filter(|&heading| self.exits[heading as usize])
    }
}

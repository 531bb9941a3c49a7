//! The shots along a route.

use rustc_hash::{FxHashMap, FxHashSet};
use scuttle_engine::scuttle::Instruction;
use scuttle_engine::unstable::sight;
use scuttle_engine::{CellId, Direction, Event, Machine, Pos, Raft, RaftId, Tick};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shot {
    pub(crate) tick: u64,
    /// Where the cannon lies then.
    pub(crate) cannon: Pos,
    pub(crate) direction: Direction,
    /// Where the cell that is hit lies then.
    pub(crate) at: Pos,
    pub(crate) glyph: char,
    /// The raft of that cell, unless it is a rock.
    pub(crate) raft: Option<RaftId>,
    /// Where it would lie if its raft had never sailed.
    pub(crate) berth: Pos,
}

/// A cell that the cannon under the pointer is about to hit. Once it is gone, nothing says who it was.
#[derive(Debug)]
struct Target {
    cell: CellId,
    berth: Pos,
}

#[derive(Debug, Default)]
pub(crate) struct Shots {
    all: Vec<Shot>,
    /// The index of the shot that hits each cell.
    by_cell: FxHashMap<CellId, usize>,
    /// Where a cannon has fired and hit nothing, and which way.
    misses: FxHashSet<(Pos, Direction)>,
    targets: Vec<Target>,
}

impl Shots {
    /// Those that hit something, in order.
    pub(crate) fn all(&self) -> &[Shot] {
        &self.all
    }

    /// The one that hits `cell`.
    pub(crate) fn of(&self, cell: CellId) -> Option<&Shot> {
        self.by_cell.get(&cell).map(|&index| &self.all[index])
    }

    pub(crate) fn misses(&self) -> impl Iterator<Item = (Pos, Direction)> {
        self.misses.iter().copied()
    }

    /// Looks at the `machine` that is about to take a tick.
    pub(super) fn before(&mut self, machine: &Machine) {
        self.targets.clear();
        let Some((field, pointer)) = machine.field().zip(machine.threads().first()) else { return };
        if Instruction::of(field.glyph(pointer.pos())) != Instruction::Cannon {
            return;
        }
        let target = |(_, at): (Direction, Option<Pos>)| {
            let drift = field.raft_at(at?).and_then(|raft| field.raft(raft)).map(Raft::drift);
            Some(Target { cell: field.cell_id(at?)?, berth: at? - drift.unwrap_or_default() })
        };
        self.targets.extend(sight::shots(field, pointer.pos()).into_iter().filter_map(target));
    }

    /// Takes in that `tick`.
    pub(super) fn note(&mut self, tick: &Tick) {
        let mut targets = self.targets.iter();
        for (turn, events) in tick.turns() {
            for event in events {
                if let Event::Shot { direction, at, glyph, raft } = *event
                    && let Some(&Target { cell, berth }) = targets.next()
                {
                    let (tick, cannon) = (tick.number(), turn.at);
                    self.by_cell.insert(cell, self.all.len());
                    self.all.push(Shot { tick, cannon, direction, at, glyph, raft, berth });
                } else if let Event::Missed { direction } = *event {
                    self.misses.insert((turn.at, direction));
                }
            }
        }
    }
}

//! The breakpoints of a program.

use scuttle_engine::{Breakpoint, Machine, Pos, Trigger};

/// Breakpoints by number. A number is never given out twice.
#[derive(Debug, Default)]
pub(crate) struct Breakpoints {
    pub(super) numbered: Vec<(u64, Breakpoint)>,
    last_number: u64,
}

impl Breakpoints {
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u64, Breakpoint)> {
        self.numbered.iter().copied()
    }

    /// In the order that a hit indexes.
    pub(crate) fn to_vec(&self) -> Vec<Breakpoint> {
        self.iter().map(|(_, breakpoint)| breakpoint).collect()
    }

    pub(super) fn add(&mut self, breakpoint: Breakpoint) -> u64 {
        self.last_number += 1;
        self.numbered.push((self.last_number, breakpoint));
        self.last_number
    }

    /// Whether one is on the cell at `pos`.
    pub(crate) fn is_on(&self, machine: &Machine, pos: Pos) -> bool {
        self.iter().any(|(_, breakpoint)| breakpoint.trigger.is_on(machine, pos))
    }

    /// Deletes those that are set on the cell or spot `pos` itself, or else sets one. Gives its
    /// number.
    pub(crate) fn toggle(&mut self, machine: &Machine, pos: Pos) -> Option<u64> {
        let on_cell = machine.cell_id(pos).map_or(Trigger::Spot(pos), Trigger::Cell);
        let count = self.numbered.len();
        self.numbered
            .retain(|(_, breakpoint)| ![on_cell, Trigger::Spot(pos)].contains(&breakpoint.trigger));
        (self.numbered.len() == count).then(|| self.add(Breakpoint::new(on_cell, None)))
    }
}

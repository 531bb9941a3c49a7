//! Cells for the pointer to run through.

use scuttle_engine::{Direction, Edit, Machine, Pos};
use scuttle_grid::BLANK;

use crate::session::pose::Pose;

#[derive(Clone, Debug)]
pub(crate) struct Path {
    /// In the order that they are to be written.
    pub(crate) cells: Vec<(Pos, char)>,
    /// Where the pointer goes after them.
    pub(crate) exit: Pose,
}

impl Path {
    /// The edits that write it: one for each straight run of cells.
    pub(crate) fn edits(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        let mut rest = self.cells.as_slice();
        while let [(at, _), after @ ..] = rest {
            let leads_on =
                |way: &Direction| after.first().is_some_and(|next| next.0 == at.step(*way));
            let direction = Direction::ALL.into_iter().find(leads_on).unwrap_or(Direction::East);
            let steps = rest.windows(2).take_while(|pair| pair[0].0.step(direction) == pair[1].0);
            let (run, later) = rest.split_at(1 + steps.count());
            let text = run.iter().map(|&(_, glyph)| glyph).collect();
            edits.push(Edit::Place { at: *at, direction, text });
            rest = later;
        }
        edits
    }

    /// How many cells of `machine` it would destroy.
    pub(crate) fn covered(&self, machine: &Machine) -> usize {
        self.cells.iter().filter(|&&(pos, _)| machine.glyph(pos) != BLANK).count()
    }

    pub(crate) fn moved(mut self, by: Pos) -> Self {
        for (pos, _) in &mut self.cells {
            *pos = *pos + by;
        }
        Self { exit: Pose { pos: self.exit.pos + by, ..self.exit }, ..self }
    }
}

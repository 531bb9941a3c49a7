//! A field as the compiler sees it: in whichever arrangement the path has come to.

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::unstable::{Arrangement, Displacement, Projection};
use scuttle_rafts::{Field, Passage, RaftId};

use super::arrangements::Arrangements;
use crate::fast::cost::{self, stepper_ticks};
use crate::fast::ir::op::ArrangementId;

/// The cost of making an arrangement and looking it up, apart from its rafts.
const COST_OF_ARRANGEMENT: u64 = stepper_ticks(10);

/// How many cells a search along a row passes in the time of one stepper tick. A search along a
/// column passes only one, since its cells lie far apart in memory.
const COLUMNS_PER_TICK: u64 = 4;

/// Reads and sails a field in any arrangement, and keeps count of what that costs. It leaves the
/// field itself in one of those arrangements, but does not say which.
pub(crate) struct Forecast<'a> {
    field: &'a mut Field,
    arrangements: &'a mut Arrangements,
    /// The arrangement that was last read, and how it differs from the field.
    shown: Option<ArrangementId>,
    displacements: Vec<Displacement>,
    cost: u64,
}

impl<'a> Forecast<'a> {
    pub(crate) const fn new(field: &'a mut Field, arrangements: &'a mut Arrangements) -> Self {
        Self { field, arrangements, shown: None, displacements: Vec::new(), cost: 0 }
    }

    /// What it has cost so far.
    pub(crate) const fn cost(&self) -> u64 {
        self.cost
    }

    pub(crate) const fn arrangements(&self) -> &Arrangements {
        self.arrangements
    }

    /// The field in arrangement `id`.
    #[inline]
    pub(crate) fn view(&mut self, id: ArrangementId) -> Projection<'_> {
        if self.shown != Some(id) {
            self.displacements = self.arrangements[id].displacements(self.field);
            self.shown = Some(id);
            self.cost += cost::of_rafts(Arrangement::rafts_in_use(self.field));
        }
        self.cost += cost::of_rafts(self.displacements.len()) / 4;
        Projection::new(self.field, &self.displacements)
    }

    /// Counts the cost of a search of the last view, along a line between two positions.
    pub(crate) fn searched(&mut self, from: Pos, to: Pos) {
        let (columns, rows) = (from.x.abs_diff(to.x), from.y.abs_diff(to.y));
        let ticks = u64::from(columns) / COLUMNS_PER_TICK + u64::from(rows);
        self.cost += stepper_ticks(ticks) * (1 + self.displacements.len() as u64);
    }

    /// Notes that the code relies on whatever lies at `places` in arrangement `id`.
    #[inline]
    pub(crate) fn rely_on(&mut self, id: ArrangementId, places: impl IntoIterator<Item = Pos>) {
        if let Some(mut cells) = self.arrangements.relied_on.take() {
            let view = self.view(id);
            cells.extend(places.into_iter().filter_map(|pos| view.cell_id(pos)));
            self.arrangements.relied_on = Some(cells);
            self.cost += stepper_ticks(1);
        }
    }

    /// Arrangement `id`, with the `course` of one `raft` set or taken away.
    pub(crate) fn steer(
        &mut self,
        id: ArrangementId,
        raft: RaftId,
        course: Option<Direction>,
    ) -> ArrangementId {
        if self.arrangements[id].course(raft) == course {
            return id;
        }
        self.intern(self.arrangements[id].steered(raft, course))
    }

    /// What a round of sailing makes of arrangement `id`.
    #[inline]
    pub(crate) fn sail(&mut self, id: ArrangementId) -> ArrangementId {
        self.arrangements.successor(id).unwrap_or_else(|| self.sail_for_the_first_time(id))
    }

    fn sail_for_the_first_time(&mut self, before: ArrangementId) -> ArrangementId {
        let mut after = before;
        if self.arrangements[before].sailing().next().is_some() {
            let (placed, mut contacts) = (self.arrangements[before].apply(self.field), Vec::new());
            self.cost += cost::of_moving(placed + self.field.sailing_cost());
            self.field.sail(|Passage { course, collision, .. }| {
                contacts.extend(
                    collision
                        .into_iter()
                        .flat_map(|collision| [collision.at, collision.at.step(course.opposite())]),
                );
            });
            after = self.intern(Arrangement::of(self.field));
            self.shown = Some(after);
            self.displacements.clear();
            if !contacts.is_empty() {
                // A raft that was in the way had either taken its own turn by then, or not.
                self.rely_on(before, contacts.iter().copied());
                self.rely_on(after, contacts);
            }
        }
        *self.arrangements.successor(before) = Some(after);
        after
    }

    fn intern(&mut self, arrangement: Arrangement) -> ArrangementId {
        self.cost +=
            COST_OF_ARRANGEMENT + 2 * cost::of_rafts(Arrangement::rafts_in_use(self.field));
        self.arrangements.intern(arrangement)
    }
}

#[cfg(test)]
mod tests {
    use proptest::array::uniform2;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::{Config, RngSeed};
    use scuttle_grid::Grid;

    use super::*;

    proptest! {
        #![proptest_config(Config {
            cases: 1000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..Config::default()
        })]

        #[test]
        fn a_round_of_sailing_is_the_same_without_any_cell_that_it_does_not_rely_on(
            rows in vec("[ ]{0,2}[=o ]{5}", 5),
            [earlier, courses] in uniform2(vec(prop::option::of(select(&Direction::ALL)), 8)),
        ) {
            let mut start = Field::new(Grid::parse(&rows.join("\n"), None).unwrap());
            // Rafts can be side by side only once they have sailed.
            (0..).zip(earlier).for_each(|(id, course)| start.steer(RaftId(id), course));
            start.sail(|_| {});
            (0..).zip(courses).for_each(|(id, course)| start.steer(RaftId(id), course));
            let (mut field, mut arrangements) = (start.clone(), Arrangements::under_fire());
            let before = arrangements.intern(Arrangement::of(&field));
            let mut forecast = Forecast::new(&mut field, &mut arrangements);
            // The compiler always reads a cell before it sails.
            forecast.view(before);
            let after = forecast.sail(before);

            let relied_on = arrangements.relied_on.as_ref().unwrap();
            for (pos, _) in start.glyphs() {
                let mut shot = start.clone();
                shot.remove(pos);
                // A raft that is gone has no course, so its field is in another arrangement.
                let is_same_start = Arrangement::of(&shot) == arrangements[before];
                if is_same_start && !relied_on.contains(&start.cell_id(pos).unwrap()) {
                    shot.sail(|_| {});
                    prop_assert_eq!(&Arrangement::of(&shot), &arrangements[after]);
                }
            }
        }
    }
}

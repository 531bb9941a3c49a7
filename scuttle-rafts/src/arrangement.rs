//! Arrangements: where the rafts lie and where they are sailing, as a value.

use scuttle_grid::{Direction, Pos, Rect};

use crate::hull::Hull;
use crate::{Field, RaftId};

/// Where one raft lies in an [`Arrangement`], and where it is sailing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Placement {
    /// Which raft it is.
    pub raft: RaftId,
    /// How far it is from its base.
    pub offset: Pos,
    /// Its course, unless it is at rest.
    pub course: Option<Direction>,
}

impl Placement {
    const fn at_base(raft: RaftId) -> Self {
        Self { raft, offset: Pos::ORIGIN, course: None }
    }

    fn is_at_base(&self) -> bool {
        *self == Self::at_base(self.raft)
    }
}

/// The positions and courses of all the rafts of a field.
///
/// A raft's *base* is where it lay when the field was formed or last [rebased](Self::rebase). A
/// raft that is at rest there is not listed, and so costs nothing. The default lists none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Arrangement(Box<[Placement]>);

/// A move that takes a raft from where it lies in a field to where it lies in an arrangement.
#[derive(Clone, Copy, Debug)]
pub struct Displacement {
    pub(crate) raft: RaftId,
    pub(crate) by: Pos,
    /// Encloses the raft after the move.
    pub(crate) bounds: Rect,
}

impl Arrangement {
    /// The arrangement that `field` is in.
    pub fn of(field: &Field) -> Self {
        Self(field.placements().collect())
    }

    /// Makes the place where each raft of `field` lies its base. Arrangements from before then mean
    /// nothing after it.
    pub fn rebase(field: &mut Field) {
        let base = |&id: &RaftId| (id, field.rafts[id.0 as usize].drift);
        field.bases = field.sailing.iter().map(base).collect();
    }

    /// How many rafts of `field` have had a course since it was last rebased. The time that it
    /// takes to find its arrangement is in proportion to that.
    pub fn rafts_in_use(field: &Field) -> usize {
        field.bases.len()
    }

    /// The rafts that have a course or are away from their bases, lowest number first.
    pub fn placements(&self) -> &[Placement] {
        &self.0
    }

    /// The course of `raft`.
    pub fn course(&self, raft: RaftId) -> Option<Direction> {
        self.find(raft).ok().and_then(|index| self.0[index].course)
    }

    /// The rafts that have a course, lowest number first.
    pub fn sailing(&self) -> impl Iterator<Item = (RaftId, Direction)> {
        self.0.iter().filter_map(|placement| Some((placement.raft, placement.course?)))
    }

    /// This arrangement, with the `course` of one `raft` set or taken away.
    pub fn steered(&self, raft: RaftId, course: Option<Direction>) -> Self {
        let (before, placement, after) = match self.find(raft) {
            Ok(index) => (&self.0[..index], self.0[index], &self.0[index + 1..]),
            Err(index) => (&self.0[..index], Placement::at_base(raft), &self.0[index..]),
        };
        let steered = Some(Placement { course, ..placement }).filter(|own| !own.is_at_base());
        Self([before, steered.as_slice(), after].concat().into())
    }

    /// The moves that would put the rafts of `field` where they lie in this arrangement.
    pub fn displacements(&self, field: &Field) -> Vec<Displacement> {
        let unlisted = field.bases.keys().filter(|&&raft| self.find(raft).is_err());
        let placements = self.0.iter().copied().chain(unlisted.copied().map(Placement::at_base));
        let moves =
            placements.map(|Placement { raft, offset, .. }| (raft, offset - field.offset(raft)));
        let displacement = |(raft, by): (RaftId, Pos)| {
            let bounds = field.rafts[raft.0 as usize].bounds();
            Displacement {
                raft,
                by,
                bounds: Rect::spanning(bounds.first() + by, bounds.last() + by),
            }
        };
        moves.filter(|&(_, by)| by != Pos::ORIGIN).map(displacement).collect()
    }

    /// Puts `field` in this arrangement at once, whatever lies in between. The rafts must not
    /// overlap there, as is sure if they have got there by sailing. Returns what that has cost, in
    /// the units of [`Field::sailing_cost`].
    pub fn apply(&self, field: &mut Field) -> usize {
        let displacements = self.displacements(field);
        for id in field.sailing.drain(..) {
            field.rafts[id.0 as usize].course = None;
        }
        for &Placement { raft, course, .. } in &self.0 {
            field.note_base(raft);
            field.steer(raft, course);
        }
        field.displace(&displacements)
    }

    fn find(&self, raft: RaftId) -> Result<usize, usize> {
        self.0.binary_search_by_key(&raft, |placement| placement.raft)
    }
}

impl Field {
    fn placements(&self) -> impl Iterator<Item = Placement> {
        let placements = self.bases.iter().map(|(&id, &base)| {
            let raft = &self.rafts[id.0 as usize];
            Placement { raft: id, offset: raft.drift - base, course: raft.course }
        });
        placements.filter(|placement| !placement.is_at_base())
    }

    /// How far a raft is from its base.
    fn offset(&self, id: RaftId) -> Pos {
        self.bases.get(&id).map_or(Pos::ORIGIN, |&base| self.rafts[id.0 as usize].drift - base)
    }

    /// Lifts all the rafts before it puts any down, since one may take another's place. Returns
    /// what that has cost.
    fn displace(&mut self, displacements: &[Displacement]) -> usize {
        let mut runs = Vec::new();
        for &Displacement { raft: id, by, .. } in displacements {
            let raft = &mut self.rafts[id.0 as usize];
            let (bounds, drift) = (raft.bounds(), raft.drift);
            let hull = raft
                .hull
                .get_or_insert_with(|| Box::new(Hull::survey(&self.chart, id, bounds, drift)));
            let (from, to) = (self.chart.index(drift), self.chart.index(drift + by));
            for &berth in hull.edge(Direction::West) {
                let length = self.chart.lift_run(from.wrapping_add(berth));
                runs.push((id, to.wrapping_add(berth), length));
            }
            raft.drift = drift + by;
        }
        for &(id, start, length) in &runs {
            self.chart.put_run(id, start, length);
        }
        self.revision += 1;
        // Cells in a row are moved several times as fast as those of an edge.
        runs.iter().map(|&(.., length)| 4 + length / 4).sum()
    }
}

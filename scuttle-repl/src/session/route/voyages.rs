//! The voyages along a route. A voyage is one raft's way on one course.

use rustc_hash::FxHashMap;
use scuttle_engine::{CellId, Collision, Direction, Event, Field, Pos, Raft, RaftId, Tick};
use scuttle_rafts::Passage;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Voyage {
    pub(crate) raft: RaftId,
    pub(crate) course: Direction,
    /// The course letter that begins it, unless an edit does or it was under way already.
    pub(crate) letter: Option<CellId>,
    /// The tick in which the raft first tries to move. It moves in every tick until the voyage ends.
    pub(crate) first_tick: u64,
    /// The raft's drift before that.
    pub(crate) from: Pos,
    pub(crate) distance: u32,
    pub(crate) ending: Ending,
    /// The tick in which the pointer leaves the raft, if it does before the raft's next voyage.
    pub(crate) stepped_off: Option<u64>,
}

/// What ends a voyage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// Nothing that the route shows. The raft sails on, or is stopped by an edit, or is shot away.
    Unknown,
    Collision(Collision),
    Anchor,
    /// A course letter, for this other course.
    Turn(Direction),
}

impl Voyage {
    /// The raft's drift at the end.
    pub(crate) fn to(&self) -> Pos {
        self.from + self.course.offset() * self.distance as i32
    }

    /// The first tick in which the raft does not move on.
    pub(crate) const fn end_tick(&self) -> u64 {
        self.first_tick + self.distance as u64
    }

    /// Whether something is in the way from the start.
    pub(crate) const fn is_blocked(&self) -> bool {
        self.distance == 0 && matches!(self.ending, Ending::Collision(_))
    }

    /// How many ticks after a collision the pointer leaves the raft. If that is negative, it leaves
    /// while the raft still has so many moves to make.
    pub(crate) fn spare_ticks(&self) -> Option<i64> {
        let has_arrived = self.distance > 0 && matches!(self.ending, Ending::Collision(_));
        self.stepped_off.filter(|_| has_arrived)?.checked_signed_diff(self.end_tick())
    }

    /// What it has in common with each voyage that looks the same on the field.
    pub(crate) const fn way(&self) -> (RaftId, Pos, Direction, u32) {
        (self.raft, self.from, self.course, self.distance)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Voyages {
    /// In the order that they begin.
    all: Vec<Voyage>,
    /// The indices of each raft's own.
    by_raft: FxHashMap<RaftId, Vec<u32>>,
    /// The same for each course letter.
    by_letter: FxHashMap<CellId, Vec<u32>>,
    /// The raft that the pointer was on after the last tick.
    ridden: Option<RaftId>,
    tick: u64,
}

impl Voyages {
    pub(crate) fn all(&self) -> &[Voyage] {
        &self.all
    }

    /// No voyages, with the room that these have taken.
    pub(super) fn emptied(mut self) -> Self {
        self.all.clear();
        Self { all: self.all, ..Self::default() }
    }

    /// Those of one raft.
    pub(crate) fn of(&self, raft: RaftId) -> Selection<'_> {
        Selection { all: &self.all, indices: self.by_raft.get(&raft).map_or(&[], Vec::as_slice) }
    }

    /// Those that one course letter begins.
    pub(crate) fn begun_by(&self, letter: CellId) -> Selection<'_> {
        let indices = self.by_letter.get(&letter).map_or(&[][..], Vec::as_slice);
        Selection { all: &self.all, indices }
    }

    /// Takes in a `tick`, which has led to this `field` with the pointer at `pointer`.
    pub(super) fn note(&mut self, tick: &Tick, field: &Field, pointer: Pos) {
        self.tick = tick.number();
        let mut letter = None;
        for event in tick.events() {
            match *event {
                Event::SetSail { raft, course } => {
                    self.end(raft, Ending::Turn(course));
                    letter = tick.turns().next().map(|(turn, _)| (raft, turn.cell));
                }
                Event::Anchored { raft } => self.end(raft, Ending::Anchor),
                Event::Moved { raft, course } => self.sail(raft, course, None, letter, field),
                Event::Collided { raft, course, collision } => {
                    self.sail(raft, course, Some(collision), letter, field);
                }
                _ => {}
            }
        }
        let was_on = letter.map(|(raft, _)| raft).or(self.ridden);
        self.ridden = field.raft_at(pointer);
        if let Some(raft) = was_on.filter(|&raft| Some(raft) != self.ridden)
            && let Some(index) = self.latest(raft)
        {
            self.all[index].stepped_off.get_or_insert(self.tick);
        }
    }

    /// Sails the rafts of `field` for one more tick, with no pointer.
    pub(super) fn coast(&mut self, field: &mut Field) {
        let mut passages = Vec::new();
        field.sail(|passage| passages.push(passage));
        self.tick += 1;
        for Passage { raft, course, collision, .. } in passages {
            self.sail(raft, course, collision, None, field);
        }
    }

    /// Takes in a raft's turn. A `letter` may have set this raft or another sailing in this tick.
    fn sail(
        &mut self,
        raft: RaftId,
        course: Direction,
        collision: Option<Collision>,
        letter: Option<(RaftId, CellId)>,
        field: &Field,
    ) {
        let ongoing = self.under_way(raft).filter(|&index| self.all[index].course == course);
        let index = ongoing.unwrap_or_else(|| {
            let moved = if collision.is_none() { course.offset() } else { Pos::ORIGIN };
            self.begin(Voyage {
                raft,
                course,
                letter: letter.filter(|&(own, _)| own == raft).map(|(_, cell)| cell),
                first_tick: self.tick,
                from: field.raft(raft).map(Raft::drift).unwrap_or_default() - moved,
                distance: 0,
                ending: Ending::Unknown,
                stepped_off: None,
            })
        });
        match collision {
            Some(collision) => self.all[index].ending = Ending::Collision(collision),
            None => self.all[index].distance += 1,
        }
    }

    fn begin(&mut self, voyage: Voyage) -> usize {
        let index = self.all.len();
        self.by_raft.entry(voyage.raft).or_default().push(index as u32);
        if let Some(letter) = voyage.letter {
            self.by_letter.entry(letter).or_default().push(index as u32);
        }
        self.all.push(voyage);
        index
    }

    fn end(&mut self, raft: RaftId, ending: Ending) {
        if let Some(index) = self.under_way(raft) {
            self.all[index].ending = ending;
        }
    }

    /// The index of the voyage in which `raft` has moved in every tick before this one.
    fn under_way(&self, raft: RaftId) -> Option<usize> {
        self.latest(raft).filter(|&index| {
            self.all[index].ending == Ending::Unknown && self.all[index].end_tick() == self.tick
        })
    }

    fn latest(&self, raft: RaftId) -> Option<usize> {
        self.by_raft.get(&raft)?.last().map(|&index| index as usize)
    }
}

/// Some voyages, in order, of which no two are under way at once.
#[derive(Clone, Copy)]
pub(crate) struct Selection<'a> {
    all: &'a [Voyage],
    indices: &'a [u32],
}

impl<'a> Selection<'a> {
    pub(crate) const fn count(self) -> usize {
        self.indices.len()
    }

    pub(crate) fn last(self) -> Option<&'a Voyage> {
        self.indices.last().map(|&index| &self.all[index as usize])
    }

    /// Those that are not over at `tick`. If all are, it is the last one.
    pub(crate) fn from(self, tick: u64) -> impl Iterator<Item = &'a Voyage> {
        let voyage = |&index: &u32| &self.all[index as usize];
        let over = self.indices.partition_point(|index| voyage(index).end_tick() < tick);
        self.indices[over.min(self.count().saturating_sub(1))..].iter().map(voyage)
    }
}

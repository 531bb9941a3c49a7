//! What the editor lays over the field: voyages, shots, the route's end, the selection and the cursor.

use rustc_hash::FxHashSet;
use scuttle_engine::{Direction, Machine, Obstacle, Pos, Rect};
use scuttle_grid::BLANK;
use scuttle_io::notes::home_of;
use scuttle_io::text::escape;
use scuttle_io::text::picture::arrow;

use super::state::Editor;
use crate::session::debuggee::Debuggee;
use crate::session::route::state::Route;
use crate::session::route::voyages::{Ending, Voyage};
use crate::view::scene::{Mark, MarkKind};

/// How many voyages can be shown before the field gets too busy.
const FEW: usize = 6;

/// How many of a raft's next voyages are looked through for a few that differ.
const NEXT: usize = 64;

impl Editor {
    /// The marks within `visible`, from the bottom up. The cell that is explained has `seen` some.
    pub(super) fn marks(&self, program: &Debuggee, seen: &[Pos], visible: Rect) -> Vec<Mark> {
        let machine = program.machine();
        let mut marks = Marks { machine, visible, all: Vec::new() };
        if let Some(route) = self.preview.route() {
            marks.add_voyages(route, &self.shown_voyages(route, machine));
            marks.add_dangers(route);
            for end in route.ends(machine) {
                marks.add_over_blank(end.pos, MarkKind::End, '×');
            }
        }
        if let Some(area) =
            self.note_index(program).and_then(|index| program.notes().entries()[index].pin.area())
        {
            let is_noted = |&pos: &Pos| {
                machine.glyph(pos) != BLANK
                    && home_of(machine, pos).is_some_and(|home| area.contains(home))
            };
            marks.add(visible.positions().filter(is_noted), MarkKind::Noted);
        }
        marks.add(seen.iter().copied(), MarkKind::Seen);
        let threads = machine.threads().iter().filter(|_| machine.ticks() > 0);
        marks.add(threads.map(scuttle_engine::Thread::pos), MarkKind::Pointer);
        match self.area() {
            Some(area) => marks.add(area.within(visible).positions(), MarkKind::Selected),
            None => marks.add(self.selected(machine), MarkKind::Selected),
        }
        marks.add_over_blank(self.cursor, MarkKind::Cursor, arrow(self.heading));
        marks.all
    }

    /// All the voyages if they are few. Otherwise the next few of the raft under the cursor, and the
    /// last of all.
    pub(super) fn shown_voyages<'a>(&self, route: &'a Route, machine: &Machine) -> Vec<&'a Voyage> {
        let (voyages, now) = (route.voyages(), machine.ticks());
        if voyages.all().len() <= FEW {
            return voyages.all().iter().collect();
        }
        let letter = machine.cell_id(self.subject(machine)).map(|cell| voyages.begun_by(cell));
        let own = self.raft_at_cursor(machine).map(|raft| voyages.of(raft));
        let next = letter.into_iter().flat_map(|own| own.from(now).take(1));
        let next = next.chain(own.into_iter().flat_map(|own| own.from(now).take(NEXT)));
        let mut seen = FxHashSet::default();
        next.filter(|voyage| seen.insert(voyage.way()))
            .take(FEW)
            .chain(voyages.all().last())
            .collect()
    }
}

struct Marks<'a> {
    machine: &'a Machine,
    visible: Rect,
    all: Vec<Mark>,
}

impl Marks<'_> {
    fn add(&mut self, places: impl IntoIterator<Item = Pos>, kind: MarkKind) {
        let places = places.into_iter().filter(|&pos| self.visible.contains(pos));
        self.all.extend(places.map(|pos| Mark { pos, kind, glyph: None }));
    }

    /// A mark that hides no cell, so it has its `glyph` only where there is none.
    fn add_over_blank(&mut self, pos: Pos, kind: MarkKind, glyph: char) {
        let glyph = (self.machine.glyph(pos) == BLANK).then_some(glyph);
        self.all.extend(self.visible.contains(pos).then_some(Mark { pos, kind, glyph }));
    }

    /// Marks that show only on water.
    fn add_on_water(&mut self, cells: impl IntoIterator<Item = (Pos, char)>, kind: MarkKind) {
        let open = cells.into_iter().filter(|&(pos, _)| self.machine.glyph(pos) == BLANK);
        self.all.extend(open.map(|(pos, glyph)| Mark {
            pos,
            kind,
            glyph: Some(escape::cell(glyph)),
        }));
    }

    /// A wake for each of `voyages`. For those that are not over, also a ghost and what stops it.
    fn add_voyages(&mut self, route: &Route, voyages: &[&Voyage]) {
        for voyage in voyages {
            let wake = route.wake(voyage, self.visible).into_iter().map(|(pos, _)| (pos, '·'));
            self.add_on_water(wake, MarkKind::Wake(voyage.raft));
        }
        let now = self.machine.ticks();
        let ahead = || voyages.iter().filter(|voyage| voyage.end_tick() >= now);
        // The nearest in time comes last, and so lies on top.
        for voyage in ahead().rev() {
            self.add_on_water(route.ghost(voyage, self.visible), MarkKind::Ghost(voyage.raft));
        }
        for voyage in ahead() {
            if let Ending::Collision(collision) = voyage.ending {
                let glyph = match (collision.obstacle, voyage.course) {
                    (Obstacle::Edge, Direction::North | Direction::South) => '━',
                    (Obstacle::Edge, Direction::West | Direction::East) => '┃',
                    (Obstacle::Rock | Obstacle::Raft(_), _) => '▪',
                };
                self.add_over_blank(collision.at, MarkKind::Obstacle, glyph);
            }
        }
    }

    /// The cells that will be shot, and the marks that read a literal backwards.
    fn add_dangers(&mut self, route: &Route) {
        let machine = self.machine;
        if !route.shots().all().is_empty() {
            let is_doomed = |&pos: &Pos| {
                machine.cell_id(pos).is_some_and(|cell| route.shots().of(cell).is_some())
            };
            self.add(self.visible.positions().filter(is_doomed), MarkKind::Target);
        }
        self.add(
            route.reversals().all().iter().filter_map(|own| machine.locate(own.cell)),
            MarkKind::Caution,
        );
    }
}

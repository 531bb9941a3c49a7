//! The places that a voyage covers.

use scuttle_engine::{Pos, Rect};
use scuttle_rafts::unstable::bounds;

use super::state::Route;
use super::voyages::Voyage;

impl Route {
    /// The cells of the raft of `voyage` that lie in `window` at its end, with their characters.
    pub(crate) fn ghost(&self, voyage: &Voyage, window: Rect) -> Vec<(Pos, char)> {
        let Some(field) = self.machine().field() else { return Vec::new() };
        let mut cells = Vec::new();
        if let Some(raft) = field.raft(voyage.raft) {
            let back = voyage.to() - raft.drift();
            let places = window.moved(Pos::ORIGIN - back).within(bounds(raft)).positions();
            let own = places.filter(|&pos| field.raft_at(pos) == Some(voyage.raft));
            cells.extend(own.map(|pos| (pos + back, field.glyph(pos))));
        }
        let shots = self.shots().all();
        let later = &shots[shots.partition_point(|shot| shot.tick < voyage.end_tick())..];
        let lost = later.iter().filter(|shot| shot.raft == Some(voyage.raft));
        let lost = lost.map(|shot| (shot.berth + voyage.to(), shot.glyph));
        cells.extend(lost.filter(|&(pos, _)| window.contains(pos)));
        cells
    }

    /// The places in `window` that the raft passes over in `voyage`, and has left by its end. Each
    /// comes with the tick in which the raft leaves it.
    pub(crate) fn wake(&self, voyage: &Voyage, window: Rect) -> Vec<(Pos, u64)> {
        let ahead = window.moved(voyage.to() - voyage.from);
        let reach = window.including(ahead.first()).including(ahead.last());
        let mut ghost: Vec<Pos> = self.ghost(voyage, reach).into_iter().map(|own| own.0).collect();
        ghost.sort_unstable();
        let astern = voyage.course.opposite().offset();
        let behind = |&cell: &Pos| {
            let places =
                (1..=voyage.distance).map(move |moves| (cell + astern * moves as i32, moves));
            places.take_while(|(pos, _)| ghost.binary_search(pos).is_err())
        };
        let wake = ghost.iter().flat_map(behind).filter(|&(pos, _)| window.contains(pos));
        wake.map(|(pos, moves)| (pos, voyage.end_tick() - u64::from(moves))).collect()
    }
}

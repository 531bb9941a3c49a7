//! Where a lane may go. Places are those of the field as it lies when the route ends.

use rustc_hash::FxHashSet;
use scuttle_engine::{
    CellId, Direction, Field, Interrupted, Machine, Pace, Pos, RaftId, Rect, scuttle, snusp,
};
use scuttle_grid::BLANK;

use crate::session::route::state::Route;

/// What a lane can do at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ground {
    /// Go straight on, or turn.
    Free,
    /// Only go straight on, since the route comes this way too.
    Travelled,
    /// Go straight over the cell that is there, which does nothing.
    Crossing,
    Blocked,
}

pub(super) struct Survey<'a> {
    /// The machine that is to get the lane.
    pub(super) now: &'a Machine,
    pub(super) route: &'a Route,
    /// How far the lane will have sailed by the route's end, as a part of the pointer's raft.
    pub(super) carried: Pos,
    /// The rafts that the lane may touch, and so join.
    pub(super) may_join: Vec<RaftId>,
    /// Where rafts or shots pass.
    pub(super) traffic: FxHashSet<Pos>,
    /// The tick at which the pointer enters the lane.
    pub(super) first_tick: u64,
}

impl Survey<'_> {
    pub(super) fn ground(&self, pos: Pos) -> Ground {
        let place = pos - self.carried;
        match self.now.field() {
            _ if place.x < 0 || place.y < 0 => Ground::Blocked,
            Some(field) => self.in_scuttle(field, pos, place),
            None => self.in_snusp(pos),
        }
    }

    /// That of `pos`, whose cell would be written at `place`.
    fn in_scuttle(&self, field: &Field, pos: Pos, place: Pos) -> Ground {
        let is_joinable = |raft| self.may_join.contains(&raft);
        if !field.is_water(place) || self.route.machine().glyph(pos) != BLANK {
            let is_idle =
                scuttle::Instruction::of(field.glyph(place)) == scuttle::Instruction::Nothing;
            let is_there = field.cell_id(place) == self.route.machine().cell_id(pos);
            let is_passable = is_idle && is_there && field.raft_at(place).is_some_and(is_joinable);
            return if is_passable { Ground::Crossing } else { Ground::Blocked };
        }
        let neighbours = Direction::ALL.map(|side| place.step(side));
        let is_cannon =
            |pos| scuttle::Instruction::of(field.glyph(pos)) == scuttle::Instruction::Cannon;
        if self.traffic.contains(&pos)
            || !neighbours.into_iter().filter_map(|pos| field.raft_at(pos)).all(is_joinable)
        {
            Ground::Blocked
        } else if neighbours.into_iter().any(is_cannon) {
            // A turn there could be a barrel.
            Ground::Travelled
        } else {
            Ground::Free
        }
    }

    fn in_snusp(&self, pos: Pos) -> Ground {
        let glyph = self.now.glyph(pos);
        let visit = self.route.visits().of(CellId::source(pos));
        match snusp::Instruction::of(glyph, self.now.settings().level) {
            snusp::Instruction::Nothing if glyph != BLANK => Ground::Crossing,
            snusp::Instruction::Nothing
                if visit.is_some_and(|own| own.first.tick < self.first_tick) =>
            {
                Ground::Travelled
            }
            snusp::Instruction::Nothing => Ground::Free,
            _ => Ground::Blocked,
        }
    }
}

/// The places in `window` that rafts or shots pass over along `route`.
pub(super) fn traffic(
    route: &Route,
    window: Rect,
    pace: &mut Pace<'_>,
) -> Result<FxHashSet<Pos>, Interrupted> {
    let (mut seen, mut places) = (FxHashSet::default(), FxHashSet::default());
    for voyage in
        route.voyages().all().iter().filter(|own| own.distance > 0 && seen.insert(own.way()))
    {
        pace(voyage.first_tick)?;
        places.extend(route.ghost(voyage, window).into_iter().map(|(pos, _)| pos));
        places.extend(route.wake(voyage, window).into_iter().map(|(pos, _)| pos));
    }
    let (size, shots) = (route.machine().size(), route.shots());
    let hits = shots.all().iter().map(|shot| (shot.cannon, shot.direction, Some(shot.at)));
    for (cannon, direction, hit) in hits.chain(shots.misses().map(|(at, way)| (at, way, None))) {
        let line = size.ray(cannon, direction).take_while(|&pos| Some(pos) != hit);
        places.extend(line.filter(|&pos| window.contains(pos)));
    }
    Ok(places)
}

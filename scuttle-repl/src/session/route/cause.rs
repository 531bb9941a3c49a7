//! Why a Scuttle route ends where it does.

use rustc_hash::FxHashSet;
use scuttle_engine::{Direction, Fault, FaultKind, Field, Pos, Raft, RaftId, Rect, Stop};

use super::shots::Shot;
use super::state::Route;
use super::voyages::Voyage;
use crate::session::pose::Pose;

/// How many of the last voyages are searched for one that has taken a cell away.
const SEARCHED: usize = 4096;

/// How far ahead of a pointer that drowns there is a raft that it may have been meant to reach.
const NEAR: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The cell that the pointer needs has been shot.
    Shot(Shot),
    /// The pointer has walked off a raft in the middle of this voyage.
    StillSailing(Voyage),
    /// The raft that was there has left in this tick.
    Left { raft: RaftId, tick: u64 },
    /// A raft gets there so many ticks too late.
    Late { raft: RaftId, ticks: u64 },
    /// A jump or a literal was in line with its `mate`, until one of their rafts set out on this voyage.
    Parted { mate: char, voyage: Voyage },
    /// The pointer has ridden this raft to the edge, and walked off the field.
    Edge(RaftId, Direction),
    /// The pointer has walked off this raft, which has sailed. The next lies beyond so much water.
    Gap { raft: RaftId, next: Option<(RaftId, usize)> },
    /// The pointer has walked off a raft that could not even begin this voyage.
    Blocked(Voyage),
    /// The pointer has walked off a rock, or a raft that lies where it started.
    LastCell(Option<RaftId>),
}

impl Cause {
    /// That of a `route` that is done, unless its ending says all that there is to say.
    pub(crate) fn of(route: &Route) -> Option<Self> {
        let field = route.machine().field()?;
        match route.stop()? {
            Stop::Halted => of_drowning(route, field, route.exit()?),
            Stop::Fault(fault) => of_fault(route, field, fault),
            _ => None,
        }
    }
}

fn of_drowning(route: &Route, field: &Field, exit: Pose) -> Option<Cause> {
    let shots = route.shots().all();
    let shot = shots.iter().rfind(|shot| hole(shot, field) == exit.pos).copied().map(Cause::Shot);
    let Some(foothold) = route.foothold() else { return shot };
    let voyage = foothold.raft.and_then(|raft| route.voyages().of(raft).last().copied());
    let now = route.machine().ticks();
    let still_sailing = voyage.filter(|voyage| voyage.end_tick() > now);
    let is_ride_to_edge = |own: &Voyage| {
        !field.size().contains(exit.pos)
            && own.distance > 0
            && (own.course, own.stepped_off) == (exit.heading, Some(now))
    };
    let last_resort = match voyage {
        Some(own) if is_ride_to_edge(&own) => Cause::Edge(own.raft, own.course),
        Some(own @ Voyage { raft, .. }) if own.to() != Pos::ORIGIN => {
            Cause::Gap { raft, next: next_raft(field, exit).filter(|next| next.0 != raft) }
        }
        Some(own) if own.is_blocked() => Cause::Blocked(own),
        _ => Cause::LastCell(foothold.raft),
    };
    shot.or(still_sailing.map(Cause::StillSailing))
        .or_else(|| missed_raft(route, exit.pos, foothold.raft))
        .or(Some(last_resort))
}

/// Where the cell that `shot` has destroyed would lie on `field`.
fn hole(shot: &Shot, field: &Field) -> Pos {
    let drift = shot.raft.and_then(|raft| field.raft(raft)).map(Raft::drift);
    drift.map_or(shot.at, |drift| shot.berth + drift)
}

/// The raft that is on its way to `pos`, or else the last to have left it. The pointer's `own` does
/// not count.
fn missed_raft(route: &Route, pos: Pos, own: Option<RaftId>) -> Option<Cause> {
    let (now, spot) = (route.machine().ticks(), Rect::spanning(pos, pos));
    let mut seen = FxHashSet::default();
    let voyages = route.voyages().all().iter().rev().take(SEARCHED);
    let others: Vec<&Voyage> =
        voyages.filter(|voyage| Some(voyage.raft) != own && seen.insert(voyage.way())).collect();
    let late = others.iter().filter_map(|voyage| {
        let (field, moves) = (route.machine().field()?, voyage.end_tick().checked_sub(now + 1)?);
        let mut astern = field.size().ray(pos, voyage.course.opposite()).take(moves as usize);
        let gap = astern.position(|pos| field.raft_at(pos) == Some(voyage.raft))?;
        Some((gap as u64 + 1, voyage.raft))
    });
    let left = others.iter().flat_map(|voyage| {
        route.wake(voyage, spot).into_iter().map(|(_, tick)| (tick, voyage.raft))
    });
    late.min().map(|(ticks, raft)| Cause::Late { raft, ticks }).or_else(|| {
        left.filter(|&(tick, _)| tick <= now).max().map(|(tick, raft)| Cause::Left { raft, tick })
    })
}

/// The raft that lies straight ahead of `exit`, and how many cells of water come before it.
fn next_raft(field: &Field, exit: Pose) -> Option<(RaftId, usize)> {
    let mut ahead = (1..).zip(field.size().ray(exit.pos, exit.heading).take(NEAR));
    let (gap, pos) = ahead.find(|&(_, pos)| !field.is_water(pos))?;
    Some((field.raft_at(pos)?, gap))
}

/// What has become of the mate that a jump or a literal does not find.
fn of_fault(route: &Route, field: &Field, fault: Fault) -> Option<Cause> {
    let (FaultKind::UnmatchedJump { partner: mate, direction }
    | FaultKind::UnclosedLiteral { closer: mate, direction }) = fault.kind
    else {
        return None;
    };
    let is_in_line = |from: Pos, to: Pos| {
        let offset = to - from;
        Pos::new(offset.x.signum(), offset.y.signum()) == direction.offset()
    };
    let was_mate = |shot: &&Shot| shot.glyph == mate && is_in_line(fault.at, hole(shot, field));
    if let Some(&shot) = route.shots().all().iter().rfind(was_mate) {
        return Some(Cause::Shot(shot));
    }
    let home = field.cell_id(fault.at)?.home;
    let (pos, _) = field.glyphs().find(|&(pos, glyph)| {
        glyph == mate && field.cell_id(pos).is_some_and(|cell| is_in_line(home, cell.home))
    })?;
    let rafts = [fault.at, pos].into_iter().filter_map(|pos| field.raft_at(pos));
    let voyages = rafts.filter_map(|raft| route.voyages().of(raft).last());
    let voyage = *voyages.max_by_key(|voyage| voyage.first_tick)?;
    Some(Cause::Parted { mate, voyage })
}

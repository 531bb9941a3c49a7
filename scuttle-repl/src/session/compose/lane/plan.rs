//! From a goal to a lane that has been seen to work.

use rustc_hash::FxHashSet;
use scuttle_engine::unstable::{Future, Outset};
use scuttle_engine::{CellId, Direction, Language, Machine, Pos, Raft, RaftId, Rect, Size};
use scuttle_grid::BLANK;
use scuttle_io::Problem;

use super::ground::{Ground, Survey, traffic};
use super::search::Search;
use crate::session::compose::glyphs::link;
use crate::session::compose::path::Path;
use crate::session::host::{Abort, Host, interruptibly};
use crate::session::pose::Pose;
use crate::session::route::state::Route;
use crate::session::run::state::Run;

/// How far a lane may stray from the rectangle between its two ends.
const DETOUR: i32 = 200;

/// How far it may go beyond the field and its goal, to get round what lies at the edge.
const OVERHANG: i32 = 2;

/// Where a lane is to lead.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Goal {
    /// To this cell, wherever it lies when the route ends.
    Cell(CellId),
    Place(Pos),
}

impl Goal {
    /// Whatever lies at `pos` on `machine`.
    pub(crate) fn at(machine: &Machine, pos: Pos) -> Self {
        machine.cell_id(pos).map_or(Self::Place(pos), Self::Cell)
    }
}

/// The lane from where the route ends to `goal`, as it has to be written now.
pub(crate) fn plan(run: &Run, goal: Goal, host: &mut dyn Host) -> Result<Path, Abort> {
    let route = Route::new(run.timeline(), Outset::Now, Future::Dropped);
    let route = interruptibly(host, |pace| route.finish(pace))?;
    let (now, then) = (run.machine(), route.machine());
    let (start, first_tick) = start(&route)?;
    let goal = match goal {
        Goal::Place(pos) => pos,
        Goal::Cell(cell) => {
            then.locate(cell).ok_or_else(|| refusal("its goal is shot before that"))?
        }
    };
    let window = window(start.pos, goal, then.size())?;

    let own = route.foothold().and_then(|foothold| foothold.raft);
    let rafts = own.into_iter().chain(then.field().and_then(|field| field.raft_at(goal)));
    let sailor = own.filter(|&raft| route.voyages().of(raft).count() > 0);
    let under_way = own.filter(|&raft| is_sailing(raft, then));
    let mut why = "no way was found that goes round all else and touches no other raft";
    // A lane either lies still, or sails there as a part of the raft that the pointer steps off. That
    // cannot be aimed while the raft still sails.
    for carrier in [None].into_iter().chain(sailor.filter(|_| under_way.is_none()).map(Some)) {
        let carried = carrier.map_or(Pos::ORIGIN, |raft| travel(raft, now, then));
        let survey = Survey {
            now,
            route: &route,
            carried,
            may_join: rafts.clone().filter(|&raft| travel(raft, now, then) == carried).collect(),
            // One that is carried is elsewhere for most of the run, so only its trial can tell.
            traffic: match carrier {
                None => interruptibly(host, |pace| traffic(&route, window, pace))?,
                Some(_) => FxHashSet::default(),
            },
            first_tick,
        };
        let search = Search { survey: &survey, window, goal, arrivals: &arrivals(then, goal) };
        let Some(way) = interruptibly(host, |pace| search.from(start, pace))? else { continue };
        let lane = pave(&way, &survey);
        if leads_to(goal, &lane, &survey, run, host)? {
            return Ok(lane);
        }
        why = "with the lane there, the pointer would go another way";
    }
    let too_soon = under_way.map(|raft| {
        refusal(&format!("the pointer steps off raft {raft} while that is still sailing"))
            .with_help("tar (`.`) makes the pointer wait, and `x` drops anchor")
    });
    Err(too_soon.unwrap_or_else(|| refusal(why)).into())
}

fn refusal(why: &str) -> Problem {
    Problem::new(format_args!("cannot lay a lane from where the route ends: {why}"))
        .with_help("`route` shows where that is, and `insert` makes room")
}

/// Where the lane begins, and the tick at which the pointer gets there. A SNUSP thread crosses blanks
/// until it leaves the field, and the lane begins at the first of those.
fn start(route: &Route) -> Result<(Pose, u64), Problem> {
    let exit = route.exit().ok_or_else(|| refusal(&format!("it {}", route.ending())))?;
    let (machine, mut start) = (route.machine(), (exit, route.machine().ticks()));
    if machine.language() == Language::Snusp {
        for pos in machine.size().ray(exit.pos, exit.heading.opposite()) {
            match route.visits().at(machine, pos) {
                Some(visit) if visit.count == 1 && machine.glyph(pos) == BLANK => {
                    start = (Pose { pos, ..exit }, visit.first.tick);
                }
                _ => break,
            }
        }
    }
    Ok(start)
}

/// What is searched for a way from `start` to `goal`, on a field of this `size`.
fn window(start: Pos, goal: Pos, size: Size) -> Result<Rect, Problem> {
    if goal == start {
        return Err(refusal("it ends there already"));
    }
    if start.x.min(start.y).min(goal.x).min(goal.y) < 0 {
        return Err(refusal("the field does not grow west or north"));
    }
    let size = size.at_least(goal.x as u64 + 1, goal.y as u64 + 1).map_err(Problem::new)?;
    let field = size.rect().including(start);
    let ends = Rect::spanning(start, goal);
    let [detour, overhang] = [DETOUR, OVERHANG].map(|cells| Pos::new(cells, cells));
    let near = Rect::spanning(ends.first() - detour, ends.last() + detour);
    Ok(near.within(field.including(field.last() + overhang)))
}

/// How far `raft` sails between `now` and `then`.
fn travel(raft: RaftId, now: &Machine, then: &Machine) -> Pos {
    let drift = |machine: &Machine| machine.field()?.raft(raft).map(Raft::drift);
    drift(then).zip(drift(now)).map_or(Pos::ORIGIN, |(then, now)| then - now)
}

fn is_sailing(raft: RaftId, machine: &Machine) -> bool {
    machine.field().and_then(|field| field.raft(raft)?.course()).is_some()
}

/// The headings in which a pointer that comes to `goal` has more cells ahead. With none, it is east.
fn arrivals(machine: &Machine, goal: Pos) -> Vec<Direction> {
    let is_filled = |pos| machine.glyph(pos) != BLANK;
    let onward =
        Direction::ALL.into_iter().filter(|&way| is_filled(goal) && is_filled(goal.step(way)));
    Some(onward.collect::<Vec<_>>())
        .filter(|ways| !ways.is_empty())
        .unwrap_or(vec![Direction::East])
}

/// The cells for a `way`, but for those that are there already.
fn pave(way: &[Pose], survey: &Survey<'_>) -> Path {
    let open = way.windows(2).filter(|pair| survey.ground(pair[0].pos) != Ground::Crossing);
    let cell = |pair: &[Pose]| {
        (pair[0].pos, link(survey.now.language(), pair[0].heading, pair[1].heading))
    };
    Path { cells: open.map(cell).collect(), exit: way[way.len() - 1] }
        .moved(Pos::ORIGIN - survey.carried)
}

/// Whether, with `lane` written, the pointer prints what it did and then runs through it to `goal`.
fn leads_to(
    goal: Pos,
    lane: &Path,
    survey: &Survey<'_>,
    run: &Run,
    host: &mut dyn Host,
) -> Result<bool, Abort> {
    let trial = Route::after(run.timeline(), &lane.edits()).map_err(Problem::new)?;
    let last = lane.cells.last().and_then(|&(pos, _)| trial.machine().cell_id(pos));
    let trial = interruptibly(host, |pace| trial.finish(pace))?;
    let is_reached =
        |cell| trial.visits().of(cell).is_some_and(|visit| visit.last.tick >= survey.first_tick);
    // A raft may carry the lane off, with the pointer on it. Nothing does in SNUSP.
    let arrives = survey.now.language() == Language::Snusp
        || survey.route.machine().cell_id(goal).is_some_and(is_reached)
        || trial.exit().is_some_and(|exit| exit.pos == goal);
    Ok(last.is_some_and(is_reached) && arrives && trial.output().starts_with(survey.route.output()))
}

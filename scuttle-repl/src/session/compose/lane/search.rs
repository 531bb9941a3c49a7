//! The cheapest way over the ground, by A*.

use pathfinding::directed::astar::astar;
use scuttle_engine::{Direction, Interrupted, Pace, Pos, Rect};

use super::ground::{Ground, Survey};
use crate::session::pose::Pose;

/// What things cost, beside 1 for each cell.
const TURN: u32 = 2;
/// Making the field grow moves the edge that stops rafts.
const GROWTH: u32 = 2;
const AWKWARD_ARRIVAL: u32 = 8;
const CROSSING: u32 = 1000;

/// How many places and headings are tried before it gives up.
const PATIENCE: u32 = 1_000_000;
const BETWEEN_PACES: u32 = 1 << 10;

pub(super) struct Search<'a> {
    pub(super) survey: &'a Survey<'a>,
    /// The part of the field, and of what lies beyond it, that is searched.
    pub(super) window: Rect,
    pub(super) goal: Pos,
    /// The headings in which it is best to arrive.
    pub(super) arrivals: &'a [Direction],
}

impl Search<'_> {
    /// Each place from `start` to the goal, with the heading that the pointer comes there in.
    pub(super) fn from(
        &self,
        start: Pose,
        pace: &mut Pace<'_>,
    ) -> Result<Option<Vec<Pose>>, Interrupted> {
        let (mut tried, mut paced) = (0, Ok(()));
        let successors = |&from: &Pose| {
            tried += 1;
            if tried % BETWEEN_PACES == 0 && paced.is_ok() {
                paced = pace(self.survey.first_tick);
            }
            let goes_on = tried < PATIENCE && paced.is_ok();
            let ways = Direction::ALL.into_iter().filter(move |_| goes_on);
            ways.filter_map(move |way| self.step(from, way))
        };
        let least_cost = |end: &Pose| self.least_cost(end.pos);
        let found = astar(&start, successors, least_cost, |end| end.pos == self.goal);
        paced.map(|()| found.map(|(way, _)| way))
    }

    /// What any way from `pos` costs at least. It has to cover the distance, to turn if the goal is not
    /// in line, and to make the field grow by each column and row that it passes beyond the edge.
    fn least_cost(&self, pos: Pos) -> u32 {
        let beyond = self.survey.now.size().rect().last() + self.survey.carried + Pos::new(1, 1);
        let (way, outside) = (self.goal - pos, Pos::new(pos.x.max(beyond.x), pos.y.max(beyond.y)));
        let growth = self.goal - outside;
        way.x.unsigned_abs()
            + way.y.unsigned_abs()
            + u32::from(way.x != 0 && way.y != 0) * TURN
            + (growth.x.max(0) + growth.y.max(0)).unsigned_abs() * GROWTH
    }

    /// Where the pointer gets by leaving `from` along `heading`, and what that costs.
    fn step(&self, from: Pose, heading: Direction) -> Option<(Pose, u32)> {
        let (pos, survey) = (from.pos.step(heading), self.survey);
        let here = match (survey.ground(from.pos), heading == from.heading) {
            _ if heading == from.heading.opposite() || !self.window.contains(pos) => return None,
            (Ground::Blocked, _) | (Ground::Travelled | Ground::Crossing, false) => return None,
            (Ground::Free | Ground::Travelled, true) => 0,
            (Ground::Free, false) => TURN,
            (Ground::Crossing, true) => CROSSING,
        };
        let is_growth = !survey.now.size().contains(from.pos - survey.carried);
        let is_awkward = pos == self.goal && !self.arrivals.contains(&heading);
        let cost =
            1 + here + u32::from(is_growth) * GROWTH + u32::from(is_awkward) * AWKWARD_ARRIVAL;
        Some((Pose { pos, heading }, cost))
    }
}

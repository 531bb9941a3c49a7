//! Voyages, shots and causes in words.

use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::narrate::{self, count, quoted};

use super::cause::Cause;
use super::shots::Shot;
use super::state::Route;
use super::visits::{Arrival, Visit};
use super::voyages::{Ending, Voyage};
use crate::session::inspect::phrases::with_character;

/// Tells of a route, with the names that the user has given.
#[derive(Clone, Copy)]
pub(crate) struct Teller<'a> {
    pub(crate) route: &'a Route,
    pub(crate) names: &'a GivenNames,
}

impl Teller<'_> {
    /// How far the raft gets, what stops it, and how the pointer fares.
    pub(crate) fn voyage(self, voyage: &Voyage) -> String {
        let (raft, course) = (self.names.raft(voyage.raft), voyage.course);
        let last_tick = self.route.machine().ticks();
        let (sails, hits) = if voyage.end_tick() > last_tick && voyage.ending != Ending::Unknown {
            ("would sail", "hit")
        } else {
            ("sails", "hits")
        };
        let way = format!("{raft} {sails} {} {course}", count(voyage.distance, "cell"));
        let outcome = match voyage.ending {
            Ending::Collision(collision) => {
                let obstacle = narrate::obstacle(collision, course, self.names);
                match voyage.distance {
                    0 => format!("{raft} cannot sail {course}: {obstacle} is in the way"),
                    _ => format!("{way} and {hits} {obstacle}"),
                }
            }
            Ending::Anchor => format!("{way} and drops anchor"),
            Ending::Turn(next) => format!("{way} and turns {next}"),
            Ending::Unknown if voyage.end_tick() > last_tick => format!("{way}, and sails on"),
            Ending::Unknown => way,
        };
        let Some(spare) = voyage.spare_ticks() else { return outcome };
        let ticks = count(spare.unsigned_abs(), "tick");
        match spare {
            0.. => format!("{outcome}; the pointer has {ticks} to spare"),
            _ if voyage.stepped_off == Some(last_tick) => {
                format!("{outcome}; the pointer is {ticks} short")
            }
            _ => format!("{outcome}; the pointer steps off {ticks} short of that"),
        }
    }

    pub(super) fn shot(self, shot: &Shot) -> String {
        let Shot { cannon, direction, at, .. } = shot;
        format!(
            "the cannon at {cannon} shoots {direction}, and destroys {} at {at}",
            self.target(shot)
        )
    }

    fn target(self, shot: &Shot) -> String {
        match shot.raft {
            Some(raft) => format!("the {} of {}", quoted(shot.glyph), self.names.raft(raft)),
            None => "the rock".into(),
        }
    }

    pub(crate) fn cause(self, cause: Cause) -> String {
        let name = |raft| self.names.raft(raft);
        match cause {
            Cause::Shot(shot) => {
                let (target, Shot { at, tick, cannon, .. }) = (self.target(&shot), shot);
                format!("{target} at {at} was shot at tick {tick}, by the cannon at {cannon}")
            }
            Cause::StillSailing(voyage) => {
                let short = voyage.spare_ticks().map(|spare| count(spare.unsigned_abs(), "tick"));
                let short = short.map(|ticks| format!(", {ticks} short")).unwrap_or_default();
                let (raft, course) = (name(voyage.raft), voyage.course);
                format!("the pointer walked off {raft}, still sailing {course}{short}")
            }
            Cause::Left { raft, tick } => {
                format!("{} had left that place at tick {tick}", name(raft))
            }
            Cause::Late { raft, ticks } => {
                format!("{} gets there {} too late", name(raft), count(ticks, "tick"))
            }
            Cause::Parted { mate, voyage: Voyage { raft, course, first_tick, .. } } => format!(
                "a {} was in line at the start, but {} sailed {course} at tick {first_tick}",
                quoted(mate),
                name(raft)
            ),
            Cause::Edge(raft, edge) => {
                format!(
                    "the pointer rode {} to the {edge} edge, and walked off the field",
                    name(raft)
                )
            }
            Cause::Gap { raft, next: Some((next, gap)) } => {
                let water = count(gap, "cell");
                format!(
                    "{} has come to rest with {water} of water before {}",
                    name(raft),
                    name(next)
                )
            }
            Cause::Gap { raft, next: None } => {
                format!("the pointer walked off {}, after its voyage", name(raft))
            }
            Cause::Blocked(voyage) => self.voyage(&voyage),
            Cause::LastCell(Some(raft)) => format!("the pointer walked off {}", name(raft)),
            Cause::LastCell(None) => "the pointer walked off a rock".into(),
        }
    }

    /// How often a cell is reached, and in what state.
    pub(crate) fn visit(self, visit: &Visit) -> String {
        let arrival = |Arrival { tick, address, value }| {
            format!(
                "at tick {tick} with {} = {}",
                self.names.memory(address),
                with_character(value)
            )
        };
        let (first, last) = (arrival(visit.first), arrival(visit.last));
        match (visit.count, self.route.stop()) {
            (0 | 1, Some(_)) => format!("reached once, {first}"),
            (0 | 1, None) => format!("reached once so far, {first}"),
            (times, Some(_)) => format!("reached {times} times: first {first}, last {last}"),
            (times, None) => format!("reached {times} times so far: first {first}"),
        }
    }
}

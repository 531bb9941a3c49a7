//! Where a route ends, which is where to write on.

use scuttle_engine::{CellId, Event, Machine, Pos, RaftId, Stop, Turn, snusp};

use super::state::Route;
use crate::session::pose::Pose;

/// The cell that Scuttle's pointer steps off as it drowns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Foothold {
    pub(crate) cell: CellId,
    /// Its raft, unless it is a rock.
    pub(crate) raft: Option<RaftId>,
}

impl Route {
    /// The empty place that the last pointer steps to, if the program halts.
    pub(crate) fn exit(&self) -> Option<Pose> {
        let machine = self.machine();
        match machine.threads().first() {
            _ if self.stop() != Some(Stop::Halted) => None,
            Some(pointer) => Some(Pose { pos: pointer.pos(), heading: pointer.heading() }),
            None => self.last_turn().map(|(turn, events)| Pose {
                pos: next_place(turn, events, machine),
                heading: turn.heading,
            }),
        }
    }

    pub(crate) fn foothold(&self) -> Option<Foothold> {
        let (field, Pose { pos, heading }) = (self.machine().field()?, self.exit()?);
        // The cell lay behind the pointer before the rafts made their last move.
        let (behind, events) = (pos.step(heading.opposite()), self.last_turn().map(|own| own.1));
        let moved = events.unwrap_or_default().iter().find_map(|event| match *event {
            Event::Moved { raft, course } => {
                Some(behind.step(course)).filter(|&to| field.raft_at(to) == Some(raft))
            }
            _ => None,
        });
        let place = moved.unwrap_or(behind);
        Some(Foothold { cell: field.cell_id(place)?, raft: field.raft_at(place) })
    }

    /// Where it ends on the field of `now`.
    ///
    /// That is the cell that the pointer cannot get past, or else the empty place that it would step
    /// to. If it steps off a raft that lies elsewhere now, there are two such places: first beside the
    /// raft as it lies now, and then where it really happens.
    pub(crate) fn ends(&self, now: &Machine) -> Vec<Pose> {
        if self.stuck_at().is_some() {
            let pos = self.last_cell().and_then(|cell| now.locate(cell));
            let end = pos.zip(self.machine().threads().first());
            return Vec::from_iter(end.map(|(pos, own)| Pose { pos, heading: own.heading() }));
        }
        let Some(exit) = self.exit() else { return Vec::new() };
        let foothold = self.foothold().and_then(|foothold| now.locate(foothold.cell));
        let beside = foothold.map(|pos| Pose { pos: pos.step(exit.heading), ..exit });
        beside.filter(|&beside| beside != exit).into_iter().chain([exit]).collect()
    }
}

/// Where a SNUSP thread goes after `turn`, which had these `events`.
fn next_place(turn: &Turn, events: &[Event], machine: &Machine) -> Pos {
    let instruction = snusp::Instruction::of(turn.glyph, machine.settings().level);
    let skips_from = match (instruction, events.first()) {
        (_, Some(&Event::Returned { to, .. })) => Some(to),
        (snusp::Instruction::Skip | snusp::Instruction::Split, _) => Some(turn.at),
        (snusp::Instruction::SkipIfZero, _) if turn.value == 0 => Some(turn.at),
        _ => None,
    };
    skips_from.map_or(turn.at, |pos| pos.step(turn.heading)).step(turn.heading)
}

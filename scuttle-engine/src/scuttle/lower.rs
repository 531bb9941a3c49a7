//! Lowering Scuttle's instructions to the fast path's operations. It follows the stepper's tick:
//! execute, advance, sail.

use scuttle_grid::{Direction, Pos, Size};
use scuttle_rafts::{RaftId, WATER};

use super::{Instruction, sight};
use crate::breakpoint::has_changed;
use crate::fast::ir::op::{Effect, Form, Op, Reason, Spot};
use crate::fast::sailing::forecast::Forecast;
use crate::{Cells, FaultKind, Happening, Trigger};

/// Lowers the instructions of one field. An error is the reason to leave a tick to the stepper.
pub(crate) struct Lowering<'a> {
    pub(crate) forecast: Forecast<'a>,
    pub(crate) cells: Cells,
    pub(crate) triggers: &'a [Trigger],
}

impl Lowering<'_> {
    /// The operation at `spot`.
    pub(crate) fn op(&mut self, spot: Spot) -> Result<Op, Reason> {
        self.forecast.rely_on(spot.arrangement, [spot.pos]);
        let glyph = self.forecast.view(spot.arrangement).glyph(spot.pos);
        if glyph == WATER {
            return Err(Reason::End);
        }
        let (effect, spot) = match Instruction::of(glyph) {
            Instruction::Add(amount) => (Effect::Add(amount.into()), spot),
            Instruction::Zero => (Effect::Set(0), spot),
            Instruction::Point(amount) => (Effect::Point(amount.into()), spot),
            Instruction::Literal { closer, direction } => {
                (Effect::Set(self.literal(spot, closer, direction)?), spot)
            }
            Instruction::Head(heading) => (Effect::None, Spot { heading, ..spot }),
            Instruction::Sail(course) => (Effect::None, self.steer(spot, Some(course))),
            Instruction::Anchor => (Effect::None, self.steer(spot, None)),
            Instruction::Cannon if self.hits(spot) => return Err(Reason::Shot),
            Instruction::Cannon | Instruction::Nothing => (Effect::None, spot),
            Instruction::Tar => {
                let stuck = self.sail(spot)?;
                return Ok(Op::Go { effect: Effect::None, ticks: 2, next: self.advance(stuck)? });
            }
            Instruction::Jump { partner, on_zero } => {
                let [zero, nonzero] = [on_zero, on_zero.opposite()].map(|direction| {
                    let pos = self.partner(spot, partner, direction)?;
                    self.advance(Spot { pos, ..spot })
                });
                return Ok(Op::Fork { zero, nonzero });
            }
            Instruction::Read => return Ok(Op::Read { next: self.advance(spot)? }),
            Instruction::PrintByte => return self.print(Form::Byte, spot),
            Instruction::PrintNumber => return self.print(Form::Number, spot),
        };
        Ok(Op::Go { effect, ticks: 1, next: self.advance(spot)? })
    }

    fn print(&mut self, form: Form, spot: Spot) -> Result<Op, Reason> {
        Ok(Op::Print { form, next: self.advance(spot)? })
    }

    fn literal(&mut self, spot: Spot, closer: char, direction: Direction) -> Result<i64, Reason> {
        let unclosed = Reason::Fault(FaultKind::UnclosedLiteral { closer, direction });
        let end = self.partner(spot, closer, direction).or(Err(unclosed))?;
        let size = self.forecast.view(spot.arrangement).size();
        let digits = size.ray(spot.pos, direction).take_while(|&pos| pos != end);
        self.forecast.rely_on(spot.arrangement, digits);
        let view = self.forecast.view(spot.arrangement);
        sight::literal(&view, spot.pos, closer, direction, self.cells).map_err(Reason::Fault)
    }

    fn partner(&mut self, spot: Spot, partner: char, direction: Direction) -> Result<Pos, Reason> {
        let view = self.forecast.view(spot.arrangement);
        let found = sight::partner(&view, spot.pos, partner, direction);
        let end = found.unwrap_or_else(|_| edge(view.size(), spot.pos, direction));
        self.forecast.searched(spot.pos, end);
        self.forecast.rely_on(spot.arrangement, found.ok());
        found.map_err(Reason::Fault)
    }

    /// Whether the cannon at `spot` destroys anything.
    fn hits(&mut self, spot: Spot) -> bool {
        let shots = sight::shots(&self.forecast.view(spot.arrangement), spot.pos);
        for &(side, _) in &shots {
            let view = self.forecast.view(spot.arrangement);
            let line = view.size().ray(spot.pos.step(side), side);
            // Once the last target is gone the cannon misses, and is worth compiling again.
            let last_target = line.filter(|&pos| view.glyph(pos) != WATER).last();
            let end = edge(view.size(), spot.pos, side);
            self.forecast.searched(spot.pos, end);
            self.forecast.rely_on(spot.arrangement, last_target);
        }
        shots.iter().any(|(_, target)| target.is_some())
    }

    fn steer(&mut self, spot: Spot, course: Option<Direction>) -> Spot {
        let Some(raft) = self.raft_under(spot) else { return spot };
        Spot { arrangement: self.forecast.steer(spot.arrangement, raft, course), ..spot }
    }

    /// The rest of a tick, once its instruction has been executed.
    fn advance(&mut self, spot: Spot) -> Result<Spot, Reason> {
        self.sail(Spot { pos: spot.pos.step(spot.heading), ..spot })
    }

    /// The end of a tick: the rafts sail, and the pointer rides whichever raft it is then on.
    fn sail(&mut self, before: Spot) -> Result<Spot, Reason> {
        let mut raft = self.raft_under(before);
        let mut after = Spot { arrangement: self.forecast.sail(before.arrangement), ..before };
        if after.arrangement != before.arrangement {
            // A raft that has kept its course has moved.
            let arrangement = &self.forecast.arrangements()[after.arrangement];
            if let Some(course) = raft.and_then(|carrier| arrangement.course(carrier)) {
                after.pos = after.pos.step(course);
            }
            raft = self.raft_under(after);
        }
        after.ridden = raft.or(before.ridden);
        let is_met = self.triggers.iter().any(|&trigger| self.meets(trigger, before, after));
        if is_met { Err(Reason::Breakpoint) } else { Ok(after) }
    }

    fn raft_under(&mut self, spot: Spot) -> Option<RaftId> {
        self.forecast.rely_on(spot.arrangement, [spot.pos]);
        self.forecast.view(spot.arrangement).raft_at(spot.pos)
    }

    /// Whether `trigger` waits for something that happens at the end of a tick, between two spots.
    fn meets(&mut self, trigger: Trigger, before: Spot, after: Spot) -> bool {
        let sailing = |spot: Spot| self.forecast.arrangements()[spot.arrangement].sailing();
        match trigger {
            Trigger::On(Happening::Boarding) => after.ridden != before.ridden,
            Trigger::On(Happening::Collision) => sailing(after).count() < sailing(before).count(),
            Trigger::On(Happening::Halt) => {
                self.forecast.view(after.arrangement).glyph(after.pos) == WATER
            }
            Trigger::Change(pos) => {
                let moved: Vec<_> = sailing(after).collect();
                let view = self.forecast.view(after.arrangement);
                let raft_at = |pos| view.raft_at(pos);
                moved.into_iter().any(|(raft, course)| has_changed(pos, raft, course, raft_at))
            }
            _ => false,
        }
    }
}

/// The last place in a field of `size` that lies in `direction` from `pos`.
fn edge(size: Size, pos: Pos, direction: Direction) -> Pos {
    let last = size.rect().last();
    match direction {
        Direction::North => Pos { y: 0, ..pos },
        Direction::South => Pos { y: last.y, ..pos },
        Direction::West => Pos { x: 0, ..pos },
        Direction::East => Pos { x: last.x, ..pos },
    }
}

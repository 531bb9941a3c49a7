//! Scuttle's instructions as the fast path sees them, while nothing is sailing.

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::Tile;

use super::{Instruction, Scuttle, sight};
use crate::Cells;
use crate::leg::{Effect, Form, Leg, Spot};

impl Scuttle {
    pub(crate) fn leg(&self, spot: Spot, cells: Cells) -> Leg {
        let field = &self.field;
        if field.tile(spot.pos) == Tile::Water {
            return Leg::Stepper;
        }
        let beyond = |pos: Pos, heading: Direction| {
            let pos = pos.step(heading);
            Spot { pos, heading, ridden: field.raft_at(pos).or(spot.ridden) }
        };
        let next = beyond(spot.pos, spot.heading);
        let go = |effect| Leg::Go { effect, ticks: 1, next };
        match Instruction::of(field.glyph(spot.pos)) {
            Instruction::Add(amount) => go(Effect::Add(amount.into())),
            Instruction::Zero => go(Effect::Set(0)),
            Instruction::Point(amount) => go(Effect::Point(amount.into())),
            Instruction::Literal { closer, direction } => {
                let value = sight::literal(field, spot.pos, closer, direction, cells);
                value.map_or(Leg::Stepper, |value| go(Effect::Set(value)))
            }
            Instruction::PrintByte => Leg::Print { form: Form::Byte, next },
            Instruction::PrintNumber => Leg::Print { form: Form::Number, next },
            Instruction::Head(heading) => {
                Leg::Go { effect: Effect::None, ticks: 1, next: beyond(spot.pos, heading) }
            }
            Instruction::Tar => Leg::Go { effect: Effect::None, ticks: 2, next },
            Instruction::Jump { partner, on_zero } => {
                let landing = |direction| {
                    let to = sight::partner(field, spot.pos, partner, direction).ok()?;
                    Some(beyond(to, spot.heading))
                };
                Leg::Fork { zero: landing(on_zero), nonzero: landing(on_zero.opposite()) }
            }
            Instruction::Cannon
                if sight::shots(field, spot.pos).iter().any(|(_, hit)| hit.is_some()) =>
            {
                Leg::Stepper
            }
            Instruction::Cannon | Instruction::Anchor | Instruction::Nothing => go(Effect::None),
            Instruction::Read => Leg::Read { next },
            Instruction::Sail(_) => Leg::Stepper,
        }
    }
}

//! Scuttle's instructions as the fast path sees them, while nothing is sailing.

use scuttle_grid::{Direction, Pos, Size};
use scuttle_rafts::Tile;

use super::{Instruction, Scuttle, sight};
use crate::Cells;
use crate::leg::{Effect, Form, Leg, Spot};

impl Scuttle {
    /// The leg at `spot`. The cells that it has to look over are added to `looked_over`.
    pub(crate) fn leg(&self, spot: Spot, cells: Cells, looked_over: &mut u64) -> Leg {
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
        let mut looked = |direction, found: Option<Pos>| {
            *looked_over += length_of_look(field.size(), spot.pos, direction, found);
            found
        };
        match Instruction::of(field.glyph(spot.pos)) {
            Instruction::Add(amount) => go(Effect::Add(amount.into())),
            Instruction::Zero => go(Effect::Set(0)),
            Instruction::Point(amount) => go(Effect::Point(amount.into())),
            Instruction::Literal { closer, direction } => {
                looked(direction, sight::partner(field, spot.pos, closer, direction).ok());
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
                let mut landing = |direction| {
                    let to = sight::partner(field, spot.pos, partner, direction).ok();
                    Some(beyond(looked(direction, to)?, spot.heading))
                };
                Leg::Fork { zero: landing(on_zero), nonzero: landing(on_zero.opposite()) }
            }
            Instruction::Cannon => {
                let shots = sight::shots(field, spot.pos).into_iter();
                match shots.filter_map(|(side, target)| looked(side, target)).count() {
                    0 => go(Effect::None),
                    _ => Leg::Stepper,
                }
            }
            Instruction::Anchor | Instruction::Nothing => go(Effect::None),
            Instruction::Read => Leg::Read { next },
            Instruction::Sail(_) => Leg::Stepper,
        }
    }
}

/// How far it is from `from` to what a look in `direction` has `found`, or else to the edge.
fn length_of_look(size: Size, from: Pos, direction: Direction, found: Option<Pos>) -> u64 {
    let edges = size.rect();
    let corner = match direction {
        Direction::North | Direction::West => edges.first(),
        Direction::South | Direction::East => edges.last(),
    };
    let (way, offset) = (found.unwrap_or(corner) - from, direction.offset());
    (way.x * offset.x + way.y * offset.y).unsigned_abs().into()
}

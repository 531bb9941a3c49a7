//! Lowering Scuttle's instructions to the fast path's operations, which hold while nothing is
//! sailing.

use scuttle_grid::{Direction, Pos, Size};
use scuttle_rafts::Tile;

use super::{Instruction, Scuttle, sight};
use crate::Cells;
use crate::fast::ir::op::{Effect, Form, Op, SightDistance, Spot};

impl Scuttle {
    /// The operation at `spot`. How far it has had to search along lines is added to `distance`.
    pub(crate) fn lower(&self, spot: Spot, cells: Cells, distance: &mut SightDistance) -> Op {
        let field = &self.field;
        if field.tile(spot.pos) == Tile::Water {
            return Op::Stepper;
        }
        let beyond = |pos: Pos, heading: Direction| {
            let pos = pos.step(heading);
            Spot { pos, heading, ridden: field.raft_at(pos).or(spot.ridden) }
        };
        let next = beyond(spot.pos, spot.heading);
        let go = |effect| Op::Go { effect, ticks: 1, next };
        let mut looked = |direction, found: Option<Pos>| {
            let way = found.unwrap_or_else(|| edge(field.size(), spot.pos, direction)) - spot.pos;
            distance.columns += u64::from(way.x.unsigned_abs());
            distance.rows += u64::from(way.y.unsigned_abs());
            found
        };
        match Instruction::of(field.glyph(spot.pos)) {
            Instruction::Add(amount) => go(Effect::Add(amount.into())),
            Instruction::Zero => go(Effect::Set(0)),
            Instruction::Point(amount) => go(Effect::Point(amount.into())),
            Instruction::Literal { closer, direction } => {
                looked(direction, sight::partner(field, spot.pos, closer, direction).ok());
                let value = sight::literal(field, spot.pos, closer, direction, cells);
                value.map_or(Op::Stepper, |value| go(Effect::Set(value)))
            }
            Instruction::PrintByte => Op::Print { form: Form::Byte, next },
            Instruction::PrintNumber => Op::Print { form: Form::Number, next },
            Instruction::Head(heading) => {
                Op::Go { effect: Effect::None, ticks: 1, next: beyond(spot.pos, heading) }
            }
            Instruction::Tar => Op::Go { effect: Effect::None, ticks: 2, next },
            Instruction::Jump { partner, on_zero } => {
                let mut landing = |direction| {
                    let to = sight::partner(field, spot.pos, partner, direction).ok();
                    Some(beyond(looked(direction, to)?, spot.heading))
                };
                Op::Fork { zero: landing(on_zero), nonzero: landing(on_zero.opposite()) }
            }
            Instruction::Cannon => {
                let shots = sight::shots(field, spot.pos).into_iter();
                match shots.filter_map(|(side, target)| looked(side, target)).count() {
                    0 => go(Effect::None),
                    _ => Op::Stepper,
                }
            }
            Instruction::Anchor | Instruction::Nothing => go(Effect::None),
            Instruction::Read => Op::Read { next },
            Instruction::Sail(_) => Op::Stepper,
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

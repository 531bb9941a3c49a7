//! What literals, jumps and cannons see along a line through the field.

use scuttle_grid::{Direction, Pos};
use scuttle_rafts::WATER;

use super::Instruction;
use crate::machine::surface::Surface;
use crate::{Cells, FaultKind};

/// The value of the literal that opens at `from`.
pub fn literal(
    field: &impl Surface,
    from: Pos,
    closer: char,
    direction: Direction,
    cells: Cells,
) -> Result<i64, FaultKind> {
    let mut value = Some(0_i64);
    for glyph in field.size().ray(from, direction).map(|pos| field.glyph(pos)) {
        if glyph == closer {
            return value.ok_or(FaultKind::Overflow);
        }
        if let Some(digit) = glyph.to_digit(16) {
            let shifted = value.and_then(|value| value.checked_mul(16));
            value = shifted.map(|value| cells.wrap(value + i64::from(digit)));
        }
    }
    Err(FaultKind::UnclosedLiteral { closer, direction })
}

/// Where the jump at `from` lands.
pub fn partner(
    field: &impl Surface,
    from: Pos,
    partner: char,
    direction: Direction,
) -> Result<Pos, FaultKind> {
    let found = field.size().ray(from, direction).find(|&pos| field.glyph(pos) == partner);
    found.ok_or(FaultKind::UnmatchedJump { partner, direction })
}

/// For each barrel of the cannon at `from`: the way it points, and where its shot would hit.
pub fn shots(field: &impl Surface, from: Pos) -> Vec<(Direction, Option<Pos>)> {
    let is_barrel =
        |&side: &Direction| Instruction::of(field.glyph(from.step(side))).barrel() == Some(side);
    let target =
        |side| field.size().ray(from.step(side), side).find(|&pos| field.glyph(pos) != WATER);
    Direction::ALL.into_iter().filter(is_barrel).map(|side| (side, target(side))).collect()
}

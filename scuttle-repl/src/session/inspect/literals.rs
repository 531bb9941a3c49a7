//! The literals that a cell lies in.

use scuttle_engine::scuttle::Instruction;
use scuttle_engine::unstable::sight;
use scuttle_engine::{Direction, Field, Pos};

/// The marks whose literals pass over `pos`: the nearest on each side. Those that read east and
/// south come first.
pub(crate) fn marks_over(field: &Field, pos: Pos) -> Vec<Pos> {
    let mark = |reading: Direction| {
        let is_mark = |(at, glyph)| match Instruction::of(glyph) {
            Instruction::Literal { closer, direction } if direction == reading => {
                Some(sight::partner(field, pos, closer, reading).ok().map(|_| at))
            }
            // It closes any literal that begins further back.
            Instruction::Literal { direction, .. } if direction == reading.opposite() => Some(None),
            _ => None,
        };
        let behind = field.size().ray(pos, reading.opposite());
        behind.map(|at| (at, field.glyph(at))).find_map(is_mark).flatten()
    };
    let readings = [Direction::East, Direction::South, Direction::West, Direction::North];
    readings.into_iter().filter_map(mark).collect()
}

//! The literals that a cell lies in.

use rustc_hash::FxHashSet;
use scuttle_engine::scuttle::Instruction;
use scuttle_engine::unstable::sight;
use scuttle_engine::{Direction, Field, Pos, Rect};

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

/// The places in `area` that [`marks_over`] finds a mark for, but for the marks. It walks
/// each row and column once in each direction, however many places there are.
pub(crate) fn in_literals(field: &Field, area: Rect) -> FxHashSet<Pos> {
    let (size, mut inside) = (field.size(), FxHashSet::default());
    let (area, beyond) = (area.within(size.rect()), size.rect().last() + Pos::new(1, 1));
    let rows = area.rows().flat_map(|y| {
        [(Pos::new(-1, y), Direction::East), (Pos::new(beyond.x, y), Direction::West)]
    });
    let columns = area.columns().flat_map(|x| {
        [(Pos::new(x, -1), Direction::South), (Pos::new(x, beyond.y), Direction::North)]
    });
    for (start, reading) in rows.chain(columns) {
        let (mut is_open, mut unclosed) = (false, Vec::new());
        for pos in size.ray(start, reading) {
            match Instruction::of(field.glyph(pos)) {
                Instruction::Literal { direction, .. } if direction == reading => is_open = true,
                Instruction::Literal { direction, .. } if direction == reading.opposite() => {
                    inside.extend(unclosed.drain(..));
                    is_open = false;
                }
                _ => unclosed.extend((is_open && area.contains(pos)).then_some(pos)),
            }
        }
    }
    inside
}

#[cfg(test)]
mod tests {
    use scuttle_engine::{Language, Machine, Settings};

    use super::*;

    #[test]
    fn both_ways_of_finding_literals_agree() {
        let text = "a<a<a> a>a<a\n^a v a^<aa\naaaaaaaaaaaa\nv>a^a<v a >";
        let machine = Machine::load(text, Settings::new(Language::Scuttle)).unwrap();
        let field = machine.field().unwrap();
        let letters = field.glyphs().filter(|own| own.1 == 'a').map(|(pos, _)| pos);
        let inside = in_literals(field, field.size().rect());
        assert!(inside.contains(&Pos::new(2, 0)));
        for pos in letters {
            assert_eq!(inside.contains(&pos), !marks_over(field, pos).is_empty(), "{pos}");
        }
    }
}

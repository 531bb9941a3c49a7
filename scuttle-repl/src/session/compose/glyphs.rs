//! The characters that stand for a direction.

use scuttle_engine::snusp::Instruction;
use scuttle_engine::{Direction, Language};

/// Four of Scuttle's instructions that differ only in a direction, in the order of [`Direction::ALL`].
#[derive(Clone, Copy)]
pub(super) struct Family([char; 4]);

pub(super) const TURNS: Family = Family(['j', 'k', 'h', 'l']);
pub(super) const COURSES: Family = Family(['s', 'd', 'a', 'f']);
/// By where they jump on 0.
pub(super) const JUMPS: Family = Family(['~', '_', '[', ']']);
/// By where their digits lie.
pub(super) const LITERALS: Family = Family(['v', '^', '>', '<']);

impl Family {
    pub(super) const fn glyph(self, direction: Direction) -> char {
        self.0[direction as usize]
    }

    pub(super) fn direction_of(self, glyph: char) -> Option<Direction> {
        Direction::ALL.into_iter().find(|&direction| self.glyph(direction) == glyph)
    }
}

/// A character that does nothing, and looks like a path along `heading`.
pub(super) const fn filler(heading: Direction) -> char {
    match heading {
        Direction::West | Direction::East => '=',
        Direction::North | Direction::South => '|',
    }
}

/// The cell that a pointer enters heading `from` and leaves heading `to`, which is not the way back.
pub(super) fn link(language: Language, from: Direction, to: Direction) -> char {
    match language {
        _ if from == to => filler(to),
        Language::Snusp if Instruction::Slash.reflect(from) == to => '/',
        Language::Snusp => '\\',
        _ => TURNS.glyph(to),
    }
}

#[cfg(test)]
mod tests {
    use scuttle_engine::scuttle::Instruction;

    use super::*;

    #[test]
    fn each_family_has_the_instructions_that_it_is_named_for() {
        for way in Direction::ALL {
            let of = |family: Family| Instruction::of(family.glyph(way));
            let (partner, closer) = (JUMPS.glyph(way.opposite()), LITERALS.glyph(way.opposite()));
            assert_eq!(of(TURNS), Instruction::Head(way));
            assert_eq!(of(COURSES), Instruction::Sail(way));
            assert_eq!(of(JUMPS), Instruction::Jump { partner, on_zero: way });
            assert_eq!(of(LITERALS), Instruction::Literal { closer, direction: way });
        }
    }
}

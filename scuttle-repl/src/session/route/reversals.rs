//! Literals whose value is lost. A pointer that runs along `<48>` executes the `>` too, which reads
//! the digits backwards.

use scuttle_engine::scuttle::Instruction;
use scuttle_engine::{CellId, Tick};

/// How many are kept.
const MOST: usize = 64;

/// A closing mark that replaces a literal's value before anything has used it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reversal {
    pub(crate) cell: CellId,
    pub(crate) glyph: char,
    pub(crate) lost: i64,
    pub(crate) stored: i64,
}

#[derive(Debug, Default)]
pub(crate) struct Reversals {
    all: Vec<Reversal>,
    /// The mark that closes the literal which the pointer is running along, and that literal's value.
    open: Option<(char, i64)>,
}

impl Reversals {
    /// The first at each cell.
    pub(crate) fn all(&self) -> &[Reversal] {
        &self.all
    }

    pub(super) fn note(&mut self, tick: &Tick) {
        let Some((turn, _)) = tick.turns().next() else { return };
        match Instruction::of(turn.glyph) {
            Instruction::Literal { closer, direction } => {
                if let Some((mark, lost)) = self.open
                    && (mark == turn.glyph && lost != turn.value)
                    && self.all.len() < MOST
                    && self.all.iter().all(|own| own.cell != turn.cell)
                {
                    self.all.push(Reversal {
                        cell: turn.cell,
                        glyph: mark,
                        lost,
                        stored: turn.value,
                    });
                }
                self.open = (direction == turn.heading).then_some((closer, turn.value));
            }
            Instruction::Nothing
            | Instruction::Tar
            | Instruction::Sail(_)
            | Instruction::Anchor => {}
            _ => self.open = None,
        }
    }
}

//! Lowering SNUSP's instructions to the fast path's operations, which hold while there is one
//! thread.

use super::{Instruction, Snusp};
use crate::fast::ir::op::{Effect, Form, Op, Reason, Spot};
use crate::{Frame, Level};

impl Snusp {
    /// The operation at `spot`, unless it is left to the stepper.
    pub(crate) fn lower(&self, spot: Spot, level: Level) -> Result<Op, Reason> {
        let instruction = Instruction::of(self.grid.get(spot.pos), level);
        let heading = instruction.reflect(spot.heading);
        // Leaving the field stops the thread, which is the stepper's business.
        let inside = |pos| {
            self.grid.size().contains(pos).then_some(Spot::new(pos, heading)).ok_or(Reason::End)
        };
        let next = inside(spot.pos.step(heading));
        let skipped = inside(spot.pos.step(heading).step(heading));
        let go =
            |effect, next: Result<Spot, Reason>| next.map(|next| Op::Go { effect, ticks: 1, next });
        match instruction {
            Instruction::Add(amount) => go(Effect::Add(amount.into()), next),
            Instruction::Point(amount) => go(Effect::Point(amount.into()), next),
            Instruction::Slash | Instruction::Backslash | Instruction::Nothing => {
                go(Effect::None, next)
            }
            Instruction::Skip => go(Effect::None, skipped),
            Instruction::SkipIfZero => Ok(Op::Fork { zero: skipped, nonzero: next }),
            Instruction::Print => next.map(|next| Op::Print { form: Form::Byte, next }),
            Instruction::Call => next.map(|next| Op::Call {
                frame: Frame { pos: spot.pos, heading },
                next,
                back: skipped.ok(),
            }),
            Instruction::Read => next.map(|next| Op::Read { next }),
            Instruction::Return => Ok(Op::Return),
            Instruction::PointRow(_) | Instruction::Split | Instruction::Random => {
                Err(Reason::Instruction)
            }
        }
    }
}

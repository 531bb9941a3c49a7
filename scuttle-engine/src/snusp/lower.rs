//! SNUSP's instructions as the fast path sees them, while there is one thread.

use super::{Instruction, Snusp};
use crate::fast::ir::op::{Effect, Form, Leg, Spot};
use crate::{Frame, Level};

impl Snusp {
    pub(crate) fn leg(&self, spot: Spot, level: Level) -> Leg {
        let instruction = Instruction::of(self.grid.get(spot.pos), level);
        let heading = instruction.reflect(spot.heading);
        // Leaving the field stops the thread, which is the stepper's business.
        let inside =
            |pos| self.grid.size().contains(pos).then_some(Spot { pos, heading, ridden: None });
        let next = inside(spot.pos.step(heading));
        let skipped = inside(spot.pos.step(heading).step(heading));
        let go = |effect, next: Option<Spot>| next.map(|next| Leg::Go { effect, ticks: 1, next });
        let leg = match instruction {
            Instruction::Add(amount) => go(Effect::Add(amount.into()), next),
            Instruction::Point(amount) => go(Effect::Point(amount.into()), next),
            Instruction::Slash | Instruction::Backslash | Instruction::Nothing => {
                go(Effect::None, next)
            }
            Instruction::Skip => go(Effect::None, skipped),
            Instruction::SkipIfZero => Some(Leg::Fork { zero: skipped, nonzero: next }),
            Instruction::Print => next.map(|next| Leg::Print { form: Form::Byte, next }),
            Instruction::Call => next.map(|next| Leg::Call {
                frame: Frame { pos: spot.pos, heading },
                next,
                back: skipped,
            }),
            Instruction::Read => next.map(|next| Leg::Read { next }),
            Instruction::Return => Some(Leg::Return),
            Instruction::PointRow(_) | Instruction::Split | Instruction::Random => None,
        };
        leg.unwrap_or(Leg::Stepper)
    }
}

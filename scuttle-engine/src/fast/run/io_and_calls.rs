//! What blocks work on besides memory: input, output and the call stack.

use crate::fast::ir::block::{BlockId, Exit};
use crate::fast::ir::op::Form;
use crate::machine::memory::FRAME_BYTES;
use crate::{Cells, Frame};

pub(crate) struct IoAndCalls<'a> {
    pub(crate) cells: Cells,
    pub(crate) input: &'a [u8],
    pub(crate) output: &'a mut Vec<u8>,
    pub(crate) keeps_output: bool,
    pub(crate) stack: &'a mut Vec<Frame>,
    /// For each call that was made in this run of blocks, innermost last, the block that follows
    /// its return.
    pub(crate) return_blocks: Vec<Option<BlockId>>,
    /// A return from a stack that is no deeper than this is left to the stepper.
    pub(crate) floor: usize,
    /// The bytes that calls and kept output may take without nearing the memory limit.
    pub(crate) spare: u64,
}

impl IoAndCalls<'_> {
    /// Carries out an `exit` that is one instruction, and returns the block that it leads to, or
    /// `None` if it cannot be done here. The `window` is that of the exit's own block.
    #[inline]
    pub(crate) fn take(&mut self, exit: &Exit, window: &mut [i64]) -> Option<BlockId> {
        match *exit {
            Exit::Print { at, form, next } => {
                self.print(form, window[usize::from(at)]).map(|()| next)
            }
            Exit::Read { at, next } => {
                window[usize::from(at)] = (*self.input.split_off_first()?).into();
                Some(next)
            }
            Exit::Call { frame, back, next } => {
                self.spare = self.spare.checked_sub(FRAME_BYTES)?;
                self.stack.push(frame);
                self.return_blocks.push(back);
                Some(next)
            }
            Exit::Return if self.stack.len() > self.floor => {
                let back = (*self.return_blocks.last()?)?;
                self.return_blocks.pop();
                self.stack.pop();
                self.spare += FRAME_BYTES;
                Some(back)
            }
            _ => None,
        }
    }

    /// How many calls have not returned.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.stack.len()
    }

    /// Prints, unless that would be a fault or come near the memory limit.
    #[inline]
    fn print(&mut self, form: Form, value: i64) -> Option<()> {
        if matches!(form, Form::Byte) && !self.cells.can_print(value) {
            return None;
        }
        let print = form.of(value);
        if self.keeps_output {
            self.spare = self.spare.checked_sub(print.length())?;
        }
        print.write_to(self.output);
        Some(())
    }
}

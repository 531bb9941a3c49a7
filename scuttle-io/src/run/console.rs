//! Running a machine against real input and output.

use std::io::{self, ErrorKind, Write};
use std::ops::ControlFlow;
use std::time::Duration;

use scuttle_engine::{Io, Machine, Stop};

use crate::Problem;
use crate::os::background::PATIENCE;
use crate::os::files::cause;
use crate::os::interrupt::Interrupt;
use crate::run::input::Input;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The program halted, faulted or met a limit.
    Stopped(Stop),
    /// All the ticks that were wanted have been run.
    Enough,
    /// Ctrl-C was pressed.
    Interrupted,
    /// Whoever was reading the output has gone.
    Closed,
}

/// The outside world of a run. Dropping it restores the terminal.
#[derive(Debug)]
pub struct Console<W> {
    input: Input,
    /// Where output goes.
    pub out: W,
    interrupt: Interrupt,
    last_byte: Option<u8>,
}

impl<W: Write> Console<W> {
    /// A console with these parts.
    pub const fn new(input: Input, out: W, interrupt: Interrupt) -> Self {
        Self { input, out, interrupt, last_byte: None }
    }

    /// Whether anything has been written.
    pub const fn has_printed(&self) -> bool {
        self.last_byte.is_some()
    }

    /// Whether the last line written has no end.
    pub fn is_mid_line(&self) -> bool {
        self.last_byte.is_some_and(|byte| byte != b'\n')
    }

    /// Runs `machine` to its end.
    pub fn run(&mut self, machine: &mut Machine) -> Result<Ending, Problem> {
        self.drive(machine, |machine, io| machine.advance(io, u64::MAX).map(ControlFlow::Continue))
    }

    /// Calls `advance` until it has had enough. Each call is to take only a moment: what it leaves
    /// as output is written afterwards, in one go, and input is fetched if it was wanted.
    pub(crate) fn drive(
        &mut self,
        machine: &mut Machine,
        mut advance: impl FnMut(&mut Machine, &mut Io<'_>) -> Result<ControlFlow<()>, Stop>,
    ) -> Result<Ending, Problem> {
        while !self.interrupt.is_raised() {
            let unfed = machine.unfed_reads();
            let (outcome, output) = self.input.lend(|io| advance(machine, io));
            let is_starved = outcome == Err(Stop::Starved);
            // Before the prompt is shown, so that the terminal is ready for the answer.
            if is_starved || (outcome.is_ok() && machine.unfed_reads() > unfed) {
                self.input.request();
            }
            if let Some(&last) = output.last() {
                self.last_byte = Some(last);
                if delivered(self.out.write_all(&output).and_then(|()| self.out.flush()))?
                    .is_break()
                {
                    return Ok(Ending::Closed);
                }
            }
            match outcome {
                Ok(ControlFlow::Break(())) => return Ok(Ending::Enough),
                Err(stop) if !is_starved => return Ok(Ending::Stopped(stop)),
                _ => self.input.collect(if is_starved { PATIENCE } else { Duration::ZERO })?,
            }
        }
        Ok(Ending::Interrupted)
    }
}

/// Whether to go on after a write to the output: a closed pipe is a reason to stop, not an error.
pub fn delivered(written: io::Result<()>) -> Result<ControlFlow<()>, Problem> {
    match written {
        Ok(()) => Ok(ControlFlow::Continue(())),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(ControlFlow::Break(())),
        Err(error) => Err(Problem::new(format_args!("cannot write the output: {}", cause(&error)))),
    }
}

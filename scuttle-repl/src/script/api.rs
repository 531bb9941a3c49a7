//! The session as Rust callers see it.

use std::path::Path;

use scuttle_engine::Machine;
use scuttle_grid::text;
use scuttle_io::Problem;
use scuttle_io::os::System;
use scuttle_io::os::interrupt::Interrupt;

use super::capture::Capture;
use super::transcriber::Transcriber;
use crate::command::completion;
use crate::command::reader::Place;
use crate::session::files::start;
use crate::session::host::Abort;
use crate::session::state::{Context, Session};

impl Session {
    /// A session on an empty Scuttle field, whose file names are relative to `folder`.
    ///
    /// As in a [`transcript`](crate::transcript), the seed is 0, and a program that has no tick
    /// limit of its own is stopped after 100 million ticks.
    pub fn new(folder: impl AsRef<Path>) -> Self {
        start::blank(Context::for_tests(folder.as_ref()), &System::native())
            .expect("the default settings are sound")
    }

    /// Carries out a line, and gives what a transcript would show after it.
    ///
    /// Several lines are carried out in turn, up to a `quit` or the first that fails. The rows of a
    /// `draw X,Y` may also come a call at a time. After a failure the session goes on as usual.
    pub fn execute(&mut self, line: &str) -> Result<String, Problem> {
        let mut host = Transcriber::new(Capture::strict(), Interrupt::default());
        // An empty line counts, since it may be a row of a drawing.
        for (number, line) in (1..).zip(text::lines(if line.is_empty() { "\n" } else { line })) {
            let place = Place { source: "command", number, line };
            match self.enter(place, &mut host) {
                Ok(()) => {}
                Err(Abort::Failed(problem)) => return Err(place.blame(problem)),
                Err(Abort::Quit | Abort::Interrupted) => break,
            }
        }
        let (text, is_whole) = host.text();
        is_whole.map(|()| text)
    }

    /// The words that could stand in place of the last one of `line`, in alphabetical order.
    /// Names of files are not among them.
    pub fn complete(&self, line: &str) -> Vec<String> {
        if self.drawing_row().is_some() {
            Vec::new()
        } else {
            completion::offer(line, &self.program.names()).words
        }
    }

    /// The machine, at the tick that the session stands at.
    pub const fn machine(&self) -> &Machine {
        self.program.machine()
    }

    /// All that the program has printed by that tick.
    pub fn output(&self) -> &[u8] {
        self.program.run().output()
    }
}

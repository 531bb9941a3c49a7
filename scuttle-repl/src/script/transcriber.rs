//! Writing a transcript down.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::{System, editor};
use scuttle_io::text::markup::Line;

use super::capture::Capture;
use crate::session::host::Host;

/// A trace is paced at every line, which is too often to flush.
const FLUSH_INTERVAL: Duration = Duration::from_millis(1);

/// The host that writes a transcript.
pub(crate) struct Transcriber<W> {
    pub(crate) out: W,
    interrupt: Interrupt,
    pub(crate) shows_warnings: bool,
    /// What has kept it from writing, which ends the script.
    pub(crate) failure: Option<io::Error>,
    /// When it was last flushed, by the system's clock.
    flushed: Duration,
    system: System,
}

impl<W: Write> Transcriber<W> {
    pub(crate) fn new(out: W, interrupt: Interrupt) -> Self {
        let system = System::native();
        Self {
            out,
            interrupt,
            shows_warnings: false,
            failure: None,
            flushed: system.clock.now(),
            system,
        }
    }

    fn attempt(&mut self, write: impl FnOnce(&mut W) -> io::Result<()>) {
        if self.failure.is_none() {
            self.failure = write(&mut self.out).err();
        }
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.attempt(W::flush);
        self.failure.map_or(Ok(()), Err)
    }
}

impl Transcriber<Capture> {
    /// What has been written, which is all there was unless that is an error.
    pub(super) fn text(&self) -> (String, Result<(), Problem>) {
        let is_whole = match self.failure {
            Some(_) => Err(Problem::new("the transcript is past the limit of 64 MiB")),
            None => Ok(()),
        };
        (String::from_utf8_lossy(&self.out.bytes).into_owned(), is_whole)
    }
}

impl<W: Write> Host for Transcriber<W> {
    fn system(&self) -> &System {
        &self.system
    }

    fn say(&mut self, line: Line) {
        self.attempt(|out| writeln!(out, "{line}"));
    }

    fn write_out(&mut self, bytes: &[u8]) {
        self.attempt(|out| out.write_all(bytes));
    }

    fn flush(&mut self) {
        self.attempt(W::flush);
    }

    fn has_lost_its_reader(&self) -> bool {
        let is_closed = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
        self.failure.as_ref().is_some_and(is_closed) && !self.interrupt.is_raised()
    }

    fn warn(&mut self, problem: &Problem) {
        if self.shows_warnings {
            self.attempt(W::flush);
            problem.print();
        }
    }

    fn shows_warnings(&self) -> bool {
        self.shows_warnings
    }

    fn pace(&mut self, _: u64) -> Result<(), Interrupted> {
        let now = self.system.clock.now();
        if now.saturating_sub(self.flushed) >= FLUSH_INTERVAL {
            self.attempt(W::flush);
            self.flushed = now;
        }
        if self.interrupt.is_raised() || self.failure.is_some() { Err(Interrupted) } else { Ok(()) }
    }

    fn edit(&mut self, path: &Path) -> Result<(), Problem> {
        editor::open(path)
    }
}

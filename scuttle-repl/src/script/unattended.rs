//! A host as a script sees it: with no screen to fill after each command.

use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::text::markup::Line;

use super::lines::Lines;
use crate::session::host::Host;

pub(super) struct Unattended<'a> {
    pub(super) host: &'a mut dyn Host,
    /// What is left of the script.
    pub(super) lines: Lines,
}

impl Host for Unattended<'_> {
    fn say(&mut self, line: Line) {
        self.host.say(line);
    }

    fn write_out(&mut self, bytes: &[u8]) {
        self.host.write_out(bytes);
    }

    fn flush(&mut self) {
        self.host.flush();
    }

    fn is_unheard(&self) -> bool {
        self.host.is_unheard()
    }

    fn warn(&mut self, problem: &Problem) {
        self.host.warn(problem);
    }

    fn shows_warnings(&self) -> bool {
        self.host.shows_warnings()
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        match self.host.pace(tick) {
            // The exit code still has a reader.
            Err(_) if self.host.is_unheard() && self.lines.has_check_ahead() => Ok(()),
            paced => paced,
        }
    }

    fn confirm(&mut self, question: &str) -> bool {
        self.host.confirm(question)
    }
}

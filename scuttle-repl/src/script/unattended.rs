//! A host as a script sees it. Whoever runs the script, its answers are those of a transcript.

use std::path::Path;

use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::os::System;
use scuttle_io::text::markup::Line;

use super::lines::Lines;
use crate::session::host::Host;
use crate::session::question::{Answer, Question};

pub(super) struct Unattended<'a> {
    pub(super) host: &'a mut dyn Host,
    /// What is left of the script.
    pub(super) lines: Lines,
}

impl Host for Unattended<'_> {
    fn system(&self) -> &System {
        self.host.system()
    }

    fn say(&mut self, line: Line) {
        self.host.say(line);
    }

    fn write_out(&mut self, bytes: &[u8]) {
        self.host.write_out(bytes);
    }

    fn flush(&mut self) {
        self.host.flush();
    }

    fn has_lost_its_reader(&self) -> bool {
        self.host.has_lost_its_reader()
    }

    fn warn(&mut self, problem: &Problem) {
        self.host.warn(problem);
    }

    fn shows_warnings(&self) -> bool {
        self.host.shows_warnings()
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        match self.host.pace(tick) {
            // Nobody reads the transcript, but the checks ahead still decide the exit code.
            Err(_) if self.host.has_lost_its_reader() && self.lines.has_check_ahead() => Ok(()),
            paced => paced,
        }
    }

    fn ask(&mut self, question: &Question) -> Answer {
        self.host.ask(question)
    }

    fn ask_file_name(&mut self) -> Option<String> {
        self.host.ask_file_name()
    }

    fn edit(&mut self, path: &Path) -> Result<(), Problem> {
        self.host.edit(path)
    }
}

//! What a command needs of whoever drives it.

use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::text::markup::Line;

/// A terminal with a person at it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Screen {
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    pub(crate) has_colour: bool,
}

pub(crate) trait Host {
    /// Shows a line of the command's outcome.
    fn say(&mut self, line: Line);

    fn say_all(&mut self, lines: Vec<Line>) {
        for line in lines {
            self.say(line);
        }
    }

    /// Shows a diagnostic that does not fail the command. It is no part of a transcript, since
    /// its wording may change.
    fn warn(&mut self, problem: &Problem);

    /// Called every moment or so of a long job, with the tick that it has reached.
    fn pace(&mut self, tick: u64) -> Result<(), Interrupted>;

    /// The terminal, if there is one.
    fn screen(&self) -> Option<Screen> {
        None
    }

    /// Asks a question whose answer is yes or no. A script has already made up its mind.
    fn confirm(&mut self, _question: &str) -> bool {
        true
    }
}

/// Why a command did not finish, and so neither does its script.
#[derive(Debug)]
pub(crate) enum Abort {
    Failed(Problem),
    Interrupted,
    Quit,
}

impl From<Problem> for Abort {
    fn from(problem: Problem) -> Self {
        Self::Failed(problem)
    }
}

impl From<Interrupted> for Abort {
    fn from(_: Interrupted) -> Self {
        Self::Interrupted
    }
}

//! What a command needs of whoever drives it.

use std::path::Path;

use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::os::editor;
use scuttle_io::text::markup::Line;

use super::state::Session;

/// A terminal with a person at it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Screen {
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    /// How many rows the command has filled so far.
    pub(crate) rows_used: usize,
    pub(crate) has_colour: bool,
    /// Whether the field is in view anyway, so that no command has to draw it.
    pub(crate) shows_field: bool,
}

/// A way to see the session on the whole screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    Player,
    Editor,
}

impl View {
    /// The problem of there being no terminal to show it on.
    pub(crate) fn unavailable(self) -> Problem {
        match self {
Self::Editor => Problem::new("the editor needs a terminal, for both input and output")
    .with_help("without one, `draw X,Y` and `place` write cells, and `route` shows where they lead"),
            Self::Player => Problem::new("the player needs a terminal, for both input and output")
                .with_help(
                    "without one, `scuttle export` draws a run and `scuttle trace` lists it",
                ),
        }
    }
}

/// Whoever drives the session. The defaults are those of a script.
pub(crate) trait Host {
    /// Shows a line of the command's outcome.
    fn say(&mut self, line: Line);

    fn say_all(&mut self, lines: Vec<Line>) {
        for line in lines {
            self.say(line);
        }
    }

    /// Shows the bytes of a file that is to go to standard output.
    fn write_out(&mut self, bytes: &[u8]) {
        for line in String::from_utf8_lossy(bytes).lines() {
            self.say(line.into());
        }
    }

    /// Sends on what has been said, since something else is about to write.
    fn flush(&mut self) {}

    /// Whether [`pace`](Self::pace) ends jobs only because whoever was reading has gone.
    fn is_unheard(&self) -> bool {
        false
    }

    /// Shows a diagnostic that does not fail the command. It is no part of a transcript, since
    /// its wording may change.
    fn warn(&mut self, problem: &Problem);

    /// Whether warnings reach anyone. If not, those that are costly to work out are not.
    fn shows_warnings(&self) -> bool {
        true
    }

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

    /// Shows `session` in `view`, until the user leaves that.
    fn open(&mut self, view: View, _session: &mut Session) -> Result<(), Abort> {
        Err(view.unavailable().into())
    }

    /// Lets the user change a file in their text editor.
    fn edit(&mut self, path: &Path) -> Result<(), Problem> {
        editor::open(path)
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

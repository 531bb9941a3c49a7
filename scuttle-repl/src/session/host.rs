//! What a command needs of whoever drives it.

use std::path::Path;
use std::rc::Rc;

use scuttle_engine::{Interrupted, Pace};
use scuttle_io::Problem;
use scuttle_io::os::System;
use scuttle_io::os::files::Files;
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::markup::{Line, Style};

use super::debuggee::Debuggee;
use super::question::{Answer, Question};
use super::state::Session;

/// The space that an answer should fit in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window {
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    /// How many rows the command has filled so far.
    pub(crate) rows_used: usize,
}

/// How answers are worded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wording {
    /// As transcripts hold them, so the same in every release.
    Fixed,
    /// For a person: with hints and full diagnostics, and with Brainfuck in terms of its source.
    Helpful,
}

impl Wording {
    /// The names that answers on `program` use. Transcripts go by numbers.
    pub(crate) fn names(self, program: &Debuggee) -> GivenNames {
        if self == Self::Helpful { program.names() } else { GivenNames::default() }
    }
}

/// A way to see the session on the whole screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Watching the program run.
    Player,
    /// Writing it.
    Editor,
}

impl Mode {
    /// The problem of there being no terminal to show it on.
    pub(crate) fn unavailable(self) -> Problem {
        let (name, help) = match self {
            Self::Editor => {
                ("editor", "`draw X,Y` and `place` write cells, and `route` shows where they lead")
            }
            Self::Player => ("player", "`scuttle export` draws a run and `scuttle trace` lists it"),
        };
        Problem::new(format_args!("the {name} needs a terminal, for both input and output"))
            .with_help(format_args!("without one, {help}"))
    }
}

/// Whoever drives the session. The provided methods are those of a script.
pub(crate) trait Host {
    /// The files, the clock and the randomness that the session is to use.
    fn system(&self) -> &System;

    fn files(&self) -> Rc<dyn Files> {
        Rc::clone(&self.system().files)
    }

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

    /// Sends on what has been said, because something else is about to write to the same stream.
    fn flush(&mut self) {}

    /// Shows a diagnostic that does not fail the command. It is no part of a transcript, since
    /// its wording may change.
    fn warn(&mut self, problem: &Problem);

    /// Whether anyone sees warnings. If not, those that are costly to work out are skipped.
    fn shows_warnings(&self) -> bool {
        true
    }

    /// Called every moment or so of a long job, with the tick that it has reached. An error ends
    /// the job.
    fn pace(&mut self, tick: u64) -> Result<(), Interrupted>;

    /// Whether [`pace`](Self::pace) ends jobs only because the reader of the output has gone.
    fn has_lost_its_reader(&self) -> bool {
        false
    }

    /// How much room there is for pictures and output. Without a window they have fixed sizes.
    fn window(&self) -> Option<Window> {
        None
    }

    fn has_colour(&self) -> bool {
        false
    }

    /// Whether a command that changes the state should end by drawing the field.
    fn wants_pictures(&self) -> bool {
        false
    }

    fn wording(&self) -> Wording {
        Wording::Fixed
    }

    /// Whether to ask before replacing a file that holds something else. A host that is not asked
    /// replaces its outputs on every run, and is refused where that would lose a program.
    fn asks_before_replacing(&self) -> bool {
        false
    }

    /// Asks before work is lost. A script has already made up its mind.
    fn ask(&mut self, _question: &Question) -> Answer {
        Answer::Yes
    }

    /// Asks what to save a program as that has no file yet.
    fn ask_file_name(&mut self) -> Option<String> {
        None
    }

    /// Shows `session` in `mode`, until the user leaves that.
    fn open(&mut self, mode: Mode, _session: &mut Session) -> Result<(), Abort> {
        Err(mode.unavailable().into())
    }

    /// Puts `text` on the system's clipboard, if that is within reach.
    fn copy(&mut self, _text: &str) {}

    /// Whether the user can have a text editor at all. If not, `edit` opens this project's own.
    fn has_text_editor(&self) -> bool {
        true
    }

    /// Shows the work that the host keeps by itself, in place of journals. Returns whether it has any
    /// such store.
    fn offer_kept_work(&mut self) -> bool {
        false
    }

    /// Lets the user change a file in their text editor.
    fn edit(&mut self, _path: &Path) -> Result<(), Problem> {
        Err(Problem::new("there is no text editor here"))
    }
}

/// Why a command did not finish, which also ends its script.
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

/// Does a long `job` that changes nothing if it is interrupted, and says so if it is.
pub(crate) fn interruptibly<T>(
    host: &mut dyn Host,
    job: impl FnOnce(&mut Pace<'_>) -> Result<T, Interrupted>,
) -> Result<T, Abort> {
    let outcome = job(&mut |tick| host.pace(tick));
    outcome.map_err(|Interrupted| {
        host.say(Line::new(Style::Strong, "interrupted; nothing has changed"));
        Abort::Interrupted
    })
}

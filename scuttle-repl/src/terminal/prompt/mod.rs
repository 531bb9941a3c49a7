//! The prompt.

mod helper;
mod host;
mod typed_ahead;

use std::io::{self, IsTerminal};

use rustyline::error::ReadlineError;
use scuttle_io::load::source::Source;
use scuttle_io::os::signals;
use scuttle_io::os::terminal::Guard;
use scuttle_io::run::console::delivered;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::{LoadOptions, Problem};

use super::capabilities::is_dumb;
use crate::script::Verdict;
use crate::script::entries::Entries;
use crate::script::transcriber::Transcriber;
use crate::session::files::quit::quit;
use crate::session::files::start::start_interactive;
use crate::session::host::{Abort, Host};
use crate::session::inspect::overview::{glance, summary};
use crate::session::recovery::restore::recoverable;
use crate::session::state::Session;
use host::TerminalHost;

/// Reads commands at the terminal until it is told to quit. It is an error if it cannot begin.
pub fn run(source: Option<&Source>, options: LoadOptions) -> Result<Verdict, Problem> {
    // The editor turns bracketed paste on, and cannot turn it off if a signal ends the process.
    let _guard = Guard::around_line_editor(if is_dumb() { "" } else { "\x1b[?2004l" });
    let mut host = TerminalHost::new()?;
    let session = start_interactive(source.into(), options, &mut host)?;
    signals::survive_ctrl_c();
    let mut prompt = Prompt { session, host, entries: Entries::default() };
    prompt.greet(source.is_some());
    while prompt.take_entry()? {}
    let logged = delivered(prompt.host.log.map_or(Ok(()), Transcriber::finish));
    Ok(logged.map_or_else(Verdict::Failed, |_| Verdict::Passed))
}

struct Prompt {
    session: Session,
    host: TerminalHost,
    entries: Entries,
}

impl Prompt {
    fn greet(&mut self, has_program: bool) {
        let title = Line::new(Style::Strong, concat!("Scuttle ", env!("CARGO_PKG_VERSION")));
        self.host.say(title.and(
            Style::Plain,
            ", where code sails. `help` explains; Tab completes; Ctrl-D leaves.",
        ));
        if has_program {
            self.host
                .say("Try `tick`, then Enter to repeat it; or `back`, `run` and `play`.".into());
            self.host.say(summary(&self.session.program).into());
            glance(&self.session.program, &mut self.host);
        } else {
            self.host.say(
                "Try `draw` to write a program; or `load example:ferry`, then `tick` or `play`."
                    .into(),
            );
        }
        if let Some(work) = recoverable(&self.session, self.host.system()) {
            self.host.say(Line::new(Style::Strong, format_args!("There is {work}.")));
            self.host.say("`recover` brings it back, and `recover --drop` throws it away.".into());
        }
    }

    /// Reads and carries out what is typed or pasted next. Returns whether to go on.
    fn take_entry(&mut self) -> Result<bool, Problem> {
        let drawing_row = self.session.drawing_row();
        let tick = self.session.machine().ticks();
        let label = match (drawing_row, self.session.program.journal().alarm()) {
            (Some(row), _) => format!("{row:>4}| "),
            (None, Some(alarm)) => format!("({alarm}) tick {tick}> "),
            (None, None) => format!("tick {tick}> "),
        };
        self.host.offer_names(self.session.program.names());
        let outcome = match self.host.read(&label, drawing_row.is_none()) {
            Ok(entry) => self.entries.enter(&entry, &mut self.session, &mut self.host),
            // Nobody is left to ask, so unsaved work stays in its journal.
            Err(_) if !io::stdin().is_terminal() => return Ok(false),
            Err(ReadlineError::Interrupted | ReadlineError::Eof) if drawing_row.is_some() => {
                self.session.abandon_drawing();
                self.host.say("the drawing is abandoned".into());
                Ok(())
            }
            Err(ReadlineError::Interrupted) => Ok(()),
            Err(ReadlineError::Eof) => quit(&mut self.session, &mut self.host),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Err(Problem::new("that line is not UTF-8").into())
            }
            Err(error) => {
                return Err(Problem::new(format_args!("cannot read from the terminal: {error}")));
            }
        };
        self.host.end_progress();
        if let Err(Abort::Failed(problem)) = &outcome {
            problem.print();
        }
        Ok(!matches!(outcome, Err(Abort::Quit)))
    }
}

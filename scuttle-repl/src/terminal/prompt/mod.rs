//! The prompt.

mod helper;
mod host;
mod typed_ahead;

use std::io::{self, IsTerminal};

use rustyline::error::ReadlineError;
use scuttle_grid::text;
use scuttle_io::load::source::Source;
use scuttle_io::os::signals;
use scuttle_io::os::terminal::Guard;
use scuttle_io::run::console::delivered;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;
use scuttle_io::{LoadOptions, Problem};

use super::capabilities::is_dumb;
use crate::command::reader::Place;
use crate::command::spec::Repeat;
use crate::command::table;
use crate::script::Verdict;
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
    let mut prompt = Prompt { session, host, repeat: None };
    prompt.greet(source.is_some());
    while prompt.take_entry()? {}
    let logged = delivered(prompt.host.log.map_or(Ok(()), Transcriber::finish));
    Ok(logged.map_or_else(Verdict::Failed, |_| Verdict::Passed))
}

struct Prompt {
    session: Session,
    host: TerminalHost,
    /// What an empty line does.
    repeat: Option<String>,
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
            Ok(entry) => self.enter(&entry),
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

    fn enter(&mut self, entry: &str) -> Result<(), Abort> {
        if entry.trim().is_empty() && self.session.drawing_row().is_none() {
            return self.repeat.clone().map_or(Ok(()), |line| self.enter(&line));
        }
        let was_drawing = self.session.drawing_row().is_some();
        let lines: Vec<&str> = text::lines(if entry.is_empty() { "\n" } else { entry }).collect();
        for (number, &line) in (1..).zip(&lines) {
            let outcome = self.enter_line(Place { source: "prompt", number, line });
            if let Err(Abort::Failed(problem)) = &outcome
                && number < lines.len()
            {
                problem.print();
                self.host.say(
                    format!(
                        "left out: the {} pasted after it",
                        narrate::count(lines.len() - number, "line")
                    )
                    .into(),
                );
                return Ok(());
            }
            outcome?;
        }
        if !was_drawing && self.session.drawing_row().is_some() {
            self.host.say(Line::new(
                Style::Faint,
                "type or paste the rows, then `end`; Ctrl-C abandons them",
            ));
        }
        Ok(())
    }

    fn enter_line(&mut self, place: Place<'_>) -> Result<(), Abort> {
        let name =
            place.line.split_whitespace().next().filter(|_| self.session.drawing_row().is_none());
        match name.and_then(table::named).map(|spec| spec.repeat) {
            Some(Repeat::This) if place.parse(&self.session.program.names()).is_ok() => {
                self.repeat = Some(place.line.into());
            }
            Some(Repeat::Nothing) => self.repeat = None,
            _ => {}
        }
        self.session.enter(place, &mut self.host)
    }
}

//! Carrying out lines, one at a time or a script of them.

use std::path::Path;

use scuttle_engine::{Edit, Interrupted};
use scuttle_io::Problem;
use scuttle_io::os::files::NamedPath;
use scuttle_io::text::markup::{Line, Style};

use super::lines::Lines;
use crate::command::help::help;
use crate::command::reader::Place;
use crate::command::spec::Command;
use crate::session::host::{Abort, Host};
use crate::session::{Drawing, Session, spelling};

/// How deep scripts may source each other.
const MAX_DEPTH: usize = 64;

/// Commands to run.
#[derive(Debug)]
pub struct Script {
    pub(super) name: String,
    pub(super) lines: Lines,
    pub(super) file: Option<NamedPath>,
}

impl Session {
    /// Takes in a line: a command, a comment, or a row of the drawing that is open.
    pub(crate) fn enter(&mut self, place: Place<'_>, host: &mut dyn Host) -> Result<(), Abort> {
        let drawing = &mut self.context.drawing;
        if let Some(Drawing { at, lines }) = drawing.take_if(|_| spelling::is_end(place.line)) {
            return Ok(self.program.edit(&Edit::Draw { at, lines }, host)?);
        }
        if let Some(drawing) = drawing {
            drawing.lines.push(place.line.into());
            return Ok(());
        }
        match place.parse()? {
            Some(Command::Act(action)) => action(self, host)?,
            Some(Command::Draw(at)) => *drawing = Some(Drawing { at, lines: Vec::new() }),
            Some(Command::Source(name)) => self.source(&name, host)?,
            Some(Command::Help(topic)) => {
                host.say_all(help(topic.as_deref(), self.program.machine().settings().language)?);
            }
            None => {}
        }
        Ok(())
    }

    fn source(&mut self, name: &str, host: &mut dyn Host) -> Result<(), Abort> {
        Script::read(self.context.file(name))?.play(self, &mut Unattended(host))?;
        if host.screen().is_some() {
            self.program.glance(host);
        }
        Ok(())
    }
}

impl Script {
    /// The script in `file`.
    pub fn read(file: NamedPath) -> Result<Self, Problem> {
        Ok(Self { name: file.name.clone(), lines: Lines::of(&file.read_text()?), file: Some(file) })
    }

    pub(super) fn of(name: &str, text: &str) -> Self {
        Self { name: name.into(), lines: Lines::of(text), file: None }
    }

    /// The script on standard input. Each command runs as soon as its line has come.
    pub fn from_stdin() -> Self {
        const NAME: &str = "standard input";
        Self { name: NAME.into(), lines: Lines::from_stdin(NAME), file: None }
    }

    /// Runs its lines, with file names relative to its own folder.
    pub(super) fn play(self, session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
        let Some(file) = &self.file else { return self.play_lines(session, host) };
        let context = &mut session.context;
        if context.scripts.iter().any(|running| running.is_same_as(file)) {
            return Err(Problem::new(format_args!(
                "`{}` is already running: a script cannot source itself",
                self.name
            ))
            .into());
        }
        if context.scripts.len() == MAX_DEPTH {
            return Err(Problem::new(format_args!(
                "scripts source each other past the limit of {MAX_DEPTH} deep"
            ))
            .into());
        }
        let outer = std::mem::replace(
            &mut context.folder,
            file.path.parent().unwrap_or(Path::new("")).into(),
        );
        context.scripts.push(file.clone());
        let outcome = self.play_lines(session, host);
        session.context.drawing = None;
        session.context.scripts.pop();
        session.context.folder = outer;
        outcome
    }

    fn play_lines(mut self, session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
        // The line that began the command being read, with its number.
        let mut opening = (0, String::new());
        let blame = |(number, line): &(usize, String), problem| {
            Place { source: &self.name, number: *number, line }.blame(problem)
        };
        for number in 1.. {
            let tick = session.program.machine().ticks();
            let Some(line) = self.lines.next(|| host.pace(tick))? else { break };
            if session.drawing_row().is_some() {
                host.say(Line::new(Style::Faint, "| ").and(Style::Command, &line));
            } else if !line.trim().is_empty() {
                host.say(Line::new(Style::Faint, "> ").and(Style::Command, &line));
                opening = (number, line.clone());
            }
            match session.enter(Place { source: &self.name, number, line: &line }, host) {
                Err(Abort::Failed(problem)) => return Err(blame(&opening, problem).into()),
                outcome => outcome?,
            }
        }
        if session.context.drawing.take().is_some() {
            let problem = Problem::new("this drawing is never finished");
            return Err(blame(
                &opening,
                problem.with_help("close it with a line that is just `end`"),
            )
            .into());
        }
        Ok(())
    }
}

/// A host as a script sees it: with no screen to fill after each command.
struct Unattended<'a>(&'a mut dyn Host);

impl Host for Unattended<'_> {
    fn say(&mut self, line: Line) {
        self.0.say(line);
    }

    fn warn(&mut self, problem: &Problem) {
        self.0.warn(problem);
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        self.0.pace(tick)
    }

    fn confirm(&mut self, question: &str) -> bool {
        self.0.confirm(question)
    }
}

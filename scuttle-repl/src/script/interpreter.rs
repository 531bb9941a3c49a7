//! Carrying out lines, one at a time or a script of them.

use std::path::Path;

use scuttle_engine::Edit;
use scuttle_io::Problem;
use scuttle_io::os::files::{Files, NamedPath, STANDARD_INPUT};
use scuttle_io::text::markup::{Line, Style};

use super::lines::Lines;
use super::quiet::Quiet;
use super::unattended::Unattended;
use crate::command::help::help;
use crate::command::reader::Place;
use crate::command::spec::Command;
use crate::session::edit::apply;
use crate::session::files::start;
use crate::session::host::{Abort, Host, Wording};
use crate::session::inspect::overview::glance;
use crate::session::recovery::restore::{self, Recovery};
use crate::session::recovery::salvage::Recorded;
use crate::session::spelling;
use crate::session::state::{Context, Drawing, Session};

/// How deep scripts may source each other.
const MAX_DEPTH: usize = 64;

/// Commands to run.
#[derive(Debug)]
pub struct Script {
    name: String,
    lines: Lines,
    file: Option<NamedPath>,
    /// A warning that its file may have been misread.
    doubt: Option<Problem>,
}

impl Session {
    /// Takes in a line: a command, a comment, or a row of the drawing that is open.
    pub(crate) fn enter(&mut self, place: Place<'_>, host: &mut dyn Host) -> Result<(), Abort> {
        let outcome = self.carry_out(place, host);
        if !matches!(outcome, Err(Abort::Quit)) {
            restore::keep_journal(self, host);
        }
        outcome
    }

    fn carry_out(&mut self, place: Place<'_>, host: &mut dyn Host) -> Result<(), Abort> {
        let drawing = &mut self.context.drawing;
        if let Some(Drawing { at, lines }) = drawing.take_if(|_| spelling::is_end(place.line)) {
            return Ok(apply::edit(&mut self.program, &Edit::Draw { at, lines }, host)?);
        }
        if let Some(drawing) = drawing {
            drawing.lines.push(place.line.into());
            return Ok(());
        }
        match place.parse(&self.program.names())? {
            Some(Command::Act(action)) => action(self, host)?,
            Some(Command::Draw(at)) => *drawing = Some(Drawing { at, lines: Vec::new() }),
            Some(Command::Source(name)) => self.source(&name, host)?,
            Some(Command::Recover(request)) => self.recover(request, host)?,
            Some(Command::Help(topic)) => {
                host.say_all(help(topic.as_deref(), self.program.machine().language())?);
            }
            None => {}
        }
        Ok(())
    }

    fn recover(&mut self, request: Recovery, host: &mut dyn Host) -> Result<(), Abort> {
        let Some(journal) = restore::begin(self, request, host)? else { return Ok(()) };
        let (mut salvage, mut rebuilt) =
            (journal.salvage(), start::blank(Context::default(), host.system())?);
        let quiet = &mut Quiet(host);
        // Whether a command has worked, unless it was interrupted.
        let mut replay = |number: usize, lines: &[String]| {
            quiet.pace(rebuilt.machine().ticks())?;
            let entered = (number..).zip(lines).try_for_each(|(number, line)| {
                rebuilt.enter(Place { source: "the unsaved work", number, line }, quiet)
            });
            match entered {
                Err(Abort::Failed(_)) => Ok(false),
                entered => entered.map(|()| true),
            }
        };
        // This gives way to the journal's own `new`, if that works.
        replay(0, &[journal.stand_in_for_new().into()])?;
        for Recorded { number, lines } in salvage.opening.iter().chain(&salvage.commands) {
            if !replay(*number, lines)? {
                salvage.bad_lines.push(*number);
            }
        }
        salvage.bad_lines.sort_unstable();
        Ok(restore::finish(self, rebuilt.program, journal, &salvage, host)?)
    }

    fn source(&mut self, name: &str, host: &mut dyn Host) -> Result<(), Abort> {
        let files = host.files();
        Script::read(self.context.file(name, &*files), &*files)?.play(self, host)?;
        if host.wording() == Wording::Helpful {
            glance(&self.program, host);
        }
        Ok(())
    }
}

impl Script {
    /// The script in `file`.
    pub fn read(file: NamedPath, files: &dyn Files) -> Result<Self, Problem> {
        let text = file.read_text(files)?;
        let script = Self::of(&file.name, &text.content);
        Ok(Self { file: Some(file), doubt: text.doubt, ..script })
    }

    pub(super) fn of(name: &str, text: &str) -> Self {
        Self { name: name.into(), lines: Lines::of(text), file: None, doubt: None }
    }

    /// The script on standard input. Each command runs as soon as its line has come.
    pub fn from_stdin() -> Self {
        Self { lines: Lines::from_stdin(), ..Self::of(STANDARD_INPUT, "") }
    }

    /// Runs its lines, with file names relative to its own folder.
    pub(super) fn play(self, session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
        let Some(file) = &self.file else { return self.play_lines(session, host) };
        let context = &mut session.context;
        if context.scripts.iter().any(|running| host.files().is_same(&running.path, &file.path)) {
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
        session.abandon_drawing();
        session.context.scripts.pop();
        session.context.folder = outer;
        outcome
    }

    fn play_lines(self, session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
        self.doubt.inspect(|doubt| host.warn(doubt));
        let host = &mut Unattended { host, lines: self.lines };
        // The line that began the command being read, with its number.
        let mut opening = (0, String::new());
        let blame = |(number, line): &(usize, String), problem| {
            Place { source: &self.name, number: *number, line }.blame(problem)
        };
        for number in 1.. {
            let tick = session.program.machine().ticks();
            host.pace(tick)?;
            while !host.lines.is_ready()? {
                host.pace(tick)?;
            }
            let Some(line) = host.lines.next() else { break };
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

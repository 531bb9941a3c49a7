//! Scripts: each command is echoed with its outcome, and the first that fails ends it.

mod lines;
pub(crate) mod transcriber;

use std::io;
use std::path::Path;

use scuttle_engine::{Interrupted, Stop};
use scuttle_io::os::files::NamedPath;
use scuttle_io::os::terminal::Interrupt;
use scuttle_io::run::console::delivered;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::{LoadOptions, Problem};

use crate::command::reader::{Place, Reader};
use crate::script::lines::Lines;
use crate::script::transcriber::{Capture, Transcriber};
use crate::session::host::{Abort, Host};
use crate::session::{Context, Session};

/// The tick limit under which scripts and programs are tested, unless they are given another.
pub const TEST_MAX_TICKS: u64 = 100_000_000;

/// How deep scripts may source each other.
const MAX_DEPTH: usize = 64;

/// Commands to run.
#[derive(Debug)]
pub struct Script {
    name: String,
    lines: Lines,
    file: Option<NamedPath>,
}

/// How a script ended.
#[derive(Debug)]
pub enum Verdict {
    /// Every command succeeded, or whoever was reading the transcript has gone.
    Passed,
    /// Every command succeeded, but the program is left at a limit.
    Limited,
    /// A command or an expectation failed.
    Failed(Problem),
    /// Ctrl-C was pressed.
    Interrupted,
}

/// Whether `path` is named as a script is.
pub fn is_script(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("repl"))
}

/// The transcript of `script`, the same on every machine. Its file names are relative to `folder`.
///
/// A failed command ends the transcript with its diagnostic. A program that has no tick limit of
/// its own is stopped after 100 million ticks.
pub fn transcript(script: &str, folder: impl AsRef<Path>) -> String {
    let script = Script { name: "script".into(), lines: Lines::of(script), file: None };
    let context = Context {
        folder: folder.as_ref().into(),
        safety_limit: Some(TEST_MAX_TICKS),
        ..Context::default()
    };
    let Transcript { text, verdict, .. } = script.transcribe(context, &Interrupt::default());
    match verdict {
        Verdict::Failed(problem) => text + &problem.to_plain(),
        _ => text,
    }
}

/// A script's run, kept in memory.
pub(crate) struct Transcript {
    pub(crate) text: String,
    pub(crate) verdict: Verdict,
    pub(crate) limit_met: Option<String>,
}

impl Script {
    /// The script in `file`.
    pub fn read(file: NamedPath) -> Result<Self, Problem> {
        Ok(Self { name: file.name.clone(), lines: Lines::of(&file.read_text()?), file: Some(file) })
    }

    /// The script on standard input. Each command runs as soon as its line has come.
    pub fn from_stdin() -> Self {
        const NAME: &str = "standard input";
        Self { name: NAME.into(), lines: Lines::from_stdin(NAME), file: None }
    }

    /// Runs it, on `program` if one is given, with its transcript on standard output. It is an
    /// error if it cannot even begin.
    pub fn run(self, program: Option<&Path>, options: LoadOptions) -> Result<Verdict, Problem> {
        let mut host =
            Transcriber::new(io::BufWriter::new(io::stdout().lock()), Interrupt::on_ctrl_c());
        host.shows_warnings = true;
        let mut session = Session::start(program, options, &mut host)?;
        let verdict = self.judge(&mut session, &mut host);
        match delivered(host.finish()) {
            Ok(flow) if flow.is_break() => Ok(Verdict::Passed),
            Ok(_) => Ok(verdict),
            Err(problem) => Ok(Verdict::Failed(problem)),
        }
    }

    pub(crate) fn transcribe(self, context: Context, interrupt: &Interrupt) -> Transcript {
        let mut host = Transcriber::new(Capture::default(), interrupt.clone());
        let (verdict, limit_met) = match Session::new(context) {
            Ok(mut session) => (self.judge(&mut session, &mut host), session.context.limit_met),
            Err(problem) => (Verdict::Failed(problem), None),
        };
        let text = String::from_utf8_lossy(&host.out.0).into_owned();
        let too_long =
            || Verdict::Failed(Problem::new("the transcript is past the limit of 64 MiB"));
        Transcript {
            text,
            verdict: if host.failure.is_some() { too_long() } else { verdict },
            limit_met,
        }
    }

    fn judge(self, session: &mut Session, host: &mut dyn Host) -> Verdict {
        match self.play(session, host) {
            Ok(()) | Err(Abort::Quit) if matches!(session.program.stop, Some(Stop::Limit(_))) => {
                Verdict::Limited
            }
            Ok(()) | Err(Abort::Quit) => Verdict::Passed,
            Err(Abort::Failed(problem)) => Verdict::Failed(problem),
            Err(Abort::Interrupted) => Verdict::Interrupted,
        }
    }

    /// Runs its lines, with file names relative to its own folder.
    fn play(self, session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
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
        session.context.scripts.pop();
        session.context.folder = outer;
        outcome
    }

    fn play_lines(mut self, session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
        let mut reader = Reader::default();
        // The line that began the command being read, with its number.
        let mut opening = (0, String::new());
        let blame = |(number, line): &(usize, String), problem| {
            Place { source: &self.name, number: *number, line }.blame(problem)
        };
        for number in 1.. {
            let tick = session.program.machine().ticks();
            let Some(line) = self.lines.next(|| host.pace(tick))? else { break };
            if reader.drawing_row().is_some() {
                host.say(Line::new(Style::Faint, "| ").and(Style::Command, &line));
            } else if !line.trim().is_empty() {
                host.say(Line::new(Style::Faint, "> ").and(Style::Command, &line));
                opening = (number, line.clone());
            }
            let command = reader.read(Place { source: &self.name, number, line: &line })?;
            match command.map(|command| session.execute(command, host)) {
                Some(Err(Abort::Failed(problem))) => return Err(blame(&opening, problem).into()),
                Some(Err(abort)) => return Err(abort),
                _ => {}
            }
        }
        if reader.drawing_row().is_some() {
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

/// The `source` command.
pub(crate) fn source(session: &mut Session, name: &str, host: &mut dyn Host) -> Result<(), Abort> {
    let outcome = Script::read(session.context.file(name))?.play(session, &mut Unattended(host));
    if host.screen().is_some() && outcome.is_ok() {
        session.program.glance(host);
    }
    outcome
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

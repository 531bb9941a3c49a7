//! Running tests, and reporting on each.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use scuttle_io::load::options::is_script;
use scuttle_io::os::Disk;
use scuttle_io::os::files::{NamedPath, Text};
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::run::console::{Console, Ending};
use scuttle_io::run::input::Input;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::{LoadOptions, Problem, Program};

use super::diff::diff;
use super::finding::{Found, snapshot_of};
use crate::script::capture::Capture;
use crate::script::{Script, TEST_MAX_TICKS, Transcript, Verdict};
use crate::session::state::Context;

/// What to do about a snapshot that is missing or differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Skip the file, or fail it.
    Compare,
    /// Write the snapshot.
    Update,
}

/// How the files fared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// They match their snapshots, perhaps since those were just written.
    pub passed: usize,
    /// They differ, or did not get to the end.
    pub failed: usize,
    /// They have no snapshot.
    pub skipped: usize,
}

enum Outcome {
    Passed,
    Updated,
    Skipped,
    Differs(Vec<Line>),
}

/// Runs tests and reports on each.
#[derive(Debug)]
pub struct Tester {
    options: LoadOptions,
    mode: Mode,
    interrupt: Interrupt,
    /// The snapshots that some file has been held to. `a.sct` and `a.snusp` share one.
    claimed: HashSet<PathBuf>,
}

impl Tester {
    /// A tester whose `options` hold wherever a file has no flags of its own.
    pub fn new(options: LoadOptions, mode: Mode, interrupt: Interrupt) -> Self {
        Self { options, mode, interrupt, claimed: HashSet::new() }
    }

    /// Tests all that was `found` until that is done or Ctrl-C is pressed, and ends with a count.
    pub fn run(&mut self, found: &Found, mut say: impl FnMut(Line)) -> Tally {
        let mut tally = Tally::default();
        for path in &found.tests {
            let outcome = self.test(path);
            if self.interrupt.is_raised() {
                break;
            }
            let (count, style, word) = match outcome {
                Ok(Outcome::Passed) => (&mut tally.passed, Style::Good, "ok"),
                Ok(Outcome::Updated) => (&mut tally.passed, Style::Good, "updated"),
                Ok(Outcome::Skipped) => (&mut tally.skipped, Style::Faint, "skipped"),
                Ok(Outcome::Differs(_)) | Err(_) => (&mut tally.failed, Style::Bad, "FAILED"),
            };
            *count += 1;
            let heading =
                Line::new(style, format_args!("{word:<8}")).and(Style::Plain, path.display());
            say(if word == "skipped" {
                heading.and(Style::Faint, " (no snapshot)")
            } else {
                heading
            });
            match outcome {
                Ok(Outcome::Differs(lines)) => lines.into_iter().for_each(&mut say),
                Err(problem) => problem.to_plain().lines().for_each(|line| say(line.into())),
                Ok(_) => {}
            }
        }
        for path in &found.orphans {
            let heading = Line::new(Style::Faint, "orphan  ").and(Style::Plain, path.display());
            say(heading.and(Style::Faint, " (its program or script is gone)"));
        }
        let Tally { passed, failed, skipped } = tally;
        say(Line::new(
            Style::Strong,
            format_args!("{passed} passed, {failed} failed, {skipped} skipped"),
        ));
        tally
    }

    fn test(&mut self, path: &Path) -> Result<Outcome, Problem> {
        let snapshot = NamedPath::new(snapshot_of(path));
        let exists = snapshot.path.exists();
        if !exists && self.mode == Mode::Compare {
            return Ok(Outcome::Skipped);
        }
        snapshot.must_not_replace(&NamedPath::new(path), "the program's source", &Disk)?;
        let (actual, expected) = if is_script(path) {
            // A transcript is text, which a checkout or an editor may have given other line ends.
            let as_lines = |text: Text| {
                scuttle_grid::text::lines(&text.content)
                    .flat_map(|line| [line, "\n"])
                    .collect::<String>()
                    .into_bytes()
            };
            (
                self.transcript_of(path)?.into_bytes(),
                exists.then(|| snapshot.read_text(&Disk).map(as_lines)),
            )
        } else {
            (self.output_of(path)?, exists.then(|| snapshot.read(&Disk)))
        };
        let may_write = self.claimed.insert(snapshot.path.clone()) && self.mode == Mode::Update;
        match expected {
            Some(Ok(expected)) if expected == actual => Ok(Outcome::Passed),
            Some(expected) if !may_write => {
                Ok(Outcome::Differs(diff(&snapshot.name, &expected?, &actual)))
            }
            _ => snapshot.write(&Disk, |out| out.write_all(&actual)).map(|()| Outcome::Updated),
        }
    }

    fn transcript_of(&self, path: &Path) -> Result<String, Problem> {
        let mut defaults = self.options.clone();
        let safety_limit = defaults.max_ticks.take().or(Some(TEST_MAX_TICKS));
        let context = Context { defaults, safety_limit, ..Context::default() };
        match Script::read(NamedPath::new(path), &Disk)?.transcribe(context, &self.interrupt) {
            Transcript { limit_met: Some(limit), .. } => {
                Err(Problem::new(format_args!("the script's program was {limit}")))
            }
            Transcript { verdict: Verdict::Failed(problem), .. } => Err(problem),
            Transcript { verdict: Verdict::Interrupted, .. } => Err(Problem::new("interrupted")),
            Transcript { text, .. } => Ok(text),
        }
    }

    fn output_of(&self, path: &Path) -> Result<Vec<u8>, Problem> {
        let beside = |extension| Some(path.with_extension(extension)).filter(|path| path.exists());
        let mut options = LoadOptions::default();
        if let Some(flags) = beside("flags").map(NamedPath::new) {
            options = LoadOptions::parse(&flags.read_text(&Disk)?.content)
                .map_err(|why| Problem::new(format_args!("in `{}`: {why}", flags.name)))?;
        }
        options.input =
            options.input.map(|input| path.with_file_name("").join(input)).or_else(|| beside("in"));
        let mut options = options.or(&self.options);
        options.max_ticks.get_or_insert(TEST_MAX_TICKS);

        let mut program = Program::load(path, &options)?;
        let has_input = options.input.is_some() || program.input.is_some();
        let feed = if has_input { Input::open(&program, &options)? } else { Input::bytes(&[]) };
        let mut console = Console::new(feed, Capture::default(), self.interrupt.clone());
        let Ending::Stopped(stop) = console.run(&mut program.machine)? else {
            return Err(Problem::new("interrupted"));
        };
        match (program.problem(stop), console.out) {
            (Some(problem), _) => Err(problem),
            (None, output) if output.is_cut_short => {
                Err(Problem::new("the output is past the limit of 64 MiB"))
            }
            (None, output) => Ok(output.bytes),
        }
    }
}

//! A script's whole run: its transcript, and how it ended.

use std::io;
use std::path::Path;

use scuttle_engine::Stop;
use scuttle_io::load::source::Source;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::run::console::delivered;
use scuttle_io::{LoadOptions, Problem};

use super::capture::Capture;
use super::interpreter::Script;
use super::transcriber::Transcriber;
use crate::session::files::start;
use crate::session::host::{Abort, Host};
use crate::session::state::{Context, Session};

/// The tick limit under which scripts and programs are tested, unless they are given another.
pub(crate) const TEST_MAX_TICKS: u64 = 100_000_000;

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

/// The transcript of `script`, the same on every machine. Its file names are relative to `folder`.
///
/// A failed command ends the transcript with its diagnostic. A program that has no tick limit of
/// its own is stopped after 100 million ticks.
pub fn transcript(script: &str, folder: impl AsRef<Path>) -> String {
    let script = Script::of("script", script);
    let context = Context::for_tests(folder.as_ref());
    let Transcript { text, verdict, .. } = script.transcribe(context, &Interrupt::default());
    match verdict {
        Verdict::Failed(problem) => text + &problem.to_plain(),
        _ => text,
    }
}

impl Context {
    /// One in which a program that never ends is stopped all the same.
    pub(super) fn for_tests(folder: &Path) -> Self {
        Self { folder: folder.into(), safety_limit: Some(TEST_MAX_TICKS), ..Self::default() }
    }
}

/// A script's run, kept in memory.
pub(crate) struct Transcript {
    pub(crate) text: String,
    pub(crate) verdict: Verdict,
    pub(crate) limit_met: Option<String>,
}

impl Script {
    /// Runs it, on `program` if one is given, with its transcript on standard output. It is an
    /// error if it cannot even begin.
    pub fn run(self, program: Option<&Source>, options: LoadOptions) -> Result<Verdict, Problem> {
        let mut host = Transcriber::new(io::BufWriter::new(io::stdout()), Interrupt::of_process());
        host.shows_warnings = true;
        let mut session = start::start(program.into(), options, &mut host)?;
        let verdict = self.judge(&mut session, &mut host);
        match delivered(host.finish()) {
            Ok(flow) if flow.is_break() && !matches!(verdict, Verdict::Failed(_)) => {
                Ok(Verdict::Passed)
            }
            Ok(_) => Ok(verdict),
            Err(problem) => Ok(Verdict::Failed(problem)),
        }
    }

    pub(crate) fn transcribe(self, context: Context, interrupt: &Interrupt) -> Transcript {
        let mut host = Transcriber::new(Capture::strict(), interrupt.clone());
        let (verdict, limit_met) = match start::blank(context, host.system()) {
            Ok(mut session) => (self.judge(&mut session, &mut host), session.context.limit_met),
            Err(problem) => (Verdict::Failed(problem), None),
        };
        let (text, is_whole) = host.text();
        Transcript { text, verdict: is_whole.map_or_else(Verdict::Failed, |()| verdict), limit_met }
    }

    fn judge(self, session: &mut Session, host: &mut dyn Host) -> Verdict {
        match self.play(session, host) {
            Ok(()) | Err(Abort::Quit)
                if matches!(session.program.run().stop(), Some(Stop::Limit(_))) =>
            {
                Verdict::Limited
            }
            Ok(()) | Err(Abort::Quit) => Verdict::Passed,
            Err(Abort::Failed(problem)) => Verdict::Failed(problem),
            Err(Abort::Interrupted) => Verdict::Interrupted,
        }
    }
}

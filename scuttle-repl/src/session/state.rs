//! The session, and the program that it works on.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use scuttle_engine::{
    Address, EditError, Field, Machine, Pos, Profile, Stop, Thread, ThreadId, TimedEdit, Timeline,
};
use scuttle_io::brainfuck::SourceMap;
use scuttle_io::diagnostic::GridFile;
use scuttle_io::os::Fingerprint;
use scuttle_io::os::files::{NamedPath, Text};
use scuttle_io::{LoadOptions, Origin, Problem};

use super::breakpoints::follow::Shifts;
use super::breakpoints::list::Breakpoints;
use super::recovery::journal::Journal;

/// What stays the same from one program to the next.
#[derive(Debug, Default)]
pub(crate) struct Context {
    /// What each load takes for the flags that it is not given.
    pub(crate) defaults: LoadOptions,
    /// The tick limit of a program that has none of its own. Unlike that, it is never shown among
    /// the settings, so a script has the same transcript with and without it.
    pub(crate) safety_limit: Option<u64>,
    /// What file names are relative to.
    pub(crate) folder: PathBuf,
    /// The scripts that are running, outermost first.
    pub(crate) scripts: Vec<NamedPath>,
    /// In whose terms each tick gets a line, if it does.
    pub(crate) tracing: Option<Terms>,
    /// The first limit that a run has met, in words.
    pub(crate) limit_met: Option<String>,
    pub(crate) drawing: Option<Drawing>,
    /// The files that this session has written, as it left them. It may write them again unasked.
    pub(crate) outputs: HashMap<PathBuf, Fingerprint>,
    /// Whether unsaved work goes to a journal, as it does for a person at a terminal.
    pub(crate) keeps_journal: bool,
}

/// How cells are spoken of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terms {
    /// By their places on the field; but at a terminal, Brainfuck's by their source.
    Usual,
    /// By their places in the Brainfuck source.
    Source,
}

/// A `draw` whose lines are still coming.
#[derive(Debug)]
pub(crate) struct Drawing {
    pub(crate) at: Pos,
    pub(crate) lines: Vec<String>,
}

/// Where a program came from, so that it can be read or written again.
#[derive(Debug)]
pub(super) struct Provenance {
    pub(super) name: String,
    pub(super) origin: Origin,
    pub(super) file: Option<NamedPath>,
    pub(super) options: LoadOptions,
    /// The text that it was read from or last saved as, whose form a save keeps.
    pub(super) text: Option<Arc<Text>>,
    /// What its file held then, if there was one.
    pub(super) fingerprint: Option<Fingerprint>,
    pub(super) source_map: Option<Arc<SourceMap>>,
}

/// A program, with all that has been done to it.
#[derive(Debug)]
pub(crate) struct Debuggee {
    pub(super) provenance: Provenance,
    pub(crate) timeline: Timeline,
    pub(crate) breakpoints: Breakpoints,
    pub(super) shifts: Shifts,
    /// The memory cells that are shown after every step.
    pub(crate) displays: Vec<Address>,
    pub(crate) profile: Profile,
    /// The thread that was picked, or that hit a breakpoint.
    pub(crate) picked: Option<ThreadId>,
    /// What ended the last run, until something changes.
    pub(crate) stop: Option<Stop>,
    /// The edits to cells that `save` or `record` has written.
    pub(super) written: Vec<TimedEdit>,
    pub(super) journal: Journal,
}

/// A program with all that has been done to it, as the prompt, scripts, the player and the editor
/// have it.
///
/// ```
/// use scuttle_repl::Session;
///
/// let mut session = Session::new(".");
/// session.execute("place 0,0 @++#")?;
/// assert!(session.execute("run")?.starts_with("output: 2\nhalted\n"));
/// assert_eq!(session.machine().ticks(), 4);
/// assert_eq!(session.complete("break on o"), ["output"]);
/// # Ok::<(), scuttle_io::Problem>(())
/// ```
#[derive(Debug)]
pub struct Session {
    pub(crate) context: Context,
    pub(crate) program: Debuggee,
}

impl Session {
    /// The row that the next line will be placed on, while a drawing is open.
    pub(crate) fn drawing_row(&self) -> Option<i64> {
        let Drawing { at, lines } = self.context.drawing.as_ref()?;
        Some(i64::from(at.y) + lines.len() as i64)
    }
}

impl Context {
    /// The file that a command means by `name`.
    pub(crate) fn file(&self, name: &str) -> NamedPath {
        match (name.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => NamedPath { path: home.join(rest), name: name.into() },
            _ => NamedPath::within(&self.folder, Path::new(name)),
        }
    }
}

impl Debuggee {
    pub(crate) fn name(&self) -> &str {
        &self.provenance.name
    }

    pub(super) fn grid_file(&self) -> GridFile<'_> {
        GridFile::new(self.name(), self.provenance.text.as_ref().map(|text| text.content.as_str()))
    }

    pub(crate) const fn machine(&self) -> &Machine {
        self.timeline.machine()
    }

    /// The thread that commands mean.
    pub(crate) fn thread(&self) -> Option<&Thread> {
        self.picked.and_then(|id| self.machine().thread(id)).or(self.machine().threads().first())
    }

    pub(super) fn live_thread(&self) -> Result<&Thread, Problem> {
        self.thread().ok_or_else(|| {
            Problem::new("the program has halted, so there is no thread")
                .with_help("`move X,Y` starts one, and `back` goes back")
        })
    }

    /// The address of the current memory cell.
    pub(crate) fn address(&self) -> Address {
        self.thread().map_or(self.machine().final_address(), Thread::address)
    }

    /// The field, for a command that only Scuttle has a use for.
    pub(super) fn rafts(&self) -> Result<&Field, Problem> {
        self.machine().field().ok_or_else(|| Problem::new(EditError::NoRafts))
    }

    /// Refuses a command about `things` that only SNUSP has.
    pub(super) fn need_snusp(&self, things: impl Display) -> Result<(), Problem> {
        match self.machine().field() {
            Some(_) => Err(Problem::new(format_args!("Scuttle has no {things}; only SNUSP does"))),
            None => Ok(()),
        }
    }

    pub(super) fn vet_address(&self, address: Address) -> Result<Address, Problem> {
        let is_possible = address.y == 0 || self.machine().field().is_none();
        if is_possible { Ok(address) } else { Err(Problem::new(EditError::FlatMemory)) }
    }

    pub(super) fn vet_pos(&self, pos: Pos) -> Result<Pos, Problem> {
        let size = self.machine().size();
        if size.contains(pos) { Ok(pos) } else { Err(Problem::new(EditError::Outside(pos, size))) }
    }
}

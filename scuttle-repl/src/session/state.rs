//! The session: one program, and what lasts from one program to the next.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use scuttle_engine::Pos;
use scuttle_io::LoadOptions;
use scuttle_io::os::Fingerprint;
use scuttle_io::os::files::{Files, NamedPath};

use super::debuggee::Debuggee;
use super::files::document::LabelledBackup;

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

/// What stays the same when another program is loaded.
#[derive(Debug, Default)]
pub(crate) struct Context {
    /// What each load takes for the flags that it is not given.
    pub(crate) defaults: LoadOptions,
    /// The tick limit of a program that has none of its own. It is never listed among the
    /// settings, so a script has the same transcript with and without it.
    pub(crate) safety_limit: Option<u64>,
    /// What file names are relative to.
    pub(crate) folder: PathBuf,
    /// The scripts that are running, outermost first.
    pub(crate) scripts: Vec<NamedPath>,
    /// How each tick is traced, while tracing is on.
    pub(crate) tracing: Option<Terms>,
    /// The first limit that a run has met, in words.
    pub(crate) limit_met: Option<String>,
    pub(crate) drawing: Option<Drawing>,
    /// The files that this session has written, as it left them. It may write them again unasked.
    pub(crate) outputs: HashMap<PathBuf, Fingerprint>,
    /// Whether unsaved work goes to a journal, as it does when a person is at work.
    pub(crate) keeps_journal: bool,
    /// How often the program has been replaced by another. A `reload` does not count.
    pub(crate) switches: u64,
    /// The same, but a `reload` counts.
    pub(crate) loads: u64,
    /// For a host that keeps backups, the last one of each changed program that has been replaced.
    pub(crate) replaced: Option<Vec<LabelledBackup>>,
}

/// How an answer names cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terms {
    /// By their places on the field, unless the program is Brainfuck and the wording is for a
    /// person.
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

impl Session {
    /// The row that the next line will be placed on, while a drawing is open.
    pub(crate) fn drawing_row(&self) -> Option<i64> {
        let Drawing { at, lines } = self.context.drawing.as_ref()?;
        Some(i64::from(at.y) + lines.len() as i64)
    }

    pub(crate) fn abandon_drawing(&mut self) {
        self.context.drawing = None;
    }
}

impl Context {
    /// The file that a command means by `name`.
    pub(crate) fn file(&self, name: &str, files: &dyn Files) -> NamedPath {
        match name.strip_prefix("~/").zip(files.home()) {
            Some((rest, home)) => NamedPath { path: home.join(rest), name: name.into() },
            None => NamedPath::within(&self.folder, Path::new(name)),
        }
    }
}

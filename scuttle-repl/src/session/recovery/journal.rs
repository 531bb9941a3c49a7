//! A journal: unsaved work, written down as a recorded script while it is made.

use std::io;

use scuttle_engine::{Timeline, unstable};
use scuttle_io::os::journals::JournalFile;
use scuttle_io::os::{Fingerprint, System};
use scuttle_io::text::escape;

use crate::session::files::provenance::Provenance;
use crate::session::files::script_writer::ScriptWriter;
use crate::session::files::unsaved::Written;
use crate::session::notes::history::NoteHistory;
use crate::session::run::state::Run;

// The facts at the head of a journal, each on a line such as `# name: a.sct`.
pub(super) const NAME: &str = "name";
pub(super) const FILE: &str = "file";
pub(super) const FINGERPRINT: &str = "fingerprint";
pub(super) const NOTES_FINGERPRINT: &str = "fingerprint of notes";
pub(super) const TAB_WIDTH: &str = "tab width";

/// What starts a check line. A journal is written in parts, and a check line stands before each,
/// with the part's length and its [`checksum`]. Journals that have no check lines are read too.
pub(super) const CHECK: &str = "# check: ";

/// What stays in view for as long as the journal cannot be written.
const ALARM: &str = "no recovery copy";

/// The checksum of a `part` and of what comes `before` it: the previous check line, or for the
/// first part the facts. Since the sums form a chain, a part that is lost or changed shows up.
pub(super) fn checksum(before: &[u8], part: &[u8]) -> u64 {
    Fingerprint::of(&[before, part].concat()).0
}

fn check_line(before: &str, part: &str) -> String {
    format!("{CHECK}{} {}\n", part.len(), checksum(before.as_bytes(), part.as_bytes()))
}

/// One program's journal.
#[derive(Debug, Default)]
pub(crate) struct Journal {
    /// There is a file only while there is unsaved work.
    file: Option<Box<dyn JournalFile>>,
    /// What it takes to append to the file. Without it, the file has to be written afresh.
    tail: Option<Tail>,
    /// The work as it was last seen.
    seen: Version,
    /// Whether it lacks some unsaved work, because the last write failed.
    is_behind: bool,
}

/// The parts of a program that its journal is made from.
#[derive(Clone, Copy)]
pub(in crate::session) struct Work<'a> {
    pub(in crate::session) run: &'a Run,
    pub(in crate::session) notes: &'a NoteHistory,
    pub(in crate::session) provenance: &'a Provenance,
    pub(in crate::session) written: &'a Written,
}

/// Enough to tell how the edits and the notes have changed.
#[derive(Clone, Copy, Debug, Default)]
struct Version {
    /// How often earlier edits have been changed or dropped.
    rewrites: u64,
    edits: usize,
    notes: u64,
}

#[derive(Debug)]
struct Tail {
    /// What has written the file so far.
    writer: ScriptWriter,
    /// The timeline's count of rewrites at that time.
    rewrites: u64,
    last_check_line: String,
}

impl Journal {
    /// A warning for the user to keep in view, if unsaved work would be lost in a crash.
    pub(crate) fn alarm(&self) -> Option<&'static str> {
        self.is_behind.then_some(ALARM)
    }

    /// Brings it up to date. As long as edits are only added, that costs no more than they do.
    pub(in crate::session) fn update(&mut self, work: Work<'_>, system: &System) -> io::Result<()> {
        let outcome = self.try_update(work, system);
        self.is_behind = outcome.is_err();
        outcome.inspect_err(|_| self.outdate())
    }

    /// Has the next update write it afresh.
    pub(in crate::session) fn outdate(&mut self) {
        (self.tail, self.seen) = (None, Version { rewrites: u64::MAX, ..Version::default() });
    }

    pub(in crate::session) fn discard(&mut self) {
        (self.tail, self.is_behind) = (None, false);
        self.file.take().inspect(|file| file.remove());
    }

    /// Takes over the `file` that the program was recovered from, until it has written its own.
    pub(super) fn take_over(&mut self, file: Box<dyn JournalFile>) {
        self.file = Some(file);
    }

    fn try_update(&mut self, work: Work<'_>, system: &System) -> io::Result<()> {
        let Work { run, notes, written, .. } = work;
        let (timeline, edits) = (run.timeline(), run.timeline().edits());
        let now = Version {
            rewrites: unstable::rewrites(timeline),
            edits: edits.len(),
            notes: notes.version(),
        };
        let seen = std::mem::replace(&mut self.seen, now);
        let added = edits
            .get(seen.edits..)
            .filter(|_| (seen.rewrites, seen.notes) == (now.rewrites, now.notes));
        // Edits to memory and the like are journaled too, but they never start a journal.
        let is_news = added.is_none_or(|added| {
            added.iter().any(|timed| timed.edit.changes_cells() || self.file.is_some())
        });
        // A `redo` only adds edits too, yet it may bring back just what was saved.
        let may_be_saved = edits.len() <= written.count() || added.is_none();
        if !is_news || (!may_be_saved && self.append(timeline)?) {
            return Ok(());
        }
        if written.unsaved(run, notes).is_empty() {
            self.discard();
            return Ok(());
        }
        self.rewrite(work, system)
    }

    /// Appends the new edits, if nothing else has changed. Returns whether it has.
    fn append(&mut self, timeline: &Timeline) -> io::Result<bool> {
        let tail = self.tail.take().filter(|tail| tail.rewrites == unstable::rewrites(timeline));
        // What is written to a file that has been deleted is lost without an error.
        let file = self.file.as_mut().filter(|file| file.exists());
        let Some((mut tail, file)) = tail.zip(file) else { return Ok(false) };
        tail.writer.add_edits(timeline);
        let part = tail.writer.take();
        tail.last_check_line = check_line(&tail.last_check_line, &part);
        file.append((tail.last_check_line.clone() + &part).as_bytes())?;
        self.tail = Some(tail);
        Ok(true)
    }

    /// Writes a new file, and removes the old one only once that is whole.
    fn rewrite(&mut self, work: Work<'_>, system: &System) -> io::Result<()> {
        let (timeline, provenance) = (work.run.timeline(), work.provenance);
        let number = |Fingerprint(number)| number.to_string();
        let facts = [
            (NAME, Some(provenance.name().into())),
            (FILE, provenance.own_path(&*system.files)),
            (FINGERPRINT, provenance.fingerprint().map(number)),
            (NOTES_FINGERPRINT, provenance.notes_fingerprint().map(number)),
            (TAB_WIDTH, provenance.options().tab_width.map(|width| width.to_string())),
        ];
        let spell = |(name, value): (&str, Option<String>)| {
            Some(format!("# {name}: {}\n", escape::bytes(value?.as_bytes())))
        };
        let head: String = facts.into_iter().filter_map(spell).collect();
        let settings = provenance.settings(timeline.machine());
        let mut writer = ScriptWriter::new(timeline, work.notes.current(), &settings);
        let part = writer.take();
        let last_check_line = check_line(&head, &part);

        let file = system.journals.create((head + &last_check_line + &part).as_bytes())?;
        self.file.replace(file).inspect(|old| old.remove());
        self.tail = Some(Tail { writer, rewrites: unstable::rewrites(timeline), last_check_line });
        Ok(())
    }
}

//! The program that is being worked on, and how its parts are kept in step.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::io;
use std::sync::Arc;

use scuttle_engine::{Address, Machine, Settings, unstable};
use scuttle_io::Problem;
use scuttle_io::brainfuck::source_map::SourceMap;
use scuttle_io::notes::{Entry, Notes};
use scuttle_io::os::System;
use scuttle_io::os::files::{NamedPath, Text};
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::markup::Line;

use super::breakpoints::follow::{HistoryChange, Shifts};
use super::breakpoints::list::Breakpoints;
use super::files::provenance::Provenance;
use super::files::unsaved::{Unsaved, Written};
use super::notes::history::{Author, NoteHistory};
use super::recovery::journal::{Journal, Work};
use super::run::state::Run;

/// A program, with all that has been done to it.
#[derive(Debug)]
pub(crate) struct Debuggee {
    run: Run,
    breakpoints: Breakpoints,
    shifts: Shifts,
    /// The memory cells that are shown after every step.
    displays: Vec<Address>,
    notes: NoteHistory,
    provenance: Provenance,
    written: Written,
    journal: Journal,
}

impl Debuggee {
    pub(super) fn new(run: Run, notes: Notes, provenance: Provenance) -> Self {
        Self {
            run,
            breakpoints: Breakpoints::default(),
            shifts: Shifts::default(),
            displays: Vec::new(),
            notes: NoteHistory::new(notes),
            provenance,
            written: Written::default(),
            journal: Journal::default(),
        }
    }

    pub(crate) const fn run(&self) -> &Run {
        &self.run
    }

    pub(crate) const fn run_mut(&mut self) -> &mut Run {
        &mut self.run
    }

    pub(crate) const fn machine(&self) -> &Machine {
        self.run.machine()
    }

    pub(crate) const fn breakpoints(&self) -> &Breakpoints {
        &self.breakpoints
    }

    pub(super) const fn breakpoints_mut(&mut self) -> &mut Breakpoints {
        &mut self.breakpoints
    }

    pub(crate) fn displays(&self) -> &[Address] {
        &self.displays
    }

    pub(super) const fn displays_mut(&mut self) -> &mut Vec<Address> {
        &mut self.displays
    }

    /// The notes and names, as they are pinned to the source.
    pub(crate) const fn source_notes(&self) -> &Notes {
        self.notes.current()
    }

    /// The same, for looking up what lies on the field now.
    pub(crate) fn notes(&self) -> Cow<'_, Notes> {
        self.source_notes().in_run(self.run.timeline(), self.run.ticks())
    }

    /// The note that the pointer is in. While that waits for input, a thread that goes on has the word.
    pub(crate) fn caption(&self) -> Option<Entry> {
        let (run, notes, followed) = (&self.run, self.notes(), self.run.thread()?);
        let mut threads = [followed].into_iter().chain(run.machine().threads());
        let thread = threads.find(|thread| !run.lacks_input(thread)).unwrap_or(followed);
        notes.at(run.machine(), thread.pos()).cloned()
    }

    pub(crate) fn names(&self) -> GivenNames {
        let source = LazyCell::new(|| self.run.source());
        self.source_notes().names(self.machine(), |home| source.field()?.raft_at(home))
    }

    /// A count that grows whenever the notes change. It is 0 for as long as they are as they were loaded.
    pub(crate) const fn notes_version(&self) -> u64 {
        self.notes.version()
    }

    pub(super) const fn note_history_mut(&mut self) -> &mut NoteHistory {
        &mut self.notes
    }

    /// Replaces the notes, in a way that can be undone.
    pub(super) fn change_notes(&mut self, notes: Notes, author: Author) {
        self.forget_undone();
        self.notes.change(notes, unstable::undo_depth(self.run.timeline()), author);
    }

    /// Leaves nothing to redo, since the edits or the notes have had a new change.
    pub(super) fn forget_undone(&mut self) {
        unstable::forget_undone(self.run.timeline_mut());
        self.notes.forget_undone();
    }

    pub(crate) const fn provenance(&self) -> &Provenance {
        &self.provenance
    }

    pub(super) const fn provenance_mut(&mut self) -> &mut Provenance {
        &mut self.provenance
    }

    pub(crate) const fn journal(&self) -> &Journal {
        &self.journal
    }

    pub(super) const fn journal_mut(&mut self) -> &mut Journal {
        &mut self.journal
    }

    /// The settings that the user chose.
    pub(super) fn settings(&self) -> Settings {
        self.provenance.settings(self.machine())
    }

    /// The Brainfuck source, while the grid is still its translation.
    pub(crate) fn source_map(&self) -> Option<Arc<SourceMap>> {
        self.provenance.source_map().filter(|_| !self.run.has_edited_source())
    }

    /// The same, for a command that cannot do without it.
    pub(super) fn need_source(&self) -> Result<Arc<SourceMap>, Problem> {
        self.source_map().ok_or_else(|| match self.provenance.source_map() {
            Some(_) => Problem::new("the grid has been edited, so it is no longer the source's")
                .with_help("`undo` or `reload` makes it so again"),
            None => Problem::new("only Brainfuck has a source apart from its grid")
                .with_help("`show` draws the grid, where places are X,Y"),
        })
    }

    /// Keeps breakpoints on their cells through `change`. Gives a line for each one that it deletes.
    pub(super) fn move_breakpoints(&mut self, change: HistoryChange<'_>) -> Vec<Line> {
        let map = self.source_map();
        self.shifts.follow(change, &mut self.breakpoints, self.run.timeline(), map.as_deref())
    }

    /// Takes over the breakpoints and displays of the `old` program, which this is a new reading of.
    pub(super) fn inherit(&mut self, old: &mut Self) {
        self.breakpoints = std::mem::take(&mut old.breakpoints);
        self.breakpoints.aim_afresh(self.provenance.source_map().as_deref());
        self.displays = std::mem::take(&mut old.displays);
    }

    pub(crate) fn unsaved(&self) -> Unsaved {
        self.written.unsaved(&self.run, &self.notes)
    }

    pub(super) fn set_written(&mut self, written: Written) {
        self.written = written;
    }

    /// Notes that a file holds the edits to cells up to `tick`.
    pub(super) fn mark_written(&mut self, tick: u64) {
        self.written.mark(&self.run, tick);
        self.discard_journal_if_saved();
    }

    /// Notes that a file holds the notes.
    pub(super) fn mark_notes_written(&mut self) {
        self.notes.set_written(self.source_notes().clone());
        self.discard_journal_if_saved();
    }

    fn discard_journal_if_saved(&mut self) {
        if self.unsaved().is_empty() {
            self.journal.discard();
        }
    }

    /// Makes `file`, which now holds the source as `text`, the program's own.
    pub(super) fn adopt(&mut self, file: NamedPath, text: Text) {
        self.provenance.adopt(file, text, self.run.machine().settings());
        // The journal names the file, so any work that is still unsaved needs a new journal.
        self.journal.outdate();
        self.mark_written(0);
    }

    pub(super) fn update_journal(&mut self, system: &System) -> io::Result<()> {
        let Self { run, notes, provenance, written, .. } = self;
        self.journal.update(Work { run, notes, provenance, written }, system)
    }
}

//! Keeping unsaved work as it is made, and `recover`.

use std::io;
use std::sync::Arc;

use scuttle_io::os::Fingerprint;
use scuttle_io::os::files::{NamedPath, cause};
use scuttle_io::text::narrate;
use scuttle_io::{Origin, Problem};

use super::host::Host;
use super::journal::Orphan;
use super::recorder::Recorder;
use super::{Debuggee, Session};

// The facts at the head of a journal.
const NAME: &str = "name";
const FILE: &str = "file";
const FINGERPRINT: &str = "fingerprint";
const TAB_WIDTH: &str = "tab width";

/// What `recover` is asked to do. A number is one of its list; without one, the likeliest is meant.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Recovery {
    Restore(Option<u64>),
    List,
    Drop(Option<u64>),
}

impl Session {
    /// Brings the journal up to date. That costs only as much as has changed, while edits are only
    /// added.
    pub(crate) fn keep_journal(&mut self, host: &mut dyn Host) {
        if self.context.keeps_journal
            && let Err(error) = self.program.keep_journal()
            && !std::mem::replace(&mut self.program.journal.has_failed, true)
        {
            let why =
                format_args!("cannot keep unsaved work in the state folder: {}", cause(&error));
            host.warn(
                &Problem::warning(why)
                    .with_help("it is lost if the terminal closes, so `save` often"),
            );
        }
    }

    /// What there is to bring back, in words, if there is anything.
    pub(crate) fn recoverable(&self) -> Option<String> {
        let mut orphans = Orphan::all();
        let first = orphans.remove(self.likeliest(&orphans)?).describe();
        let more = match orphans.len() {
            0 => String::new(),
            count => format!(", and {count} more"),
        };
        Some(format!("unsaved work on {first}{more}"))
    }

    /// Does what is asked, but for restoring: for that it gives the work to run.
    pub(crate) fn prepare_recovery(
        &self,
        request: Recovery,
        host: &mut dyn Host,
    ) -> Result<Option<Orphan>, Problem> {
        let mut orphans = Orphan::all();
        let likeliest = self
            .likeliest(&orphans)
            .ok_or_else(|| Problem::new("there is no unsaved work to recover"))?;
        let mut pick = |number: Option<u64>| match number
            .map_or(Some(likeliest), |number| (number as usize).checked_sub(1))
        {
            Some(index) if index < orphans.len() => Ok(orphans.remove(index)),
            _ => Err(Problem::new("no unsaved work has that number")
                .with_help("`recover --list` lists it")),
        };
        match request {
            Recovery::Restore(number) => {
                let orphan = pick(number)?;
                return Ok(self.program.may_drop_edits(host).then_some(orphan));
            }
            Recovery::Drop(number) => {
                let orphan = pick(number)?;
                orphan.locked.remove();
                host.say(format!("dropped the unsaved work on {}", orphan.describe()).into());
            }
            Recovery::List => {
                for (number, orphan) in (1..).zip(&orphans) {
                    host.say(format!("{number}: {}", orphan.describe()).into());
                }
            }
        }
        Ok(None)
    }

    /// Goes on with the `program` that the script of `orphan` has built, under its old name.
    pub(crate) fn finish_recovery(
        &mut self,
        mut program: Debuggee,
        orphan: Orphan,
        host: &mut dyn Host,
    ) {
        let provenance = &mut program.provenance;
        provenance.name = orphan.name();
        if let Some(path) = orphan.fact(FILE) {
            let file = NamedPath { path: path.into(), name: orphan.name() };
            provenance.text =
                file.path.is_file().then(|| file.read_text().ok()).flatten().map(Arc::new);
            provenance.fingerprint =
                orphan.fact(FINGERPRINT).and_then(|text| text.parse().ok()).map(Fingerprint);
            provenance.options.tab_width =
                orphan.fact(TAB_WIDTH).and_then(|text| text.parse().ok());
            (provenance.origin, provenance.file) = (Origin::File, Some(file));
        }
        host.say(format!("recovered the unsaved work on {}", orphan.describe()).into());
        program.journal.file = Some(orphan.locked);
        self.switch_to(program, host);
    }

    /// The index of the newest work on this program's file, or else of the newest.
    fn likeliest(&self, orphans: &[Orphan]) -> Option<usize> {
        let own = self.program.own_path();
        let is_own = |orphan: &Orphan| own.is_some() && orphan.fact(FILE) == own;
        orphans.iter().position(is_own).or((!orphans.is_empty()).then_some(0))
    }
}

impl Debuggee {
    fn keep_journal(&mut self) -> io::Result<()> {
        let (timeline, edits) = (&self.timeline, self.timeline.edits());
        let (rewrites, seen) =
            std::mem::replace(&mut self.journal.seen, (timeline.rewrites(), edits.len()));
        let added = edits.get(seen..).filter(|_| rewrites == timeline.rewrites());
        let is_news = added.is_none_or(|added| {
            added.iter().any(|timed| timed.edit.changes_cells() || self.journal.file.is_some())
        });
        // A `redo` may bring back just what was saved, which only adds edits too.
        let may_be_saved = edits.len() <= self.written.len() || added.is_none();
        if !is_news || (!may_be_saved && self.journal.extend(timeline)?) {
            return Ok(());
        }
        if !self.is_unsaved() {
            self.journal.discard();
            return Ok(());
        }
        let provenance = &self.provenance;
        let facts = [
            (NAME, Some(provenance.name.clone())),
            (FILE, self.own_path()),
            (FINGERPRINT, provenance.fingerprint.map(|Fingerprint(number)| number.to_string())),
            (TAB_WIDTH, provenance.options.tab_width.map(|width| width.to_string())),
        ];
        let facts: Vec<_> =
            facts.into_iter().filter_map(|(name, value)| Some((name, value?))).collect();
        self.journal.rewrite(&facts, Recorder::new(timeline, &self.settings()), timeline)
    }

    /// Where the program's own file is, from any folder.
    fn own_path(&self) -> Option<String> {
        Some(std::path::absolute(self.own_file().ok()?.path).ok()?.to_str()?.into())
    }
}

impl Orphan {
    fn name(&self) -> String {
        self.fact(NAME).unwrap_or_else(|| "a field".into())
    }

    fn describe(&self) -> String {
        let age = match self.age.as_secs() / 60 {
            0 => "a moment".into(),
            minutes @ ..60 => narrate::count(minutes, "minute"),
            minutes @ ..2880 => narrate::count(minutes / 60, "hour"),
            minutes => narrate::count(minutes / 1440, "day"),
        };
        format!("{} from {age} ago", self.name())
    }
}

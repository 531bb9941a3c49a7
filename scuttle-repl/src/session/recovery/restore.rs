//! Keeping unsaved work as it is made, and `recover`.

use std::io;
use std::sync::Arc;

use scuttle_engine::{Grid, Machine, Pos, TimedEdit};
use scuttle_grid::text::interpreter_line;
use scuttle_io::os::Fingerprint;
use scuttle_io::os::files::{NamedPath, cause};
use scuttle_io::{Origin, Problem};

use crate::session::files::script_writer::Recorder;
use crate::session::host::Host;
use crate::session::recovery::abandoned::Orphan;
use crate::session::recovery::journal::{FILE, FINGERPRINT, NAME, TAB_WIDTH};
use crate::session::recovery::salvage::{Check, Salvage};
use crate::session::{Debuggee, Session};

/// The mark that stays in view for as long as the journal cannot be written.
#[cfg(feature = "terminal")]
pub(crate) const NO_RECOVERY: &str = "no recovery copy";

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
        if !self.context.keeps_journal {
            return;
        }
        let outcome = self.program.keep_journal();
        let journal = &mut self.program.journal;
        let was_behind = std::mem::replace(&mut journal.is_behind, outcome.is_err());
        let Err(error) = outcome else { return };
        journal.outdate();
        if !was_behind {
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
        let first = orphans.remove(self.likeliest(&orphans)?).label();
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
                    host.say(format!("{number}: {}", orphan.label()).into());
                }
            }
        }
        Ok(None)
    }

    /// Goes on with the `program` that the `salvage` of `orphan` has built, under its old name. A journal
    /// that is damaged is left as it is, and what comes of it replaces no file unasked unless it is
    /// seen to have all that the file has.
    pub(crate) fn finish_recovery(
        &mut self,
        mut program: Debuggee,
        orphan: Orphan,
        salvage: &Salvage,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        program.take_facts(&orphan);
        let saved = program.edits_in_file();
        program.written = program.cell_edits().take(saved.unwrap_or(0)).cloned().collect();
        let mut damage = orphan.damage(salvage);
        let (name, place) = (orphan.name(), orphan.locked.path.display());
        let advice = format!("the journal stays in {place} until `recover --drop`");
        if !program.is_unsaved() && (salvage.check != Check::Holds || !damage.is_empty()) {
            damage.push("there is no edit in what is left of it".into());
            let why = format_args!("cannot recover the work on {name}: {}", damage.join("; "));
            return Err(Problem::new(why).with_help(format_args!("nothing has changed; {advice}")));
        }

        let provenance = &mut program.provenance;
        let is_file_as_it_was =
            provenance.text.as_ref().map(|text| text.fingerprint) == provenance.fingerprint;
        let lacks_file =
            salvage.check != Check::Holds && provenance.text.is_some() && saved.is_none();
        if lacks_file && is_file_as_it_was {
            damage.push(format!("it lacks some of what {name} holds"));
        }
        if lacks_file || !salvage.is_sound_up_to_any_cut() {
            provenance.fingerprint = None;
        }
        if damage.is_empty() {
            host.say(format!("recovered the unsaved work on {}", orphan.describe()).into());
            program.journal.file = Some(orphan.locked);
        } else {
            host.say(format!("recovered part of the unsaved work on {}", orphan.describe()).into());
            let why = format_args!("the journal is not whole: {}", damage.join("; "));
            host.warn(
                &Problem::warning(why)
                    .with_help(format_args!("check the grid before you save; {advice}")),
            );
        }
        self.switch_to(program, host);
        Ok(())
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
        let (rewrites, seen) = std::mem::replace(
            &mut self.journal.seen,
            (scuttle_engine::unstable::rewrites(timeline), edits.len()),
        );
        let added =
            edits.get(seen..).filter(|_| rewrites == scuttle_engine::unstable::rewrites(timeline));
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

    /// Whether there is unsaved work that would be lost with the terminal.
    #[cfg(feature = "terminal")]
    pub(crate) const fn lacks_recovery(&self) -> bool {
        self.journal.is_behind
    }

    /// Where the program's own file is, from any folder.
    fn own_path(&self) -> Option<String> {
        Some(std::path::absolute(self.own_file().ok()?.path).ok()?.to_str()?.into())
    }

    /// Takes the name and the file that `orphan` speaks of.
    fn take_facts(&mut self, orphan: &Orphan) {
        let provenance = &mut self.provenance;
        provenance.name = orphan.name();
        let Some(path) = orphan.fact(FILE).filter(|_| !orphan.has_damaged_path()) else { return };
        let file = NamedPath { path: path.into(), name: orphan.name() };
        provenance.text =
            file.path.is_file().then(|| file.read_text().ok()).flatten().map(Arc::new);
        provenance.fingerprint =
            orphan.fact(FINGERPRINT).and_then(|text| text.parse().ok()).map(Fingerprint);
        provenance.options.tab_width = orphan.fact(TAB_WIDTH).and_then(|text| text.parse().ok());
        (provenance.origin, provenance.file) = (Origin::File, Some(file));
    }

    /// The most edits to the source after which it has just the cells that its file has, if it ever does.
    fn edits_in_file(&self) -> Option<usize> {
        let text = &self.provenance.text.as_ref()?.content;
        let file =
            Grid::parse(&text[interpreter_line(text).len()..], self.provenance.options.tab_width)
                .ok()?;
        let differing = |machine: &Machine, places: &[Pos]| {
            places.iter().filter(|&&pos| machine.glyph(pos) != file.get(pos)).count()
        };
        // What has been recovered begins with an empty field.
        let (mut machine, mut differences) =
            (self.timeline.origin().clone(), file.glyphs().count());
        let mut found = (differences == 0).then_some(0);
        let early = self.cell_edits().take_while(|timed| timed.tick == 0);
        for (count, TimedEdit { edit, .. }) in (1..).zip(early) {
            let touched = scuttle_engine::unstable::touched_by(&machine, edit);
            differences -= differing(&machine, &touched);
            machine.apply(edit).ok()?;
            differences += differing(&machine, &touched);
            found = (differences == 0).then_some(count).or(found);
        }
        found
    }
}

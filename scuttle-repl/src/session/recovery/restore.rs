//! `recover`, and keeping the journal that it relies on.

use scuttle_engine::{Grid, Machine, Pos, TimedEdit, unstable};
use scuttle_grid::text::interpreter_line;
use scuttle_io::Problem;
use scuttle_io::load::annotations::Annotations;
use scuttle_io::os::files::{Files, NamedPath, cause};
use scuttle_io::os::{Fingerprint, System};

use super::abandoned::Abandoned;
use super::journal::{FILE, FINGERPRINT, NOTES_FINGERPRINT, TAB_WIDTH};
use super::salvage::{Check, Salvage};
use crate::session::debuggee::Debuggee;
use crate::session::files::load::switch_to;
use crate::session::files::provenance::Provenance;
use crate::session::files::quit::may_drop_edits;
use crate::session::files::unsaved::Written;
use crate::session::host::Host;
use crate::session::state::Session;

/// What `recover` is asked to do. A number picks a journal from its list. Without one, the newest
/// journal of the program's own file is meant, or else the newest of all.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Recovery {
    Restore(Option<u64>),
    List,
    Drop(Option<u64>),
}

/// Brings the journal up to date, if the session keeps one. Warns when that first fails.
pub(crate) fn keep_journal(session: &mut Session, host: &mut dyn Host) {
    if !session.context.keeps_journal {
        return;
    }
    let has_warned = session.program.journal().alarm().is_some();
    if let Err(error) = session.program.update_journal(host.system())
        && !has_warned
    {
        let why = format_args!("cannot keep unsaved work in the state folder: {}", cause(&error));
        host.warn(
            &Problem::warning(why).with_help("it is lost if the terminal closes, so `save` often"),
        );
    }
}

/// What there is to recover, in words, if there is anything.
pub(crate) fn recoverable(session: &Session, system: &System) -> Option<String> {
    let journals = Abandoned::all(&*system.journals);
    let first = journals[likeliest(session, &journals, &*system.files)?].label();
    let more = match journals.len() - 1 {
        0 => String::new(),
        count => format!(", and {count} more"),
    };
    Some(format!("unsaved work on {first}{more}"))
}

/// Lists or drops journals. To restore one takes running its commands, so that journal is handed to
/// the caller, who then calls [`finish`].
pub(crate) fn begin(
    session: &Session,
    request: Recovery,
    host: &mut dyn Host,
) -> Result<Option<Abandoned>, Problem> {
    if host.offer_kept_work() {
        return Ok(None);
    }
    let mut journals = Abandoned::all(&*host.system().journals);
    let likeliest = likeliest(session, &journals, &*host.files())
        .ok_or_else(|| Problem::new("there is no unsaved work to recover"))?;
    let mut pick = |number: Option<u64>| {
        let index = number.map_or(Some(likeliest), |own| usize::try_from(own).ok()?.checked_sub(1));
        match index {
            Some(index) if index < journals.len() => Ok(journals.remove(index)),
            _ => Err(Problem::new("no unsaved work has that number")
                .with_help("`recover --list` lists it")),
        }
    };
    match request {
        Recovery::Restore(number) => {
            let journal = pick(number)?;
            return Ok(may_drop_edits(&session.program, host).then_some(journal));
        }
        Recovery::Drop(number) => {
            let journal = pick(number)?;
            journal.file().remove();
            host.say(format!("dropped the unsaved work on {}", journal.describe()).into());
        }
        Recovery::List => {
            for (number, journal) in (1..).zip(&journals) {
                host.say(format!("{number}: {}", journal.label()).into());
            }
        }
    }
    Ok(None)
}

/// Goes on with the `program` that the `salvage` of `journal` has built, under its old name.
///
/// A damaged journal stays where it is. The program that comes of it may replace its file unasked
/// only if it is seen to have all that the file has.
pub(crate) fn finish(
    session: &mut Session,
    mut program: Debuggee,
    journal: Abandoned,
    salvage: &Salvage,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    take_facts(program.provenance_mut(), &journal, &*host.files());
    let saved = edits_in_file(&program);
    program.set_written(Written::first(saved.unwrap_or(0), program.run()));
    if let Ok(file) = program.provenance().own_file() {
        let on_disk = Annotations::beside(&file, &program.run().source(), &*host.files());
        program.note_history_mut().set_written(on_disk.notes);
    }
    let mut damage = journal.damage(salvage);
    let (name, place) = (journal.name(), journal.file().path().display());
    let advice = format!("the journal stays in {place} until `recover --drop`");
    if program.unsaved().is_empty() && (salvage.check != Check::Holds || !damage.is_empty()) {
        damage.push("there is no edit in what is left of it".into());
        let why = format_args!("cannot recover the work on {name}: {}", damage.join("; "));
        return Err(Problem::new(why).with_help(format_args!("nothing has changed; {advice}")));
    }

    let provenance = program.provenance_mut();
    let is_file_as_it_was =
        provenance.text().map(|text| text.fingerprint) == provenance.fingerprint();
    let lacks_file =
        salvage.check != Check::Holds && provenance.text().is_some() && saved.is_none();
    if lacks_file && is_file_as_it_was {
        damage.push(format!("it lacks some of what {name} holds"));
    }
    if lacks_file || !salvage.is_sound_up_to_any_cut() {
        provenance.doubt_file();
    }
    if damage.is_empty() {
        host.say(format!("recovered the unsaved work on {}", journal.describe()).into());
        program.journal_mut().take_over(journal.into_file());
    } else {
        host.say(format!("recovered part of the unsaved work on {}", journal.describe()).into());
        let why = format_args!("the journal is not whole: {}", damage.join("; "));
        host.warn(
            &Problem::warning(why)
                .with_help(format_args!("check the grid before you save; {advice}")),
        );
    }
    switch_to(session, program, host);
    Ok(())
}

/// The index of the newest of `journals` that is of the program's own file, or else of the newest.
fn likeliest(session: &Session, journals: &[Abandoned], files: &dyn Files) -> Option<usize> {
    let own = session.program.provenance().own_path(files);
    let is_own = |journal: &Abandoned| own.is_some() && journal.fact(FILE) == own;
    journals.iter().position(is_own).or((!journals.is_empty()).then_some(0))
}

/// Gives a recovered program the name and the file that its `journal` states.
fn take_facts(provenance: &mut Provenance, journal: &Abandoned, files: &dyn Files) {
    let Some(path) = journal.fact(FILE).filter(|_| !journal.has_damaged_path()) else {
        return provenance.rename(journal.name());
    };
    let fingerprint = |fact| journal.fact(fact)?.parse().ok().map(Fingerprint);
    provenance.set_notes_fingerprint(fingerprint(NOTES_FINGERPRINT));
    provenance.reattach(
        NamedPath { path: path.into(), name: journal.name() },
        fingerprint(FINGERPRINT),
        journal.fact(TAB_WIDTH).and_then(|text| text.parse().ok()),
        files,
    );
}

/// How many of a recovered program's edits its file holds already. That is the greatest number of
/// edits to the source after which the grid equals the file. There is none if it never does.
fn edits_in_file(program: &Debuggee) -> Option<usize> {
    let (provenance, run) = (program.provenance(), program.run());
    let text = &provenance.text()?.content;
    let file =
        Grid::parse(&text[interpreter_line(text).len()..], provenance.options().tab_width).ok()?;
    let differing = |machine: &Machine, places: &[Pos]| {
        places.iter().filter(|&&pos| machine.glyph(pos) != file.get(pos)).count()
    };
    // A recovered program begins with an empty field, so at first every cell of the file differs.
    let (mut machine, mut differences) = (run.timeline().origin().clone(), file.glyphs().count());
    let mut found = (differences == 0).then_some(0);
    let early = run.cell_edits().take_while(|timed| timed.tick == 0);
    for (count, TimedEdit { edit, .. }) in (1..).zip(early) {
        let touched = unstable::touched_by(&machine, edit);
        differences -= differing(&machine, &touched);
        machine.apply(edit).ok()?;
        differences += differing(&machine, &touched);
        found = (differences == 0).then_some(count).or(found);
    }
    found
}

//! `save`.

use scuttle_engine::{Axis, Band, Edit, Language, Machine, Settings, Timeline};
use scuttle_io::load::form::{SourceText, Width, source_text};
use scuttle_io::load::options::{flags_for, is_script};
use scuttle_io::os::Fingerprint;
use scuttle_io::os::encoding::Encoding;
use scuttle_io::os::files::{Files, NamedPath, Text, cannot};
use scuttle_io::text::narrate;
use scuttle_io::{Lang, Origin, Problem};

use super::notes_file::NotesPlan;
use super::overwrite::{
    Overwrite, agrees, deliver, is_own_output, may_replace, note_output, protect_inputs,
    protect_source,
};
use super::provenance::lang;
use crate::session::debuggee::Debuggee;
use crate::session::edit::keep::keep;
use crate::session::host::{Abort, Host, Wording};
use crate::session::state::Session;

/// Writes the source, which is the grid at tick 0, to the file `name` or else to the program's own.
/// Its notes go beside it.
pub(crate) fn save(
    session: &mut Session,
    name: Option<&str>,
    overwrite: Overwrite,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let files = host.files();
    let file = match name {
        Some(name) => session.context.file(name, &*files),
        None => session.program.provenance().own_file()?,
    };
    vet(session, &file, &*files)?;
    if !may_write(session, &file, overwrite, host)? {
        return Ok(());
    }
    let source = session.program.run().source();
    let Some(notes) = NotesPlan::new(session, &file, &source, overwrite, host)? else {
        return Ok(());
    };
    let program = &mut session.program;
    let timeline = program.run().timeline();
    let text = write_grid(program, &file, &source, host)?;

    let (early, late): (Vec<_>, Vec<_>) =
        timeline.edits().iter().partition(|timed| timed.tick == 0);
    let set_up = early.iter().filter(|timed| !timed.edit.changes_cells()).count();
    let left_out = [
        (!late.is_empty()).then(|| narrate::count(late.len(), "later edit")),
        (set_up > 0).then(|| narrate::count(set_up, "edit") + " to memory, the pointer or rafts"),
    ];
    tell_left_out(program, left_out.into_iter().flatten().collect(), host);
    if host.wording() == Wording::Helpful && program.run().edits_in_run() > 0 {
        host.say("`keep` moves the later edits to cells into the source".into());
    }
    if file.is_stream(&*files) {
        return Ok(());
    }
    program.adopt(file, text);
    notes.carry_out(program, host)
}

/// Writes the grid as it stands.
pub(crate) fn save_now(
    session: &mut Session,
    name: &str,
    overwrite: Overwrite,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let files = host.files();
    let file = session.context.file(name, &*files);
    vet(session, &file, &*files)?;
    let is_own = session.program.provenance().is_own_file(&file, &*files);
    let is_agreed = if is_own && overwrite == Overwrite::Ask && host.asks_before_replacing() {
        agrees(format!("Replace the program's source, {name}, by the grid as it stands?"), host)
    } else {
        may_write(session, &file, overwrite, host)?
    };
    if !is_agreed {
        return Ok(());
    }
    let program = &mut session.program;
    write_grid(program, &file, program.machine(), host)?;
    tell_left_out(program, vec!["memory, the pointer and courses".into()], host);
    if !file.is_stream(&*files) {
        program.mark_written(program.run().ticks());
        note_output(&mut session.context, &file, &*files);
    }
    Ok(())
}

/// Saves the cells that the user sees. After tick 0, that means keeping the run's edits first.
pub(crate) fn save_what_is_in_view(
    session: &mut Session,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    if session.program.run().has_edits_to_keep()
        && let Err(Abort::Failed(problem)) = keep(&mut session.program, host)
    {
        host.warn(&problem);
    }
    save_or_ask_name(session, host)
}

/// Saves every edit to cells, at whichever tick it was made. If one cannot be kept, nothing is saved.
pub(super) fn save_all(session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
    if session.program.run().edits_in_run() > 0 {
        keep(&mut session.program, host)?;
    }
    Ok(save_or_ask_name(session, host)?)
}

fn save_or_ask_name(session: &mut Session, host: &mut dyn Host) -> Result<(), Problem> {
    if session.program.provenance().own_file().is_ok() {
        return save(session, None, Overwrite::Ask, host);
    }
    host.ask_file_name().map_or(Ok(()), |name| save(session, Some(&name), Overwrite::Ask, host))
}

/// Refuses a file that a grid must not be written to.
fn vet(session: &Session, file: &NamedPath, files: &dyn Files) -> Result<(), Problem> {
    if Lang::of(&file.path) == Some(Lang::Brainfuck) || is_script(&file.path) {
        let problem = Problem::new(format_args!("`{}` is not a name for a grid", file.name));
        return Err(problem.with_help("end it in .sct or .snusp; `record` writes scripts"));
    }
    if session.program.provenance().origin() == Origin::Translation {
        protect_source(session, file, files)?;
    }
    protect_inputs(session, file, files)
}

/// Whether `file` may be written. The program's own file may, unless someone else has changed it.
fn may_write(
    session: &Session,
    file: &NamedPath,
    overwrite: Overwrite,
    host: &mut dyn Host,
) -> Result<bool, Problem> {
    let (provenance, files) = (session.program.provenance(), host.files());
    if !provenance.is_own_file(file, &*files) {
        return Ok(may_replace(&session.context, file, overwrite, host));
    }
    if overwrite == Overwrite::Force
        || !file.is_occupied(&*files)
        || file.fingerprint(&*files) == provenance.fingerprint()
        || is_own_output(&session.context, file, &*files)
    {
        return Ok(true);
    }
    let (doubt, since) = match provenance.fingerprint() {
        Some(_) => ("has changed on disk", " since it was read"),
        None => (
            "may hold work that this session lacks",
            ", since a journal was damaged or the file is new",
        ),
    };
    if host.asks_before_replacing() {
        return Ok(agrees(format!("{} {doubt}. Replace it?", file.name), host));
    }
    Err(cannot("write", &file.name, format_args!("it {doubt}{since}"))
        .with_help("`save --force` replaces it, `save FILE` keeps both, and `reload` reads it"))
}

/// Writes the field of `machine`, with the encoding and line ends that `program` was read in.
fn write_grid(
    program: &Debuggee,
    file: &NamedPath,
    machine: &Machine,
    host: &mut dyn Host,
) -> Result<Text, Problem> {
    let (provenance, language) = (program.provenance(), machine.language());
    let old = provenance.text();
    let has_lost_rows = old.is_some() && has_removed_rows_since_resize(program.run().timeline());
    // Scuttle has to keep its width, because the edge stops rafts. SNUSP need not, because a thread
    // that is past the last cell only walks off the field.
    let width =
        if has_lost_rows && language == Language::Snusp { Width::OfLines } else { Width::Exact };
    let model = old.map_or("", |old| &old.content);
    let SourceText { content, padded_row, has_new_first_line } =
        source_text(machine, model, provenance.options().tab_width, width);
    let wanted = old.filter(|_| !file.is_dash()).map_or(Encoding::Utf8, |old| old.encoding);
    let (bytes, encoding) = wanted.encode(&content);
    deliver(file, host, &mut |out| out.write_all(&bytes))?;
    host.say(format!("saved the grid at tick {} to {}", machine.ticks(), file.name).into());
    if let Some(row) = padded_row.filter(|_| has_lost_rows) {
        let (width, longest) = (machine.size().width(), "the longest row has been removed");
        let message =
            format_args!("{longest}, so row {row} ends in spaces to keep the field {width} wide");
        host.warn(
            &Problem::warning(message)
                .with_help("`resize` narrows it, which moves the edge that stops rafts"),
        );
    }
    if has_new_first_line {
        let message = "row 0 would be taken for a `#!` line, so the file starts with a real one";
        host.warn(&Problem::warning(message));
    }
    if encoding != wanted && wanted != Encoding::Utf8 {
        let (old, new) = (wanted.name(), encoding.name());
        host.say(format!("{old} cannot hold all of the grid, so the file is now {new}").into());
    }
    if Lang::of(&file.path).unwrap_or(Lang::Scuttle) != lang(language) {
        let flag = language.name();
        host.say(
            format!("that name does not say {language}, so load it with --lang {flag}").into(),
        );
    }
    Ok(Text { content, encoding, fingerprint: Fingerprint::of(&bytes), doubt: None })
}

/// Whether rows have been removed, and the user has not chosen a width since.
fn has_removed_rows_since_resize(timeline: &Timeline) -> bool {
    let newest_first = timeline.edits().iter().rev().map(|timed| &timed.edit);
    let mut since_resize = newest_first.take_while(|edit| !matches!(edit, Edit::Resize(_)));
    since_resize.any(|edit| matches!(edit, Edit::Remove(Band { axis: Axis::Row, .. })))
}

/// Names what a source file cannot hold: the things `left_out`, and any flags that change the run.
fn tell_left_out(program: &Debuggee, mut left_out: Vec<String>, host: &mut dyn Host) {
    let mut settings = program.settings();
    let defaults = Settings::new(settings.language);
    let is_random = settings.language == Language::Snusp
        && program.machine().glyphs().any(|(_, glyph)| glyph == '%');
    if !is_random {
        settings.seed = defaults.seed;
    }
    let defaults = flags_for(&defaults);
    let flags: Vec<String> =
        flags_for(&settings).into_iter().filter(|flag| !defaults.contains(flag)).collect();
    if !flags.is_empty() {
        left_out.push(format!("the flags {}", flags.join(" ")));
    }
    if !left_out.is_empty() {
        host.say(format!("not in the file: {}", left_out.join("; ")).into());
        host.say("`record FILE` keeps everything".into());
    }
}

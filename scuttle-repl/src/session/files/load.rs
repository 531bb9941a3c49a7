//! Getting another program: `load`, `new`, `reload` and `edit`.

use std::mem;

use scuttle_engine::{Grid, Size, Timeline};
use scuttle_io::load::annotations::Annotations;
use scuttle_io::load::options::is_script;
use scuttle_io::load::source::Source;
use scuttle_io::os::System;
use scuttle_io::os::files::{Files, NamedPath, cannot};
use scuttle_io::text::names::size_name;
use scuttle_io::{LoadOptions, Origin, Problem, Program};

use super::provenance::Provenance;
use super::quit::may_drop_edits;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host, Mode};
use crate::session::inspect::overview::{glance, summary};
use crate::session::run::state::Run;
use crate::session::state::{Context, Session};

const NEW_FIELD: &str = "new field";

/// Going back in time holds several copies of the field. With more rafts, those would take gigabytes.
const MAX_RAFTS: usize = if IS_CRAMPED { 1_000_000 } else { 10_000_000 };

/// Whether all memory has to fit in 4 GiB, as in a browser. Then those copies limit the cells and a
/// run's memory too. Were an allocation to fail instead, going back could meet a limit that the run has not.
const IS_CRAMPED: bool = usize::BITS <= 32;
const CRAMPED_CELLS: usize = 25_000_000;
const CRAMPED_MEMORY: u64 = 256 << 20;

/// The size of the field that `new` gives unless it is told another.
pub(crate) fn default_size() -> Size {
    Size::new(80, 25).unwrap_or_default()
}

pub(crate) fn load(
    session: &mut Session,
    name: &str,
    options: LoadOptions,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let (context, files) = (&session.context, host.files());
    let source = Source::File(context.file(name, &*files));
    let program = open(context, &source, complete(context, options, &*files)?, host)?;
    if may_drop_edits(&session.program, host) {
        switch_to(session, program, host);
    }
    Ok(())
}

/// `new`.
pub(crate) fn start_afresh(
    session: &mut Session,
    size: Size,
    options: LoadOptions,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let options = complete(&session.context, options, &*host.files())?;
    let program = blank(&session.context, size, options, host.system())?;
    if may_drop_edits(&session.program, host) {
        switch_to(session, program, host);
    }
    Ok(())
}

pub(crate) fn reload(session: &mut Session, host: &mut dyn Host) -> Result<(), Problem> {
    let file = file_of(&session.program)?;
    if may_drop_edits(&session.program, host) { read_again(session, file, host) } else { Ok(()) }
}

/// Hands the program's file to the user's text editor, and then reads it again.
pub(crate) fn edit_source(session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
    if !host.has_text_editor() {
        return host.open(Mode::Editor, session);
    }
    let file = file_of(&session.program)?;
    if session.program.provenance().origin() == Origin::Example {
        return Err(Problem::new("an example is built in, and cannot be edited")
            .with_help("`save FILE` first")
            .into());
    }
    if !may_drop_edits(&session.program, host) {
        return Ok(());
    }
    host.edit(&file.path)?;
    Ok(read_again(session, file, host)?)
}

/// Goes on with a different `program`.
pub(in crate::session) fn switch_to(session: &mut Session, program: Debuggee, host: &mut dyn Host) {
    session.context.switches += 1;
    replace(session, program, host);
}

/// Loads `source`, and shows its warnings.
pub(super) fn open(
    context: &Context,
    source: &Source,
    options: LoadOptions,
    host: &mut dyn Host,
) -> Result<Debuggee, Problem> {
    if let Some(file) = source.file().filter(|file| is_script(&file.path) && options.lang.is_none())
    {
        return Err(Problem::new(format_args!("`{}` is a script, not a program", file.name))
            .with_help("`source` runs it"));
    }
    let program = source.load(&limited(context, &options), &*host.files())?;
    let annotations = Annotations::of(&program, source.file(), &*host.files());
    program.warnings().iter().chain(&annotations.warnings).for_each(|warning| host.warn(warning));
    debug(program, annotations, source.file().cloned(), options, host.system())
}

/// An empty field.
pub(super) fn blank(
    context: &Context,
    size: Size,
    options: LoadOptions,
    system: &System,
) -> Result<Debuggee, Problem> {
    let program = Program::from_grid(NEW_FIELD, Grid::new(size), &limited(context, &options))?;
    debug(program, Annotations::default(), None, options, system)
}

fn read_again(session: &mut Session, file: NamedPath, host: &mut dyn Host) -> Result<(), Problem> {
    let options = session.program.provenance().options().clone();
    let mut program = open(&session.context, &Source::File(file), options, host)?;
    program.inherit(&mut session.program);
    replace(session, program, host);
    Ok(())
}

fn replace(session: &mut Session, program: Debuggee, host: &mut dyn Host) {
    if session.context.replaced.is_some() && session.program.is_changed() {
        let backup = session.backup();
        session.context.replaced.get_or_insert_default().push(backup);
    }
    session.context.loads += 1;
    mem::replace(&mut session.program, program).journal_mut().discard();
    host.say(summary(&session.program).into());
    glance(&session.program, host);
}

fn file_of(program: &Debuggee) -> Result<NamedPath, Problem> {
    program.provenance().file().cloned().ok_or_else(|| {
        Problem::new("this field has no file yet").with_help("`save FILE` gives it one")
    })
}

/// The flags of a command, with the name of its input resolved and the defaults filled in.
fn complete(
    context: &Context,
    mut options: LoadOptions,
    files: &dyn Files,
) -> Result<LoadOptions, Problem> {
    let input = options.input.map(|input| context.file(&input.to_string_lossy(), files));
    if input.as_ref().is_some_and(NamedPath::is_dash) {
        return Err(Problem::new("only the command line can give a program standard input")
            .with_help("`input TEXT` queues input, and ./- is a file of that name"));
    }
    options.input = input.map(|input| input.path);
    Ok(options.or(&context.defaults))
}

pub(super) fn limited(context: &Context, options: &LoadOptions) -> LoadOptions {
    let mut limited = options.clone();
    limited.max_ticks = options.max_ticks.or(context.safety_limit);
    limited.max_memory = options.max_memory.or(IS_CRAMPED.then_some(CRAMPED_MEMORY));
    limited
}

/// Puts `program` on a timeline, with its input queued.
pub(super) fn debug(
    program: Program,
    annotations: Annotations,
    file: Option<NamedPath>,
    options: LoadOptions,
    system: &System,
) -> Result<Debuggee, Problem> {
    vet_size(&program)?;
    let input_file = options.input.as_ref().map(NamedPath::new);
    let mut provenance = Provenance::new(&program, file, options);
    provenance.set_notes_fingerprint(annotations.fingerprint);
    let mut timeline = Timeline::new(program.machine).with_clock(system.clock);
    match input_file {
        Some(file) if file.is_dash() => timeline.feed(system.files.standard_input()?, true),
        Some(NamedPath { path, .. }) => {
            let name = path.file_name().unwrap_or(path.as_os_str()).display().to_string();
            timeline.feed(&NamedPath { path, name }.read(&*system.files)?, true)
        }
        None => program.input.and_then(|own| timeline.feed(&own, true)),
    };
    Ok(Debuggee::new(Run::new(timeline), annotations.notes, provenance))
}

/// Refuses a `program` that is too large for going back in time.
fn vet_size(Program { name, machine, .. }: &Program) -> Result<(), Problem> {
    let rafts = machine.field().map_or(0, |field| field.rafts().count());
    let cells = machine.size().width() * machine.size().height();
    let excess = if rafts > MAX_RAFTS {
        format!("its {rafts} rafts are past the limit of {MAX_RAFTS}")
    } else if IS_CRAMPED && cells > CRAMPED_CELLS {
        format!("its {cells} cells are past the limit of {CRAMPED_CELLS}")
    } else if IS_CRAMPED && machine.settings().max_memory > CRAMPED_MEMORY {
        format!("its --max-memory is past the limit of {}", size_name(CRAMPED_MEMORY))
    } else {
        return Ok(());
    };
    Err(cannot("load", name, format_args!("{excess} for going back in time"))
        .with_help("in a terminal, `scuttle run` and `scuttle trace` have no such limit"))
}

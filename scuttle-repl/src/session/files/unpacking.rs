//! Opening a document or a bookmark.

use scuttle_engine::Interrupted;
use scuttle_io::load::annotations::Annotations;
use scuttle_io::{LoadOptions, Problem, Program};

use super::document::{Bookmark, Delivery, Document};
use super::load::{debug, limited, switch_to};
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::session::run::input;
use crate::session::run::state::Run;
use crate::session::state::Session;

/// Goes on with the program of `document`.
pub(crate) fn open(
    session: &mut Session,
    Document { name, text, flags, notes }: &Document,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let options = LoadOptions::parse(flags)?.or(&session.context.defaults);
    if options.input.is_some() {
        return Err(Problem::new("its flags name a file for input, and it may read no file"));
    }
    let loaded = Program::from_source(name, text, &limited(&session.context, &options))?;
    let annotations = match notes.as_str() {
        "" => Annotations::default(),
        notes => Annotations::in_text(notes, name, &loaded.machine),
    };
    annotations.warnings.iter().for_each(|warning| host.warn(warning));
    let mut program = debug(loaded, annotations, None, options, host.system())?;
    program.provenance_mut().assume_file();
    switch_to(session, program, host);
    Ok(())
}

/// Gives the program of `bookmark`, which has just been opened, its input, and goes to its tick.
pub(crate) fn go_to_bookmark(
    program: &mut Debuggee,
    bookmark: &Bookmark,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let run = program.run_mut();
    for Delivery { tick, bytes, is_last } in &bookmark.input {
        go_to(*tick, run, host).map_err(|Interrupted| {
            Problem::new("it was stopped before all of its input had arrived")
        })?;
        input::queue(run, bytes);
        if *is_last {
            input::end(run);
        }
    }
    Ok(go_to(bookmark.tick, run, host)?)
}

fn go_to(tick: u64, run: &mut Run, host: &mut dyn Host) -> Result<(), Interrupted> {
    host.pace(run.ticks())?;
    if tick != run.ticks() {
        run.goto(tick, &mut |tick| host.pace(tick))?;
    }
    Ok(())
}

//! `record`: a script that rebuilds the state, and needs no other file.

use scuttle_engine::Stop;
use scuttle_io::os::encoding::Encoding;
use scuttle_io::{Lang, Problem};

use super::overwrite::{
    Overwrite, deliver, may_replace, note_output, protect_inputs, protect_source,
};
use super::script_writer::ScriptWriter;
use crate::session::host::Host;
use crate::session::state::Session;

pub(crate) fn record(
    session: &mut Session,
    name: &str,
    overwrite: Overwrite,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let files = host.files();
    let file = session.context.file(name, &*files);
    protect_source(session, &file, &*files)?;
    protect_inputs(session, &file, &*files)?;
    if Lang::of(&file.path).is_some() {
        return Err(Problem::new(format_args!("`{name}` is not a name for a script"))
            .with_help("end it in .repl; `save` writes grids"));
    }
    if !may_replace(&session.context, &file, overwrite, host) {
        return Ok(());
    }
    let (bytes, _) = Encoding::Utf8.encode(&recording(session));
    deliver(&file, host, &mut |out| out.write_all(&bytes))?;
    if !file.is_stream(&*files) {
        session.program.mark_written(u64::MAX);
        session.program.mark_notes_written();
        note_output(&mut session.context, &file, &*files);
    }
    host.say(format!("recorded tick {} to {name}", session.program.run().ticks()).into());
    Ok(())
}

/// The text of that script.
pub(crate) fn recording(session: &Session) -> String {
    let (program, run) = (&session.program, session.program.run());
    let mut script = ScriptWriter::new(run.timeline(), program.source_notes(), &program.settings());
    script.add_input(run.timeline(), u64::MAX);
    add_position(session, &mut script);
    script.take()
}

/// Adds what leads from the end of the history to where `session` stands, breakpoints included.
pub(super) fn add_position(session: &Session, script: &mut ScriptWriter) {
    let (program, run) = (&session.program, session.program.run());
    script.goto(run.ticks());
    // A fault or a limit shows only once the next tick has been tried.
    if let Some(Stop::Fault(_) | Stop::Limit(_)) = run.stop() {
        script.add("tick");
    }
    for line in program.breakpoints().spell(run.machine()) {
        script.add(line);
    }
    for address in program.displays() {
        script.add(format!("display {address}"));
    }
    // If no thread is picked, commands mean whichever is oldest, and the script leaves it so.
    if let Some(thread) = run.thread().filter(|_| run.has_picked() || script.has_picked()) {
        script.pick(thread.id());
    }
    if session.context.tracing.is_some() {
        script.add("trace on");
    }
}

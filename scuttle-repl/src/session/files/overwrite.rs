//! What every command that writes a file has in common: no file is replaced by surprise.

use scuttle_io::Problem;
use scuttle_io::os::files::{Files, Fill, NamedPath, cannot, cause};

use crate::session::host::Host;
use crate::session::question::{Answer, Question};
use crate::session::state::{Context, Session};

/// What to do about a file that holds something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overwrite {
    Ask,
    Force,
}

/// Refuses to write over the file that the program was read from.
pub(super) fn protect_source(
    session: &Session,
    file: &NamedPath,
    files: &dyn Files,
) -> Result<(), Problem> {
    let source = session.program.provenance().file();
    source.map_or(Ok(()), |source| file.must_not_replace(source, "the program's source", files))
}

/// Refuses to write over the program's input, or a script that is running.
pub(super) fn protect_inputs(
    session: &Session,
    file: &NamedPath,
    files: &dyn Files,
) -> Result<(), Problem> {
    if let Some(input) = &session.program.provenance().options().input {
        file.must_not_replace(&NamedPath::new(input), "the program's input", files)?;
    }
    let mut scripts = session.context.scripts.iter();
    scripts.try_for_each(|script| file.must_not_replace(script, "a script that is running", files))
}

/// Whether `file` may be written. The host may ask first, if the file holds something that this
/// session did not put there.
pub(super) fn may_replace(
    context: &Context,
    file: &NamedPath,
    overwrite: Overwrite,
    host: &mut dyn Host,
) -> bool {
    let files = host.files();
    let is_in_doubt = overwrite == Overwrite::Ask
        && host.asks_before_replacing()
        && file.is_occupied(&*files)
        && !is_own_output(context, file, &*files);
    !is_in_doubt || agrees(format!("Replace {}?", file.name), host)
}

/// Whether `file` is just as this session has written it.
pub(super) fn is_own_output(context: &Context, file: &NamedPath, files: &dyn Files) -> bool {
    let written = files.canonical(&file.path).and_then(|path| context.outputs.get(&path));
    written.is_some_and(|&written| file.fingerprint(files) == Some(written))
}

/// Notes that this session has just written `file`.
pub(super) fn note_output(context: &mut Context, file: &NamedPath, files: &dyn Files) {
    if !file.is_stream(files) {
        context.outputs.extend(files.canonical(&file.path).zip(file.fingerprint(files)));
    }
}

/// Asks whether to write, and says so if the answer is no.
pub(super) fn agrees(question: String, host: &mut dyn Host) -> bool {
    let agreed = host.ask(&Question::new(question)) == Answer::Yes;
    if !agreed {
        host.say("nothing was written".into());
    }
    agreed
}

/// Writes `file`. What goes to standard output takes its place among the lines that the host shows.
pub(super) fn deliver(
    file: &NamedPath,
    host: &mut dyn Host,
    contents: &mut Fill<'_>,
) -> Result<(), Problem> {
    if !file.is_dash() {
        host.flush();
        return file.write(&*host.files(), contents);
    }
    let mut bytes = Vec::new();
    contents(&mut bytes).map_err(|error| cannot("write", &file.name, cause(&error)))?;
    if !bytes.ends_with(b"\n") {
        bytes.push(b'\n');
    }
    host.write_out(&bytes);
    Ok(())
}

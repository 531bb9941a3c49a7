//! What every command that writes a file has in common: no file is replaced by surprise.

use std::io::{self, Write};

use scuttle_io::load::options::protect_programs;
use scuttle_io::os::files::{NamedPath, cannot, cause};
use scuttle_io::{Problem, write_report};

use crate::session::Session;
use crate::session::host::Host;

/// What to do about a file that holds something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overwrite {
    Ask,
    Force,
}

impl Session {
    pub(crate) fn report(
        &mut self,
        name: &str,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let Some(file) = self.destination(name, overwrite, host)? else { return Ok(()) };
        let program = &self.program;
        deliver(&file, host, |out| write_report(program.machine(), program.stop, out))?;
        self.note_output(&file);
        host.say(format!("wrote the report to {}", file.name).into());
        Ok(())
    }

    /// The file for a report or a picture, unless the user thinks better of it.
    pub(crate) fn destination(
        &self,
        name: &str,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> Result<Option<NamedPath>, Problem> {
        let file = self.context.file(name);
        self.protect_source(&file)?;
        self.protect_inputs(&file)?;
        // A person is asked instead.
        if overwrite == Overwrite::Ask && host.screen().is_none() {
            protect_programs(&file)?;
        }
        Ok(self.may_replace(&file, overwrite, host).then_some(file))
    }

    pub(crate) fn protect_source(&self, file: &NamedPath) -> Result<(), Problem> {
        let source = self.program.provenance.file.as_ref();
        source.map_or(Ok(()), |source| file.must_not_replace(source, "the program's source"))
    }

    /// Refuses the program's input, and the scripts that are running.
    pub(crate) fn protect_inputs(&self, file: &NamedPath) -> Result<(), Problem> {
        if let Some(input) = &self.program.provenance.options.input {
            file.must_not_replace(&NamedPath::new(input), "the program's input")?;
        }
        self.context
            .scripts
            .iter()
            .try_for_each(|script| file.must_not_replace(script, "a script that is running"))
    }

    /// Whether `file` may be written. A person is asked if it holds what this session did not put
    /// there; a script replaces its outputs on every run.
    pub(crate) fn may_replace(
        &self,
        file: &NamedPath,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> bool {
        let is_in_doubt = overwrite == Overwrite::Ask
            && host.screen().is_some()
            && file.is_occupied()
            && !self.is_own_output(file);
        !is_in_doubt || agrees(&format!("Replace {}?", file.name), host)
    }

    /// Whether `file` is as this session has written it.
    pub(crate) fn is_own_output(&self, file: &NamedPath) -> bool {
        let written =
            file.path.canonicalize().ok().and_then(|path| self.context.outputs.get(&path));
        written.is_some_and(|&written| file.fingerprint() == Some(written))
    }

    pub(crate) fn note_output(&mut self, file: &NamedPath) {
        if !file.is_stream() {
            self.context.outputs.extend(file.path.canonicalize().ok().zip(file.fingerprint()));
        }
    }
}

/// Asks whether to write, and says so if nothing is.
pub(crate) fn agrees(question: &str, host: &mut dyn Host) -> bool {
    let agreed = host.confirm(question);
    if !agreed {
        host.say("nothing was written".into());
    }
    agreed
}

/// Writes `file`. What goes to a stream takes its place among the lines that the host shows.
pub(crate) fn deliver(
    file: &NamedPath,
    host: &mut dyn Host,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Problem> {
    if !file.is_dash() {
        host.flush();
        return file.write(contents);
    }
    let mut bytes = Vec::new();
    contents(&mut bytes).map_err(|error| cannot("write", &file.name, cause(&error)))?;
    if !bytes.ends_with(b"\n") {
        bytes.push(b'\n');
    }
    host.write_out(&bytes);
    Ok(())
}

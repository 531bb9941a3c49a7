//! `record`: a script that needs no other file, and rebuilds the state.

use scuttle_engine::{Stop, ThreadId};
use scuttle_io::os::encoding::Encoding;
use scuttle_io::{Lang, Problem};

use crate::session::Session;
use crate::session::files::overwrite::{Overwrite, deliver};
use crate::session::files::script_writer::Recorder;
use crate::session::host::Host;

impl Session {
    pub(crate) fn record(
        &mut self,
        name: &str,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let file = self.context.file(name);
        self.protect_source(&file)?;
        self.protect_inputs(&file)?;
        if Lang::of(&file.path).is_some() {
            return Err(Problem::new(format_args!("`{name}` is not a name for a script"))
                .with_help("end it in .repl; `save` writes grids"));
        }
        if !self.may_replace(&file, overwrite, host) {
            return Ok(());
        }
        let (bytes, _) = Encoding::Utf8.encode(&self.recording());
        deliver(&file, host, |out| out.write_all(&bytes))?;
        if !file.is_stream() {
            self.program.mark_written(u64::MAX);
            self.note_output(&file);
        }
        host.say(format!("recorded tick {} to {name}", self.program.machine().ticks()).into());
        Ok(())
    }

    pub(crate) fn recording(&self) -> String {
        let program = &self.program;
        let mut recorder = Recorder::new(&program.timeline, &program.settings());
        recorder.add_edits(&program.timeline);
        recorder.add_input(&program.timeline, u64::MAX);
        recorder.goto(program.machine().ticks());
        if let Some(Stop::Fault(_) | Stop::Limit(_)) = program.stop {
            recorder.add("tick");
        }
        for line in program.spell_breakpoints() {
            recorder.add(line);
        }
        for address in &program.displays {
            recorder.add(format!("display {address}"));
        }
        // A thread that is meant only for being the oldest is left that way.
        let is_picked = program.picked.is_some() || recorder.picked != ThreadId(0);
        if let Some(thread) = program.thread().filter(|_| is_picked) {
            recorder.pick(thread.id());
        }
        if self.context.tracing.is_some() {
            recorder.add("trace on");
        }
        recorder.take()
    }
}

//! `export`.

use scuttle_io::export::svg::{self, ExportOptions};

use crate::session::Session;
use crate::session::files::overwrite::{Overwrite, deliver};
use crate::session::host::{Abort, Host};
use crate::session::inspect::overview::unless_interrupted;

impl Session {
    pub(crate) fn export(
        &mut self,
        name: &str,
        options: &ExportOptions,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        svg::vet_name(&self.context.file(name))?;
        let Some(file) = self.destination(name, overwrite, host)? else { return Ok(()) };
        let program = &self.program;
        let drawn = svg::export_timeline(program.name(), &program.timeline, options, &mut |tick| {
            host.pace(tick)
        });
        let picture = unless_interrupted(drawn, host)??;
        deliver(&file, host, |out| out.write_all(picture.svg.as_bytes()))?;
        self.note_output(&file);
        host.say(format!("drew {} to {name}", picture.span).into());
        Ok(())
    }
}

//! `report` and `export`, which write files that are never read back.

use scuttle_io::export::svg::{self, ExportOptions};
use scuttle_io::load::options::protect_programs;
use scuttle_io::os::files::NamedPath;
use scuttle_io::{Problem, write_report};

use super::overwrite::{
    Overwrite, deliver, may_replace, note_output, protect_inputs, protect_source,
};
use crate::session::host::{Abort, Host, interruptibly};
use crate::session::state::Session;

pub(crate) fn report(
    session: &mut Session,
    name: &str,
    overwrite: Overwrite,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let file = session.context.file(name, &*host.files());
    if !may_write(session, &file, overwrite, host)? {
        return Ok(());
    }
    let run = session.program.run();
    deliver(&file, host, &mut |out| write_report(run.machine(), run.stop(), out))?;
    note_output(&mut session.context, &file, &*host.files());
    host.say(format!("wrote the report to {}", file.name).into());
    Ok(())
}

pub(crate) fn export(
    session: &mut Session,
    name: &str,
    options: &ExportOptions,
    overwrite: Overwrite,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let files = host.files();
    let file = session.context.file(name, &*files);
    svg::vet_name(&file, &*files)?;
    if !may_write(session, &file, overwrite, host)? {
        return Ok(());
    }
    let (title, timeline) = (session.program.provenance().name(), session.program.run().timeline());
    let notes = session.program.source_notes();
    let picture =
        interruptibly(host, |pace| svg::export_timeline(title, timeline, notes, options, pace))??;
    deliver(&file, host, &mut |out| out.write_all(picture.svg.as_bytes()))?;
    note_output(&mut session.context, &file, &*files);
    host.say(format!("drew {} to {name}", picture.span).into());
    Ok(())
}

fn may_write(
    session: &Session,
    file: &NamedPath,
    overwrite: Overwrite,
    host: &mut dyn Host,
) -> Result<bool, Problem> {
    let files = host.files();
    protect_source(session, file, &*files)?;
    protect_inputs(session, file, &*files)?;
    if overwrite == Overwrite::Ask && !host.asks_before_replacing() {
        protect_programs(file, &*files)?;
    }
    Ok(may_replace(&session.context, file, overwrite, host))
}

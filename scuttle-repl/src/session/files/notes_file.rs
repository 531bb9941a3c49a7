//! The part of `save` that writes the notes file. Nothing that such a file holds is lost unasked.

use scuttle_engine::Machine;
use scuttle_io::Problem;
use scuttle_io::load::annotations;
use scuttle_io::notes::file;
use scuttle_io::os::Fingerprint;
use scuttle_io::os::files::{NamedPath, cannot, cause};

use super::overwrite::{Overwrite, agrees, protect_inputs};
use crate::session::debuggee::Debuggee;
use crate::session::host::{Host, Wording};
use crate::session::state::Session;

/// What a save is to do with the notes file.
pub(super) enum NotesPlan {
    /// Leave it alone. The program then has the notes file with this fingerprint, if any.
    Leave(Option<Fingerprint>),
    Write(NamedPath, String),
    /// Delete it, since all of its notes have been removed.
    Delete(NamedPath),
}

impl NotesPlan {
    /// The plan for saving `source` as `program`. There is none if the user objects.
    pub(super) fn new(
        session: &Session,
        program: &NamedPath,
        source: &Machine,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> Result<Option<Self>, Problem> {
        let (files, provenance) = (host.files(), session.program.provenance());
        let (file, notes) = (file::beside(program), session.program.source_notes());
        let is_own = provenance.is_own_file(program, &*files);
        let known = provenance.notes_fingerprint().filter(|_| is_own);
        if program.is_stream(&*files) || (notes.is_empty() && known.is_none()) {
            return Ok(Some(Self::Leave(None)));
        }
        let found = annotations::read(&file, source, &*files).ok().flatten();
        let (unread, is_known) = match found {
            Some((contents, text)) if Some(text.fingerprint) == known => (contents.unread, true),
            _ => (Vec::new(), false),
        };
        let text = file::write(notes, source, &unread);
        let fingerprint = Some(Fingerprint::of(text.as_bytes()));
        let is_in_doubt = !is_known && file.is_occupied(&*files);
        if fingerprint == file.fingerprint(&*files) || (is_in_doubt && fingerprint == known) {
            return Ok(Some(Self::Leave(fingerprint)));
        }
        protect_inputs(session, &file, &*files)?;
        file.probe(&*files)?;
        if is_in_doubt && overwrite == Overwrite::Ask && !may_replace(&file, is_own, host)? {
            return Ok(None);
        }
        let is_empty = notes.is_empty() && unread.is_empty();
        Ok(Some(if is_empty { Self::Delete(file) } else { Self::Write(file, text) }))
    }

    pub(super) fn carry_out(
        self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let files = host.files();
        let (fingerprint, news) = match self {
            Self::Leave(fingerprint) => (fingerprint, None),
            Self::Write(file, text) => {
                file.write(&*files, |out| out.write_all(text.as_bytes()))?;
                let news = format!("saved the notes to {}", file.name);
                (Some(Fingerprint::of(text.as_bytes())), Some(news))
            }
            Self::Delete(file) if !files.exists(&file.path) => (None, None),
            Self::Delete(file) => {
                let removed = files.remove(&file.path);
                removed.map_err(|error| cannot("delete", &file.name, cause(&error)))?;
                (None, Some(format!("deleted {}, since no note is left", file.name)))
            }
        };
        // The examples have notes, and the transcripts of scripts that save one have no such line.
        if let Some(news) = news.filter(|_| host.wording() == Wording::Helpful) {
            host.say(news.into());
        }
        program.provenance_mut().set_notes_fingerprint(fingerprint);
        program.mark_notes_written();
        Ok(())
    }
}

/// Whether a notes `file` that the session has not read may be replaced. A script replaces its
/// outputs on every run, but not the notes of the program's own file.
fn may_replace(file: &NamedPath, is_own: bool, host: &mut dyn Host) -> Result<bool, Problem> {
    const DOUBT: &str = "may hold notes that this session lacks";
    if host.asks_before_replacing() {
        return Ok(agrees(format!("{} {DOUBT}. Replace it?", file.name), host));
    }
    if is_own {
        return Err(cannot("write", &file.name, format_args!("it {DOUBT}")).with_help(
            "`save --force` replaces it, `save FILE` keeps both, and `reload` reads it",
        ));
    }
    Ok(true)
}

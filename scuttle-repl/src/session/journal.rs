//! Unsaved work, as a recorded script in the state folder.
//!
//! Each session has a file of its own there, and holds a lock on it. So one that can be locked was
//! left by a session that has ended, however it did.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;

use directories::ProjectDirs;
use scuttle_engine::Timeline;
use scuttle_io::os::Fingerprint;
use scuttle_io::text::escape;

use super::recorder::Recorder;

pub(super) const EXTENSION: &str = "repl";

// The facts at the head of a journal, each on a line such as `# name: a.sct`.
pub(super) const NAME: &str = "name";
pub(super) const FILE: &str = "file";
pub(super) const FINGERPRINT: &str = "fingerprint";
pub(super) const TAB_WIDTH: &str = "tab width";
/// The length and the fingerprint of all that followed this fact when the file was first written.
/// Older journals lack it.
pub(super) const CHECK: &str = "check";

/// Where the journals are.
pub(super) fn folder() -> io::Result<PathBuf> {
    let folders = ProjectDirs::from("", "", "scuttle").ok_or(ErrorKind::NotFound)?;
    Ok(folders.state_dir().unwrap_or(folders.data_local_dir()).join("unsaved"))
}

/// A file that is this session's alone.
#[derive(Debug)]
pub(super) struct Locked {
    pub(super) file: File,
    pub(super) path: PathBuf,
}

/// One program's journal.
#[derive(Debug, Default)]
pub(super) struct Journal {
    /// There is one only while there is unsaved work.
    pub(super) file: Option<Locked>,
    /// What has written it, and the timeline's count of rewrites then.
    recorder: Option<(Recorder, u64)>,
    /// The count of rewrites and of edits when the timeline was last looked at.
    pub(super) seen: (u64, usize),
    /// Whether there is unsaved work that it lacks, since it could not be written.
    pub(super) is_behind: bool,
}

impl Journal {
    /// Adds the new edits, if that is all that has changed. Returns whether it was.
    pub(super) fn extend(&mut self, timeline: &Timeline) -> io::Result<bool> {
        let recorder =
            self.recorder.take().filter(|&(_, rewrites)| rewrites == timeline.rewrites());
        // What is written to a file that has been deleted is lost without an error.
        let locked = self.file.as_mut().filter(|locked| locked.path.exists());
        let Some(((mut recorder, rewrites), locked)) = recorder.zip(locked) else {
            return Ok(false);
        };
        recorder.add_edits(timeline);
        locked.file.write_all(recorder.take().as_bytes())?;
        self.recorder = Some((recorder, rewrites));
        Ok(true)
    }

    /// Writes it afresh, with these `facts` at its head. The old one stays until the new is whole. The
    /// new one has another name, since not every system lets a file that is open be replaced.
    pub(super) fn rewrite(
        &mut self,
        facts: &[(&str, String)],
        mut recorder: Recorder,
        timeline: &Timeline,
    ) -> io::Result<()> {
        let folder = folder()?;
        fs::create_dir_all(&folder)?;
        let mut draft = tempfile::Builder::new().prefix("").rand_bytes(12).tempfile_in(folder)?;
        draft.as_file().try_lock()?;

        recorder.add_edits(timeline);
        let script = recorder.take();
        let check = (CHECK, format!("{} {}", script.len(), Fingerprint::of(script.as_bytes()).0));
        let spell = |(name, value): &(&str, String)| {
            ["# ", name, ": ", &escape::bytes(value.as_bytes()), "\n"].concat()
        };
        let head: String = facts.iter().chain([&check]).map(spell).collect();
        draft.write_all((head + &script).as_bytes())?;

        let path = draft.path().with_extension(EXTENSION);
        let written = Locked { file: draft.persist(&path)?, path };
        self.file.replace(written).inspect(Locked::remove);
        self.recorder = Some((recorder, timeline.rewrites()));
        Ok(())
    }

    /// Has it written afresh the next time that it is seen to.
    pub(super) fn outdate(&mut self) {
        (self.recorder, self.seen) = (None, (u64::MAX, 0));
    }

    pub(super) fn discard(&mut self) {
        (self.recorder, self.is_behind) = (None, false);
        self.file.take().inspect(Locked::remove);
    }
}

impl Locked {
    pub(super) fn remove(&self) {
        // If it stays, it is only offered again.
        let _ = fs::remove_file(&self.path);
    }
}

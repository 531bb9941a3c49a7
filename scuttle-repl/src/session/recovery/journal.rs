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

use crate::session::files::script_writer::Recorder;

pub(crate) const EXTENSION: &str = "repl";

// The facts at the head of a journal, each on a line such as `# name: a.sct`.
pub(crate) const NAME: &str = "name";
pub(crate) const FILE: &str = "file";
pub(crate) const FINGERPRINT: &str = "fingerprint";
pub(crate) const TAB_WIDTH: &str = "tab width";

/// What starts the line before each part that is written at one time. The rest is the part's length, and
/// its [`checksum`]. The journals of the first release have no such lines.
pub(crate) const CHECK: &str = "# check: ";

/// That of a `part`, and of what comes `before` it: the facts, or else the last check line. So no line
/// before the last part can be changed or lost unseen.
pub(crate) fn checksum(before: &[u8], part: &[u8]) -> u64 {
    Fingerprint::of(&[before, part].concat()).0
}

fn check_line(before: &str, part: &str) -> String {
    format!("{CHECK}{} {}\n", part.len(), checksum(before.as_bytes(), part.as_bytes()))
}

/// Where the journals are.
pub(crate) fn folder() -> io::Result<PathBuf> {
    let folders = ProjectDirs::from("", "", "scuttle").ok_or(ErrorKind::NotFound)?;
    Ok(folders.state_dir().unwrap_or(folders.data_local_dir()).join("unsaved"))
}

/// A file that is this session's alone.
#[derive(Debug)]
pub(crate) struct Locked {
    pub(crate) file: File,
    pub(crate) path: PathBuf,
}

/// One program's journal.
#[derive(Debug, Default)]
pub(crate) struct Journal {
    /// There is one only while there is unsaved work.
    pub(crate) file: Option<Locked>,
    /// There is one while the file can be added to.
    tail: Option<Tail>,
    /// The count of rewrites and of edits when the timeline was last looked at.
    pub(crate) seen: (u64, usize),
    /// Whether there is unsaved work that it lacks, since it could not be written.
    pub(crate) is_behind: bool,
}

/// How a journal ends.
#[derive(Debug)]
struct Tail {
    /// What has written it, and the timeline's count of rewrites then.
    recorder: Recorder,
    rewrites: u64,
    check_line: String,
}

impl Journal {
    /// Adds the new edits, if that is all that has changed. Returns whether it was.
    pub(crate) fn extend(&mut self, timeline: &Timeline) -> io::Result<bool> {
        let tail = self
            .tail
            .take()
            .filter(|tail| tail.rewrites == scuttle_engine::unstable::rewrites(timeline));
        // What is written to a file that has been deleted is lost without an error.
        let locked = self.file.as_mut().filter(|locked| locked.path.exists());
        let Some((mut tail, locked)) = tail.zip(locked) else { return Ok(false) };
        tail.recorder.add_edits(timeline);
        let part = tail.recorder.take();
        tail.check_line = check_line(&tail.check_line, &part);
        locked.file.write_all((tail.check_line.clone() + &part).as_bytes())?;
        self.tail = Some(tail);
        Ok(true)
    }

    /// Writes it afresh, with these `facts` at its head. The old one stays until the new is whole. The
    /// new one has another name, since not every system lets a file that is open be replaced.
    pub(crate) fn rewrite(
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
        let spell = |(name, value): &(&str, String)| {
            ["# ", name, ": ", &escape::bytes(value.as_bytes()), "\n"].concat()
        };
        let (head, part) = (facts.iter().map(spell).collect::<String>(), recorder.take());
        let check_line = check_line(&head, &part);
        draft.write_all((head + &check_line + &part).as_bytes())?;

        let path = draft.path().with_extension(EXTENSION);
        let written = Locked { file: draft.persist(&path)?, path };
        self.file.replace(written).inspect(Locked::remove);
        self.tail = Some(Tail {
            recorder,
            rewrites: scuttle_engine::unstable::rewrites(timeline),
            check_line,
        });
        Ok(())
    }

    /// Has it written afresh the next time that it is seen to.
    pub(crate) fn outdate(&mut self) {
        (self.tail, self.seen) = (None, (u64::MAX, 0));
    }

    pub(crate) fn discard(&mut self) {
        (self.tail, self.is_behind) = (None, false);
        self.file.take().inspect(Locked::remove);
    }
}

impl Locked {
    pub(crate) fn remove(&self) {
        // If it stays, it is only offered again.
        let _ = fs::remove_file(&self.path);
    }
}

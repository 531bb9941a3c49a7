//! Unsaved work, as a recorded script in the state folder.
//!
//! Each session has a file of its own there, and holds a lock on it. So one that can be locked was
//! left by a session that has ended, however it did.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use directories::ProjectDirs;
use scuttle_engine::Timeline;
use scuttle_io::text::escape;

use super::recorder::Recorder;

const EXTENSION: &str = "repl";

/// Where the journals are.
fn folder() -> io::Result<PathBuf> {
    let folders = ProjectDirs::from("", "", "scuttle").ok_or(ErrorKind::NotFound)?;
    Ok(folders.state_dir().unwrap_or(folders.data_local_dir()).join("unsaved"))
}

/// A file that is this session's alone.
#[derive(Debug)]
pub(super) struct Locked {
    file: File,
    path: PathBuf,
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
    /// Whether the user has been told that it cannot be written.
    pub(super) has_failed: bool,
}

impl Journal {
    /// Adds the new edits, if that is all that has changed. Returns whether it was.
    pub(super) fn extend(&mut self, timeline: &Timeline) -> io::Result<bool> {
        let recorder =
            self.recorder.take().filter(|&(_, rewrites)| rewrites == timeline.rewrites());
        let Some(((mut recorder, rewrites), locked)) = recorder.zip(self.file.as_mut()) else {
            return Ok(false);
        };
        recorder.add_edits(timeline);
        locked.file.write_all(recorder.take().as_bytes())?;
        self.recorder = Some((recorder, rewrites));
        Ok(true)
    }

    /// Writes it afresh, with these `facts` at its head. The old one stays until the new is whole.
    pub(super) fn rewrite(
        &mut self,
        facts: &[(&str, String)],
        mut recorder: Recorder,
        timeline: &Timeline,
    ) -> io::Result<()> {
        let fact = |(name, value): &(&str, String)| {
            ["# ", name, ": ", &escape::bytes(value.as_bytes()), "\n"].concat()
        };
        recorder.add_edits(timeline);
        let text = facts.iter().map(fact).collect::<String>() + &recorder.take();

        let folder = folder()?;
        fs::create_dir_all(&folder)?;
        let mut draft = tempfile::Builder::new().prefix("").rand_bytes(12).tempfile_in(folder)?;
        draft.as_file().try_lock()?;
        draft.write_all(text.as_bytes())?;
        let path = self
            .file
            .as_ref()
            .map_or_else(|| draft.path().with_extension(EXTENSION), |old| old.path.clone());
        self.file = Some(Locked { file: draft.persist(&path)?, path });
        self.recorder = Some((recorder, timeline.rewrites()));
        Ok(())
    }

    /// Has it written afresh the next time that it is seen to.
    pub(super) fn outdate(&mut self) {
        (self.recorder, self.seen) = (None, (u64::MAX, 0));
    }

    pub(super) fn discard(&mut self) {
        self.recorder = None;
        self.file.take().inspect(Locked::remove);
    }
}

impl Locked {
    pub(super) fn remove(&self) {
        // If it stays, it is only offered again.
        let _ = fs::remove_file(&self.path);
    }
}

/// The journal of a session that has ended.
#[derive(Debug)]
pub(crate) struct Orphan {
    pub(super) locked: Locked,
    /// Its whole lines.
    pub(crate) script: String,
    pub(super) age: Duration,
}

impl Orphan {
    /// All that there are, newest first.
    pub(super) fn all() -> Vec<Self> {
        let entries = folder().and_then(fs::read_dir).into_iter().flatten().flatten();
        let paths = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|own| own == EXTENSION));
        let mut orphans: Vec<Self> = paths.filter_map(|path| Self::claim(path).ok()).collect();
        orphans.sort_by_key(|orphan| orphan.age);
        orphans
    }

    fn claim(path: PathBuf) -> io::Result<Self> {
        let mut file = File::open(&path)?;
        file.try_lock()?;
        // Its owner may have just put a new file in its place, and so let go of this one.
        let modified = file.metadata()?.modified()?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        if fs::read(&path)? != bytes {
            return Err(ErrorKind::WouldBlock.into());
        }
        bytes.truncate(bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1));
        let age = SystemTime::now().duration_since(modified).unwrap_or_default();
        Ok(Self {
            locked: Locked { file, path },
            script: String::from_utf8_lossy(&bytes).into(),
            age,
        })
    }

    /// The fact at its head that has this `name`.
    pub(super) fn fact(&self, name: &str) -> Option<String> {
        let mut head = self.script.lines().map_while(|line| line.strip_prefix("# "));
        let value = head.find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))?;
        String::from_utf8(escape::unescape(value).ok()?).ok()
    }
}

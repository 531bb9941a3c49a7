//! Where the journals of unsaved work are kept.

use std::fmt::Debug;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use directories::ProjectDirs;

const EXTENSION: &str = "repl";

/// A store of journals, which outlast the session that writes them.
pub trait Journals {
    /// Stores a new journal that holds `bytes`. No other session sees it until it is whole.
    fn create(&self, bytes: &[u8]) -> io::Result<Box<dyn JournalFile>>;

    /// The journals of sessions that have ended, in any order.
    fn abandoned(&self) -> Vec<StoredJournal>;
}

/// A journal that no other session can use for as long as this lives.
pub trait JournalFile: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Where it is.
    fn path(&self) -> &Path;

    /// Whether it is still there, since the user may have deleted it.
    fn exists(&self) -> bool;

    /// Adds `bytes` at its end.
    fn append(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Deletes it, if that can be done. One that stays is only offered for recovery again.
    fn remove(&self);
}

/// A journal as it was found.
#[derive(Debug)]
pub struct StoredJournal {
    /// The claim on it.
    pub file: Box<dyn JournalFile>,
    /// What it holds.
    pub bytes: Vec<u8>,
    /// The time since it was last written.
    pub age: Duration,
}

/// The journals in the user's state folder. Each session holds a lock on its own, so a journal
/// that can be locked was left by a session that has ended, in whatever way.
#[derive(Clone, Copy, Debug)]
pub(super) struct StateFolder;

impl StateFolder {
    fn path() -> io::Result<PathBuf> {
        let folders = ProjectDirs::from("", "", "scuttle").ok_or(ErrorKind::NotFound)?;
        Ok(folders.state_dir().unwrap_or(folders.data_local_dir()).join("unsaved"))
    }
}

impl Journals for StateFolder {
    fn create(&self, bytes: &[u8]) -> io::Result<Box<dyn JournalFile>> {
        let folder = Self::path()?;
        fs::create_dir_all(&folder)?;
        let mut draft = tempfile::Builder::new().prefix("").rand_bytes(12).tempfile_in(folder)?;
        draft.as_file().try_lock()?;
        draft.write_all(bytes)?;
        let path = draft.path().with_extension(EXTENSION);
        Ok(Box::new(Locked { file: draft.persist(&path)?, path }))
    }

    fn abandoned(&self) -> Vec<StoredJournal> {
        let entries = Self::path().and_then(fs::read_dir).into_iter().flatten().flatten();
        entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|own| own == EXTENSION) && path.is_file())
            .filter_map(|path| claim(path).ok())
            .collect()
    }
}

fn claim(path: PathBuf) -> io::Result<StoredJournal> {
    let mut file = File::open(&path)?;
    file.try_lock()?;
    // The lock may be free only because its owner has just removed or replaced the file.
    let (modified, mut bytes) = (file.metadata()?.modified()?, Vec::new());
    if fs::metadata(&path)?.modified()? != modified {
        return Err(ErrorKind::WouldBlock.into());
    }
    file.read_to_end(&mut bytes)?;
    let age = SystemTime::now().duration_since(modified).unwrap_or_default();
    Ok(StoredJournal { file: Box::new(Locked { file, path }), bytes, age })
}

#[derive(Debug)]
struct Locked {
    file: File,
    path: PathBuf,
}

impl JournalFile for Locked {
    fn path(&self) -> &Path {
        &self.path
    }

    fn exists(&self) -> bool {
        self.path.exists()
    }

    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)
    }

    fn remove(&self) {
        let _ = fs::remove_file(&self.path);
    }
}

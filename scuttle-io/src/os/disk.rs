//! The system's own files.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::background::unless_interrupted;
use super::files::{Files, Fill, NamedPath, STANDARD_INPUT, read_from, read_past_limit};
use super::identity::is_same_file;
use super::writing;
use crate::Problem;

/// The file system. Where there is none, as in a browser, every read and write is an error.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Disk {
    /// Opens `file` for reading.
    pub fn open(file: &NamedPath) -> Result<File, Problem> {
        with_file(&file.path, Ok).map_err(|error| file.unreadable(&error))
    }
}

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        with_file(path, read_past_limit)
    }

    fn write(&self, path: &Path, fill: &mut Fill<'_>) -> io::Result<()> {
        writing::write(path, fill)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn length(&self, path: &Path) -> Option<u64> {
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|found| found.len())
    }

    fn exists(&self, path: &Path) -> bool {
        path.exists()
    }

    fn probe(&self, path: &Path) -> io::Result<()> {
        writing::probe(path)
    }

    fn is_stream(&self, path: &Path) -> bool {
        writing::is_stream(path)
    }

    fn is_same(&self, a: &Path, b: &Path) -> bool {
        is_same_file(a, b)
    }

    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        std::path::absolute(path).ok()
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }

    fn standard_input(&self) -> Result<&[u8], Problem> {
        static BYTES: OnceLock<Result<Vec<u8>, Problem>> = OnceLock::new();
        let bytes = BYTES.get_or_init(|| read_from(io::stdin(), STANDARD_INPUT));
        bytes.as_deref().map_err(Problem::clone)
    }
}

/// Opens the file at `path` for `job`. A pipe or a device may block, so Ctrl-C can end the wait.
fn with_file<T: Send + 'static>(path: &Path, job: fn(File) -> io::Result<T>) -> io::Result<T> {
    let owned = path.to_owned();
    let job = move || File::open(owned).and_then(job);
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => Err(ErrorKind::IsADirectory.into()),
        Ok(found) if !found.is_file() => unless_interrupted(job),
        _ => job(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let file = NamedPath::within(folder.path(), "kept.sct");
        file.write(&Disk, |out| out.write_all(b"old")).unwrap();
        let failed =
            file.write(&Disk, |out| out.write_all(b"new").and(Err(ErrorKind::StorageFull.into())));
        assert!(failed.unwrap_err().to_string().starts_with("cannot write `kept.sct`"));
        assert_eq!(file.read(&Disk).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

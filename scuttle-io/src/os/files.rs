//! Reading and writing files, with messages that name the cause.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufRead, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::Problem;
use crate::os::encoding::{decode, encode};

const MAX_BYTES: u64 = 64 << 20;

/// A file, and what to call it. A script's files go by the names that it gave them, so that its
/// transcript is the same wherever it lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedPath {
    /// Where it is.
    pub path: PathBuf,
    /// What messages call it.
    pub name: String,
}

impl NamedPath {
    /// The file at `path`, called just that.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self::within(Path::new(""), path)
    }

    /// The file that `name` means when it is taken from `folder`.
    pub fn within(folder: &Path, name: impl AsRef<Path>) -> Self {
        Self { path: folder.join(&name), name: name.as_ref().display().to_string() }
    }

    /// Opens it for reading.
    pub fn open(&self) -> Result<File, Problem> {
        if self.path.is_dir() {
            return Err(cannot("read", &self.name, "it is a folder, not a file"));
        }
        File::open(&self.path).map_err(|error| cannot("read", &self.name, cause(&error)))
    }

    /// Its bytes, up to the limit.
    pub fn read(&self) -> Result<Vec<u8>, Problem> {
        read_from(self.open()?, &self.name)
    }

    /// Its text, up to the limit.
    pub fn read_text(&self) -> Result<String, Problem> {
        to_text(&self.read()?, &self.name)
    }

    /// Whether both are one file that exists.
    pub fn is_same_as(&self, other: &Self) -> bool {
        matches!((self.path.canonicalize(), other.path.canonicalize()), (Ok(a), Ok(b)) if a == b)
    }

    /// Refuses to be the file that a program's `source` is in.
    pub fn must_not_replace(&self, source: &Self) -> Result<(), Problem> {
        if self.is_same_as(source) {
            return Err(cannot("write", &self.name, "that would replace the program's source"));
        }
        Ok(())
    }

    /// Finds out whether [`write`](Self::write) can work, before a long job is spent on it.
    pub fn probe(&self) -> Result<(), Problem> {
        self.draft().map(drop).map_err(|error| self.unwritable(&error))
    }

    /// Writes `text` so that it reads back the same.
    pub fn write_text(&self, text: &str) -> Result<(), Problem> {
        self.write(|out| out.write_all(&encode(text)))
    }

    /// Replaces the file with what `fill` writes: wholly, or if that fails not at all.
    pub fn write(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Problem> {
        let fill = |file: &File| {
            let mut out = BufWriter::new(file);
            fill(&mut out).and_then(|()| out.flush())
        };
        let written = self.draft().and_then(|draft| match draft {
            None => fill(&File::options().append(true).open(&self.path)?),
            Some((draft, target)) => {
                fill(draft.as_file())?;
                draft.as_file().sync_all()?;
                draft.persist(target).map(drop).map_err(|error| error.error)
            }
        });
        written.map_err(|error| self.unwritable(&error))
    }

    /// A temporary file and the path that it is to replace. A device or a pipe cannot be replaced.
    fn draft(&self) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
        let permissions = match fs::metadata(&self.path) {
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(old) if !old.is_file() || self.path.starts_with("/dev/stdout") => return Ok(None),
            Ok(old) if old.permissions().readonly() => {
                return Err(ErrorKind::PermissionDenied.into());
            }
            old => old.ok().map(|old| old.permissions()),
        };
        // Through a link, so that the link stays one.
        let target = self.path.canonicalize().or_else(|_| std::path::absolute(&self.path))?;
        let folder = target.parent().unwrap_or(&target);
        let draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        if let Some(permissions) = permissions {
            draft.as_file().set_permissions(permissions)?;
        }
        Ok(Some((draft, target)))
    }

    fn unwritable(&self, error: &io::Error) -> Problem {
        match error.kind() {
            ErrorKind::NotFound => cannot("write", &self.name, "its folder does not exist"),
            _ => cannot("write", &self.name, cause(error)),
        }
    }
}

/// All of `reader`, up to the limit.
fn read_from(reader: impl Read, name: &str) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    match reader.take(MAX_BYTES + 1).read_to_end(&mut bytes) {
        Ok(length) if length as u64 > MAX_BYTES => {
            Err(cannot("read", name, "it is past the limit of 64 MiB"))
        }
        Ok(_) => Ok(bytes),
        Err(error) => Err(cannot("read", name, cause(&error))),
    }
}

/// The next line or few of `reader`, as soon as they have come; empty at its end.
pub fn read_lines(reader: &mut impl BufRead, name: &str) -> Result<String, Problem> {
    let mut bytes = Vec::new();
    reader
        .take(MAX_BYTES)
        .read_until(b'\n', &mut bytes)
        .map_err(|error| cannot("read", name, cause(&error)))?;
    // UTF-16 cannot be cut at a byte, and a line that is this long is to be refused.
    if bytes.starts_with(b"\xff\xfe")
        || bytes.starts_with(b"\xfe\xff")
        || bytes.len() as u64 == MAX_BYTES
    {
        return to_text(&read_from(bytes.chain(reader), name)?, name);
    }
    // One line is too little to judge binary by, so sound UTF-8 is taken as it is.
    match String::from_utf8(bytes) {
        Ok(text) if !text.starts_with('\u{feff}') => Ok(text),
        Ok(marked) => to_text(marked.as_bytes(), name),
        Err(other) => to_text(other.as_bytes(), name),
    }
}

/// The text that `bytes` encode.
fn to_text(bytes: &[u8], name: &str) -> Result<String, Problem> {
    decode(bytes).map_err(|why| cannot("read", name, why).with_help("save it as UTF-8 text"))
}

/// The cause of `error`, in words that hold no path.
pub fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".into(),
        ErrorKind::IsADirectory => "it is a folder, not a file".into(),
        kind if error.get_ref().is_some() => kind.to_string(),
        _ => error.to_string(),
    }
}

pub(crate) fn cannot(verb: &str, name: &str, why: impl Display) -> Problem {
    Problem::new(format_args!("cannot {verb} `{name}`: {why}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let file = NamedPath::within(folder.path(), "kept.sct");
        file.write_text("old").unwrap();
        let failed =
            file.write(|out| out.write_all(b"new").and(Err(ErrorKind::StorageFull.into())));
        assert!(failed.unwrap_err().to_string().starts_with("cannot write `kept.sct`"));
        assert_eq!(file.read_text().unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn endless_input_is_refused_at_the_limit() {
        let refusal = read_from(io::repeat(b'='), "big").unwrap_err();
        assert_eq!(refusal.to_string(), "cannot read `big`: it is past the limit of 64 MiB");
    }
}

//! Reading and writing files, with messages that name the cause.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::background::unless_interrupted;
use super::encoding::{Encoding, decode, stray_byte};
use super::identity::{Fingerprint, is_same_file};
use super::writing::{self, DASH};
use crate::Problem;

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
        let name = name.as_ref();
        let path = if name == Path::new(DASH) { name.into() } else { folder.join(name) };
        Self { path, name: name.display().to_string() }
    }

    /// Whether it is `-`, which is standard output to write to, and on the command line standard
    /// input to read from.
    pub fn is_dash(&self) -> bool {
        self.path == Path::new(DASH)
    }

    /// Whether there is a file with something in it, which a write would replace.
    pub fn is_occupied(&self) -> bool {
        !self.is_stream()
            && fs::metadata(&self.path).is_ok_and(|found| found.is_file() && found.len() > 0)
    }

    /// Whether it is a device, a pipe or an open stream, where what is written does not stay put.
    pub fn is_stream(&self) -> bool {
        writing::is_stream(&self.path)
    }

    /// Opens it for reading.
    pub fn open(&self) -> Result<File, Problem> {
        self.with_file(Ok)
    }

    /// Its bytes, up to the limit.
    pub fn read(&self) -> Result<Vec<u8>, Problem> {
        within_limit(self.with_file(read_past_limit)?, &self.name)
    }

    /// Its text, up to the limit.
    pub fn read_text(&self) -> Result<Text, Problem> {
        Text::decode(&self.read()?, &self.name)
    }

    /// What stands for its bytes now, if it is a file that can be read.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        self.path.is_file().then(|| self.read().ok()).flatten().map(|bytes| Fingerprint::of(&bytes))
    }

    fn with_file<T: Send + 'static>(&self, job: fn(File) -> io::Result<T>) -> Result<T, Problem> {
        let path = self.path.clone();
        let job = move || File::open(path).and_then(job);
        let outcome = match fs::metadata(&self.path) {
            Ok(found) if found.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => unless_interrupted(job),
            _ => job(),
        };
        outcome.map_err(|error| cannot("read", &self.name, cause(&error)))
    }

    /// Whether both are one file that exists.
    pub fn is_same_as(&self, other: &Self) -> bool {
        is_same_file(&self.path, &other.path)
    }

    /// Refuses to replace `other`, which holds `what`.
    pub fn must_not_replace(&self, other: &Self, what: &str) -> Result<(), Problem> {
        if self.is_same_as(other) && self.path.is_file() && !self.is_dash() {
            return Err(self.would_replace(what));
        }
        Ok(())
    }

    /// The refusal to replace `what` it holds.
    pub fn would_replace(&self, what: &str) -> Problem {
        cannot("write", &self.name, format_args!("that would replace {what}"))
    }

    /// Finds out whether [`write`](Self::write) can work, before a long job is spent on it.
    pub fn probe(&self) -> Result<(), Problem> {
        writing::probe(&self.path).map_err(|error| self.unwritable(&error))
    }

    /// Replaces the file with what `fill` writes: wholly, or if that fails not at all. A stream is added
    /// to instead, and for `-` it is no failure if its reader has gone.
    pub fn write(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Problem> {
        match writing::write(&self.path, fill) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe || !self.is_dash() => {
                Err(self.unwritable(&error))
            }
            _ => Ok(()),
        }
    }

    fn unwritable(&self, error: &io::Error) -> Problem {
        match error.kind() {
            ErrorKind::NotFound => cannot("write", &self.name, "its folder does not exist"),
            _ => cannot("write", &self.name, cause(error)),
        }
    }
}

/// Text, and how its file had it.
#[derive(Clone, Debug)]
pub struct Text {
    /// All of it.
    pub content: String,
    /// What it was stored in.
    pub encoding: Encoding,
    /// What stands for the bytes that it was.
    pub fingerprint: Fingerprint,
    /// A warning, if it has very likely been misread.
    pub doubt: Option<Problem>,
}

impl Text {
    /// The text that `bytes` encode. Messages call it `name`.
    pub fn decode(bytes: &[u8], name: &str) -> Result<Self, Problem> {
        let content = to_text(bytes, name)?;
        let doubt = stray_byte(bytes).map(|index| {
            // Up to the stray byte the file is UTF-8, and is shown as its author sees it.
            let seen = String::from_utf8_lossy(bytes);
            let message = format!(
                "the byte 0x{:02X} is not UTF-8, so all of `{name}` is read as Windows-1252",
                bytes[index]
            );
            Problem::warning(message).in_text(name, &seen, index).with_help(
                "each accented character now takes several cells; replace this one, and save as UTF-8",
            )
        });
        Ok(Self {
            content,
            encoding: Encoding::of(bytes),
            fingerprint: Fingerprint::of(bytes),
            doubt,
        })
    }
}

impl From<&str> for Text {
    fn from(content: &str) -> Self {
        let fingerprint = Fingerprint::of(content.as_bytes());
        Self { content: content.into(), encoding: Encoding::Utf8, fingerprint, doubt: None }
    }
}

/// What messages call standard input.
pub const STANDARD_INPUT: &str = "standard input";

/// All of standard input, up to the limit. It is read only once, however often it is asked for.
pub fn read_standard_input() -> Result<&'static [u8], Problem> {
    static BYTES: OnceLock<Result<Vec<u8>, Problem>> = OnceLock::new();
    BYTES.get_or_init(|| read_from(io::stdin(), STANDARD_INPUT)).as_deref().map_err(Problem::clone)
}

/// All of `reader`, up to the limit.
fn read_from(reader: impl Read, name: &str) -> Result<Vec<u8>, Problem> {
    within_limit(
        read_past_limit(reader).map_err(|error| cannot("read", name, cause(&error)))?,
        name,
    )
}

fn read_past_limit(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_BYTES + 1).read_to_end(&mut bytes).map(|_| bytes)
}

fn within_limit(bytes: Vec<u8>, name: &str) -> Result<Vec<u8>, Problem> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(cannot("read", name, "it is past the limit of 64 MiB"));
    }
    Ok(bytes)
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

/// The problem of a `verb` that cannot be done to the file `name`.
pub fn cannot(verb: &str, name: &str, why: impl Display) -> Problem {
    Problem::new(format_args!("cannot {verb} `{name}`: {why}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let file = NamedPath::within(folder.path(), "kept.sct");
        file.write(|out| out.write_all(b"old")).unwrap();
        let failed =
            file.write(|out| out.write_all(b"new").and(Err(ErrorKind::StorageFull.into())));
        assert!(failed.unwrap_err().to_string().starts_with("cannot write `kept.sct`"));
        assert_eq!(file.read().unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn endless_input_is_refused_at_the_limit() {
        let refusal = read_from(io::repeat(b'='), "big").unwrap_err();
        assert_eq!(refusal.to_string(), "cannot read `big`: it is past the limit of 64 MiB");
    }
}

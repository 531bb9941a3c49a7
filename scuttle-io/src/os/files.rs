//! Reading and writing files, with messages that name the cause.

use std::fmt::Display;
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::encoding::{Encoding, decode, stray_byte};
use super::identity::Fingerprint;
use crate::Problem;

/// The name that stands for a standard stream.
pub(super) const DASH: &str = "-";

const MAX_BYTES: u64 = 64 << 20;

/// Writes the contents of a file.
pub type Fill<'a> = dyn FnMut(&mut dyn Write) -> io::Result<()> + 'a;

/// A place that holds files: the [`Disk`](super::Disk), or whatever a host has in its place. The
/// provided methods suit a plain store, which has no folders, links or streams.
pub trait Files {
    /// The bytes of a file. Of one that is past the limit of 64 MiB, one byte more is enough.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Replaces a file with what `fill` writes: wholly, or if that fails, not at all.
    fn write(&self, path: &Path, fill: &mut Fill<'_>) -> io::Result<()>;

    /// Deletes a file.
    fn remove(&self, path: &Path) -> io::Result<()>;

    /// The length of the regular file at `path`, if there is one.
    fn length(&self, path: &Path) -> Option<u64>;

    /// Whether there is anything at `path`.
    fn exists(&self, path: &Path) -> bool {
        self.length(path).is_some()
    }

    /// Finds out whether [`write`](Self::write) can work, and changes nothing.
    fn probe(&self, _path: &Path) -> io::Result<()> {
        Ok(())
    }

    /// Whether a write would add to a device, a pipe or an open stream, and replace nothing.
    fn is_stream(&self, _path: &Path) -> bool {
        false
    }

    /// Whether both paths lead to one file that exists.
    fn is_same(&self, a: &Path, b: &Path) -> bool {
        a == b && self.exists(a)
    }

    /// A path that means the same from any folder. The file need not exist.
    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        Some(path.into())
    }

    /// Where `path` leads once its links are followed, if a file is there.
    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.exists(path).then(|| path.into())
    }

    /// The folder that `~` stands for.
    fn home(&self) -> Option<PathBuf> {
        None
    }

    /// What to try when a file is not there, if it is not obvious how files get into this place.
    fn advice_on_missing(&self) -> Option<&'static str> {
        None
    }

    /// All of standard input. It is the same however often it is asked for.
    fn standard_input(&self) -> Result<&[u8], Problem> {
        Ok(&[])
    }
}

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
    pub fn is_occupied(&self, files: &dyn Files) -> bool {
        !self.is_stream(files) && files.length(&self.path).is_some_and(|length| length > 0)
    }

    /// Whether it is a device, a pipe or an open stream, which does not keep what is written.
    pub fn is_stream(&self, files: &dyn Files) -> bool {
        self.is_dash() || files.is_stream(&self.path)
    }

    /// Its bytes, up to the limit.
    pub fn read(&self, files: &dyn Files) -> Result<Vec<u8>, Problem> {
        let bytes = files.read(&self.path).map_err(|error| match files.advice_on_missing() {
            Some(advice) => self.unreadable(&error).with_help(advice),
            None => self.unreadable(&error),
        });
        within_limit(bytes?, &self.name)
    }

    /// Its text, up to the limit.
    pub fn read_text(&self, files: &dyn Files) -> Result<Text, Problem> {
        Text::decode(&self.read(files)?, &self.name)
    }

    /// The fingerprint of its bytes, if it is a regular file that can be read.
    pub fn fingerprint(&self, files: &dyn Files) -> Option<Fingerprint> {
        files.length(&self.path)?;
        self.read(files).ok().map(|bytes| Fingerprint::of(&bytes))
    }

    /// Refuses to replace `other`, which holds `what`.
    pub fn must_not_replace(
        &self,
        other: &Self,
        what: &str,
        files: &dyn Files,
    ) -> Result<(), Problem> {
        let is_regular = files.length(&self.path).is_some() && !self.is_dash();
        if is_regular && files.is_same(&self.path, &other.path) {
            return Err(self.would_replace(what));
        }
        Ok(())
    }

    /// The refusal to replace `what` it holds.
    pub fn would_replace(&self, what: &str) -> Problem {
        cannot("write", &self.name, format_args!("that would replace {what}"))
    }

    /// Finds out whether [`write`](Self::write) can work, before a long job is spent on it.
    pub fn probe(&self, files: &dyn Files) -> Result<(), Problem> {
        files.probe(&self.path).map_err(|error| self.unwritable(&error))
    }

    /// Replaces the file with what `fill` writes: wholly, or if that fails not at all. A stream is added
    /// to instead, and for `-` it is no failure if its reader has gone.
    pub fn write(
        &self,
        files: &dyn Files,
        mut fill: impl FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Problem> {
        match files.write(&self.path, &mut fill) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe || !self.is_dash() => {
                Err(self.unwritable(&error))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn unreadable(&self, error: &io::Error) -> Problem {
        cannot("read", &self.name, cause(error))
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

/// All of `reader`, up to the limit.
pub(super) fn read_from(reader: impl Read, name: &str) -> Result<Vec<u8>, Problem> {
    within_limit(
        read_past_limit(reader).map_err(|error| cannot("read", name, cause(&error)))?,
        name,
    )
}

pub(super) fn read_past_limit(reader: impl Read) -> io::Result<Vec<u8>> {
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
    fn endless_input_is_refused_at_the_limit() {
        let refusal = read_from(io::repeat(b'='), "big").unwrap_err();
        assert_eq!(refusal.to_string(), "cannot read `big`: it is past the limit of 64 MiB");
    }
}

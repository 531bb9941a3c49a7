//! Writing a file as a careful editor does: wholly or not at all, and so that it stays the file that
//! it was, with its links, its owner, its mode and its extended attributes.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::background::unless_interrupted;
use super::files::{DASH, Fill};
use super::identity::Stream;
use super::signals;

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// How the bytes get there.
enum Way {
    Output,
    Error,
    /// A device, a pipe or a stream that is open already can only be added to.
    Append,
    /// A draft takes the place of the file at this path.
    Replace(NamedTempFile, PathBuf),
    /// No draft can stand in for the file, so it is written over.
    InPlace,
}

/// Finds out whether [`write`] can work.
pub(super) fn probe(path: &Path) -> io::Result<()> {
    let _no_litter = signals::hold();
    way(path).map(drop)
}

/// Whether [`write`] would add to `path` and not replace it.
pub(super) fn is_stream(path: &Path) -> bool {
    let is_standard = [Stream::Output, Stream::Error].iter().any(|stream| stream.is_open_on(path));
    let is_special = fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir());
    is_standard || is_special || matches!(follow_links(path), Ok(None))
}

/// Makes what `fill` writes the contents of `path`.
pub(super) fn write(path: &Path, fill: &mut Fill<'_>) -> io::Result<()> {
    let no_litter = signals::hold();
    let way = way(path)?;
    // A stream can block for ever, and a signal must get through then.
    let _no_litter = matches!(way, Way::Replace(..) | Way::InPlace).then_some(no_litter);
    match way {
        Way::Output => pour(io::stdout(), fill),
        Way::Error => pour(io::stderr(), fill),
        Way::Append => {
            let (path, bytes) = (path.to_owned(), collect(fill)?);
            unless_interrupted(move || File::options().append(true).open(path)?.write_all(&bytes))
        }
        Way::InPlace => overwrite(path, &collect(fill)?),
        Way::Replace(draft, target) => {
            pour(draft.as_file(), fill)?;
            draft.as_file().sync_all()?;
            match draft.persist(&target) {
                // A file that is mounted by itself cannot be renamed over.
                Err(refusal) if target.exists() => {
                    overwrite(&target, &fs::read(refusal.file.path())?)
                }
                outcome => outcome.map(drop).map_err(|refusal| refusal.error),
            }
        }
    }
}

fn pour(out: impl Write, fill: &mut Fill<'_>) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    fill(&mut out).and_then(|()| out.flush())
}

fn collect(fill: &mut Fill<'_>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    fill(&mut bytes).map(|()| bytes)
}

fn way(path: &Path) -> io::Result<Way> {
    if path == Path::new(DASH) || Stream::Output.is_open_on(path) {
        return Ok(Way::Output);
    }
    if Stream::Error.is_open_on(path) {
        return Ok(Way::Error);
    }
    let Some(target) = follow_links(path)? else { return Ok(Way::Append) };
    let draft = || {
        let folder = target.parent().unwrap_or(&target);
        tempfile::Builder::new().make_in(folder, |path| File::create_new(path))
    };
    let old = match fs::metadata(&target) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return Ok(Way::Replace(draft()?, target));
        }
        old => old?,
    };
    if old.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    if !old.is_file() {
        return Ok(Way::Append);
    }
    if old.permissions().readonly() {
        return Err(ErrorKind::PermissionDenied.into());
    }
    let old = File::options().write(true).open(&target)?;
    Ok(match draft() {
        Ok(draft) if make_alike(draft.as_file(), &old).is_ok() => Way::Replace(draft, target),
        _ => Way::InPlace,
    })
}

/// Where `path` leads, even if nothing is there yet; but nowhere if it names an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        if path.starts_with("/dev/fd")
            || (path.starts_with("/proc")
                && path.parent().is_some_and(|folder| folder.ends_with("fd")))
        {
            return Ok(None);
        }
        let Ok(next) = fs::read_link(&path) else { break };
        path = path.with_file_name("").join(next);
    }
    Ok(Some(path))
}

/// Makes `draft` so like the `old` file that nothing would tell them apart, if that can be done.
#[cfg(target_os = "linux")]
fn make_alike(draft: &File, old: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let facts = old.metadata()?;
    if facts.nlink() > 1 {
        return Err(ErrorKind::TooManyLinks.into());
    }
    fchown(draft, Some(facts.uid()), Some(facts.gid()))?;
    // Access control lists are among these, and a draft may have inherited one from its folder.
    let names = |file: &File| match file.list_xattr() {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(Vec::new()),
        names => names.map(Vec::from_iter),
    };
    for name in [names(old)?, names(draft)?].concat() {
        match old.get_xattr(&name)? {
            value if value == draft.get_xattr(&name)? => {}
            Some(value) => draft.set_xattr(&name, &value)?,
            None => draft.remove_xattr(&name)?,
        }
    }
    draft.set_permissions(facts.permissions())
}

/// On other systems a file's access control list cannot be read from here.
#[cfg(not(target_os = "linux"))]
fn make_alike(_draft: &File, _old: &File) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

/// Writes over the file itself. What makes it longer goes first, since that is what fails for want
/// of room, and the old bytes are put back after any failure.
fn overwrite(path: &Path, new: &[u8]) -> io::Result<()> {
    let old = fs::read(path).ok();
    let mut file = File::options().write(true).open(path)?;
    let length = file.metadata()?.len();
    let (head, tail) = new.split_at(new.len().min(length as usize));
    let mut put =
        |at: u64, bytes: &[u8]| file.seek(SeekFrom::Start(at)).and_then(|_| file.write_all(bytes));
    let written = put(length, tail).and_then(|()| put(0, head));
    if written.is_err() {
        let _ = put(0, &old.unwrap_or_default());
    }
    file.set_len(if written.is_ok() { new.len() as u64 } else { length })?;
    written.and_then(|()| file.sync_all())
}

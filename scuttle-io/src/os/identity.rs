//! Telling whether two files are one, and whether a file is as it was.

use std::fs;
use std::path::Path;

use siphasher::sip::SipHasher13;

/// A short stand-in for the bytes of a file. Journals hold these, so the function is fixed:
/// SipHash-1-3, with a key of zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fingerprint(pub u64);

impl Fingerprint {
    /// That of `bytes`.
    pub fn of(bytes: &[u8]) -> Self {
        Self(SipHasher13::new().hash(bytes))
    }
}

/// A stream that the process was started with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// Standard input.
    Input,
    /// Standard output.
    Output,
    /// Standard error.
    Error,
}

impl Stream {
    /// Whether it is open on the file at `path`.
    #[cfg(unix)]
    pub fn is_open_on(self, path: &Path) -> bool {
        use std::io::{stderr, stdin, stdout};
        use std::os::fd::AsFd;

        let copy = match self {
            Self::Input => stdin().as_fd().try_clone_to_owned(),
            Self::Output => stdout().as_fd().try_clone_to_owned(),
            Self::Error => stderr().as_fd().try_clone_to_owned(),
        };
        let own = copy.and_then(|copy| fs::File::from(copy).metadata());
        matches!((own, fs::metadata(path)), (Ok(a), Ok(b)) if inode(&a) == inode(&b))
    }

    /// Whether it is known to be open on the file at `path`.
    #[cfg(not(unix))]
    pub fn is_open_on(self, _path: &Path) -> bool {
        false
    }
}

/// Whether both lead to one file that exists, by whatever links.
pub(super) fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identify = |path| fs::metadata(path).map(|metadata| inode(&metadata));
    #[cfg(not(unix))]
    let identify = fs::canonicalize;
    matches!((identify(a), identify(b)), (Ok(a), Ok(b)) if a == b)
}

#[cfg(unix)]
fn inode(metadata: &fs::Metadata) -> (u64, u64) {
    use std::os::unix::fs::MetadataExt;

    (metadata.dev(), metadata.ino())
}

//! Output that is kept in memory, up to a limit.

use std::io::{self, Write};

const MAX_BYTES: usize = 64 << 20;

/// Keeps what a snapshot may hold, and drops the rest.
#[derive(Debug, Default)]
pub(crate) struct Capture {
    pub(crate) bytes: Vec<u8>,
    /// Whether anything has been dropped.
    pub(crate) is_cut_short: bool,
    /// Whether that fails the write. If not, an endless printer goes on to its tick limit.
    is_strict: bool,
}

impl Capture {
    /// One that fails the write that passes the limit.
    pub(crate) fn strict() -> Self {
        Self { is_strict: true, ..Self::default() }
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_cut_short |= self.bytes.len() + bytes.len() > MAX_BYTES;
        match (self.is_cut_short, self.is_strict) {
            (false, _) => self.bytes.write(bytes),
            (true, false) => Ok(bytes.len()),
            (true, true) => Err(io::ErrorKind::FileTooLarge.into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

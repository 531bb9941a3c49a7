//! The terminal's keys, where there is no termios.

use std::io;
use std::time::Duration;

/// Gives nothing, since keys do not come as bytes here.
pub fn read_byte(_patience: Duration) -> io::Result<Option<u8>> {
    Ok(None)
}

/// Does not run `job`, since no other terminal can stand in for the real one here.
pub fn with_keys_from(_keys: &[u8], _job: impl FnOnce()) {}

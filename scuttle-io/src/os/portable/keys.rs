//! The terminal's keys, where there is no termios.

/// Does not run `job`, since no other terminal can stand in for the real one here.
pub fn with_keys_from(_keys: &[u8], _job: impl FnOnce()) {}

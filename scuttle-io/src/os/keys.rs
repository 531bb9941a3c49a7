//! Reading the terminal's keys with no buffer in between.

use std::io::{self, ErrorKind, stdin};
use std::os::fd::AsFd;
use std::time::Duration;

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::pty::openpty;
use nix::sys::termios::tcgetattr;
use nix::unistd;

use super::terminal;

/// The next byte of standard input, if one comes within `patience` and no signal comes first. It is
/// an error if the terminal has gone.
pub fn read_byte(patience: Duration) -> io::Result<Option<u8>> {
    // The wait is in whole milliseconds. Rounding down would make the caller spin.
    let timeout =
        PollTimeout::try_from(patience.as_micros().div_ceil(1000)).unwrap_or(PollTimeout::MAX);
    let (input, mut byte) = (stdin(), [0]);
    let read = match poll(&mut [PollFd::new(input.as_fd(), PollFlags::POLLIN)], timeout) {
        Ok(0) => return Ok(None),
        ready => ready.and_then(|_| unistd::read(&input, &mut byte)),
    };
    match read {
        Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
        Ok(_) => Ok(Some(byte[0])),
        Err(Errno::EINTR | Errno::EAGAIN) => Ok(None),
        Err(error) => Err(error.into()),
    }
}

/// Runs `job` with another terminal as its standard input, on which `keys` have been typed. The real
/// terminal must be raw, and keeps its own keys. If that cannot be arranged, `job` is not run.
pub fn with_keys_from(keys: &[u8], job: impl FnOnce()) {
    // A signal would restore the modes of the wrong terminal meanwhile.
    let _no_signals = terminal::changes();
    let stand_in = || -> io::Result<_> {
        let (real, pty) =
            (stdin().as_fd().try_clone_to_owned()?, openpty(None, &tcgetattr(stdin())?)?);
        unistd::write(&pty.master, keys)?;
        unistd::dup2_stdin(&pty.slave)?;
        Ok((real, pty))
    };
    if let Ok((real, _pty)) = stand_in() {
        job();
        let _ = unistd::dup2_stdin(real);
    }
}

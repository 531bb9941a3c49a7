//! Ctrl-Z: restoring the terminal, and then stopping until `fg`.
//!
//! `fg` can come before the process has acted on Ctrl-Z. A script that runs it stops at once, so
//! the shell is back at its prompt, and meanwhile a read of the terminal can stop the process half
//! way through restoring it. A process that caught SIGTSTP and then stopped itself would in that
//! case stop after `fg`, and hang in the foreground.
//!
//! So SIGTSTP is never caught. Every thread blocks it, which leaves it pending while one of them
//! restores the terminal. That thread then unblocks it, and the system stops the process. SIGCONT
//! discards a pending SIGTSTP, so if `fg` has come by then, at whatever point, nothing stops.
//!
//! The exception is a line editor or a child, which restores the terminal itself. It runs with the
//! signal unblocked, through [`allowing`].

use std::{io, thread};

use nix::sys::signal::{SigSet, SigmaskHow, Signal, raise};
use nix::unistd::{getpgrp, getsid};

use super::terminal::{self, Released};

/// Restores the terminal on Ctrl-Z from now on. The threads that are started later inherit the
/// blocked signal, so none may have been started yet.
pub(super) fn watch() -> io::Result<()> {
    // The system does not stop a job that leads its session, since no shell could bring it back.
    // A leader outside our PID namespace has the number 0.
    if getsid(None).is_ok_and(|session| session == getpgrp() && session.as_raw() != 0) {
        return Ok(());
    }
    let watch = Watch::new()?;
    let stop = SigSet::from(Signal::SIGTSTP);
    stop.thread_block()?;
    let watcher = thread::Builder::new().spawn(move || {
        terminal::allow_changes_in_background();
        while watch.wait().is_ok() {
            suspend();
        }
    });
    if watcher.is_err() {
        stop.thread_unblock()?;
    }
    watcher.map(drop)
}

/// Runs `job` with Ctrl-Z stopping the process at once, and the terminal left as it is.
pub(super) fn allowing<T>(job: impl FnOnce() -> T) -> T {
    with_unblocked(Signal::SIGTSTP, job)
}

fn suspend() {
    let released = Released::to_stop();
    // The process stops here, if the signal is still pending.
    allowing(|| {});
    if released.wants_screen() {
        with_unblocked(Signal::SIGTTOU, stay_stopped_in_background);
    }
    released.take_back();
}

/// Answers `bg` by stopping again, unless no shell is left to bring the job back.
fn stay_stopped_in_background() {
    // With SIGTTOU ignored, the wait ends at once.
    while terminal::wait_for_foreground().is_ok() && !terminal::is_in_foreground() {
        let _ = raise(Signal::SIGSTOP);
    }
}

/// Runs `job` with `signal` unblocked in this thread. If it is pending, it acts before `job` does.
fn with_unblocked<T>(signal: Signal, job: impl FnOnce() -> T) -> T {
    let mask = SigSet::from(signal).thread_swap_mask(SigmaskHow::SIG_UNBLOCK);
    let outcome = job();
    let _ = mask.and_then(|mask| mask.thread_set_mask());
    outcome
}

/// A way to wait for SIGTSTP without taking it.
#[cfg(target_os = "linux")]
struct Watch(nix::sys::signalfd::SignalFd);

#[cfg(target_os = "linux")]
impl Watch {
    fn new() -> nix::Result<Self> {
        use nix::sys::signalfd::{SfdFlags, SignalFd};

        SignalFd::with_flags(&Signal::SIGTSTP.into(), SfdFlags::SFD_CLOEXEC).map(Self)
    }

    /// Returns once the signal is pending.
    fn wait(&self) -> nix::Result<()> {
        use std::os::fd::AsFd;

        use nix::errno::Errno;
        use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

        loop {
            match poll(&mut [PollFd::new(self.0.as_fd(), PollFlags::POLLIN)], PollTimeout::NONE) {
                Err(Errno::EINTR) => {}
                outcome => return outcome.map(drop),
            }
        }
    }
}

/// Other systems have to take the signal and put it back, and miss an `fg` between those two calls.
#[cfg(not(target_os = "linux"))]
struct Watch(SigSet);

#[cfg(not(target_os = "linux"))]
impl Watch {
    #[expect(clippy::unnecessary_wraps, reason = "it can fail on Linux")]
    fn new() -> nix::Result<Self> {
        Ok(Self(Signal::SIGTSTP.into()))
    }

    /// Returns once the signal is pending.
    fn wait(&self) -> nix::Result<()> {
        self.0.wait().and_then(raise)
    }
}

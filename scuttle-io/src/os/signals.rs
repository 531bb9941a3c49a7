//! Signals, met as any Unix tool meets them: what ends the process does so by the signal itself,
//! after the terminal is restored and no file is half written.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fs, io, process, thread};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::{flag, low_level};

use super::interrupt::Interrupt;
use super::suspension;
use super::terminal::{self, Released};

/// How long the process has to wind up after Ctrl-C. Past that it is taken to be blocked.
const GRACE: Duration = Duration::from_millis(500);

/// How long the signals that were meant for a child may take to be seen here.
const SETTLING: Duration = Duration::from_millis(20);

static WRITING: Mutex<()> = Mutex::new(());
static SURVIVES_CTRL_C: AtomicBool = AtomicBool::new(false);
static IS_LENT: AtomicBool = AtomicBool::new(false);

/// Catches signals from now on, but for those that the process was started with ignored. It is to
/// be called once, before any thread is started.
pub fn catch() {
    // Should this fail, signals do what they would have anyway.
    let _ = listen();
}

/// From now on, Ctrl-C only raises the [`Interrupt`].
pub fn survive_ctrl_c() {
    SURVIVES_CTRL_C.store(true, Ordering::SeqCst);
}

/// Ends the process as Ctrl-C does, so that a shell's loop ends too.
pub fn end_as_interrupted() -> ! {
    end_by(SIGINT)
}

/// Does what Ctrl-C would have done to the job, had the terminal not been raw.
pub fn interrupt_job() {
    let _ = kill(Pid::from_raw(0), Signal::SIGINT);
}

/// The same for Ctrl-Z.
pub fn suspend_job() {
    let _ = kill(Pid::from_raw(0), Signal::SIGTSTP);
}

/// Runs a line `editor` that sees to Ctrl-Z itself: it restores the terminal, sends the signal, and
/// counts on the process to stop there and then.
pub fn with_line_editor<T>(editor: impl FnOnce() -> T) -> T {
    suspension::allowing(editor)
}

/// Keeps signals from ending the process, for as long as what it gives lives.
pub(super) fn hold() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs a `child` that has the terminal, and so takes Ctrl-C and Ctrl-\ as meant for itself.
pub(super) fn lend_terminal<T>(child: impl FnOnce() -> T) -> T {
    IS_LENT.store(true, Ordering::SeqCst);
    // Ctrl-Z is to stop both processes, and the child would inherit a blocked SIGTSTP.
    let outcome = suspension::allowing(child);
    thread::sleep(SETTLING);
    IS_LENT.store(false, Ordering::SeqCst);
    Interrupt::of_process().clear();
    outcome
}

fn listen() -> io::Result<()> {
    let ignored = ignored();
    let is_heeded = |signal: &i32| ignored & (1 << (signal - 1)) == 0;
    if is_heeded(&SIGTSTP) {
        // Without this Ctrl-Z still stops the process, and the other signals are still wanted.
        let _ = suspension::watch();
    }
    if is_heeded(&SIGINT) {
        flag::register(SIGINT, Interrupt::of_process().0)?;
    }
    // SIGXFSZ is caught so that a write past `ulimit -f` fails like any other.
    let caught = [SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGXFSZ, SIGCONT];
    let mut signals = Signals::new(caught.into_iter().filter(is_heeded))?;
    thread::Builder::new().spawn(move || {
        terminal::allow_changes_in_background();
        signals.forever().for_each(meet);
    })?;
    Ok(())
}

fn meet(signal: i32) {
    match signal {
        SIGINT | SIGQUIT if IS_LENT.load(Ordering::SeqCst) => {}
        SIGINT if SURVIVES_CTRL_C.load(Ordering::SeqCst) => {}
        SIGINT => {
            thread::sleep(GRACE);
            end_by(SIGINT);
        }
        SIGCONT => terminal::resume(),
        SIGXFSZ => {}
        _ => end_by(signal),
    }
}

fn end_by(signal: i32) -> ! {
    let (_writing, _released) = (hold(), Released::to_end());
    if ignored() & (1 << (signal - 1)) == 0 {
        let _ = low_level::emulate_default_handler(signal);
    }
    process::exit(128 + signal)
}

/// A bit for each signal that is ignored. Only Linux tells that to safe code.
fn ignored() -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}

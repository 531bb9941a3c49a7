//! Signals, met as any Unix tool meets them: what ends the process does so by the signal itself,
//! after the terminal is restored and no file is half written.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fs, io, process, thread};

use nix::sys::signal::{SigSet, Signal, kill};
use nix::unistd::{Pid, getpgrp, getsid};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::{flag, low_level};

use super::interrupt::Interrupt;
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

/// Keeps signals from ending the process, for as long as what it gives lives.
pub(super) fn hold() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs a `child` that has the terminal, and so takes Ctrl-C and Ctrl-\ as meant for itself.
pub(super) fn lend_terminal<T>(child: impl FnOnce() -> T) -> T {
    let mask = SigSet::thread_get_mask();
    IS_LENT.store(true, Ordering::SeqCst);
    let _ = SigSet::from(Signal::SIGCONT).thread_unblock();
    let outcome = child();
    let _ = mask.map(|mask| mask.thread_set_mask());
    thread::sleep(SETTLING);
    IS_LENT.store(false, Ordering::SeqCst);
    Interrupt::of_process().clear();
    outcome
}

fn listen() -> io::Result<()> {
    let ignored = ignored();
    let is_heeded = |signal: &i32| ignored & (1 << (signal - 1)) == 0;
    // The last of Ctrl-Z and `fg` to have come.
    let job_control = Arc::new(AtomicUsize::new(0));
    if is_heeded(&SIGINT) {
        flag::register(SIGINT, Interrupt::of_process().0)?;
    }
    // A job that leads its session has no shell that could bring it back.
    let can_stop = is_heeded(&SIGTSTP)
        && getsid(None).is_ok_and(|session| session != getpgrp() || session.as_raw() == 0);
    if can_stop {
        flag::register_usize(SIGTSTP, Arc::clone(&job_control), SIGTSTP as usize)?;
        flag::register_usize(SIGCONT, Arc::clone(&job_control), SIGCONT as usize)?;
        flag::register_conditional_default(SIGTSTP, Arc::clone(&terminal::MAY_STOP))?;
    }
    // SIGXFSZ is caught so that a write past `ulimit -f` fails like any other.
    let caught = [SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGXFSZ, SIGCONT].into_iter();
    let mut signals = Signals::new(caught.chain(can_stop.then_some(SIGTSTP)).filter(is_heeded))?;
    thread::Builder::new().spawn(move || {
        // A shell may take the terminal back at any moment, and that must not stop this thread.
        let _ = SigSet::from(Signal::SIGTTOU).thread_block();
        let is_to_stop = || job_control.load(Ordering::SeqCst) == SIGTSTP as usize;
        signals.forever().for_each(|signal| meet(signal, is_to_stop));
    })?;
    // That leaves SIGCONT to the listener, which so knows of `fg` before it takes another step.
    Ok(SigSet::from(Signal::SIGCONT).thread_block()?)
}

fn meet(signal: i32, is_to_stop: impl Fn() -> bool) {
    match signal {
        SIGINT | SIGQUIT if IS_LENT.load(Ordering::SeqCst) => {}
        SIGINT if SURVIVES_CTRL_C.load(Ordering::SeqCst) => {}
        SIGINT => {
            thread::sleep(GRACE);
            end_by(SIGINT);
        }
        SIGTSTP if is_to_stop() && !terminal::MAY_STOP.load(Ordering::SeqCst) => {
            let released = Released::new();
            // The job may have been stopped for reading, and brought back, in the meantime.
            let mut is_due = is_to_stop();
            while is_due {
                let _ = low_level::raise(SIGSTOP);
                is_due = released.wants_screen() && !terminal::is_in_foreground();
            }
            released.take_back();
        }
        SIGCONT => terminal::resume(),
        SIGTSTP | SIGXFSZ => {}
        _ => end_by(signal),
    }
}

fn end_by(signal: i32) -> ! {
    let (_writing, _released) = (hold(), Released::new());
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

//! Putting the terminal back as it was, on every way out.

use std::io::{IsTerminal, stderr, stdin, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use nix::sys::signal::{SigSet, Signal};
use nix::sys::termios::{self, LocalFlags, SetArg, SpecialCharacterIndices, Termios};
use nix::unistd;

use super::panics::HeldPanics;

/// What a live guard has to undo.
pub(super) struct Change {
    /// The modes that it found.
    modes: Option<Termios>,
    /// The modes that it has set. On Ctrl-Z it gives them back, and on `fg` sets them again.
    own_modes: Option<Termios>,
    /// What it has written to take the screen, if it has.
    greeting: &'static str,
    farewell: &'static str,
}

/// Outermost first.
static CHANGES: Mutex<Vec<Change>> = Mutex::new(Vec::new());

/// Whether the screen has been given up and taken again since it was last drawn.
static IS_STALE: AtomicBool = AtomicBool::new(false);

/// Restores the terminal when it is dropped, or when a signal ends or stops the process first.
#[derive(Debug)]
pub struct Guard {
    panics: Option<HeldPanics>,
}

impl Guard {
    /// Saves the modes around a line editor, which sees to Ctrl-Z itself. Restoring them writes
    /// `farewell` first.
    pub fn around_line_editor(farewell: &'static str) -> Self {
        Self::new("", farewell, None)
    }

    /// Makes the terminal raw, and writes `greeting`, which `farewell` undoes. The message of a panic is
    /// held back until then, since it would be lost with the alternate screen.
    pub fn full_screen(greeting: &'static str, farewell: &'static str) -> Self {
        let mut guard = Self::new(greeting, farewell, Some(termios::cfmakeraw));
        guard.panics = Some(HeldPanics::new());
        guard
    }

    /// Keeps what is typed from being shown.
    pub fn without_echo() -> Self {
        Self::changing(|modes| modes.local_flags -= LocalFlags::ECHO)
    }

    /// Also has each key delivered as it is pressed.
    pub(crate) fn single_keys() -> Self {
        Self::changing(|modes| {
            modes.local_flags -= LocalFlags::ICANON | LocalFlags::ECHO;
            modes.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
            modes.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
        })
    }

    fn new(
        greeting: &'static str,
        farewell: &'static str,
        change: Option<fn(&mut Termios)>,
    ) -> Self {
        // In the background it would save the modes of the shell's own prompt.
        let _ = wait_for_foreground();
        let mut changes = changes();
        let found = modes();
        let own_modes = found.clone().zip(change).and_then(|(mut own, change)| {
            change(&mut own);
            set_modes(Some(&own));
            modes()
        });
        changes.push(Change { modes: found, own_modes, greeting, farewell });
        write(greeting);
        Self { panics: None }
    }

    fn changing(change: fn(&mut Termios)) -> Self {
        Self::new("", "", Some(change))
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        changes().pop().inspect(Change::undo);
        drop(self.panics.take());
    }
}

impl Change {
    fn undo(&self) {
        write(self.farewell);
        // A shell that has taken the terminal back may have set modes of its own, which stay.
        // Those of bash differ from `single_keys` only in their input flags.
        let flags = |modes: &Termios| (modes.local_flags, modes.input_flags);
        if is_in_foreground() || modes().as_ref().map(flags) == self.own_modes.as_ref().map(flags) {
            set_modes(self.modes.as_ref());
        }
    }
}

/// Has `draw` fill the screen, which is not given up meanwhile. It is told whether what it drew last
/// has been lost.
pub fn drawing<T>(draw: impl FnOnce(bool) -> T) -> T {
    let _changes = changes();
    draw(IS_STALE.swap(false, Ordering::Relaxed))
}

/// The terminal, made fit for a shell to have back. No guard can change it while this lives.
pub(super) struct Released(MutexGuard<'static, Vec<Change>>);

impl Released {
    /// Undoes every guard.
    pub(super) fn to_end() -> Self {
        let changes = changes();
        changes.iter().rev().for_each(Change::undo);
        Self(changes)
    }

    /// Undoes the guards that have set modes of their own. A line editor's modes could not be set
    /// again, so they are left to it.
    pub(super) fn to_stop() -> Self {
        let changes = changes();
        changes.iter().rev().filter(|change| change.own_modes.is_some()).for_each(Change::undo);
        Self(changes)
    }

    /// Whether a guard has the whole screen, which a job in the background cannot.
    pub(super) fn wants_screen(&self) -> bool {
        self.0.iter().any(|change| !change.greeting.is_empty())
    }

    /// Takes the screen again.
    pub(super) fn take_back(self) {
        for change in self.0.iter() {
            write(change.greeting);
        }
        drop(self);
        resume();
    }
}

/// Sets the guards' modes again, since a shell has its own while a job is stopped.
pub(super) fn resume() {
    let changes = changes();
    if is_in_foreground() {
        set_modes(changes.iter().rev().find_map(|change| change.own_modes.as_ref()));
    }
    IS_STALE.store(true, Ordering::Relaxed);
}

/// Stops a job in the background, by SIGTTOU, until it is in the foreground. It is an error if the
/// job has lost its shell or its terminal.
pub(super) fn wait_for_foreground() -> nix::Result<()> {
    // The system does that for any call that would change the terminal, and this changes nothing.
    termios::tcdrain(stdin())
}

/// Lets this thread change the terminal without being stopped by SIGTTOU. A thread that restores it
/// after a signal needs that, since a shell may take the terminal back at any moment.
pub(super) fn allow_changes_in_background() {
    let _ = SigSet::from(Signal::SIGTTOU).thread_block();
}

/// Whether the terminal is this job's to change. One that controls no job is anybody's.
pub(super) fn is_in_foreground() -> bool {
    unistd::tcgetpgrp(stdin()).map_or(true, |group| group == unistd::getpgrp())
}

pub(super) fn changes() -> MutexGuard<'static, Vec<Change>> {
    CHANGES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn modes() -> Option<Termios> {
    termios::tcgetattr(stdin()).ok()
}

// These two pass over failures, which mean that the terminal is gone.

fn set_modes(modes: Option<&Termios>) {
    if let Some(modes) = modes {
        let _ = termios::tcsetattr(stdin(), SetArg::TCSANOW, modes);
    }
}

/// Writes past the locks on the standard streams, which another thread may be holding.
fn write(text: &str) {
    let _ = match text.as_bytes() {
        [] => Ok(0),
        bytes if stdout().is_terminal() => unistd::write(stdout(), bytes),
        bytes if stderr().is_terminal() => unistd::write(stderr(), bytes),
        _ => Ok(0),
    };
}

//! Ctrl-C, where there are no Unix signals.

use super::interrupt::Interrupt;

/// From now on, Ctrl-C raises the [`Interrupt`] instead of ending the process.
pub fn catch() {
    // Should this fail, Ctrl-C ends the process as it would have anyway.
    #[cfg(windows)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, Interrupt::of_process().0);
}

/// Does nothing, since Ctrl-C never ends the process here.
pub fn survive_ctrl_c() {}

/// Ends the process with the code for Ctrl-C.
pub fn end_as_interrupted() -> ! {
    std::process::exit(130)
}

/// Does nothing, since there are no jobs.
pub fn interrupt_job() {}

/// Does nothing, since there are no jobs.
pub fn suspend_job() {}

/// Runs a line `editor`.
pub fn with_line_editor<T>(editor: impl FnOnce() -> T) -> T {
    editor()
}

pub(super) fn hold() -> impl Sized {}

pub(super) fn lend_terminal<T>(child: impl FnOnce() -> T) -> T {
    let outcome = child();
    Interrupt::of_process().clear();
    outcome
}

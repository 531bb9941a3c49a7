//! How the process ends.

use std::process::ExitCode;

use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::signals;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    /// The program halted, or all passed.
    Success,
    /// A fault in the program, or a failed command, expectation or snapshot.
    Failure,
    /// Wrong usage, or a file that cannot be loaded.
    Usage,
    Limit,
    Interrupted,
    /// The program's own result, which was asked for.
    Result(u8),
}

impl Exit {
    /// Its code. Ctrl-C ends the process here instead, by the signal itself.
    pub(crate) fn code(self) -> ExitCode {
        ExitCode::from(match self {
            Self::Interrupted => signals::end_as_interrupted(),
            _ if Interrupt::of_process().is_raised() => signals::end_as_interrupted(),
            Self::Success => 0,
            Self::Failure => 1,
            Self::Usage => 2,
            Self::Limit => 3,
            Self::Result(code) => code,
        })
    }
}

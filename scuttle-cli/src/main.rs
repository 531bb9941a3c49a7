//! The `scuttle` binary.

mod arguments;
mod commands;
mod shorthand;

use std::process::ExitCode;

use clap::Parser;

use arguments::Cli;

/// How the process ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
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

fn main() -> ExitCode {
    let cli = Cli::parse_from(shorthand::expand(std::env::args_os().collect()));
    let exit = commands::dispatch(cli.command).unwrap_or_else(|problem| {
        problem.print();
        Exit::Usage
    });
    ExitCode::from(match exit {
        Exit::Success => 0,
        Exit::Failure => 1,
        Exit::Usage => 2,
        Exit::Limit => 3,
        Exit::Interrupted => 130,
        Exit::Result(code) => code,
    })
}

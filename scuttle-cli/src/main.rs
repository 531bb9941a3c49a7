//! The `scuttle` binary.

mod arguments;
mod commands;
mod exit;
mod output;
mod running;
mod shorthand;

use std::process::ExitCode;

use clap::Parser;
use scuttle_io::os::signals;

use arguments::Cli;
use exit::Exit;

fn main() -> ExitCode {
    signals::catch();
    let arguments = shorthand::expand(std::env::args_os().collect());
    let exit = arguments.and_then(|arguments| match Cli::try_parse_from(arguments) {
        Ok(cli) => commands::dispatch(cli.command),
        Err(answer) => Ok(output::answer(&answer)),
    });
    let exit = exit.unwrap_or_else(|problem| {
        problem.print();
        Exit::Usage
    });
    exit.code()
}

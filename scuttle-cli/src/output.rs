//! Writing to the standard streams. A write to standard output that fails is a failure.

use std::fmt::Display;
use std::io::{self, Write};

use scuttle_io::Problem;
use scuttle_io::run::console::delivered;
use scuttle_io::text::escape;
use scuttle_io::text::markup::Line;

use crate::exit::Exit;

pub(crate) fn fail(problem: &Problem) -> Exit {
    problem.print();
    Exit::Failure
}

/// How to exit once all has been `written`.
pub(crate) fn finish(written: io::Result<()>) -> Exit {
    delivered(written.and_then(|()| io::stdout().flush()))
        .map_or_else(|problem| fail(&problem), |_| Exit::Success)
}

pub(crate) fn print(bytes: &[u8]) -> Exit {
    finish(io::stdout().write_all(bytes))
}

pub(crate) fn say(line: &Line) -> io::Result<()> {
    writeln!(anstream::stdout(), "{}", line.to_ansi())
}

/// Shows the help, the version or the error that clap has in place of a command.
pub(crate) fn answer(answer: &clap::Error) -> Exit {
    let written = answer.print();
    if answer.use_stderr() { Exit::Usage } else { finish(written) }
}

pub(crate) fn remark(text: impl Display) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{}", escape::text(&text.to_string()));
}

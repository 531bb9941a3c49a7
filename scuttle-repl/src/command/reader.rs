//! From a line to its command.

use scuttle_io::Problem;

use super::spec::Command;
use super::table;
use super::words::{ParseError, Words};

/// A line, and where it came from.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) source: &'a str,
    /// Counting from 1.
    pub(crate) number: usize,
    pub(crate) line: &'a str,
}

impl Place<'_> {
    /// `problem`, showing this line unless it shows something closer to the cause.
    pub(crate) fn blame(self, problem: Problem) -> Problem {
        if problem.has_excerpt() {
            return problem;
        }
        let start = self.line.len() - self.line.trim_start().len();
        problem.in_line(self.source, self.number, self.line, start..start + self.line.trim().len())
    }

    /// The command on the line, unless that is empty or a comment.
    pub(crate) fn parse(self) -> Result<Option<Command>, Problem> {
        parse(self.line).map_err(|ParseError { problem, span }| {
            problem.in_line(self.source, self.number, self.line, span)
        })
    }
}

fn parse(line: &str) -> Result<Option<Command>, ParseError> {
    let mut words = Words::new(line);
    let Some(name) = words.next().filter(|word| !word.text.starts_with('#')) else {
        return Ok(None);
    };
    let spec = table::named(name.text).ok_or_else(|| {
        let problem = Problem::new(format_args!("there is no command `{}`", name.shown()));
        name.error(problem.with_help("`help` lists them").suggesting(name.text, table::names()))
    })?;
    let command = (spec.parse)(&mut words).and_then(|command| words.end().map(|()| command));
    command.map(Some).map_err(|error| ParseError {
        problem: error.problem.or_help(format_args!("usage: {}", spec.usage())),
        ..error
    })
}

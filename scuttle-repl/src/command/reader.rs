//! From a line to its command.

use scuttle_io::Problem;
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::text::given_names::GivenNames;

use super::spec::Command;
use super::table;
use super::words::{ParseError, Words};

/// Commands of other tools, which are no typos however near they are, and what does their job here.
const ELSEWHERE: &[(&str, &str)] = &[
    ("set let", "`poke ADDR VALUE` sets a memory cell, and `place X,Y TEXT` a cell of the grid"),
    ("stop", "`break` sets where a run stops, and Ctrl-C stops it now"),
    ("start restart", "`reset` goes back to the start, and `run` goes on from here"),
    ("jump", "`move X,Y` moves the pointer, and `goto TICK` moves in time"),
    ("tbreak advance", "`until X,Y` runs to a cell once"),
    ("up down frame", "`backtrace` lists the calls"),
    ("clear", "`delete` takes breakpoints away, `erase` cells, and `new` everything"),
    ("open file read", "`load FILE` reads a program"),
    ("write w wq", "`save` writes the program"),
    ("cut paste", "`copy` and `shift` move cells, and `draw` opens the editor"),
];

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
    pub(crate) fn parse(self, names: &GivenNames) -> Result<Option<Command>, Problem> {
        parse(self.line, names).map_err(|ParseError { problem, span }| {
            problem.in_line(self.source, self.number, self.line, span)
        })
    }
}

fn parse(line: &str, names: &GivenNames) -> Result<Option<Command>, ParseError> {
    let mut words = Words::new(line, names);
    let Some(name) = words.next().filter(|word| !word.text.starts_with('#')) else {
        return Ok(None);
    };
    let spec = table::named(name.text).ok_or_else(|| {
        let problem = Problem::new(format_args!("there is no command `{}`", name.shown()));
        name.error(
            match ELSEWHERE.iter().find(|(words, _)| {
                words.split(' ').any(|word| word.eq_ignore_ascii_case(name.text))
            }) {
                Some((_, advice)) => problem.with_help(advice),
                None => {
                    problem.with_help("`help` lists them").suggesting(name.text, table::names())
                }
            },
        )
    })?;
    let command = (spec.parse)(&mut words).and_then(|command| words.end().map(|()| command));
    command.map(Some).map_err(|error| ParseError {
        problem: error.problem.or_help(format_args!("usage: {}", spec.usage())),
        ..error
    })
}

//! The lines of a script, which may still be on their way.

use std::collections::VecDeque;
use std::io;

use scuttle_grid::text;
use scuttle_io::Problem;
use scuttle_io::os::background::{Background, PATIENCE};
use scuttle_io::os::files;

/// How much of a script that is still coming is read to see whether it checks anything.
const MAX_LOOKAHEAD: usize = 1 << 20;

#[derive(Debug, Default)]
pub(super) struct Lines {
    ready: VecDeque<String>,
    /// How many of those are checks.
    checks: usize,
    coming: Option<Background<Result<String, Problem>>>,
}

impl Lines {
    pub(super) fn of(script: &str) -> Self {
        let mut lines = Self::default();
        lines.add(script);
        lines
    }

    pub(super) fn from_stdin() -> Self {
        let coming =
            Background::new(|| files::read_lines(&mut io::stdin().lock(), files::STANDARD_INPUT));
        Self { coming: Some(coming), ..Self::default() }
    }

    /// Whether the next line, or the end, has come. If not, this waits a moment for it.
    pub(super) fn is_ready(&mut self) -> Result<bool, Problem> {
        if self.ready.is_empty() {
            self.receive()?;
        }
        Ok(!self.ready.is_empty() || self.coming.is_none())
    }

    pub(super) fn next(&mut self) -> Option<String> {
        self.ready.pop_front().inspect(|line| self.checks -= usize::from(is_check(line)))
    }

    /// Whether a line to come may be an `expect`. It waits for lines that are on their way.
    pub(super) fn has_check_ahead(&mut self) -> bool {
        let mut length = 0;
        while self.checks == 0 && self.coming.is_some() && length < MAX_LOOKAHEAD {
            let Ok(more) = self.receive() else { break };
            length += more;
        }
        self.checks > 0
    }

    /// Takes in what comes within a moment, and gives its length.
    fn receive(&mut self) -> Result<usize, Problem> {
        let Some(coming) = &mut self.coming else { return Ok(0) };
        coming.request();
        let Some(part) = coming.collect(PATIENCE).transpose()? else { return Ok(0) };
        if part.is_empty() {
            self.coming = None;
        }
        self.add(&part);
        Ok(part.len())
    }

    fn add(&mut self, part: &str) {
        self.checks += text::lines(part).filter(|line| is_check(line)).count();
        self.ready.extend(text::lines(part).map(String::from));
    }
}

fn is_check(line: &str) -> bool {
    let name = line.split_whitespace().next().unwrap_or_default();
    ["expect", "source"].iter().any(|check| name.eq_ignore_ascii_case(check))
}

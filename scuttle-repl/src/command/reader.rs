//! From lines to commands. A drawing takes several lines, and every other command one.

use scuttle_engine::{Edit, Pos};
use scuttle_io::Problem;

use crate::command::{self, Command, ParseError};
use crate::session::spelling;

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
}

#[derive(Debug, Default)]
pub(crate) struct Reader {
    /// The corner of the drawing that is open, and its lines so far.
    drawing: Option<(Pos, Vec<String>)>,
}

impl Reader {
    /// Takes in a line, and gives the command that it completes, if any.
    pub(crate) fn read(&mut self, place: Place<'_>) -> Result<Option<Command>, Problem> {
        if let Some((at, lines)) = self.drawing.take_if(|_| spelling::is_end(place.line)) {
            return Ok(Some(Command::Edit(Edit::Draw { at, lines })));
        }
        if let Some((_, lines)) = &mut self.drawing {
            lines.push(place.line.into());
            return Ok(None);
        }
        match command::parse(place.line) {
            Ok(Some(Command::Edit(Edit::Draw { at, lines }))) => {
                self.drawing = Some((at, lines));
                Ok(None)
            }
            Ok(command) => Ok(command),
            Err(ParseError { problem, span }) => {
                Err(problem.in_line(place.source, place.number, place.line, span))
            }
        }
    }

    /// The row that the next line will be placed on, while a drawing is open.
    pub(crate) fn drawing_row(&self) -> Option<i64> {
        self.drawing.as_ref().map(|(at, lines)| i64::from(at.y) + lines.len() as i64)
    }
}

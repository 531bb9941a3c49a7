//! The host that has the whole screen: it gathers what is said, to be shown over the field.

use std::collections::VecDeque;
use std::path::Path;

use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};

use crate::session::Session;
use crate::session::host::{Abort, Host, Screen, View};

/// The most lines that are kept of a command's answer, which are its last.
const MAX_LINES: usize = 2000;

/// The person at the screen, as far as a job that is under way can reach them.
pub(crate) trait Person {
    fn screen(&self) -> Screen;
    fn confirm(&mut self, question: &str) -> bool;
    fn pace(&mut self, tick: u64) -> Result<(), Interrupted>;
    fn edit(&mut self, path: &Path) -> Result<(), Problem>;
}

pub(crate) struct ScreenHost<'a> {
    person: &'a mut dyn Person,
    pub(crate) lines: VecDeque<Line>,
    /// The view that a command has asked for.
    pub(crate) view: Option<View>,
}

impl<'a> ScreenHost<'a> {
    pub(crate) fn new(person: &'a mut dyn Person) -> Self {
        Self { person, lines: VecDeque::new(), view: None }
    }
}

/// A `problem`, as it is shown over the field.
pub(crate) fn as_news(problem: &Problem) -> Vec<Line> {
    let headline = Line::new(Style::Bad, problem.headline());
    [headline].into_iter().chain(problem.advice().map(Line::from)).collect()
}

impl Host for ScreenHost<'_> {
    fn say(&mut self, line: Line) {
        if self.lines.len() == MAX_LINES {
            self.lines.pop_front();
        }
        self.lines.push_back(line);
    }

    fn warn(&mut self, problem: &Problem) {
        self.say_all(as_news(problem));
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        self.person.pace(tick)
    }

    fn screen(&self) -> Option<Screen> {
        Some(Screen { shows_field: true, ..self.person.screen() })
    }

    fn confirm(&mut self, question: &str) -> bool {
        self.person.confirm(question)
    }

    fn open(&mut self, view: View, _: &mut Session) -> Result<(), Abort> {
        self.view = Some(view);
        Ok(())
    }

    fn edit(&mut self, path: &Path) -> Result<(), Problem> {
        self.person.edit(path)
    }
}

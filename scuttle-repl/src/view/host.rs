//! The view as the session's host. It gathers what is said, to be shown over the field, and passes
//! on to the front end whatever cannot wait for the next scene.

use std::collections::VecDeque;
use std::path::Path;

use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::os::System;
use scuttle_io::text::markup::{Line, Style};

use super::scene::Extent;
use crate::session::host::{Abort, Host, Mode, Window, Wording};
use crate::session::question::{Answer, Question};
use crate::session::state::Session;

/// How many lines of a command's answer are kept, counting from its end.
const MAX_LINES: usize = 2000;

/// What the view needs of a front end while it is in the middle of a command.
pub trait Frontend {
    /// The size of the screen, which the pictures in an answer have to fit.
    fn size(&self) -> Extent;

    /// Whether colours can be told apart on it.
    fn has_colour(&self) -> bool;

    /// Shows `question`, and waits for the answer.
    fn ask(&mut self, question: &Question) -> Answer;

    /// Called every moment or so of a long job, with the tick that it has reached. An error ends
    /// the job.
    fn pace(&mut self, tick: u64) -> Result<(), Interrupted>;

    /// Puts `text` on the system's clipboard, if that is within reach.
    fn copy(&mut self, _text: &str) {}

    /// Whether the user can have a text editor. If not, the command `edit` opens the view's own.
    fn has_text_editor(&self) -> bool {
        true
    }

    /// Shows the work that the front end keeps by itself, for `recover`. Returns whether it keeps any.
    fn offer_kept_work(&mut self) -> bool {
        false
    }

    /// Lets the user change a file in their text editor.
    fn edit(&mut self, path: &Path) -> Result<(), Problem>;
}

pub(super) struct ViewHost<'a> {
    frontend: &'a mut dyn Frontend,
    system: System,
    /// How it puts an error or a warning into lines.
    pub(super) describe: fn(&Problem) -> Vec<Line>,
    pub(super) lines: VecDeque<Line>,
    /// How many lines before those have been dropped.
    pub(super) dropped: u64,
    /// The mode that a command has asked for.
    pub(super) mode: Option<Mode>,
    /// Whether a save has been put off until the user has typed a file name.
    pub(super) needs_file_name: bool,
}

impl<'a> ViewHost<'a> {
    pub(super) fn new(frontend: &'a mut dyn Frontend, system: System) -> Self {
        Self {
            frontend,
            system,
            describe: as_news,
            lines: VecDeque::new(),
            dropped: 0,
            mode: None,
            needs_file_name: false,
        }
    }
}

/// A `problem`, as it is shown over the field.
pub(super) fn as_news(problem: &Problem) -> Vec<Line> {
    let headline = Line::new(Style::Bad, problem.headline());
    [headline].into_iter().chain(problem.advice().map(Line::from)).collect()
}

impl Host for ViewHost<'_> {
    fn system(&self) -> &System {
        &self.system
    }

    fn say(&mut self, line: Line) {
        if self.lines.len() == MAX_LINES {
            self.lines.pop_front();
            self.dropped += 1;
        }
        self.lines.push_back(line);
    }

    fn warn(&mut self, problem: &Problem) {
        self.say_all((self.describe)(problem));
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        self.frontend.pace(tick)
    }

    fn window(&self) -> Option<Window> {
        let Extent { columns, rows } = self.frontend.size();
        Some(Window { columns, rows, rows_used: 0 })
    }

    fn has_colour(&self) -> bool {
        self.frontend.has_colour()
    }

    fn wording(&self) -> Wording {
        Wording::Helpful
    }

    fn asks_before_replacing(&self) -> bool {
        true
    }

    fn ask(&mut self, question: &Question) -> Answer {
        self.frontend.ask(question)
    }

    fn ask_file_name(&mut self) -> Option<String> {
        self.say("it has no file yet, so type a name (in quotes, if it has spaces)".into());
        self.needs_file_name = true;
        None
    }

    fn open(&mut self, mode: Mode, _: &mut Session) -> Result<(), Abort> {
        self.mode = Some(mode);
        Ok(())
    }

    fn copy(&mut self, text: &str) {
        self.frontend.copy(text);
    }

    fn has_text_editor(&self) -> bool {
        self.frontend.has_text_editor()
    }

    fn offer_kept_work(&mut self) -> bool {
        self.frontend.offer_kept_work()
    }

    fn edit(&mut self, path: &Path) -> Result<(), Problem> {
        self.frontend.edit(path)
    }
}

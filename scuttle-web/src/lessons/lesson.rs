//! What a lesson is made of.

use scuttle_engine::{Language, Machine, Pos};
use scuttle_repl::view::workbench::{Bookmark, Delivery, Document};
use serde::Serialize;
use tsify::Tsify;

use super::goal::{Goal, Verdict};

#[derive(Debug)]
pub(crate) struct Lesson {
    pub(crate) text: LessonText,
    pub(super) language: Language,
    /// The program to begin with.
    pub(super) start: &'static str,
    /// Where the first cell is to be typed.
    pub(crate) cursor: Pos,
    pub(super) goal: Goal,
}

/// What the learner reads. Code stands between backticks.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
pub(crate) struct LessonText {
    /// The name of its program. Progress is kept under this, so it never changes.
    pub(crate) name: &'static str,
    pub(super) title: &'static str,
    pub(super) paragraphs: &'static [&'static str],
    pub(super) goal: &'static str,
    pub(super) hint: &'static str,
}

impl Lesson {
    /// The program to begin with, and the input of its first trial.
    pub(crate) fn bookmark(&self) -> Bookmark {
        let document = Document {
            name: self.text.name.into(),
            text: self.start.into(),
            flags: format!("--lang {}", self.language.name()),
            notes: String::new(),
        };
        let input = self.goal.trials.first().filter(|trial| !trial.input.is_empty());
        let input =
            input.map(|trial| Delivery { tick: 0, bytes: trial.input.into(), is_last: true });
        Bookmark { document, input: input.into_iter().collect(), tick: 0 }
    }

    /// Runs the learner's program, whose `source` this is.
    pub(crate) fn check(&self, source: &Machine) -> Verdict {
        self.goal.check(self.start, source)
    }
}

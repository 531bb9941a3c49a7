//! The line that takes any command of the prompt.

use scuttle_io::text::escape;
use scuttle_io::text::given_names::GivenNames;
use tui_input::{Input, InputRequest};

use super::action::LineAction;
use super::scene::LineScene;
use crate::command::completion::{self, Offer};

/// What an action on the line has come to.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Entry {
    Unfinished,
    /// The word can be completed in these ways.
    Choices(Vec<String>),
    Line(String),
    Abandoned,
}

#[derive(Debug, Default)]
pub(super) struct CommandLine {
    input: Input,
    /// The lines that were entered, oldest first.
    history: Vec<String>,
    /// How far back in those the line that is shown lies.
    recalled: usize,
    /// What had been typed before an older line was recalled.
    draft: String,
}

impl CommandLine {
    /// Starts afresh, with `text` typed already.
    pub(super) fn start(&mut self, text: &str) {
        (self.input, self.recalled) = (Input::new(text.into()), 0);
    }

    pub(super) fn text(&self) -> &str {
        self.input.value()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.text().is_empty()
    }

    pub(super) fn act(&mut self, action: LineAction, names: &GivenNames) -> Entry {
        match action {
            LineAction::Edit(InputRequest::DeletePrevChar) if self.is_empty() => {
                return Entry::Abandoned;
            }
            LineAction::Edit(request) => drop(self.input.handle(request)),
            LineAction::Complete => return self.complete(names),
            LineAction::RecallOlder => self.recall((self.recalled + 1).min(self.history.len())),
            LineAction::RecallNewer => self.recall(self.recalled.saturating_sub(1)),
            LineAction::Enter => return Entry::Line(self.finish()),
            LineAction::Abandon => return Entry::Abandoned,
        }
        Entry::Unfinished
    }

    pub(super) fn paste(&mut self, text: &str) {
        self.set_before([self.halves().0, text].concat());
    }

    /// The line with this `label`. At its end it shows what `hint` makes of the text.
    pub(super) fn scene(
        &self,
        label: &str,
        hint: impl FnOnce(&str) -> Option<String>,
    ) -> LineScene {
        let (before, after) = self.halves();
        LineScene {
            before: label.to_owned() + &escape::text(before),
            after: escape::text(after),
            hint: after.is_empty().then(|| hint(before)).flatten().unwrap_or_default(),
        }
    }

    /// What stands before the cursor, and what after it.
    fn halves(&self) -> (&str, &str) {
        let text = self.input.value();
        text.split_at(text.char_indices().nth(self.input.cursor()).map_or(text.len(), |(at, _)| at))
    }

    fn set_before(&mut self, before: String) {
        let cursor = before.chars().count();
        self.input = Input::new(before + self.halves().1).with_cursor(cursor);
    }

    fn finish(&mut self) -> String {
        let line = self.input.value().to_owned();
        if !line.trim().is_empty() && self.history.last() != Some(&line) {
            self.history.push(line.clone());
        }
        self.start("");
        line
    }

    fn recall(&mut self, back: usize) {
        if self.recalled == 0 {
            self.draft = self.input.value().into();
        }
        let line = self.history.get(self.history.len() - back).unwrap_or(&self.draft);
        (self.input, self.recalled) = (Input::new(line.clone()), back);
    }

    /// Types as much as all the words that could come next have in common.
    fn complete(&mut self, names: &GivenNames) -> Entry {
        let before = self.halves().0;
        let Offer { start, words, .. } = completion::offer(before, names);
        // The words are sorted, so what the first and the last share, all of them do.
        let Some((first, last)) = words.first().zip(words.last()) else { return Entry::Unfinished };
        let shared = first.chars().zip(last.chars()).take_while(|(a, b)| a == b).map(|(c, _)| c);
        let is_whole = words.len() == 1;
        self.set_before(
            before[..start].chars().chain(shared).chain(is_whole.then_some(' ')).collect(),
        );
        if is_whole { Entry::Unfinished } else { Entry::Choices(words) }
    }
}

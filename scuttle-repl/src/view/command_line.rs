//! The line that `:` opens.

use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::command::completion::{self, Offer};

/// What a key on the line has come to.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    Unfinished,
    /// There are several ways to go on.
    Choices(Vec<String>),
    Line(String),
    Abandoned,
}

#[derive(Debug, Default)]
pub(crate) struct CommandLine {
    /// What stands before the cursor, and what after.
    pub(crate) before: String,
    pub(crate) after: String,
    /// The lines that were entered, oldest first, and how far back the one that is shown lies.
    history: Vec<String>,
    recalled: usize,
}

impl CommandLine {
    pub(crate) fn set(&mut self, text: &str) {
        (self.before, self.after) = (text.into(), String::new());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.before.is_empty() && self.after.is_empty()
    }

    pub(crate) fn press(&mut self, key: KeyEvent) -> Entry {
        let has_control =
            key.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == KeyModifiers::CONTROL;
        match (key.code, has_control) {
            (KeyCode::Esc, _) | (KeyCode::Char('c'), true) => return Entry::Abandoned,
            (KeyCode::Backspace, _) if self.is_empty() => return Entry::Abandoned,
            (KeyCode::Enter, _) | (KeyCode::Char('j'), true) => return Entry::Line(self.finish()),
            (KeyCode::Tab, _) => return self.complete(),
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => drop(self.before.pop()),
            (KeyCode::Delete, _) if !self.after.is_empty() => drop(self.after.remove(0)),
            (KeyCode::Char('u'), true) => self.before.clear(),
            (KeyCode::Char('w'), true) => {
                self.before.truncate(
                    self.before.trim_end().trim_end_matches(|c: char| !c.is_whitespace()).len(),
                );
            }
            (KeyCode::Home, _) | (KeyCode::Char('a'), true) => {
                self.after.insert_str(0, &std::mem::take(&mut self.before));
            }
            (KeyCode::End, _) | (KeyCode::Char('e'), true) => {
                self.before += &std::mem::take(&mut self.after);
            }
            (KeyCode::Left, _) => self.after.insert_str(0, &String::from_iter(self.before.pop())),
            (KeyCode::Right, _) if !self.after.is_empty() => self.before.push(self.after.remove(0)),
            (KeyCode::Up, _) => self.recall((self.recalled + 1).min(self.history.len())),
            (KeyCode::Down, _) => self.recall(self.recalled.saturating_sub(1)),
            (KeyCode::Char(c), false) => self.before.push(c),
            _ => {}
        }
        Entry::Unfinished
    }

    fn finish(&mut self) -> String {
        let line = std::mem::take(&mut self.before) + &std::mem::take(&mut self.after);
        if !line.trim().is_empty() && self.history.last() != Some(&line) {
            self.history.push(line.clone());
        }
        self.recalled = 0;
        line
    }

    fn recall(&mut self, back: usize) {
        self.recalled = back;
        let line = self.history.get(self.history.len() - back).cloned();
        self.set(&line.unwrap_or_default());
    }

    /// Types as much as all the words that could come next have in common.
    fn complete(&mut self) -> Entry {
        let Offer { start, words, .. } = completion::offer(&self.before);
        let Some((first, last)) = words.first().zip(words.last()) else { return Entry::Unfinished };
        self.before.truncate(start);
        self.before
            .extend(first.chars().zip(last.chars()).take_while(|(a, b)| a == b).map(|(c, _)| c));
        if words.len() > 1 {
            return Entry::Choices(words);
        }
        self.before.push(' ');
        Entry::Unfinished
    }
}

//! What a person is asked before work is lost.

use std::fmt;

/// A question whose safe answer is no. It prints with the keys that answer it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    text: String,
    offers_save: bool,
}

/// The reply to a [`Question`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Go ahead.
    Yes,
    /// Leave things as they are.
    No,
    /// Save the work, and then go ahead.
    Save,
}

impl Question {
    pub(crate) const fn new(text: String) -> Self {
        Self { text, offers_save: false }
    }

    /// This question, with [`Answer::Save`] as a third answer.
    pub(crate) fn or_save(self) -> Self {
        Self { offers_save: true, ..self }
    }

    /// What `reply` means, which is a word or its first letter. Anything unknown means no.
    pub fn answer(&self, reply: &str) -> Answer {
        match reply.trim().to_ascii_lowercase().as_str() {
            "y" | "yes" => Answer::Yes,
            "s" | "save" if self.offers_save => Answer::Save,
            _ => Answer::No,
        }
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let save = if self.offers_save { ", or s to save" } else { "" };
        write!(f, "{} [y/N{save}]", self.text)
    }
}

//! What the page is sent, other than frames.

use scuttle_repl::view::workbench::{Completion, LabelledBackup};
use serde::Serialize;
use tsify::Tsify;

use crate::formats::Work;

/// A session, for the page to keep.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Backup {
    /// How many programs had been loaded, which tells one from the next.
    loads: u32,
    work: Work,
    /// Whether it differs from what was opened.
    is_changed: bool,
    /// Its first few cells.
    preview: String,
}

/// What Share makes a link of.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct Shared {
    /// What the link is to hold.
    pub(crate) json: String,
    /// What that leaves out. It is empty if there is no such thing.
    pub(crate) lacks: String,
}

/// What could come next at the prompt.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct Offer {
    /// The line without its last word.
    head: String,
    words: Vec<String>,
    hint: String,
}

impl From<LabelledBackup> for Backup {
    fn from(LabelledBackup { backup, number, is_changed, preview }: LabelledBackup) -> Self {
        Self { loads: number as u32, work: backup.into(), is_changed, preview }
    }
}

impl From<Completion> for Offer {
    fn from(Completion { head, words, hint }: Completion) -> Self {
        Self { head, words, hint }
    }
}

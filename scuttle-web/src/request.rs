//! What the page asks for.

use scuttle_engine::{Address, Pos, ThreadId};
use scuttle_repl::view::workbench::{Input, Transport};
use scuttle_repl::view::{Modifiers, MouseAction};
use serde::Deserialize;
use tsify::Tsify;

use crate::count::Count;
use crate::frame::{Mode, Place};
use crate::printout::byte_of;

/// Something that the user has done. Each stands for an [`Input`].
#[derive(Debug, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Action {
    /// A key such as `ctrl-z`.
    Key(String),
    Text(String),
    Paste(String),
    Mouse {
        phase: Phase,
        x: i32,
        y: i32,
        shift: bool,
    },
    Button(String),
    Answer(String),
    Show(Mode),
    Play,
    Reverse,
    Pause,
    StepBack,
    StepOn,
    Seek(Count),
    Speed(Count),
    ToggleHeat,
    ToggleTranslation,
    Follow(Count),
    /// The character with this `index`, in the printout that began at byte `start`.
    CauseOfOutput {
        start: usize,
        index: usize,
    },
    CauseOfMemory([Count; 2]),
    Feed(String),
    EndInput,
    ClearInput,
    Command(String),
    AbandonDrawing,
}

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Phase {
    Click,
    Drag,
    Release,
}

/// A program to open.
#[derive(Debug, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Opening {
    /// The example that a first visit begins with.
    Welcome,
    Example(String),
    Lesson(String),
    /// An empty field, in the language that this is a file name for.
    Blank(String),
    /// A file that the page has handed over.
    File(String),
    /// What a link unpacks to.
    Link(String),
    /// Work that the browser has kept, and where the editor's cursor was.
    Kept {
        json: String,
        cursor: Place,
    },
}

/// How a program that is opened is to be shown.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Manner {
    Editing,
    Paused,
    Playing,
}

/// What can be downloaded.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Artefact {
    Program,
    Notes,
    Picture,
    Output,
}

impl Action {
    /// The input that it stands for, when the program has printed this `output`. There is none for a
    /// key that the view has no name for, or a character that is no longer in the output.
    pub(crate) fn into_input(self, output: &[u8]) -> Option<Input> {
        Some(match self {
            Self::Key(name) => Input::Key(name.parse().ok()?),
            Self::Text(text) => Input::Text(text),
            Self::Paste(text) => Input::Paste(text),
            Self::Mouse { phase, x, y, shift } => Input::Mouse {
                action: match phase {
                    Phase::Click => MouseAction::Click,
                    Phase::Drag => MouseAction::Drag,
                    Phase::Release => MouseAction::Release,
                },
                at: Pos::new(x, y),
                modifiers: Modifiers { shift, ..Modifiers::default() },
            },
            Self::Button(label) => Input::Button(label),
            Self::Answer(text) => Input::Answer(text),
            Self::Show(mode) => Input::Show(mode.into()),
            Self::Play => Input::Transport(Transport::Play),
            Self::Reverse => Input::Transport(Transport::Reverse),
            Self::Pause => Input::Transport(Transport::Pause),
            Self::StepBack => Input::Transport(Transport::StepBack),
            Self::StepOn => Input::Transport(Transport::StepOn),
            Self::Seek(tick) => Input::Transport(Transport::Seek(tick.0)),
            Self::Speed(speed) => Input::Transport(Transport::Speed(speed.0)),
            Self::ToggleHeat => Input::ToggleHeat,
            Self::ToggleTranslation => Input::ToggleTranslation,
            Self::Follow(thread) => Input::Follow(ThreadId(thread.0)),
            Self::CauseOfOutput { start, index } => {
                Input::CauseOfOutput(byte_of(output, start, index)? as u64)
            }
            Self::CauseOfMemory(address) => {
                let [x, y] = address.map(|part| part.0.cast_signed());
                Input::CauseOfMemory(Address { x, y })
            }
            Self::Feed(text) => Input::Feed(text.into()),
            Self::EndInput => Input::EndInput,
            Self::ClearInput => Input::ClearInput,
            Self::Command(entry) => Input::Command(entry),
            Self::AbandonDrawing => Input::AbandonDrawing,
        })
    }
}

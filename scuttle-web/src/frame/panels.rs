//! What stands around the field: the controls, the slider, and the lists.

use scuttle_engine::Address;
use scuttle_repl::view::workbench::{self, Dashboard, Survey, Workbench};
use scuttle_repl::view::{self, Key};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::count::Count;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mode {
    Editor,
    Player,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Controls {
    playback: Playback,
    speed: Count,
    shows_heat: bool,
    /// How Brainfuck is shown.
    brainfuck: Brainfuck,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum Playback {
    Paused,
    Forward,
    Reverse,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum Brainfuck {
    None,
    Source,
    Translation,
}

/// What the slider spans.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Timeline {
    /// The last tick that is known.
    end: Count,
    /// Whether the run may go on after that.
    is_open: bool,
    landmarks: Vec<Landmark>,
}

#[derive(Debug, Serialize, Tsify)]
struct Landmark {
    tick: Count,
    kind: &'static str,
    words: String,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct MemoryCell {
    /// The two parts of its address, each as its 64 bits.
    address: [Count; 2],
    label: String,
    value: String,
    is_current: bool,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Thread {
    id: Count,
    place: String,
    is_followed: bool,
}

#[derive(Debug, Serialize, Tsify)]
pub(super) struct Query {
    label: &'static str,
    hint: &'static str,
    draft: String,
}

/// The buttons and the keys that mean something now.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub(crate) struct Tools {
    buttons: Vec<Button>,
    keys: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
struct Button {
    label: &'static str,
    /// The key that does the same. It is empty if none does.
    key: &'static str,
    rank: Rank,
}

#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum Rank {
    Main,
    More,
    Keypad,
}

impl From<view::Mode> for Mode {
    fn from(mode: view::Mode) -> Self {
        if mode == view::Mode::Editor { Self::Editor } else { Self::Player }
    }
}

impl From<Mode> for view::Mode {
    fn from(mode: Mode) -> Self {
        if mode == Mode::Editor { Self::Editor } else { Self::Player }
    }
}

impl From<workbench::PlayerControls> for Controls {
    fn from(controls: workbench::PlayerControls) -> Self {
        Self {
            playback: match controls.playback {
                workbench::Playback::Paused => Playback::Paused,
                workbench::Playback::Forward => Playback::Forward,
                workbench::Playback::Reverse => Playback::Reverse,
            },
            speed: Count(controls.speed),
            shows_heat: controls.shows_heat,
            brainfuck: match controls.shows_translation {
                None => Brainfuck::None,
                Some(false) => Brainfuck::Source,
                Some(true) => Brainfuck::Translation,
            },
        }
    }
}

impl Timeline {
    /// A run that has gone further than its `survey` ends at its horizon, if it `has_halted` there.
    pub(super) fn new(survey: &Survey, dashboard: &Dashboard, has_halted: bool) -> Self {
        let landmark = |landmark: &workbench::Landmark| Landmark {
            tick: Count(landmark.tick),
            kind: match landmark.kind {
                workbench::LandmarkKind::Other => "other",
                workbench::LandmarkKind::Output => "output",
                workbench::LandmarkKind::Sailing => "sailing",
                workbench::LandmarkKind::Collision => "collision",
                workbench::LandmarkKind::Shot => "shot",
            },
            words: landmark.words.clone(),
        };
        Self {
            end: Count(survey.last_tick.max(dashboard.horizon)),
            is_open: survey.goes_on && !has_halted,
            landmarks: survey.landmarks.iter().map(landmark).collect(),
        }
    }
}

impl From<workbench::MemoryCell> for MemoryCell {
    fn from(
        workbench::MemoryCell { address, label, value, is_current }: workbench::MemoryCell,
    ) -> Self {
        let Address { x, y } = address;
        Self { address: [x, y].map(|part| Count(part.cast_unsigned())), label, value, is_current }
    }
}

impl From<workbench::ThreadRow> for Thread {
    fn from(workbench::ThreadRow { id, pos, heading, is_followed }: workbench::ThreadRow) -> Self {
        Self { id: Count(id.0), place: format!("{pos} {heading}"), is_followed }
    }
}

impl From<workbench::Query> for Query {
    fn from(workbench::Query { label, hint, draft }: workbench::Query) -> Self {
        Self { label, hint, draft }
    }
}

impl Tools {
    pub(crate) fn of(workbench: &Workbench) -> Self {
        let button = |workbench::Button { label, key, rank }| Button {
            label,
            key: key.unwrap_or_default(),
            rank: match rank {
                workbench::Rank::Main => Rank::Main,
                workbench::Rank::More => Rank::More,
                workbench::Rank::Keypad => Rank::Keypad,
            },
        };
        Self {
            buttons: workbench.buttons().into_iter().map(button).collect(),
            keys: workbench.keys().iter().map(Key::to_string).collect(),
        }
    }
}

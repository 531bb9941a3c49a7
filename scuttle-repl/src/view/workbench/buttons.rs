//! The actions that have buttons.

use scuttle_engine::{Axis, Direction};

use crate::session::compose::reorient::Reorientation;
use crate::session::host::Mode;
use crate::view::action::{
    Action, EditorAction as Edit, Motion, PlayerAction as Play, Request, Stride, Way,
};
use crate::view::keymap::key_in;
use crate::view::keymap::tables::KEEP;
use crate::view::state::View;

/// A button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Button {
    /// What it says. No other button that is offered with it says the same.
    pub label: &'static str,
    /// The key that does the same, if one does.
    pub key: Option<&'static str>,
    /// How near at hand it should be.
    pub rank: Rank,
}

/// How near at hand a button should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// Always in view.
    Main,
    /// Behind a button for more.
    More,
    /// Beside the instructions, for those who type without a keyboard.
    Keypad,
}

type Row = (&'static str, Action, Rank);

const fn edit(label: &'static str, action: Edit, rank: Rank) -> Row {
    (label, Action::Editor(action), rank)
}

const HISTORY: &[Row] =
    &[edit("Undo", Edit::Undo, Rank::Main), edit("Redo", Edit::Redo, Rank::Main)];

const WRITING: &[Row] = &[
    edit("Turn left", Edit::TurnLeft, Rank::Main),
    edit("Turn right", Edit::TurnRight, Rank::Main),
    edit("Go to end", Edit::GoToEndOfRoute, Rank::Main),
    ("Say…", Action::Ask(Request::Say), Rank::Main),
    ("Note…", Action::Ask(Request::Note), Rank::Main),
    edit("Select", Edit::StartSelection, Rank::Main),
    edit("Move raft", Edit::PickUpRaft, Rank::Main),
    ("Name raft…", Action::Ask(Request::Name), Rank::More),
    edit("Lay lane", Edit::LayLane, Rank::More),
    edit("Go to source", Edit::GoToSource, Rank::More),
    edit("Previous event", Edit::Travel(Way::Back, Stride::Event), Rank::More),
    edit("Next event", Edit::Travel(Way::On, Stride::Event), Rank::More),
    edit("Turns on or off", Edit::ToggleTurning, Rank::More),
    edit("Join or start raft", Edit::SwitchLanding, Rank::More),
    edit("Erase", Edit::Erase, Rank::More),
    edit("←", Edit::Move(Motion::Step(Direction::West)), Rank::Keypad),
    edit("↑", Edit::Move(Motion::Step(Direction::North)), Rank::Keypad),
    edit("↓", Edit::Move(Motion::Step(Direction::South)), Rank::Keypad),
    edit("→", Edit::Move(Motion::Step(Direction::East)), Rank::Keypad),
    edit("⌫", Edit::Backspace, Rank::Keypad),
    edit("␣", Edit::Type(' '), Rank::Keypad),
    edit("⏎", Edit::NextRow, Rank::Keypad),
];

const SELECTING: &[Row] = &[
    edit("Copy", Edit::Copy, Rank::Main),
    edit("Cut", Edit::Cut, Rank::Main),
    edit("Erase", Edit::Erase, Rank::Main),
    edit("Flip", Edit::Reorient(Reorientation::FlipHorizontal), Rank::Main),
    edit("Rotate", Edit::Reorient(Reorientation::RotateRight), Rank::Main),
    ("Note…", Action::Ask(Request::Note), Rank::Main),
    edit("Let go", Edit::Deselect, Rank::Main),
    edit("Flip upside down", Edit::Reorient(Reorientation::FlipVertical), Rank::More),
    edit("Rotate left", Edit::Reorient(Reorientation::RotateLeft), Rank::More),
    edit("←", Edit::Slide(Direction::West), Rank::Keypad),
    edit("↑", Edit::Slide(Direction::North), Rank::Keypad),
    edit("↓", Edit::Slide(Direction::South), Rank::Keypad),
    edit("→", Edit::Slide(Direction::East), Rank::Keypad),
];

const ARRANGING: &[Row] = &[
    edit("Select all", Edit::SelectAll, Rank::More),
    edit("Paste", Edit::Paste, Rank::More),
    edit("Insert row", Edit::Insert(Axis::Row), Rank::More),
    edit("Remove row", Edit::Remove(Axis::Row), Rank::More),
    edit("Insert column", Edit::Insert(Axis::Column), Rank::More),
    edit("Remove column", Edit::Remove(Axis::Column), Rank::More),
    ("Keep run edits", KEEP, Rank::More),
    ("List voyages", Action::Command("voyages"), Rank::More),
];

const WATCHING: &[Row] = &[
    ("Next note", Action::Player(Play::GoToNextNote), Rank::Main),
    ("Follow pointer", Action::Player(Play::FollowPointer), Rank::Main),
    ("List voyages", Action::Command("voyages"), Rank::Main),
];

impl View {
    fn button_rows(&self) -> impl Iterator<Item = Row> {
        let tables: &[&[Row]] = match self.mode {
            Mode::Player => &[WATCHING],
            Mode::Editor if self.editor.has_selection() => &[HISTORY, SELECTING, ARRANGING],
            Mode::Editor => &[HISTORY, WRITING, ARRANGING],
        };
        tables.concat().into_iter()
    }

    /// The buttons that are offered now.
    pub(super) fn buttons(&self) -> Vec<Button> {
        let keymaps = self.keymaps();
        let button = |(label, action, rank)| Button { label, key: key_in(&keymaps, action), rank };
        self.button_rows().map(button).collect()
    }

    /// What the button with this `label` does, if it is among those.
    pub(super) fn action_of_button(&self, label: &str) -> Option<Action> {
        self.button_rows().find(|&(own, ..)| own == label).map(|(_, action, _)| action)
    }
}

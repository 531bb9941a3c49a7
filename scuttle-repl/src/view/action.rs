//! All that a key can ask for.

use scuttle_engine::{Axis, Direction};
use tui_input::InputRequest;

use crate::session::host::Mode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Editor(EditorAction),
    Player(PlayerAction),
    Line(LineAction),
    /// Move through an answer that is too long for the screen.
    Scroll(Scroll),
    Switch(Mode),
    /// Go back to the editor, and undo there.
    UndoInEditor,
    /// Carry out this command.
    Command(&'static str),
    OpenCommandLine,
    ListKeys,
    Save,
    Leave,
    /// What Ctrl-C does to any job at a shell.
    Interrupt,
    /// What Ctrl-Z does to any job at a shell.
    Suspend,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EditorAction {
    Type(char),
    Backspace,
    NextRow,
    Move(Motion),
    /// Move the cursor, and stretch the selection to it.
    Select(Motion),
    Face(Direction),
    TurnRight,
    TurnLeft,
    ToggleTurning,
    GoToEndOfRoute,
    StartSelection,
    SelectAll,
    PickUpRaft,
    Deselect,
    Slide(Direction),
    Copy,
    Cut,
    Paste,
    Erase,
    Insert(Axis),
    Remove(Axis),
    Undo,
    Redo,
}

/// Where the editor's cursor is to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Motion {
    Step(Direction),
    RowStart,
    RowEnd,
    PageUp,
    PageDown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PlayerAction {
    PlayOrPause,
    StepForward,
    StepBack,
    Reverse,
    Faster,
    Slower,
    GoToStart,
    /// Move the cursor by so many cells.
    Pan(Direction, u8),
    FollowPointer,
    FollowNextThread,
    ToggleBreakpoint,
    ToggleHeat,
    ToggleTranslation,
    /// From now on, keys are the program's input.
    StartInput,
    /// Give the program this character.
    Input(char),
    /// End the program's input.
    EndInput,
    /// Keys control the player again.
    StopInput,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineAction {
    Edit(InputRequest),
    Complete,
    RecallOlder,
    RecallNewer,
    Enter,
    Abandon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scroll {
    Up,
    Down,
    PageUp,
    PageDown,
}

impl From<EditorAction> for Action {
    fn from(action: EditorAction) -> Self {
        Self::Editor(action)
    }
}

impl From<PlayerAction> for Action {
    fn from(action: PlayerAction) -> Self {
        Self::Player(action)
    }
}

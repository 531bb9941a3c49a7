//! All that a key can ask for.

use scuttle_engine::{Axis, Direction};
use tui_input::InputRequest;

use crate::session::compose::reorient::Reorientation;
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
    /// Ask for a line of text, for the editor to act on.
    Ask(Request),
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
    Travel(Way, Stride),
    GoToEndOfRoute,
    GoToSource,
    /// Choose otherwise between joining a raft and starting one.
    SwitchLanding,
    LayLane,
    Reorient(Reorientation),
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

/// What the editor wants a line of text for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Say,
    Note,
    Name,
}

/// Which way to go in time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Back,
    On,
}

/// How far to go in time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stride {
    Tick,
    Event,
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
    GoToNextNote,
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

impl Request {
    /// What the line for it is called.
    pub(super) const fn label(self) -> &'static str {
        match self {
            Self::Say => "say",
            Self::Note => "note",
            Self::Name => "name",
        }
    }

    /// What to type there.
    pub(super) const fn hint(self) -> &'static str {
        match self {
            Self::Say => r"the text to print, where \n is a line end",
            Self::Note => "words for these cells; with none, there is no note",
            Self::Name => "a name for this raft; with none, it has no name",
        }
    }
}

impl EditorAction {
    /// Whether it works on the source, as the picture shows that.
    pub(super) const fn needs_source(self) -> bool {
        matches!(
            self,
            Self::Type(_)
                | Self::Backspace
                | Self::LayLane
                | Self::Reorient(_)
                | Self::PickUpRaft
                | Self::Slide(_)
                | Self::Cut
                | Self::Paste
                | Self::Erase
                | Self::Insert(_)
                | Self::Remove(_)
        )
    }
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

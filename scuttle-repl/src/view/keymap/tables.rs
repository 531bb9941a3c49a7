//! The keymaps. Where several are in force, the first one that has a key decides what it does.

use scuttle_engine::Axis;
use tui_input::InputRequest;

use super::row::Binding::{Arrows, Gesture, One};
use super::row::{Binding, Keymap, Row, row};
use crate::session::compose::reorient::Reorientation;
use crate::session::host::Mode;
use crate::view::action::Motion::{PageDown, PageUp, RowEnd, RowStart, Step};
use crate::view::action::{
    Action, EditorAction as Edit, LineAction, PlayerAction as Play, Request, Scroll, Stride, Way,
};

/// Every keymap.
pub(super) const ALL: &[&Keymap] =
    &[&EDITOR, &SELECTION, &RAFT, &PLAYER, &JOB, &FROM_EDITOR, &INPUT, &LINE, &PANEL, &BUSY];

/// The keymaps that the docs have a table for.
pub const DOCUMENTED: &[&Keymap] = &[&EDITOR, &SELECTION, &PLAYER, &JOB, &LINE];

const fn edit(key: &'static str, action: Edit) -> Binding {
    One(key, Action::Editor(action))
}

const fn play(key: &'static str, action: Play) -> Binding {
    One(key, Action::Player(action))
}

const fn line(key: &'static str, request: InputRequest) -> Binding {
    One(key, Action::Line(LineAction::Edit(request)))
}

// Some terminals send these for Backspace and Enter.
const OTHER_BACKSPACE: &str = "ctrl-h";
const OTHER_ENTER: &str = "ctrl-j";

const COMMAND: &[Binding] = &[One(":", Action::OpenCommandLine)];
const SAVE: Row =
    row(&[One("ctrl-s", Action::Save)], "saves; after tick 0, it keeps the run's edits first");
const LEAVE: Row = row(&[One("ctrl-q", Action::Leave)], "leaves, and asks about unsaved edits");

pub(in crate::view) const EDITOR: Keymap = Keymap {
    name: "editor",
    rows: &[
        row(&[Gesture("typing")], "writes along the heading, and follows turns"),
        row(&[edit("backspace", Edit::Backspace)], "goes back the way that you typed")
            .or(&[edit(OTHER_BACKSPACE, Edit::Backspace)]),
        row(
            &[
                Arrows("arrow", |way| Action::Editor(Edit::Move(Step(way)))),
                edit("home", Edit::Move(RowStart)),
                edit("end", Edit::Move(RowEnd)),
            ],
            "move the cursor",
        )
        .or(&[
            edit("pageup", Edit::Move(PageUp)),
            edit("pagedown", Edit::Move(PageDown)),
            Gesture("a click"),
        ]),
        row(&[edit("enter", Edit::NextRow)], "starts the next row")
            .or(&[edit(OTHER_ENTER, Edit::NextRow)]),
        row(
            &[edit("tab", Edit::TurnRight), edit("shift-tab", Edit::TurnLeft)],
            "turn the heading right or left",
        ),
        row(
            &[Arrows("ctrl-arrow", |way| Action::Editor(Edit::Face(way)))],
            "sets the heading, or slides the selection",
        )
        .or(&[Arrows("alt-arrow", |way| Action::Editor(Edit::Face(way)))]),
        row(&[edit("ctrl-t", Edit::ToggleTurning)], "switches turning off or on, for comments"),
        row(
            &[edit("ctrl-f", Edit::GoToEndOfRoute)],
            "goes to the place and the tick where the route ends",
        ),
        row(
            &[
                edit("F5", Edit::Travel(Way::Back, Stride::Tick)),
                edit("F6", Edit::Travel(Way::On, Stride::Tick)),
            ],
            "go back or on in time, by a tick",
        ),
        row(
            &[
                edit("F7", Edit::Travel(Way::Back, Stride::Event)),
                edit("F8", Edit::Travel(Way::On, Stride::Event)),
            ],
            "go back or on in time, by an event",
        )
        .or(&[
            edit("shift-F5", Edit::Travel(Way::Back, Stride::Event)),
            edit("shift-F6", Edit::Travel(Way::On, Stride::Event)),
        ]),
        row(&[edit("ctrl-e", Edit::GoToSource)], "goes to tick 0, the source"),
        row(
            &[edit("ctrl-u", Edit::SwitchLanding)],
            "switches between joining a raft and starting one",
        ),
        row(&[One("ctrl-p", Action::Ask(Request::Say))], "writes cells that print a text"),
        row(&[edit("ctrl-l", Edit::LayLane)], "lays a lane from the route's end to the cursor"),
        row(
            &[One("F2", Action::Ask(Request::Note)), One("F3", Action::Ask(Request::Name))],
            "write a note, or name the raft",
        ),
        row(&[One("F4", Action::Command("voyages"))], "lists the voyages and shots"),
        row(
            &[Arrows("shift-arrow", |way| Action::Editor(Edit::Select(Step(way))))],
            "selects a rectangle, to move, flip or rotate",
        )
        .or(&[
            edit("shift-home", Edit::Select(RowStart)),
            edit("shift-end", Edit::Select(RowEnd)),
            edit("shift-pageup", Edit::Select(PageUp)),
            edit("shift-pagedown", Edit::Select(PageDown)),
            Gesture("a drag"),
        ]),
        row(
            &[edit("ctrl-space", Edit::StartSelection), edit("ctrl-a", Edit::SelectAll)],
            "start a selection for plain arrows, or select all",
        ),
        row(
            &[edit("ctrl-c", Edit::Copy), edit("ctrl-x", Edit::Cut), edit("ctrl-v", Edit::Paste)],
            "copy, cut or paste",
        ),
        row(&[edit("delete", Edit::Erase)], "erases the selection or the cell"),
        row(&[edit("ctrl-r", Edit::PickUpRaft)], "picks up a raft, for the arrows to move"),
        row(
            &[edit("ctrl-o", Edit::Insert(Axis::Row)), edit("ctrl-d", Edit::Remove(Axis::Row))],
            "insert or remove a row",
        ),
        row(
            &[
                edit("ctrl-n", Edit::Insert(Axis::Column)),
                edit("ctrl-w", Edit::Remove(Axis::Column)),
            ],
            "insert or remove a column",
        ),
        row(
            &[edit(UNDO, Edit::Undo), edit("ctrl-y", Edit::Redo)],
            "undo or redo a stroke, such as a line of typing",
        ),
        KEEP_EDITS,
        SAVE,
        row(COMMAND, "takes any command; twice, it types a colon"),
        row(&[One("esc", Action::Switch(Mode::Player))], "goes to the player, to watch it run"),
        row(&[One("F1", Action::ListKeys)], "lists the keys")
            .or(&[One("ctrl-g", Action::ListKeys)]),
        LEAVE,
    ],
};

const UNDO: &str = "ctrl-z";
pub(in crate::view) const KEEP: Action = Action::Command("keep");
const KEEP_EDITS: Row =
    row(&[One("ctrl-k", KEEP)], "keeps the edits that commands have made to this run");

/// While something is selected in the editor.
pub(in crate::view) const SELECTION: Keymap = Keymap {
    name: "selection",
    rows: &[
        row(&[Arrows("ctrl-arrow", slide)], "slides the selection")
            .or(&[Arrows("alt-arrow", slide), Gesture("a drag from inside it")]),
        row(
            &[
                edit("ctrl-f", Edit::Reorient(Reorientation::FlipHorizontal)),
                edit("ctrl-u", Edit::Reorient(Reorientation::FlipVertical)),
            ],
            "flip it from side to side, or upside down",
        ),
        row(
            &[
                edit("tab", Edit::Reorient(Reorientation::RotateRight)),
                edit("shift-tab", Edit::Reorient(Reorientation::RotateLeft)),
            ],
            "rotate it right or left",
        ),
        row(&[edit("backspace", Edit::Erase)], "erases the selection")
            .or(&[edit(OTHER_BACKSPACE, Edit::Erase)]),
        row(
            &[edit("esc", Edit::Deselect), edit("enter", Edit::Deselect)],
            "let go of the selection",
        )
        .or(&[edit(OTHER_ENTER, Edit::Deselect)]),
    ],
};

/// While that selection is a raft.
pub(in crate::view) const RAFT: Keymap = Keymap {
    name: "raft",
    rows: &[
        row(&[Arrows("arrow", slide)], "moves the raft").or(&[Arrows("shift-arrow", slide)]),
        row(&[edit("enter", Edit::Deselect), edit("ctrl-r", Edit::Deselect)], "put the raft down"),
    ],
};

const fn slide(way: scuttle_engine::Direction) -> Action {
    Action::Editor(Edit::Slide(way))
}

pub(in crate::view) const PLAYER: Keymap = Keymap {
    name: "player",
    rows: &[
        row(&[play("space", Play::PlayOrPause)], "plays or pauses"),
        row(&[play(".", Play::StepForward), play(",", Play::StepBack)], "step forward or back"),
        row(&[play("n", Play::GoToNextNote)], "goes on to the next note, and pauses"),
        row(&[play("r", Play::Reverse)], "plays in reverse, to a breakpoint or the start"),
        row(&[play("+", Play::Faster), play("-", Play::Slower)], "go faster or slower")
            .or(&[play("=", Play::Faster), play("_", Play::Slower)]),
        row(&[play("0", Play::GoToStart)], "goes to the start")
            .or(&[play("home", Play::GoToStart)]),
        row(
            &[
                Arrows("arrow", |way| Action::Player(Play::Pan(way, 1))),
                Arrows("shift-arrow", |way| Action::Player(Play::Pan(way, 10))),
            ],
            "pan with a cursor, by one cell or by ten",
        )
        .or(&[Gesture("a click")]),
        row(&[play("f", Play::FollowPointer)], "follows the pointer again")
            .or(&[play("esc", Play::FollowPointer)]),
        row(&[play("tab", Play::FollowNextThread)], "follows the next thread"),
        row(&[play("b", Play::ToggleBreakpoint)], "toggles a breakpoint at the cursor or pointer"),
        row(&[play("h", Play::ToggleHeat)], "toggles the heat map"),
        row(
            &[play("t", Play::ToggleTranslation)],
            "toggles Brainfuck's source and its translation",
        ),
        row(&[play("i", Play::StartInput)], "sends what you type to the program"),
        row(&[One("e", Action::Switch(Mode::Editor))], "goes to the editor"),
        row(COMMAND, "takes any command"),
        SAVE,
        row(&[One("?", Action::ListKeys)], "lists the keys").or(&[One("F1", Action::ListKeys)]),
        row(&[One("q", Action::Leave)], LEAVE.does).or(LEAVE.main),
    ],
};

/// What the player, unlike the editor, has in common with any job at a shell.
pub(in crate::view) const JOB: Keymap = Keymap {
    name: "job",
    rows: &[
        row(
            &[One("ctrl-c", Action::Interrupt)],
            "leaves at once; unsaved edits are kept for `recover`",
        ),
        row(&[One("ctrl-z", Action::Suspend)], "suspends to the shell"),
    ],
};

/// In a player that the user has come to from the editor, perhaps by an Esc meant as "cancel".
pub(in crate::view) const FROM_EDITOR: Keymap = Keymap {
    name: "from the editor",
    rows: &[row(
        &[One(UNDO, Action::UndoInEditor)],
        "goes back to the editor, and undoes a stroke",
    )],
};

/// While other keys are the program's input.
pub(in crate::view) const INPUT: Keymap = Keymap {
    name: "input",
    rows: &[
        row(&[play("ctrl-d", Play::EndInput)], "ends the input"),
        row(&[play("esc", Play::StopInput)], "goes back to the controls"),
        SAVE,
        LEAVE,
    ],
};

/// On the command line.
pub(in crate::view) const LINE: Keymap = Keymap {
    name: "line",
    rows: &[
        row(&[One("enter", Action::Line(LineAction::Enter))], "carries out the command")
            .or(&[One(OTHER_ENTER, Action::Line(LineAction::Enter))]),
        row(&[One("esc", Action::Line(LineAction::Abandon))], "closes the line")
            .or(&[One("ctrl-c", Action::Line(LineAction::Abandon))]),
        row(&[One("tab", Action::Line(LineAction::Complete))], "completes the word"),
        row(
            &[
                One("up", Action::Line(LineAction::RecallOlder)),
                One("down", Action::Line(LineAction::RecallNewer)),
            ],
            "recall an older or a newer command",
        ),
        row(
            &[line("left", InputRequest::GoToPrevChar), line("right", InputRequest::GoToNextChar)],
            "move by a character",
        ),
        row(
            &[
                line("ctrl-left", InputRequest::GoToPrevWord),
                line("ctrl-right", InputRequest::GoToNextWord),
            ],
            "move by a word",
        )
        .or(&[
            line("alt-left", InputRequest::GoToPrevWord),
            line("alt-right", InputRequest::GoToNextWord),
        ]),
        row(
            &[line("home", InputRequest::GoToStart), line("end", InputRequest::GoToEnd)],
            "go to the start or the end",
        )
        .or(&[line("ctrl-a", InputRequest::GoToStart), line("ctrl-e", InputRequest::GoToEnd)]),
        row(
            &[
                line("backspace", InputRequest::DeletePrevChar),
                line("delete", InputRequest::DeleteNextChar),
            ],
            "delete a character",
        )
        .or(&[line(OTHER_BACKSPACE, InputRequest::DeletePrevChar)]),
        row(&[line("ctrl-w", InputRequest::DeletePrevWord)], "deletes a word")
            .or(&[line("alt-backspace", InputRequest::DeletePrevWord)]),
        row(
            &[
                line("ctrl-u", InputRequest::DeleteFromStart),
                line("ctrl-k", InputRequest::DeleteTillEnd),
            ],
            "delete to the start or the end",
        ),
    ],
};

/// While a panel waits to be read. Any other key closes it, and does nothing else.
pub(in crate::view) const PANEL: Keymap = Keymap {
    name: "panel",
    rows: &[
        row(
            &[One("up", Action::Scroll(Scroll::Up)), One("down", Action::Scroll(Scroll::Down))],
            "scroll",
        )
        .or(&[
            One("pageup", Action::Scroll(Scroll::PageUp)),
            One("pagedown", Action::Scroll(Scroll::PageDown)),
        ]),
        row(COMMAND, "takes another command"),
        KEEP_EDITS,
        SAVE,
        LEAVE,
    ],
};

/// While a command is taking long. Other keys wait until it is done.
pub(super) const BUSY: Keymap = Keymap {
    name: "busy",
    rows: &[row(&[One("esc", Action::Interrupt), One("ctrl-c", Action::Interrupt)], "stop it")
        // Keys are read only now and then during a job, so an Esc and the next key may arrive as one.
        .or(&[
            Arrows("alt-arrow", |_| Action::Interrupt),
            One("alt-backspace", Action::Interrupt),
        ])],
};

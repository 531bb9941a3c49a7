//! What a front end hands to a workbench.

use scuttle_engine::{Address, Pos, ThreadId};

use super::transport::Transport;
use crate::session::host::Mode;
use crate::view::event::MouseAction;
use crate::view::key::{Key, Modifiers};

/// Something that the user has done.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// A key has been pressed on the field.
    Key(Key),
    /// Text has been typed there. In the editor each character is a cell, even one that is also a key.
    Text(String),
    /// Text has been pasted there.
    Paste(String),
    /// The mouse has been used on the field. In the player, a click toggles a breakpoint.
    Mouse {
        /// What was done.
        action: MouseAction,
        /// The place on the field.
        at: Pos,
        /// The keys that were held.
        modifiers: Modifiers,
    },
    /// The [button](super::Button) with this label has been pressed.
    Button(String),
    /// This is the answer to the editor's [query](super::Query).
    Answer(String),
    /// The editor or the player has been chosen.
    Show(Mode),
    /// A control of time has been used.
    Transport(Transport),
    /// The heat map is to be switched on or off.
    ToggleHeat,
    /// Brainfuck's source is to give way to its translation, or the other way round.
    ToggleTranslation,
    /// This thread is to be followed.
    Follow(ThreadId),
    /// The run is to go to just before this byte of its output was printed.
    CauseOfOutput(u64),
    /// The run is to go to just before this memory cell last changed.
    CauseOfMemory(Address),
    /// The program is to have this input.
    Feed(Vec<u8>),
    /// Its input is to end.
    EndInput,
    /// The run is to go back to its start, and to have no input.
    ClearInput,
    /// This has been entered at the prompt.
    Command(String),
    /// The `draw` that is open at the prompt is to be given up.
    AbandonDrawing,
}

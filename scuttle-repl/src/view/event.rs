//! What a front end hands to the view.

use scuttle_engine::Pos;

use super::key::{Key, Modifiers};

/// Something that the user has done.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A key has been pressed.
    Key(Key),
    /// Text has been pasted.
    Paste(String),
    /// The mouse has been used.
    Mouse(Mouse),
}

/// A use of the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mouse {
    /// What was done.
    pub action: MouseAction,
    /// How many cells the mouse is from the top left corner of the field, as that was last drawn.
    pub offset: Pos,
    /// The keys that were held.
    pub modifiers: Modifiers,
}

/// What can be done with the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MouseAction {
    /// The main button has gone down.
    Click,
    /// The mouse has moved with that button down.
    Drag,
    /// That button has come up again.
    Release,
    /// The wheel has turned up a notch.
    WheelUp,
    /// The wheel has turned down a notch.
    WheelDown,
}

//! What the player and the editor leave to the screen that they share.

use crate::session::host::View;

/// What a key asks for that its own mode cannot do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Switch(View),
    /// Carry this out.
    Command(&'static str),
    CommandLine,
    Help,
    Save,
    Leave,
    /// What Ctrl-C and Ctrl-Z do on a terminal that is not raw.
    Interrupt,
    Suspend,
}

/// Keys, each with what it does.
pub(crate) type Keys = &'static [(&'static str, &'static str)];

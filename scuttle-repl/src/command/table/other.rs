//! `help` and `quit`.

use crate::command::spec::{Command, Spec, act, spec};
use crate::session::files::quit::quit;

pub(super) const COMMANDS: &[Spec] = &[
    spec("help", &[("[COMMAND|GLYPH]", "Explain a command or an instruction")], |words| {
        Ok(Command::Help(words.topic()))
    })
    .alias(&["?"])
    .details(
        "`help scuttle` and `help snusp` teach the languages, `help example:NAME` tells how an \
         example works, and `help flags` lists the load flags.",
    ),
    spec("quit", &[("", "Leave")], |_| act(quit)).alias(&["exit", "q"]),
];

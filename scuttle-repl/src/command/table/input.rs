//! The command that queues the program's input.

use crate::command::spec::{Spec, act, spec};
use crate::command::words::{ParseError, Words};
use crate::session::run::input::{self, InputChange};

pub(super) const COMMANDS: &[Spec] = &[spec(
    "input",
    &[
        ("TEXT", "Queue input, with no line end added"),
        ("--file FILE", "Queue the bytes of a file"),
        ("--end|--open", "End the input after what is queued, or reopen it"),
        ("--clear", "Drop the input that is unread"),
    ],
    |words| {
        let change = change(words)?;
        act(move |session, host| input::input(session, change, host))
    },
)
.details(
    "TEXT takes the escapes \\n, \\t, \\\\ and \\xNN. A program that reads when nothing \
     is queued pauses.",
)];

fn change(words: &mut Words<'_>) -> Result<InputChange, ParseError> {
    if words.accept("--file") {
        return words.file().map(InputChange::File);
    }
    let flags = [
        ("--end", InputChange::End),
        ("--open", InputChange::Open),
        ("--clear", InputChange::Clear),
    ];
    match flags.into_iter().find(|(flag, _)| words.accept(flag)) {
        Some((_, change)) => Ok(change),
        None => words.text()?.unescaped().map(InputChange::Bytes),
    }
}

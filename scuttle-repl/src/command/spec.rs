//! What a row of the table holds, and what it makes of a line.

use scuttle_engine::{Edit, Pos};
use scuttle_io::Problem;

use super::words::{ParseError, Words};
use crate::session::edit::apply;
use crate::session::host::{Abort, Host};
use crate::session::recovery::restore::Recovery;
use crate::session::state::Session;

/// One line's request.
pub(crate) enum Command {
    /// Something for the session to do.
    Act(Box<Action>),
    /// Place the lines that follow, from this corner.
    Draw(Pos),
    // These need the table themselves, and so are left to whoever reads it.
    Source(String),
    Recover(Recovery),
    Help(Option<String>),
}

type Action = dyn FnOnce(&mut Session, &mut dyn Host) -> Result<(), Abort>;

/// What a row makes of its arguments.
pub(super) type Parsed = Result<Command, ParseError>;

/// What the session's commands return.
pub(super) trait Outcome {
    fn into_result(self) -> Result<(), Abort>;
}

impl Outcome for () {
    fn into_result(self) -> Result<(), Abort> {
        Ok(())
    }
}

impl Outcome for Result<(), Problem> {
    fn into_result(self) -> Result<(), Abort> {
        Ok(self?)
    }
}

impl Outcome for Result<(), Abort> {
    fn into_result(self) -> Self {
        self
    }
}

/// The command that does `action`, once all of its line has proved sound.
#[expect(clippy::unnecessary_wraps, reason = "it is the last expression of every row")]
pub(super) fn act<T: Outcome>(
    action: impl FnOnce(&mut Session, &mut dyn Host) -> T + 'static,
) -> Parsed {
    Ok(Command::Act(Box::new(|session, host| action(session, host).into_result())))
}

/// The command that makes `edit`.
pub(super) fn edit(edit: Edit) -> Parsed {
    act(move |session, host| apply::edit(&mut session.program, &edit, host))
}

/// What an empty line at the prompt does after a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repeat {
    /// What it did before.
    Unchanged,
    /// That command again.
    This,
    Nothing,
}

/// Each way to use a command: its arguments as help shows them, and what that does.
type Forms = &'static [(&'static str, &'static str)];

/// All that there is to know of a command.
pub(crate) struct Spec {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) forms: Forms,
    /// What else its help says.
    pub(crate) details: &'static str,
    pub(crate) repeat: Repeat,
    /// Reads its arguments. Completion calls this too, to learn what could come next.
    pub(super) parse: fn(&mut Words<'_>) -> Parsed,
}

pub(super) const fn spec(
    name: &'static str,
    forms: Forms,
    parse: fn(&mut Words<'_>) -> Parsed,
) -> Spec {
    Spec { name, aliases: &[], forms, details: "", repeat: Repeat::Unchanged, parse }
}

impl Spec {
    pub(super) const fn alias(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub(super) const fn details(self, details: &'static str) -> Self {
        Self { details, ..self }
    }

    pub(super) const fn repeat(self, repeat: Repeat) -> Self {
        Self { repeat, ..self }
    }

    /// Each form as it would be typed, with what it does.
    pub(crate) fn synopses(&self) -> impl Iterator<Item = (String, &'static str)> {
        self.forms.iter().map(|&(arguments, what)| {
            (format!("{} {arguments}", self.name).trim_end().into(), what)
        })
    }

    pub(crate) fn usage(&self) -> String {
        self.synopses().map(|(synopsis, _)| synopsis).collect::<Vec<_>>().join(", or ")
    }
}

//! Completion and hints, as the line editor asks for them.

use std::borrow::Cow;

use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use scuttle_io::text::escape;
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::markup::{Line, Style};

use crate::command::completion::{self, Offer};

pub(super) struct Helper {
    pub(super) has_colour: bool,
    /// Whether the line is a command, and not a row of a drawing or an answer.
    pub(super) is_command: bool,
    pub(super) names: GivenNames,
}

/// The arguments still to come. Unlike a plain string, the right arrow does not type it in.
pub(super) struct Arguments(String);

impl Hint for Arguments {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        pos: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        if !self.is_command {
            return Ok((pos, Vec::new()));
        }
        let Offer { start, words, takes_file } = completion::offer(&line[..pos], &self.names);
        let pair = |word: String| Pair { replacement: format!("{word} "), display: word };
        let mut pairs: Vec<Pair> = words.into_iter().map(pair).collect();
        if takes_file {
            // The editor's own escaping is a shell's, so it is handed a name in quotes, which it
            // leaves alone.
            let typed = &line[start..pos];
            let quoted = format!("'{}", typed.trim_start_matches(['"', '\'']));
            let (_, files) = FilenameCompleter::new().complete_path(&quoted, quoted.len())?;
            let is_load = line.trim_start().starts_with("load") && !line.contains("--input");
            let safe = files.into_iter().filter(|Pair { replacement: name, .. }| {
                escape::text(name) == *name && !(is_load && is_beside_a_program(name))
            });
            pairs.extend(
                safe.map(|file| Pair { replacement: quote(&file.replacement, typed), ..file }),
            );
        }
        Ok((start, pairs))
    }
}

/// Whether `name` is that of a program's notes, or of a test's snapshot, input or flags. Offering
/// those would keep the program's own name from being completed.
fn is_beside_a_program(name: &str) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, extension)| matches!(extension, "out" | "in" | "flags" | "notes"))
}

/// A file's name as a command takes it, given how it has been `typed` so far.
fn quote(name: &str, typed: &str) -> String {
    let quote = typed
        .chars()
        .next()
        .filter(|c| matches!(c, '"' | '\''))
        .or(name.contains(' ').then_some('"'));
    match quote {
        Some(quote) if name.ends_with(std::path::MAIN_SEPARATOR) => format!("{quote}{name}"),
        Some(quote) => format!("{quote}{name}{quote}"),
        None => name.into(),
    }
}

impl Hinter for Helper {
    type Hint = Arguments;

    fn hint(&self, line: &str, pos: usize, _: &Context<'_>) -> Option<Arguments> {
        (self.is_command && pos == line.len())
            .then(|| completion::hint(line, &self.names))
            .flatten()
            .map(Arguments)
    }
}

impl Highlighter for Helper {
    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        if self.has_colour { Line::new(Style::Faint, hint).to_ansi().into() } else { hint.into() }
    }
}

impl Validator for Helper {}

impl rustyline::Helper for Helper {}

//! Which part of a Brainfuck file is the program.

use std::ops::Range;

use scuttle_grid::text;

/// What parts a program from its input, in the files that hold both.
pub(crate) const BANG: char = '!';

/// Whether `c` is one of Brainfuck's eight instructions.
pub(crate) const fn is_instruction(c: char) -> bool {
    matches!(c, '+' | '-' | '<' | '>' | ',' | '.' | '[' | ']')
}

/// What the first `!` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bang {
    Comment,
    StartsInput,
}

/// The text of a file: any line that names an interpreter, the program, and then any input.
#[derive(Clone, Debug)]
pub(crate) struct Parts<'a> {
    pub(crate) text: &'a str,
    pub(crate) code: Range<usize>,
}

impl<'a> Parts<'a> {
    pub(crate) fn of(text: &'a str, bang: Bang) -> Self {
        let start = text::interpreter_line(text).len();
        let length = (bang == Bang::StartsInput).then(|| text[start..].find(BANG)).flatten();
        Self { text, code: start..length.map_or(text.len(), |length| start + length) }
    }

    pub(crate) fn input(&self) -> Option<&'a str> {
        self.text[self.code.end..].strip_prefix(BANG)
    }
}

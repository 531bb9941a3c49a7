//! Cutting a line into words, each of which remembers where it was.

use std::fmt::Display;
use std::ops::Range;

use scuttle_io::Problem;

use super::ParseError;

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    start: usize,
}

impl Word<'_> {
    fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// As much of it as belongs in a message.
    pub(super) fn shown(self) -> String {
        self.text.chars().take(40).collect()
    }

    pub(super) fn error(self, problem: Problem) -> ParseError {
        ParseError { problem, span: self.span() }
    }

    /// The error of its not being `what`.
    pub(super) fn is_not(self, what: impl Display) -> ParseError {
        self.error(Problem::new(format_args!("expected {what}, not `{}`", self.shown())))
    }

    /// The part from byte `offset` on.
    pub(super) fn tail(self, offset: usize) -> Self {
        Self { text: &self.text[offset..], start: self.start + offset }
    }
}

/// The part of a line that has yet to be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words<'a>(Word<'a>);

impl<'a> Words<'a> {
    pub(super) const fn new(line: &'a str) -> Self {
        Self(Word { text: line, start: 0 })
    }

    fn take(&mut self, length: usize) -> Word<'a> {
        let word = Word { text: &self.0.text[..length], ..self.0 };
        self.0 = self.0.tail(length);
        word
    }

    fn skip_spaces(&mut self) {
        self.take(self.0.text.len() - self.0.text.trim_start().len());
    }

    pub(super) fn next(&mut self) -> Option<Word<'a>> {
        self.skip_spaces();
        let text = self.0.text;
        // A space in quotes is a character, and ends no word.
        let quoted = text
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_prefix(char::is_whitespace)?.strip_prefix('\''));
        let length = match quoted {
            Some(after) => text.len() - after.len(),
            None => text.find(char::is_whitespace).unwrap_or(text.len()),
        };
        (length > 0).then(|| self.take(length))
    }

    pub(super) fn peek(mut self) -> Option<&'a str> {
        self.next().map(|word| word.text)
    }

    /// The next word, which stands for `what`.
    pub(super) fn require(&mut self, what: impl Display) -> Result<Word<'a>, ParseError> {
        self.next().ok_or_else(|| self.missing(what))
    }

    fn missing(self, what: impl Display) -> ParseError {
        self.0.error(Problem::new(format_args!("expected {what}, but the line ends")))
    }

    /// Takes the next word if it is `keyword`.
    pub(super) fn accept(&mut self, keyword: &str) -> bool {
        let is_next = self.peek().is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        is_next && self.next().is_some()
    }

    /// What `read` makes of the next words, if there are any.
    pub(super) fn optional<T>(
        &mut self,
        read: fn(&mut Self) -> Result<T, ParseError>,
    ) -> Result<Option<T>, ParseError> {
        self.peek().map(|_| read(self)).transpose()
    }

    /// The value of whichever of `choices` comes next.
    pub(super) fn keyword<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T, ParseError> {
        let names = choices.iter().map(|&(name, _)| name);
        let what = format!("one of {}", names.clone().collect::<Vec<_>>().join(", "));
        let word = self.require(&what)?;
        let choice = choices.iter().find(|(name, _)| word.text.eq_ignore_ascii_case(name));
        choice
            .map(|&(_, value)| value)
            .ok_or_else(|| word.error(word.is_not(what).problem.suggesting(word.text, names)))
    }

    /// The rest of the line after one space, as typed.
    pub(super) fn rest(&mut self) -> Word<'a> {
        self.take(self.0.text.chars().next().map_or(0, char::len_utf8));
        self.take(self.0.text.len())
    }

    /// As [`rest`](Self::rest), if there is any.
    pub(super) fn text(&mut self) -> Result<Word<'a>, ParseError> {
        Some(self.rest())
            .filter(|word| !word.text.is_empty())
            .ok_or_else(|| self.missing("some text"))
    }

    /// A word, or else all that lies between a pair of quotes.
    pub(super) fn file(&mut self) -> Result<String, ParseError> {
        self.skip_spaces();
        let Some(quote) = self.0.text.chars().next().filter(|c| matches!(c, '"' | '\'')) else {
            return Ok(self.require("a file name")?.text.into());
        };
        let length = self.0.text[1..]
            .find(quote)
            .ok_or_else(|| self.0.error(Problem::new("this quote is never closed")))?;
        match self.take(length + 2) {
            word if length == 0 => Err(word.is_not("a file name")),
            word => Ok(word.text[1..=length].into()),
        }
    }

    pub(super) fn end(&mut self) -> Result<(), ParseError> {
        self.next().map_or(Ok(()), |word| Err(word.is_not("the end of the line")))
    }
}

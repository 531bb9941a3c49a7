//! Cutting a line into words, each of which remembers where it was.

use std::fmt::Display;
use std::ops::Range;
use std::sync::Arc;

use scuttle_io::Problem;
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::text::escape;
use scuttle_io::text::given_names::GivenNames;

use crate::session::spelling::bad_escape;

/// What is wrong with a line, and with which of its bytes.
#[derive(Debug)]
pub(crate) struct ParseError {
    pub(crate) problem: Problem,
    pub(crate) span: Range<usize>,
}

/// Something that was looked for where a line ended, and so could come next.
#[derive(Clone, Debug)]
pub(super) enum Wanted {
    Keyword(&'static str),
    /// Something that cannot be listed, by the name that help has for it.
    Value(&'static str),
    /// A name that the user has given.
    Name(Arc<str>),
    File,
    /// A file or an example.
    Program,
    /// Something that there is help on.
    Topic,
    /// One of the `choices` after the word that came `last`.
    Flags {
        last: String,
        choices: fn(&str) -> Vec<String>,
    },
}

/// A way to read some arguments.
pub(super) type Reading<T> = fn(&mut Words<'_>) -> Result<T, ParseError>;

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

    /// The bytes that it spells with escapes.
    pub(super) fn unescaped(self) -> Result<Vec<u8>, ParseError> {
        escape::unescape(self.text).map_err(|offset| self.tail(offset).error(bad_escape()))
    }

    /// The part from byte `offset` on.
    fn tail(self, offset: usize) -> Self {
        Self { text: &self.text[offset..], start: self.start + offset }
    }
}

/// The part of a line that has yet to be read.
#[derive(Debug)]
pub(crate) struct Words<'a> {
    unread: Word<'a>,
    pub(super) wanted: Vec<Wanted>,
    /// The names that may stand for a raft or an address.
    pub(super) names: &'a GivenNames,
}

impl<'a> Words<'a> {
    pub(super) const fn new(line: &'a str, names: &'a GivenNames) -> Self {
        Self { unread: Word { text: line, start: 0 }, wanted: Vec::new(), names }
    }

    fn take(&mut self, length: usize) -> Word<'a> {
        let word = Word { text: &self.unread.text[..length], ..self.unread };
        self.unread = self.unread.tail(length);
        word
    }

    fn skip_spaces(&mut self) {
        self.take(self.unread.text.len() - self.unread.text.trim_start().len());
    }

    pub(super) fn next(&mut self) -> Option<Word<'a>> {
        self.skip_spaces();
        let text = self.unread.text;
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

    pub(super) fn peek(&self) -> Option<&'a str> {
        self.ahead().next()
    }

    /// The words that are left, without taking them.
    pub(super) fn ahead(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let mut copy = Words::new(self.unread.text, self.names);
        std::iter::from_fn(move || copy.next().map(|word| word.text))
    }

    /// Notes what could come next, if the line ends here.
    pub(super) fn want(&mut self, wanted: impl IntoIterator<Item = Wanted>) {
        if self.peek().is_none() {
            self.wanted.extend(wanted);
        }
    }

    /// The next word, which stands for `what`.
    pub(super) fn require(&mut self, what: impl Display) -> Result<Word<'a>, ParseError> {
        self.next().ok_or_else(|| self.missing(what))
    }

    fn missing(&self, what: impl Display) -> ParseError {
        self.unread.error(Problem::new(format_args!("expected {what}, but the line ends")))
    }

    /// Takes the next word if it is `keyword`.
    pub(super) fn accept(&mut self, keyword: &'static str) -> bool {
        self.want([Wanted::Keyword(keyword)]);
        let is_next = self.peek().is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        is_next && self.next().is_some()
    }

    /// What `read` makes of the next words, if there are any.
    pub(super) fn optional<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, ParseError>,
    ) -> Result<Option<T>, ParseError> {
        let is_there = self.peek().is_some();
        // It is tried even so, to learn what it wants.
        let value = read(self);
        is_there.then_some(value).transpose()
    }

    /// As [`optional`](Self::optional), but a flag is left for what is read next.
    pub(super) fn optional_before_flags<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, ParseError>,
    ) -> Result<Option<T>, ParseError> {
        if self.peek().is_some_and(|word| word.starts_with("--")) {
            Ok(None)
        } else {
            self.optional(read)
        }
    }

    /// The value of whichever of `choices` comes next.
    pub(super) fn keyword<T: Copy>(
        &mut self,
        choices: &[(&'static str, T)],
    ) -> Result<T, ParseError> {
        let names = choices.iter().map(|&(name, _)| name);
        self.want(names.clone().map(Wanted::Keyword));
        let what = format!("one of {}", names.clone().collect::<Vec<_>>().join(", "));
        let word = self.require(&what)?;
        let choice = choices.iter().find(|(name, _)| word.text.eq_ignore_ascii_case(name));
        choice
            .map(|&(_, value)| value)
            .ok_or_else(|| word.error(word.is_not(what).problem.suggesting(word.text, names)))
    }

    /// As [`keyword`](Self::keyword), if what comes next starts with a letter.
    pub(super) fn optional_keyword<T: Copy>(
        &mut self,
        choices: &[(&'static str, T)],
    ) -> Result<Option<T>, ParseError> {
        if self.peek().is_some_and(|word| !word.starts_with(char::is_alphabetic)) {
            return Ok(None);
        }
        self.optional(|words| words.keyword(choices))
    }

    /// The rest of the line after one space, as typed.
    pub(super) fn rest(&mut self) -> Word<'a> {
        self.take(self.unread.text.chars().next().map_or(0, char::len_utf8));
        self.take(self.unread.text.len())
    }

    /// As [`rest`](Self::rest), if there is any.
    pub(super) fn text(&mut self) -> Result<Word<'a>, ParseError> {
        self.want([Wanted::Value("TEXT")]);
        Some(self.rest())
            .filter(|word| !word.text.is_empty())
            .ok_or_else(|| self.missing("some text"))
    }

    /// A word, or else all that lies between a pair of quotes.
    pub(super) fn file(&mut self) -> Result<String, ParseError> {
        self.want([Wanted::File]);
        self.skip_spaces();
        let Some(quote) = self.unread.text.chars().next().filter(|c| matches!(c, '"' | '\''))
        else {
            return Ok(self.require("a file name")?.text.into());
        };
        let length = self.unread.text[1..]
            .find(quote)
            .ok_or_else(|| self.unread.error(Problem::new("this quote is never closed")))?;
        match self.take(length + 2) {
            word if length == 0 => Err(word.is_not("a file name")),
            word => Ok(word.text[1..=length].into()),
        }
    }

    pub(super) fn end(&mut self) -> Result<(), ParseError> {
        self.next().map_or(Ok(()), |word| Err(word.is_not("the end of the line")))
    }
}

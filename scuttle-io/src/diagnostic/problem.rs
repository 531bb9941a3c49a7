//! Errors and warnings, as miette diagnostics.

use std::fmt;
use std::io::Write;
use std::ops::Range;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError,
    MietteSpanContents, Severity, SourceCode, SourceSpan, SpanContents,
};
use scuttle_engine::{Machine, Pos, Rect};

use crate::text::escape;
use crate::text::markup::{Line, Style};

/// How much of a grid or a long line an excerpt shows.
const COLUMNS: usize = 64;
const ROWS: usize = 9;

/// Something that is wrong, or very likely so. The text in it is safe to show on a terminal.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Problem(Box<Details>);

#[derive(Clone, Debug, Default)]
struct Details {
    message: String,
    severity: Severity,
    code: Option<&'static str>,
    help: Option<String>,
    excerpt: Option<Excerpt>,
}

/// A part of some larger text, with one place marked.
#[derive(Clone, Debug)]
struct Excerpt {
    name: String,
    text: String,
    /// Where the part begins in the whole, counting from 0.
    line: usize,
    column: usize,
    label: LabeledSpan,
}

/// The file that a grid was read from.
#[derive(Clone, Copy, Debug)]
pub struct GridFile<'a> {
    /// What messages call it.
    pub name: &'a str,
    /// How many of its lines come before row 0.
    pub lines_above: usize,
}

impl<'a> GridFile<'a> {
    /// The file called `name`, which holds `text` if it has been read.
    pub fn new(name: &'a str, text: Option<&str>) -> Self {
        let has_line =
            text.is_some_and(|text| !scuttle_grid::text::interpreter_line(text).is_empty());
        Self { name, lines_above: has_line.into() }
    }
}

impl Problem {
    /// An error with this message.
    pub fn new(message: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            message: escape::text(&message.to_string()),
            ..Details::default()
        }))
    }

    /// A warning with this message.
    pub fn warning(message: impl fmt::Display) -> Self {
        let mut problem = Self::new(message);
        problem.0.severity = Severity::Warning;
        problem
    }

    pub(crate) fn with_code(mut self, code: &'static str) -> Self {
        self.0.code = Some(code);
        self
    }

    /// Adds what to try.
    pub fn with_help(mut self, help: impl fmt::Display) -> Self {
        self.0.help = Some(escape::text(&help.to_string()));
        self
    }

    /// Shows the line of `text` that holds the character at byte `offset`, with that marked.
    pub(crate) fn in_text(self, name: &str, text: &str, offset: usize) -> Self {
        self.over_text(name, text, offset..text.ceil_char_boundary(offset + 1))
    }

    /// Shows the line of `text` that holds the bytes `span`, with those marked.
    pub(crate) fn over_text(self, name: &str, text: &str, span: Range<usize>) -> Self {
        let Range { start: offset, end } = span;
        let number = scuttle_grid::text::lines(&text[..end]).count();
        let start = text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let line = scuttle_grid::text::lines(&text[start..]).next().unwrap_or_default();
        self.in_line(name, number, line, offset - start..end - start)
    }

    /// What to try, if it says that.
    pub fn advice(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// Shows the field of `machine` as it stands, around the cell `at`, which is marked.
    pub(crate) fn in_grid(
        mut self,
        file: GridFile<'_>,
        machine: &Machine,
        at: Pos,
        label: &str,
    ) -> Self {
        let window = machine.size().rect().including(at).window(at, COLUMNS, ROWS);
        // Only the rows that are joined to the cell's own by more than water.
        let is_used = |&y: &i32| window.columns().any(|x| machine.glyph(Pos::new(x, y)) != ' ');
        let top = (window.top..at.y).rev().take_while(is_used).last().unwrap_or(at.y);
        let bottom = (at.y + 1..window.bottom).take_while(is_used).last().unwrap_or(at.y) + 1;
        let window = Rect { top, bottom, ..window };
        let (mut text, mut span) = (String::new(), 0..0);
        for y in window.rows() {
            for pos in window.columns().map(|x| Pos::new(x, y)) {
                let start = text.len();
                text.push(escape::cell(machine.glyph(pos)));
                if pos == at {
                    span = start..text.len();
                }
            }
            text.truncate(text.trim_end_matches(' ').len().max(span.end));
            text.push('\n');
        }
        self.0.excerpt = Some(Excerpt {
            name: escape::text(file.name),
            text,
            line: file.lines_above + window.top as usize,
            column: window.left as usize,
            label: LabeledSpan::at(span, escape::text(label)),
        });
        self
    }

    /// The diagnostic as plain text, the same on every machine.
    pub fn to_plain(&self) -> String {
        self.render(GraphicalTheme::unicode_nocolor())
    }

    /// Shows the diagnostic on standard error, in colour if that is a terminal that wants it.
    pub fn print(&self) {
        // There is nowhere left to report a failure to.
        let _ = anstream::stderr().write_all(self.render(GraphicalTheme::unicode()).as_bytes());
    }

    fn render(&self, theme: GraphicalTheme) -> String {
        let handler = GraphicalReportHandler::new_themed(theme).with_width(80).with_links(false);
        let handler =
            handler.with_context_lines(ROWS).with_break_words(false).without_syntax_highlighting();
        let handler = handler.with_word_separator(textwrap::WordSeparator::AsciiSpace);
        let handler = handler.with_word_splitter(textwrap::WordSplitter::NoHyphenation);
        let mut text = String::new();
        if handler.render_report(&mut text, self).is_err() {
            text = self.to_string();
        }
        text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
    }
}

/// What the command line and the REPL need of a [`Problem`], beyond its stable interface.
pub trait ProblemExt {
    /// Adds what to try, unless it says that already.
    fn or_help(self, help: impl fmt::Display) -> Self;

    /// Suggests the one of `candidates` that `word` is most likely a typo for, if any is near.
    fn suggesting<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self;

    /// Shows `line`, which is line `number` of `name` counting from 1, with the bytes `span`
    /// marked.
    fn in_line(self, name: &str, number: usize, line: &str, span: Range<usize>) -> Self;

    /// Its message, for where there is no room for an excerpt. A warning then says where it points.
    fn headline(&self) -> String;

    /// Whether it shows a line or a grid.
    fn has_excerpt(&self) -> bool;

    /// All of it as styled lines, for a screen that can mark the place in the excerpt itself.
    fn to_lines(&self) -> Vec<Line>;
}

impl ProblemExt for Problem {
    fn or_help(self, help: impl fmt::Display) -> Self {
        if self.0.help.is_some() { self } else { self.with_help(help) }
    }

    fn suggesting<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        let word: String = word.chars().take(COLUMNS).flat_map(char::to_lowercase).collect();
        let distance = |candidate: &str| match word.len() {
            2.. if candidate.starts_with(&word) => 1,
            _ => 2 * strsim::damerau_levenshtein(&word, candidate),
        };
        // A word that is further off, or starts otherwise, may well mean something else.
        let is_near = |candidate: &&str| {
            let most = if candidate.len().min(word.len()) > 5 { 4 } else { 2 };
            distance(candidate) <= most
                && candidate.chars().take(2).any(|c| word.starts_with(c))
                && word.chars().take(2).any(|c| candidate.starts_with(c))
        };
        match candidates.into_iter().filter(is_near).min_by_key(|candidate| distance(candidate)) {
            Some(nearest) => self.with_help(format_args!("did you mean `{nearest}`?")),
            None => self,
        }
    }

    fn in_line(mut self, name: &str, number: usize, line: &str, span: Range<usize>) -> Self {
        let before = line[..span.start].chars().count();
        let column =
            if line.chars().count() > COLUMNS { before.saturating_sub(COLUMNS / 2) } else { 0 };
        let shown = |text: &str, skip: usize, room: usize| -> String {
            text.chars().skip(skip).take(room).map(escape::glyph).collect()
        };
        let mut text = shown(&line[..span.start], column, COLUMNS);
        let start = text.len();
        text += &shown(&line[span.clone()], 0, COLUMNS - (before - column));
        let label = LabeledSpan::underline(start..text.len());
        text += &shown(&line[span.end..], 0, COLUMNS.saturating_sub(text.chars().count()));
        // A mark just past the end of the line needs something to stand under.
        text.push_str(if span.is_empty() { " \n" } else { "\n" });
        let line = number.saturating_sub(1);
        self.0.excerpt = Some(Excerpt { name: escape::text(name), text, line, column, label });
        self
    }

    fn headline(&self) -> String {
        let excerpt = self.0.excerpt.as_ref().filter(|_| self.0.severity == Severity::Warning);
        match excerpt.and_then(|excerpt| excerpt.read_span(excerpt.label.inner(), 0, 0).ok()) {
            Some(place) => format!("line {}:{}: {self}", place.line() + 1, place.column() + 1),
            None => self.to_string(),
        }
    }

    fn has_excerpt(&self) -> bool {
        self.0.excerpt.is_some()
    }

    fn to_lines(&self) -> Vec<Line> {
        let style = if self.0.severity == Severity::Warning { Style::Note } else { Style::Bad };
        let excerpt = self.0.excerpt.iter().flat_map(Excerpt::lines);
        let help =
            self.advice().map(|help| Line::new(Style::Faint, "help: ").and(Style::Plain, help));
        [Line::new(style, self.headline())].into_iter().chain(excerpt).chain(help).collect()
    }
}

impl Excerpt {
    /// Its lines, indented, with the place marked and its label at the end of that line.
    fn lines(&self) -> Vec<Line> {
        let (start, mut offset) = (self.label.offset(), 0);
        let line = |text: &str| {
            let first = offset;
            offset += text.len() + 1;
            if !(first..offset).contains(&start) {
                return Line::from(format!("  {text}"));
            }
            let (before, rest) = text.split_at(start - first);
            let (marked, after) = rest.split_at(rest.ceil_char_boundary(self.label.len().max(1)));
            let label = self.label.label().map(|label| format!("  ← {label}"));
            Line::from(format!("  {before}"))
                .and(Style::Pointer, marked)
                .and(Style::Plain, after)
                .and(Style::Bad, label.unwrap_or_default())
        };
        self.text.split_terminator('\n').map(line).collect()
    }
}

impl Diagnostic for Problem {
    fn code(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.0.code?))
    }

    fn severity(&self) -> Option<Severity> {
        Some(self.0.severity)
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.0.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.0.excerpt.as_ref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(std::iter::once(self.0.excerpt.as_ref()?.label.clone())))
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        lines_before: usize,
        lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let part = self.text.read_span(span, lines_before, lines_after)?;
        // miette counts columns in bytes, where an editor counts characters.
        let start = part.span().offset();
        let column =
            self.text.get(start - part.column()..start).map_or(0, |text| text.chars().count());
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            part.data(),
            *part.span(),
            self.line + part.line(),
            self.column + column,
            part.line_count(),
        )))
    }
}

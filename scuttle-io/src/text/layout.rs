//! Help text, wrapped to fit 80 columns.

use super::markup::{Line, Style};

const WIDTH: usize = 78;

/// `text` as lines.
pub fn paragraph(text: &str) -> impl Iterator<Item = Line> {
    let options = textwrap::Options::new(WIDTH).word_separator(textwrap::WordSeparator::AsciiSpace);
    let lines = textwrap::wrap(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation));
    lines.into_iter().filter(|line| !line.is_empty()).map(Line::from)
}

/// A term and its meaning, which starts in column `width` or else on a line of its own.
pub fn row(term: &str, width: usize, meaning: &str) -> Vec<Line> {
    let start = |term: &str| Line::new(Style::Command, format_args!("  {term:width$}"));
    let alone = (term.len() + 2 > width).then(|| start(term));
    let mut term = if alone.is_some() { "" } else { term };
    let lines = textwrap::wrap(meaning, WIDTH - width).into_iter();
    alone
        .into_iter()
        .chain(lines.map(|part| start(std::mem::take(&mut term)).and(Style::Plain, part)))
        .collect()
}

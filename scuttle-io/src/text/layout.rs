//! Wrapping text into lines.

use textwrap::WrapAlgorithm;
use textwrap::core::{Word, break_words};

use super::markup::{Line, Style};

/// The width of help, which has to fit 80 columns.
const WIDTH: usize = 78;

/// `text` as lines of help.
pub fn paragraph(text: &str) -> impl Iterator<Item = Line> {
    let lines = text.lines().flat_map(|line| at_spaces(line, WIDTH, WrapAlgorithm::new()));
    lines.filter(|line| !line.is_empty()).map(Line::from)
}

/// `line` as rows of at most so many `columns`, with its styles kept. It takes one row at least.
pub fn wrap(line: &Line, columns: usize) -> Vec<Line> {
    if line.width() <= columns {
        return vec![line.clone()];
    }
    let text = line.to_string();
    let mut end = 0;
    let restyle = |row: &str| {
        // Only spaces lie between one row and the next.
        let start = end + text[end..].find(row).unwrap_or(0);
        end = start + row.len();
        let mut offset = 0;
        line.spans().fold(Line::default(), |row, (style, span)| {
            let within = |index: usize| index.saturating_sub(offset).min(span.len());
            let part = &span[within(start)..within(end)];
            offset += span.len();
            if part.is_empty() { row } else { row.and(style, part) }
        })
    };
    at_spaces(&text, columns.max(1), WrapAlgorithm::FirstFit).into_iter().map(restyle).collect()
}

/// `line` as at most so many `rows` of `columns`. If words have to be left out, it ends in `…`.
pub fn shorten(line: &Line, columns: usize, rows: usize) -> Vec<Line> {
    const CUT: &str = " …";
    let mut all = wrap(line, columns);
    if all.len() > rows {
        all.truncate(rows);
        let last = all.pop().map(|last| wrap(&last, columns.saturating_sub(2)).swap_remove(0));
        all.extend(last.map(|last| last.and(Style::Plain, CUT)));
    }
    all
}

/// `text` cut wherever it reaches so many `columns`, as a terminal would show it.
pub fn cut(text: &str, columns: usize) -> Vec<Line> {
    let text = super::escape::text(text);
    let mut word = Word::from("");
    word.word = &text;
    let rows: Vec<Line> = word.break_apart(columns.max(1)).map(|row| row.word.into()).collect();
    if rows.is_empty() { vec![Line::default()] } else { rows }
}

/// The rows of `text`, broken at spaces and within words that are too long. `textwrap::wrap` could do
/// the same, but would bring Unicode's tables for breaking lines into the playground's download.
fn at_spaces(text: &str, columns: usize, algorithm: WrapAlgorithm) -> Vec<&str> {
    let starts = text.match_indices(' ').map(|(index, _)| index + 1);
    let ends = starts.filter(|&index| !text[index..].starts_with(' ')).chain([text.len()]);
    let mut start = 0;
    let words = ends.map(|end| &text[std::mem::replace(&mut start, end)..end]);
    let words = break_words(words.filter(|word| !word.is_empty()).map(Word::from), columns);
    let mut start = 0;
    let row = |words: &[Word<'_>]| {
        let length: usize = words.iter().map(|word| word.word.len() + word.whitespace.len()).sum();
        start += length;
        text[start - length..start].trim_end_matches(' ')
    };
    algorithm.wrap(&words, &[columns]).into_iter().map(row).collect()
}

/// A term and its meaning, which starts in column `width` or else on a line of its own.
pub fn row(term: &str, width: usize, meaning: &str) -> Vec<Line> {
    let start = |term: &str| Line::new(Style::Command, format_args!("  {term:width$}"));
    let alone = (term.len() + 2 > width).then(|| start(term));
    let mut term = if alone.is_some() { "" } else { term };
    let lines = at_spaces(meaning, WIDTH - width, WrapAlgorithm::new()).into_iter();
    alone
        .into_iter()
        .chain(lines.map(|part| start(std::mem::take(&mut term)).and(Style::Plain, part)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_line_keeps_every_word_in_its_style() {
        let line = Line::new(Style::Bad, "one 日本語 ").and(Style::Plain, "three fourteen");
        assert_eq!(
            wrap(&line, 7),
            [
                Line::new(Style::Bad, "one"),
                Line::new(Style::Bad, "日本語"),
                "three".into(),
                "fourtee".into(),
                "n".into()
            ]
        );
    }

    #[test]
    fn a_cut_counts_columns_and_keeps_spaces() {
        assert_eq!(cut("a 日本語", 5), [Line::from("a 日"), "本語".into()]);
        assert_eq!(cut("", 5), [Line::default()]);
    }
}

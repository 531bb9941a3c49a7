//! Writing a grid in the form that its file had: a line that no edit has touched keeps its bytes, and
//! one that an edit has keeps the accents, odd spaces and line end that a grid does not hold.

use std::collections::HashMap;
use std::num::NonZeroU8;

use scuttle_engine::{Grid, Language, Machine, scuttle};
use scuttle_grid::{BLANK, text};

use crate::text::diff::{Change, changes};

/// A line of the old file.
struct Line<'a> {
    text: &'a str,
    end: &'a str,
    /// Its cells, but for the blanks at its end.
    row: String,
}

/// What goes before a grid whose first row would be taken for a line that names an interpreter.
const INTERPRETER_LINE: &str = "#!/usr/bin/env scuttle";

/// How wide the field of a file is to be, when it is loaded again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    /// As wide as it is now. If no line is that long, one is padded with spaces.
    Exact,
    /// As wide as its lines happen to be.
    OfLines,
}

/// The text of a source file, and what had to be added for it to load as it should.
#[derive(Debug)]
pub struct SourceText {
    /// All of it.
    pub content: String,
    /// The row that has been padded, if no edit had touched that.
    pub padded_row: Option<usize>,
    /// Whether it has been given a line that names an interpreter.
    pub has_new_first_line: bool,
}

/// The text that loads as the field of `machine`, and differs from the `old` text no more than it has
/// to.
pub fn source_text(
    machine: &Machine,
    old: &str,
    tab_width: Option<NonZeroU8>,
    width: Width,
) -> SourceText {
    let least = match width {
        Width::OfLines => usize::MAX,
        Width::Exact if machine.language() == Language::Scuttle => scuttle::MIN_WIDTH as usize,
        Width::Exact => 0,
    };
    let (head, body) = old.split_at(text::interpreter_line(old).len());
    let end = usual_line_end(old);
    let (body, padded_row) = Form::new(body, tab_width).write(&machine.to_grid(), least, end);
    let has_new_first_line = head.is_empty() && !text::interpreter_line(&body).is_empty();
    let mut content = String::from(if has_new_first_line { INTERPRETER_LINE } else { head });
    if !content.is_empty() && !content.ends_with(['\n', '\r']) && !body.is_empty() {
        content += end;
    }
    // After a bare CR, an LF would be the rest of that line end.
    if content.ends_with('\r') && body.starts_with('\n') {
        content.push('\n');
    }
    SourceText { content: content + &body, padded_row, has_new_first_line }
}

/// The first line end of `text`.
fn usual_line_end(text: &str) -> &'static str {
    let rest = text.trim_start_matches(|c| !matches!(c, '\n' | '\r'));
    ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
}

struct Form<'a> {
    lines: Vec<Line<'a>>,
    /// For each word that is written with more than its cells, how it is written.
    words: HashMap<String, &'a str>,
    tab_width: Option<NonZeroU8>,
}

impl<'a> Form<'a> {
    fn new(old: &'a str, tab_width: Option<NonZeroU8>) -> Self {
        let mut rest = old;
        let lines = text::lines(old).map(|text| {
            let after = &rest[text.len()..];
            let end;
            (end, rest) =
                after.split_at(if after.starts_with("\r\n") { 2 } else { after.len().min(1) });
            let row: String = text::cells(text, tab_width).collect();
            Line { text, end, row: row.trim_end_matches(BLANK).into() }
        });
        let words = old.split_whitespace().filter(|word| !word.is_ascii());
        let words = words.map(|word| (text::cells(word, None).collect::<String>(), word));
        Self {
            lines: lines.collect(),
            words: words.filter(|(cells, word)| cells != word).collect(),
            tab_width,
        }
    }

    /// Writes `grid`, whose new lines get the `usual` end. It needs no line to be `least` so wide. Gives
    /// the row that it has padded too, if that was not touched otherwise.
    fn write(&self, grid: &Grid, least: usize, usual: &str) -> (String, Option<usize>) {
        let width = grid.size().width();
        let rows: Vec<String> = grid.lines().collect();
        let models = self.pair(&rows);
        let spell = |(row, model): (&String, Option<&Line<'_>>)| match model {
            Some(line) if line.row == *row && self.width(line.text) <= width => {
                line.text.to_owned()
            }
            _ => self.respell(row, model.map_or("", |line| line.text)),
        };
        let mut lines: Vec<String> = rows.iter().zip(models.iter().copied()).map(spell).collect();

        let mut padded_row = None;
        if lines.iter().map(|line| self.width(line)).fold(least, usize::max) < width {
            // Of the lines that have changed anyway, the one that was longest.
            let touched = (0..).zip(&models).filter_map(|(y, model)| {
                model.filter(|line| line.text != lines[y]).map(|line| (self.width(line.text), y))
            });
            let touched = touched.max().map(|(_, y)| y);
            if let Some(y) = touched.or(lines.len().checked_sub(1)) {
                padded_row = (touched.is_none() && models[y].is_some()).then_some(y);
                let spaces = " ".repeat(width - self.width(&lines[y]));
                lines[y] += &spaces;
            }
        }

        let is_open_ended = self.lines.last().is_some_and(|line| line.end.is_empty());
        let mut text = String::new();
        for (y, (line, model)) in lines.iter().zip(&models).enumerate() {
            text += line;
            let end = model.map(|line| line.end).filter(|end| !end.is_empty()).unwrap_or(usual);
            text += match end {
                _ if is_open_ended && y + 1 == lines.len() && !line.is_empty() => "",
                // After a bare CR, this would be the rest of that line end.
                "\n" if text.ends_with('\r') => "\r",
                end => end,
            };
        }
        (text, padded_row)
    }

    /// For each row, the old line that it is, or else the one whose place it takes.
    fn pair(&self, rows: &[String]) -> Vec<Option<&Line<'a>>> {
        let old: Vec<&[u8]> = self.lines.iter().map(|line| line.row.as_bytes()).collect();
        let new: Vec<&[u8]> = rows.iter().map(String::as_bytes).collect();
        let mut models = vec![None; rows.len()];
        let end = Change { old: old.len()..old.len(), new: new.len()..new.len() };
        let (mut next_line, mut next_row) = (0, 0);
        // Each change is paired off together with the equal lines that lead up to it.
        for change in changes(&old, &new).into_iter().chain([end]) {
            let lines = &self.lines[next_line..change.old.end];
            for (model, line) in models[next_row..change.new.end].iter_mut().zip(lines) {
                *model = Some(line);
            }
            (next_line, next_row) = (change.old.end, change.new.end);
        }
        // A row that lies where it did is the line that it was, whatever its twins are.
        if old.len() == new.len() {
            for (y, line) in self.lines.iter().enumerate().filter(|&(y, _)| old[y] == new[y]) {
                models[y] = Some(line);
            }
        }
        models
    }

    /// `row`, with each cell and word that the `old` line or the file has written as it is there.
    fn respell(&self, row: &str, old: &str) -> String {
        // Each cell of the old line, with the marks that follow it. Tabs become spaces.
        let mut cells: Vec<(char, String)> = Vec::new();
        for (c, glyph) in
            old.chars().map(|c| (c, text::cells(c.encode_utf8(&mut [0; 4]), None).next()))
        {
            match (glyph, cells.last_mut(), self.tab_width) {
                (Some('\t'), _, Some(stops)) => {
                    let stops = usize::from(stops.get());
                    cells.resize((cells.len() / stops + 1) * stops, (BLANK, BLANK.into()));
                }
                (Some(glyph), ..) => cells.push((glyph, c.into())),
                (None, Some((_, written)), _) => written.push(c),
                (None, None, _) => {}
            }
        }
        cells.truncate(
            cells.iter().rposition(|&(glyph, _)| glyph != BLANK).map_or(0, |last| last + 1),
        );
        let new: Vec<char> = row.chars().collect();
        let is_same = |&(new, (old, _)): &(&char, &(char, String))| new == old;
        let head = new.iter().zip(&cells).take_while(is_same).count();
        let tail =
            new[head..].iter().rev().zip(cells[head..].iter().rev()).take_while(is_same).count();
        let middle: String = new[head..new.len() - tail].iter().collect();
        let middle: Vec<&str> = middle
            .split(BLANK)
            .map(|word| self.words.get(word).map_or(word, |written| written))
            .collect();
        let written = |cells: &[(char, String)]| {
            cells.iter().map(|(_, written)| written.as_str()).collect::<String>()
        };
        written(&cells[..head]) + &middle.join(" ") + &written(&cells[cells.len() - tail..])
    }

    fn width(&self, line: &str) -> usize {
        text::cells(line, self.tab_width).count()
    }
}

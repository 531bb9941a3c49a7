//! Styled text. The page turns each style into a class, and never reads the text as markup.

use scuttle_io::text::markup::{Colour, Line, Style};
use serde::Serialize;
use tsify::Tsify;

/// A line.
#[derive(Debug, Serialize, Tsify)]
pub(super) struct Text(Vec<Span>);

#[derive(Debug, Serialize, Tsify)]
struct Span {
    style: String,
    text: String,
}

pub(super) fn texts(lines: &[Line]) -> Vec<Text> {
    let span = |(style, text): (Style, &str)| Span { style: class(style), text: text.into() };
    lines.iter().map(|line| Text(line.spans().map(span).collect())).collect()
}

fn class(style: Style) -> String {
    match style {
        Style::Plain => "plain".into(),
        Style::Faint => "faint".into(),
        Style::Strong | Style::Rock => "strong".into(),
        Style::Command => "command".into(),
        Style::Good => "good".into(),
        Style::Bad => "bad".into(),
        Style::Note => "note".into(),
        Style::Pointer => "marked".into(),
        Style::Raft(raft) => format!("raft-{}", raft.0 as usize % Colour::RAFTS),
        Style::Heat(heat) => format!("heat-{heat}"),
    }
}

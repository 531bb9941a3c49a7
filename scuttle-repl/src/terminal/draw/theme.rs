//! How things look. Whatever has to be told apart differs by more than colour.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use scuttle_engine::Tile;
use scuttle_io::text::markup::{self, Colour};

/// What lies under code that is not on a raft.
pub(crate) const BOARD: u8 = 235;

pub(crate) const POINTER: Style = paint(196, 231).bold().reversed();
pub(crate) const CURSOR: Style = paint(51, 16).reversed().underlined();
pub(crate) const BREAKPOINT: Style = paint(231, 127).underlined();

/// One of the 256 colours on another.
pub(crate) const fn paint(ink: u8, ground: u8) -> Style {
    Style::new().fg(Color::Indexed(ink)).bg(Color::Indexed(ground))
}

pub(crate) const fn ink_on(colour: Colour) -> Style {
    paint(Colour::INK.0, colour.0)
}

/// A cell of Scuttle's field, or else of one that has no rafts.
pub(crate) fn tile(tile: Option<Tile>) -> Style {
    match tile {
        Some(Tile::Raft(raft)) => ink_on(Colour::raft(raft)),
        Some(Tile::Rock) => paint(255, 241).bold(),
        Some(Tile::Water) => paint(67, 17),
        None => paint(252, BOARD),
    }
}

/// A line that the session has said.
pub(crate) fn line(line: &markup::Line) -> Line<'static> {
    let style = |style| match style {
        markup::Style::Plain => Style::new(),
        markup::Style::Faint => Style::new().dim(),
        markup::Style::Strong | markup::Style::Rock => Style::new().bold(),
        markup::Style::Command => Style::new().cyan(),
        markup::Style::Good => Style::new().green(),
        markup::Style::Bad => Style::new().light_red(),
        markup::Style::Pointer => POINTER,
        markup::Style::Raft(raft) => ink_on(Colour::raft(raft)),
        markup::Style::Heat(heat) => ink_on(Colour::heat(heat)),
    };
    line.spans().map(|(own, text)| Span::styled(text.to_owned(), style(own))).collect()
}

/// Takes all colour out. Left to crossterm, each colour would become an empty code, and that resets
/// the other attributes too.
pub(crate) fn bleach(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
    }
}

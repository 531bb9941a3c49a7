//! How things look. Whatever has to be told apart differs by more than colour.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use scuttle_io::text::markup::{self, Colour};

use crate::view::scene::{Cell, Light, MarkKind, Role, TRAIL};

/// What lies under code that is not on a raft.
const BOARD: u8 = 235;

/// The colour of a cell on the route that has no raft.
const LIT: Colour = Colour(222);

/// From the newest part of the trail to the oldest.
const TRAIL_COLOURS: [u8; 5] = [202, 166, 130, 94, 58];

const POINTER: Style = paint(196, 231).bold().reversed();
const BREAKPOINT: Style = paint(231, 127).underlined();
pub(super) const RULER_AT_CURSOR: Style = Style::new().bold().cyan();

/// One of the 256 colours on another.
const fn paint(ink: u8, ground: u8) -> Style {
    Style::new().fg(Color::Indexed(ink)).bg(Color::Indexed(ground))
}

const fn ink_on(colour: Colour) -> Style {
    paint(Colour::INK.0, colour.0)
}

pub(super) fn cell(cell: &Cell, has_colour: bool) -> Style {
    let style = match (cell.light, cell.role) {
        (Light::OnRoute, _) if !has_colour => Style::new().bold().underlined(),
        (Light::OnRoute, Role::Raft(raft)) => ink_on(Colour::raft(raft)).bold(),
        (Light::OnRoute, _) => ink_on(LIT).bold(),
        (Light::OffRoute, Role::Raft(raft)) => paint(Colour::raft(raft).0, BOARD + 2),
        (Light::Heat(0), _) | (_, Role::Comment) => paint(244, BOARD).dim(),
        (Light::Heat(_), _) if !has_colour => Style::new().bold(),
        (Light::Heat(heat), _) => ink_on(Colour::heat(heat)),
        (Light::Trail(age), _) => {
            paint(231, TRAIL_COLOURS[(age * TRAIL_COLOURS.len() as u64 / TRAIL) as usize]).bold()
        }
        (_, Role::Raft(raft)) => ink_on(Colour::raft(raft)),
        (_, Role::Rock) => paint(255, 241).bold(),
        (_, Role::Water) => paint(67, 17),
        (_, Role::Code) => paint(252, BOARD),
        (_, Role::Instruction) => paint(222, BOARD),
    };
    if cell.has_breakpoint { style.patch(BREAKPOINT) } else { style }
}

pub(super) const fn mark(kind: MarkKind) -> Style {
    match kind {
        MarkKind::End => paint(231, 160).bold(),
        MarkKind::Seen => paint(16, 213).italic().underlined(),
        MarkKind::Flash => ink_on(Colour(226)).bold(),
        MarkKind::Pointer => POINTER,
        MarkKind::Selected => paint(153, 16).reversed(),
        MarkKind::Cursor => paint(51, 16).reversed().underlined(),
    }
}

/// A line that the session has said.
pub(super) fn line(line: &markup::Line) -> Line<'static> {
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
pub(super) fn bleach(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
    }
}

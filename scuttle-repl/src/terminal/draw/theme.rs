//! How things look. Whatever has to be told apart differs by more than colour.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use rustc_hash::FxHashMap;
use scuttle_io::text::markup::{self, Colour};
use scuttle_io::text::palette::{DARK, LIGHT, Palette, Rgb};

use crate::terminal::capabilities::Depth;
use crate::view::scene::{Cell, Light, MarkKind, Role, TRAIL};

const WHITE: Rgb = Rgb(255, 255, 255);

/// The nearest of the 256 colours would make these all grey, and alike.
const STAND_INS: [(Rgb, u8); 8] = [
    (DARK.water, 17),
    (DARK.beyond, 234),
    (DARK.panel, 233),
    (DARK.bar, 24),
    (LIGHT.water, 195),
    (LIGHT.beyond, 255),
    (LIGHT.panel, 231),
    (LIGHT.bar, 153),
];

/// A frame is drawn in the palette's own colours, and then [fitted](Self::fit) to the terminal.
#[derive(Clone, Copy, Debug)]
pub(in crate::terminal) struct Theme {
    pub(in crate::terminal) palette: &'static Palette,
    pub(in crate::terminal) depth: Depth,
}

const fn colour(Rgb(red, green, blue): Rgb) -> Color {
    Color::Rgb(red, green, blue)
}

const fn ink(ink: Rgb) -> Style {
    Style::new().fg(colour(ink))
}

const fn paint(own: Rgb, ground: Rgb) -> Style {
    ink(own).bg(colour(ground))
}

impl Theme {
    pub(in crate::terminal) const fn has_colour(self) -> bool {
        !matches!(self.depth, Depth::None)
    }

    /// One style where there is colour, and a `plain` one where there is none.
    const fn either(self, coloured: Style, plain: Style) -> Style {
        if self.has_colour() { coloured } else { plain }
    }

    pub(super) const fn panel(self) -> Style {
        paint(self.palette.text, self.palette.panel)
    }

    pub(super) const fn status(self) -> Style {
        self.either(paint(self.palette.text, self.palette.bar), Style::new().reversed())
    }

    pub(super) const fn caption(self) -> Style {
        paint(self.palette.text, self.palette.bar)
    }

    pub(super) const fn alarm(self) -> Style {
        paint(WHITE, self.palette.pointer).bold()
    }

    pub(super) const fn faint(self) -> Style {
        self.either(ink(self.palette.faint), Style::new().dim())
    }

    pub(super) const fn rule(self) -> Style {
        self.either(ink(self.palette.rule), Style::new().dim())
    }

    pub(super) const fn accent(self) -> Style {
        ink(self.palette.accent).bold()
    }

    /// That of the field's empty places.
    pub(super) const fn water(self) -> Style {
        paint(self.palette.text, self.palette.water)
    }

    pub(super) const fn beyond(self) -> Style {
        paint(self.palette.text, self.palette.beyond)
    }

    pub(super) fn cell(self, cell: &Cell) -> Style {
        let palette = self.palette;
        let (own, ground) = match cell.role {
            Role::Raft(raft) => (palette.ink, Colour::raft(raft).rgb()),
            Role::Rock => (palette.ink, palette.rock),
            Role::Water | Role::Comment => (palette.faint, palette.water),
            Role::Code | Role::Instruction => (palette.code, palette.water),
        };
        let style = match (cell.light, cell.role) {
            (Light::OnRoute, _) if !self.has_colour() => Style::new().bold().underlined(),
            (Light::OnRoute, Role::Code) => paint(palette.ink, DARK.code).bold(),
            (Light::OnRoute, _) => paint(own, ground).bold(),
            (Light::OffRoute, Role::Raft(_)) => paint(own, ground.over(palette.water, 60)),
            (Light::Heat(0), _) => self.faint().bg(colour(palette.water)),
            (Light::Heat(_), _) if !self.has_colour() => Style::new().bold(),
            (Light::Heat(heat), _) => paint(palette.ink, Colour::heat(heat).rgb()),
            (Light::Trail(age), _) => {
                let strength = 50 - (40 * age / TRAIL) as u8;
                paint(own, palette.pointer.over(ground, strength)).bold()
            }
            (_, Role::Comment) => self.faint().bg(colour(ground)),
            (Light::Plain | Light::OffRoute, _) => paint(own, ground),
        };
        if cell.has_breakpoint {
            style.patch(paint(palette.panel, palette.marker).underlined())
        } else {
            style
        }
    }

    pub(super) fn mark(self, kind: MarkKind) -> Style {
        let (palette, plain, is_light) =
            (self.palette, Style::new(), self.palette.water.is_light());
        // A raft's colour is pale, so on light water it takes more of it to show.
        let tint = |raft, percent| {
            let percent = if is_light { 2 * percent } else { percent };
            Colour::raft(raft).rgb().over(palette.water, percent)
        };
        match kind {
            MarkKind::Wake(raft) => self.either(paint(palette.faint, tint(raft, 7)), plain.dim()),
            MarkKind::Ghost(raft) if is_light => paint(palette.faint, tint(raft, 30)),
            MarkKind::Ghost(raft) => paint(Colour::raft(raft).rgb(), tint(raft, 15)),
            MarkKind::Obstacle => {
                self.either(paint(palette.ink, palette.impact).bold(), plain.reversed().bold())
            }
            MarkKind::Target => paint(palette.panel, palette.bad).bold().crossed_out(),
            MarkKind::Caution => self.either(
                paint(palette.bad, palette.panel).bold().underlined(),
                plain.reversed().italic(),
            ),
            MarkKind::End => paint(palette.pointer, palette.panel).bold(),
            MarkKind::Noted => self.either(plain.underlined(), plain.italic()),
            MarkKind::Seen => paint(palette.panel, palette.marker).italic().underlined(),
            MarkKind::Flash => paint(palette.ink, palette.impact).bold(),
            MarkKind::Pointer => paint(palette.pointer, WHITE).bold().reversed(),
            MarkKind::Selected => paint(palette.text, palette.panel).reversed(),
            MarkKind::Cursor => paint(palette.accent, palette.panel).reversed().underlined(),
        }
    }

    /// A line that the session has said.
    pub(super) fn line(self, line: &markup::Line) -> Line<'static> {
        let palette = self.palette;
        let style = |style| match style {
            markup::Style::Plain => Style::new(),
            markup::Style::Faint => self.faint(),
            markup::Style::Strong | markup::Style::Rock => Style::new().bold(),
            markup::Style::Command => ink(palette.accent),
            markup::Style::Good => ink(palette.good),
            markup::Style::Bad => ink(palette.bad),
            markup::Style::Note => ink(palette.note),
            markup::Style::Pointer => self.mark(MarkKind::Pointer),
            markup::Style::Raft(raft) => paint(palette.ink, Colour::raft(raft).rgb()),
            markup::Style::Heat(heat) => paint(palette.ink, Colour::heat(heat).rgb()),
        };
        line.spans().map(|(own, text)| Span::styled(text.to_owned(), style(own))).collect()
    }

    /// Makes the colours of `buffer` ones that the terminal has. Those that are left out would become
    /// empty codes in crossterm, and such a code resets the other attributes too.
    pub(super) fn fit(self, buffer: &mut Buffer) {
        let mut known: FxHashMap<Color, Color> = STAND_INS
            .into_iter()
            .map(|(own, index)| (colour(own), Color::Indexed(index)))
            .collect();
        let mut fitted = |own: Color| match (self.depth, own) {
            (Depth::None, _) => Color::Reset,
            (Depth::Indexed, Color::Rgb(red, green, blue)) => {
                *known.entry(own).or_insert_with(|| {
                    Color::Indexed(anstyle_lossy::rgb_to_xterm((red, green, blue).into()).0)
                })
            }
            (Depth::Indexed | Depth::True, _) => own,
        };
        for cell in &mut buffer.content {
            (cell.fg, cell.bg) = (fitted(cell.fg), fitted(cell.bg));
        }
    }
}

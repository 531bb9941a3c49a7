//! The part of a field that is in view.

use ratatui::buffer::Buffer;
use ratatui::layout::{self, Position};
use ratatui::style::Style;
use scuttle_engine::{Pos, Rect};

#[derive(Debug, Default)]
pub(crate) struct Viewport {
    /// The position in its top left corner.
    corner: Pos,
    /// Where on the screen it was last drawn.
    area: layout::Rect,
}

impl Viewport {
    /// Takes up `area`, and scrolls within `bounds` so that `focus` is well inside. It stays put while
    /// it can, since a view that never rests is hard to read.
    pub(crate) fn frame(&mut self, area: layout::Rect, focus: Option<Pos>, bounds: Rect) {
        let scroll = |start: i32, length: u16, focus: Option<i32>, first: i32, end: i32| {
            let (length, margin) = (i32::from(length), i32::from(length) / 5);
            let start = focus
                .map_or(start, |focus| start.min(focus - margin).max(focus + margin + 1 - length));
            start.min(end - length).max(first)
        };
        self.area = area;
        self.corner = Pos::new(
            scroll(self.corner.x, area.width, focus.map(|pos| pos.x), bounds.left, bounds.right),
            scroll(self.corner.y, area.height, focus.map(|pos| pos.y), bounds.top, bounds.bottom),
        );
    }

    /// The positions that are in view.
    pub(crate) fn visible(&self) -> Rect {
        let end = self.corner + Pos::new(self.area.width.into(), self.area.height.into());
        Rect { left: self.corner.x, top: self.corner.y, right: end.x, bottom: end.y }
    }

    /// Where `pos` is on the screen, if it is in view.
    pub(crate) fn on_screen(&self, pos: Pos) -> Option<Position> {
        let offset = pos - self.corner;
        self.visible()
            .contains(pos)
            .then(|| Position::new(self.area.x + offset.x as u16, self.area.y + offset.y as u16))
    }

    /// The position in view that is nearest to a place on the screen.
    pub(crate) fn on_field(&self, column: u16, row: u16) -> Pos {
        let offset = Pos::new(
            i32::from(column) - i32::from(self.area.x),
            i32::from(row) - i32::from(self.area.y),
        );
        self.visible().window(self.corner + offset, 1, 1).first()
    }

    /// Adds `style` to `pos` if that is in view, and perhaps gives it a `glyph`.
    pub(crate) fn paint(&self, buffer: &mut Buffer, pos: Pos, glyph: Option<char>, style: Style) {
        if let Some(cell) = self.on_screen(pos).and_then(|place| buffer.cell_mut(place)) {
            cell.set_style(style);
            glyph.map(|glyph| cell.set_char(glyph));
        }
    }
}

//! Drawing the cells of a field, and the marks on them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use scuttle_engine::Pos;

use super::theme;
use crate::view::scene::{FieldScene, Light};

pub(super) fn draw_field(buffer: &mut Buffer, area: Rect, field: &FieldScene, has_colour: bool) {
    let mut paint = |pos, glyph: Option<char>, style: Style| {
        if let Some(cell) = on_screen(pos, area, field).and_then(|place| buffer.cell_mut(place)) {
            cell.set_style(style);
            glyph.map(|glyph| cell.set_char(glyph));
        }
    };
    for cell in &field.cells {
        let glyph = match cell.light {
            Light::Heat(heat @ 1..) if !has_colour => char::from(b'0' + heat),
            _ => cell.glyph,
        };
        paint(cell.pos, Some(glyph), theme::cell(cell, has_colour));
    }
    for mark in &field.marks {
        paint(mark.pos, mark.glyph, theme::mark(mark.kind));
    }
}

/// Where `pos` is on the screen, if it is in view of a `field` that is drawn in `area`.
pub(super) fn on_screen(pos: Pos, area: Rect, field: &FieldScene) -> Option<Position> {
    let offset = pos - field.visible.first();
    let is_visible = field.visible.contains(pos);
    is_visible.then(|| Position::new(area.x + offset.x as u16, area.y + offset.y as u16))
}

//! Drawing a field: its water and edges, its cells, and the marks on them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use scuttle_engine::Pos;

use super::theme::Theme;
use crate::view::scene::{FieldScene, Light, MarkKind};

pub(super) fn draw_field(buffer: &mut Buffer, area: Rect, field: &FieldScene, theme: Theme) {
    // A field with no rows yet has no edge to show, and grows wherever the first cell is typed.
    let is_boundless = field.bounds.is_empty();
    buffer.set_style(area, if is_boundless { theme.water() } else { theme.beyond() });
    let mut paint = |pos, glyph: Option<char>, style: Style| {
        if let Some(cell) = on_screen(pos, area, field).and_then(|place| buffer.cell_mut(place)) {
            cell.set_style(style);
            glyph.map(|glyph| cell.set_char(glyph));
        }
    };
    for (pos, glyph) in edges(field).filter(|_| !is_boundless) {
        paint(pos, Some(glyph), theme.rule());
    }
    for cell in &field.cells {
        let glyph = match cell.light {
            Light::Heat(heat @ 1..) if !theme.has_colour() => char::from(b'0' + heat),
            _ => cell.glyph,
        };
        paint(cell.pos, Some(glyph), theme.cell(cell));
    }
    for mark in &field.marks {
        // A terminal cannot draw a ghost's characters so faintly that nobody takes them for real ones.
        let is_shaded = matches!(mark.kind, MarkKind::Ghost(_));
        paint(mark.pos, if is_shaded { Some('░') } else { mark.glyph }, theme.mark(mark.kind));
    }
}

/// The outline of the field's south and east edges, which stop rafts and threads.
fn edges(field: &FieldScene) -> impl Iterator<Item = (Pos, char)> {
    use scuttle_engine::Rect;

    let bounds = field.bounds;
    let south = Rect { top: bounds.bottom, bottom: bounds.bottom + 1, ..bounds };
    let east = Rect { left: bounds.right, right: bounds.right + 1, ..bounds };
    let line =
        |edge: Rect, glyph| edge.within(field.visible).positions().map(move |pos| (pos, glyph));
    line(south, '┈').chain(line(east, '┊'))
}

/// Where `pos` is on the screen, if it is in view of a `field` that is drawn in `area`.
pub(super) fn on_screen(pos: Pos, area: Rect, field: &FieldScene) -> Option<Position> {
    let offset = pos - field.visible.first();
    let is_visible = field.visible.contains(pos);
    is_visible.then(|| Position::new(area.x + offset.x as u16, area.y + offset.y as u16))
}

//! The editor's layout: the field between its rulers, and the lines on the cell and the route.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Text};
use ratatui::widgets::Clear;
use scuttle_engine::Pos;
use scuttle_io::text::picture::{arrow, tens};

use super::field::on_screen;
use super::parts::extent;
use super::theme;
use crate::view::scene::{EditorPanes, Extent, FieldScene, Pane, Space};

/// The columns that the titles of the cell and the route take.
const TITLES: usize = 8;

pub(super) struct EditorLayout {
    pub(super) field: Rect,
    top_ruler: Rect,
    side_ruler: Rect,
    /// Where the cell and the route are explained. They fill it from the bottom, and if the route takes
    /// two lines they hide the field's last row. The cursor never comes that close to the edge.
    explanations: Rect,
}

impl EditorLayout {
    /// That of the `body` of a `screen`, with a ruler that is wide enough for the rows up to `reach`.
    pub(super) fn new(screen: Rect, body: Rect, reach: Pos) -> Self {
        let rows = if screen.height >= 9 { 2 } else { 0 };
        let [top, middle, below] =
            Layout::vertical([Length(rows), Fill(1), Length(rows)]).areas(body);
        let last_row = reach.y + 1 + i32::from(screen.height);
        let margin =
            if screen.width >= 16 { last_row.to_string().len().max(2) as u16 + 1 } else { 0 };
        let [side_ruler, field] = Layout::horizontal([Length(margin), Fill(1)]).areas(middle);
        let spare = u16::from(screen.height >= 12);
        Self {
            field,
            top_ruler: Rect { x: field.x, width: field.width, ..top },
            side_ruler,
            explanations: Rect { y: below.y - spare, height: below.height + spare, ..below },
        }
    }

    pub(super) fn space(&self) -> Space {
        let Extent { columns, rows } = extent(self.explanations);
        let route =
            Extent { columns: columns.saturating_sub(TITLES), rows: rows.saturating_sub(1) };
        Space { field: extent(self.field), route, ..Space::default() }
    }

    pub(super) fn draw(
        &self,
        frame: &mut Frame<'_>,
        panes: &EditorPanes,
        field: &FieldScene,
        has_colour: bool,
    ) {
        self.draw_rulers(frame.buffer_mut(), panes, field);
        if !has_colour {
            self.draw_edges(frame.buffer_mut(), field);
        }
        if let Some(place) = on_screen(panes.cursor, self.field, field) {
            frame.set_cursor_position(place);
        }
        let lines = [titled(&panes.cell), titled(&panes.route)].concat();
        let [_, area] =
            Layout::vertical([Fill(1), Length(lines.len() as u16)]).areas(self.explanations);
        frame.render_widget(Clear, area);
        frame.render_widget(Text::from(lines), area);
    }

    fn draw_rulers(&self, buffer: &mut Buffer, panes: &EditorPanes, field: &FieldScene) {
        let (above, beside, cursor) = (self.top_ruler, self.side_ruler, panes.cursor);
        let style =
            |is_cursors| if is_cursors { theme::RULER_AT_CURSOR } else { Style::new().dim() };
        if !above.is_empty() {
            buffer.set_stringn(
                above.x,
                above.y,
                tens(field.visible),
                above.width.into(),
                style(false),
            );
            for (column, x) in (above.x..).zip(field.visible.columns()) {
                let digit = char::from(b'0' + x.rem_euclid(10) as u8);
                let glyph = if x == cursor.x { arrow(panes.heading) } else { digit };
                buffer[(column, above.y + 1)].set_char(glyph).set_style(style(x == cursor.x));
            }
        }
        for (row, y) in (beside.y..).zip(field.visible.rows()).filter(|_| !beside.is_empty()) {
            let mark = if y == cursor.y { arrow(panes.heading) } else { ' ' };
            let label = format!("{y:>width$}{mark}", width = usize::from(beside.width) - 1);
            buffer.set_stringn(beside.x, row, label, beside.width.into(), style(y == cursor.y));
        }
    }

    /// Outlines the field. Its edges stop rafts and threads, and without colour nothing else shows them.
    fn draw_edges(&self, buffer: &mut Buffer, field: &FieldScene) {
        use scuttle_engine::Rect;

        let bounds = field.bounds;
        let edges = [
            (Rect { top: bounds.bottom, bottom: bounds.bottom + 1, ..bounds }, '┈'),
            (Rect { left: bounds.right, right: bounds.right + 1, ..bounds }, '┊'),
        ];
        for (edge, glyph) in edges.into_iter().filter(|_| !bounds.rows().is_empty()) {
            for pos in edge.within(field.visible).positions() {
                let cell =
                    on_screen(pos, self.field, field).and_then(|place| buffer.cell_mut(place));
                if let Some(cell) = cell.filter(|cell| cell.symbol() == " ") {
                    cell.set_char(glyph).set_style(Style::new().dim());
                }
            }
        }
    }
}

/// The lines of `pane`, with its title before the first.
fn titled(pane: &Pane) -> Vec<Line<'static>> {
    let line = |index: usize| {
        let title = format!(" {:<1$} ", if index == 0 { &pane.title } else { "" }, TITLES - 2);
        let text = pane.lines.get(index).map(theme::line).unwrap_or_default();
        [title.dim()].into_iter().chain(text).collect()
    };
    (0..pane.lines.len().max(1)).map(line).collect()
}

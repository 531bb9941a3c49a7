//! The editor's layout: the field between its rulers, and the explanations below.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span, Text};
use scuttle_engine::Pos;

use super::field::on_screen;
use super::parts::{clear, extent};
use super::rulers::Rulers;
use super::theme::Theme;
use crate::view::scene::{EditorPanes, Extent, FieldScene, Pane, Space};

/// The columns that the titles of the explanations take.
const TITLES: usize = 8;

/// How many rows of the field they may hide.
const MOST_HIDDEN: u16 = 4;

pub(super) struct EditorLayout {
    pub(super) rulers: Rulers,
    /// The explanations fill this from the bottom. Its upper rows are the field's last, which they
    /// hide only when they need to. The cursor keeps a fifth of the field away from its edge.
    explanations: Rect,
}

impl EditorLayout {
    /// That of the `body` of a `screen`, with a ruler that is wide enough for the rows up to `reach`.
    pub(super) fn new(screen: Rect, body: Rect, reach: Pos) -> Self {
        let (above, below) = match screen.height {
            ..9 => (0, 0),
            9..15 => (2, 2),
            _ => (2, 3),
        };
        let [rest, below] = Layout::vertical([Fill(1), Length(below)]).areas(body);
        let rulers = Rulers::new(rest, above, reach);
        let spare = if below.is_empty() { 0 } else { (rulers.field.height / 5).min(MOST_HIDDEN) };
        Self {
            rulers,
            explanations: Rect { y: below.y - spare, height: below.height + spare, ..below },
        }
    }

    pub(super) fn space(&self) -> Space {
        let Extent { columns, rows } = extent(self.explanations);
        let explanations = Extent { columns: columns.saturating_sub(TITLES), rows };
        Space { field: extent(self.rulers.field), explanations, ..Space::default() }
    }

    pub(super) fn draw(
        &self,
        frame: &mut Frame<'_>,
        panes: &EditorPanes,
        field: &FieldScene,
        theme: Theme,
    ) {
        if let Some(place) =
            field.focus.and_then(|own| on_screen(own.pos, self.rulers.field, field))
        {
            frame.set_cursor_position(place);
        }
        let EditorPanes { note, tick, typing, cell, route } = panes;
        let lines: Vec<Line<'_>> = [note, tick, typing, cell, route]
            .into_iter()
            .flat_map(|pane| titled(pane, theme))
            .collect();
        let [_, area] =
            Layout::vertical([Fill(1), Length(lines.len() as u16)]).areas(self.explanations);
        clear(frame, area, theme);
        frame.render_widget(Text::from(lines), area);
    }
}

/// The lines of `pane`, with its title before the first.
fn titled(pane: &Pane, theme: Theme) -> impl Iterator<Item = Line<'static>> {
    pane.lines.iter().enumerate().map(move |(index, line)| {
        let title = format!(" {:<1$} ", if index == 0 { &pane.title } else { "" }, TITLES - 2);
        [Span::styled(title, theme.faint())].into_iter().chain(theme.line(line)).collect()
    })
}

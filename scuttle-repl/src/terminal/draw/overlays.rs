//! What is drawn over the rest: news, the command line, and a question or a job's progress.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, Borders};
use scuttle_io::text::layout::wrap;
use scuttle_io::text::markup;

use super::parts::clear;
use super::theme::Theme;
use crate::view::scene::{LineScene, NewsScene};

/// Draws `news` at the foot of `area`. It gets a rule above it, unless it is a remark of one row.
pub(super) fn draw_news(frame: &mut Frame<'_>, area: Rect, news: &NewsScene, theme: Theme) {
    let area = draw_at_foot(frame, area, &news.rows, theme);
    if area.y > 0 && (news.title.is_some() || news.rows.len() > 1) {
        let title = news.title.as_ref().map(|title| format!(" {title} ")).unwrap_or_default();
        let above = Rect { y: area.y - 1, height: 1, ..area };
        clear(frame, above, theme);
        frame.render_widget(
            Block::new().borders(Borders::TOP).title(title).style(theme.faint()),
            above,
        );
    }
}

/// Draws `text` at the foot of the screen.
pub(in crate::terminal) fn draw_notice(frame: &mut Frame<'_>, text: &str, theme: Theme) {
    let area = frame.area();
    let rows = wrap(&markup::Line::new(markup::Style::Strong, text), area.width.into());
    draw_at_foot(frame, area, &rows, theme);
    theme.fit(frame.buffer_mut());
}

/// Draws `line` in `area`, scrolled so that the cursor is in view.
pub(super) fn draw_command_line(frame: &mut Frame<'_>, area: Rect, line: &LineScene, theme: Theme) {
    let mut columns = 0;
    let hidden = line.before.trim_end_matches(|c: char| {
        columns += Span::raw(c.encode_utf8(&mut [0; 4]) as &str).width();
        columns < area.width.into()
    });
    let before = Span::raw(&line.before[hidden.len()..]);
    frame.set_cursor_position((area.x + before.width() as u16, area.y));
    clear(frame, area, theme);
    let spans = vec![before, line.after.as_str().into(), Span::styled(&line.hint, theme.faint())];
    frame.render_widget(Line::from(spans), area);
}

/// Gives the part of `area` that the `rows` have taken.
fn draw_at_foot(frame: &mut Frame<'_>, area: Rect, rows: &[markup::Line], theme: Theme) -> Rect {
    let height = rows.len().min(area.height.into()) as u16;
    let [_, area] = Layout::vertical([Fill(1), Length(height)]).areas(area);
    clear(frame, area, theme);
    frame.render_widget(rows.iter().map(|row| theme.line(row)).collect::<Text<'_>>(), area);
    area
}

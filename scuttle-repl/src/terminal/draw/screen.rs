//! A whole frame.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use scuttle_engine::Pos;

use super::editor::EditorLayout;
use super::field::draw_field;
use super::overlays::{draw_command_line, draw_news};
use super::parts::{clear, extent, footer, status_bar};
use super::player::PlayerLayout;
use super::theme::Theme;
use crate::view::scene::{Extent, Panes, Space};
use crate::view::{Mode, View};

/// Draws `view`, and gives the place on the screen of the field's top left corner.
pub(in crate::terminal) fn draw(frame: &mut Frame<'_>, view: &mut View, theme: Theme) -> Pos {
    let screen = frame.area();
    // All else gives way as the terminal shrinks, and the field stays to the last.
    let bars = u16::from(screen.height >= 3);
    let [top, body, bottom] = Layout::vertical([Length(bars), Fill(1), Length(bars)]).areas(screen);
    let (editor, player) =
        (EditorLayout::new(screen, body, view.reach()), PlayerLayout::new(screen, body, view));
    let (rulers, space) = match view.mode() {
        Mode::Editor => (&editor.rulers, editor.space()),
        Mode::Player => (&player.rulers, player.space()),
    };
    // News leaves the status in view, and needs a row for its title.
    let news = Extent { rows: usize::from(screen.height).saturating_sub(2), ..extent(screen) };
    let scene = view.scene(&Space { news, ..space });

    clear(frame, screen, theme);
    rulers.draw(frame.buffer_mut(), &scene.field, theme);
    draw_field(frame.buffer_mut(), rulers.field, &scene.field, theme);
    match &scene.panes {
        Panes::Editor(panes) => editor.draw(frame, panes, &scene.field, theme),
        Panes::Player(panes) => player.draw(frame, panes, theme),
    }
    frame.render_widget(status_bar(&scene.status, scene.alarm, top.width, theme), top);
    frame.render_widget(footer(&scene.footer, bottom.width, theme), bottom);

    let line_rows = u16::from(scene.command_line.is_some());
    let [above, last_row]: [Rect; 2] = Layout::vertical([Fill(1), Length(line_rows)]).areas(screen);
    if let Some(news) = &scene.news {
        draw_news(frame, above, news, theme);
    }
    if let Some(line) = &scene.command_line {
        draw_command_line(frame, last_row, line, theme);
    }
    theme.fit(frame.buffer_mut());
    Pos::new(rulers.field.x.into(), rulers.field.y.into())
}

//! A whole frame.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use scuttle_engine::Pos;

use super::editor::EditorLayout;
use super::field::draw_field;
use super::overlays::{draw_command_line, draw_news};
use super::parts::{extent, footer, status_bar};
use super::player::PlayerLayout;
use super::theme;
use crate::view::scene::{Extent, Panes, Space};
use crate::view::{Mode, View};

/// Draws `view`, and gives the place on the screen of the field's top left corner.
pub(in crate::terminal) fn draw(frame: &mut Frame<'_>, view: &mut View, has_colour: bool) -> Pos {
    let screen = frame.area();
    // All else gives way as the terminal shrinks, and the field stays to the last.
    let bars = u16::from(screen.height >= 3);
    let [top, body, bottom] = Layout::vertical([Length(bars), Fill(1), Length(bars)]).areas(screen);
    let (editor, player) =
        (EditorLayout::new(screen, body, view.reach()), PlayerLayout::new(screen, body));
    let (field, space) = match view.mode() {
        Mode::Editor => (editor.field, editor.space()),
        Mode::Player => (player.field, player.space()),
    };
    // News leaves the status in view, and needs a row for its title.
    let news = Extent { rows: usize::from(screen.height).saturating_sub(2), ..extent(screen) };
    let scene = view.scene(&Space { news, ..space });

    draw_field(frame.buffer_mut(), field, &scene.field, has_colour);
    match &scene.panes {
        Panes::Editor(panes) => editor.draw(frame, panes, &scene.field, has_colour),
        Panes::Player(panes) => player.draw(frame, panes),
    }
    frame.render_widget(status_bar(&scene.status, scene.alarm, top.width), top);
    frame.render_widget(footer(&scene.footer, bottom.width), bottom);

    let line_rows = u16::from(scene.command_line.is_some());
    let [above, last_row]: [Rect; 2] = Layout::vertical([Fill(1), Length(line_rows)]).areas(screen);
    if let Some(news) = &scene.news {
        draw_news(frame, above, news);
    }
    if let Some(line) = &scene.command_line {
        draw_command_line(frame, last_row, line);
    }
    if !has_colour {
        theme::bleach(frame.buffer_mut());
    }
    Pos::new(field.x.into(), field.y.into())
}

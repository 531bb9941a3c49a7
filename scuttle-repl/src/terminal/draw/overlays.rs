//! Drawing the screen: its mode, and over that the news, the command line or the help.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Clear, Paragraph, Wrap};
use scuttle_io::text::escape;

use crate::command::completion;
use crate::session::host::View;
use crate::terminal::draw::parts::pane;
use crate::terminal::draw::theme;
use crate::view::action::Keys;
use crate::view::dispatch::{App, Overlay};
use crate::view::{editor, player};

impl App<'_> {
    pub(crate) fn draw(&mut self, frame: &mut Frame<'_>, has_colour: bool) {
        let program = &self.session.program;
        match self.view {
            View::Player => self.player.draw(frame, program, has_colour),
            View::Editor => self.editor.draw(frame, program, has_colour),
        }
        let [above, last_row] = Layout::vertical([Fill(1), Length(1)]).areas(frame.area());
        match (self.overlay, self.view) {
            (Overlay::None, _) => self.draw_news(frame, frame.area()),
            (Overlay::CommandLine, _) => {
                self.draw_news(frame, above);
                self.draw_command_line(frame, last_row);
            }
            (Overlay::Help, View::Player) => draw_help(frame, player::HELP),
            (Overlay::Help, View::Editor) => draw_help(frame, editor::HELP),
        }
        if !has_colour {
            theme::bleach(frame.buffer_mut());
        }
    }

    /// Draws the news at the foot of `area`: one line as it is, and more in a pane.
    fn draw_news(&self, frame: &mut Frame<'_>, area: Rect) {
        let lines: Vec<Line<'static>> =
            self.news.iter().skip(self.scroll).take(area.height.into()).map(theme::line).collect();
        let width = usize::from(area.width).max(1);
        let rows = lines.iter().map(|line| line.width().div_ceil(width).max(1)).sum::<usize>();
        let height =
            if rows > 1 { (rows + 1).min(area.height.saturating_sub(1).into()) } else { rows };
        let [_, area] = Layout::vertical([Fill(1), Length(height as u16)]).areas(area);
        frame.render_widget(Clear, area);
        if rows <= 1 {
            return frame.render_widget(Paragraph::new(lines), area);
        }
        let title = if rows < height && self.scroll == 0 {
            " any key goes on "
        } else {
            " up and down scroll; any other key goes on "
        };
        let block = Block::new().borders(Borders::TOP).title(title).dim();
        frame.render_widget(Paragraph::new(lines).wrap(Wrap { trim: false }), block.inner(area));
        frame.render_widget(block, Rect { height: area.height.min(1), ..area });
    }

    fn draw_command_line(&self, frame: &mut Frame<'_>, area: Rect) {
        let line = &self.command_line;
        let label = self.session.drawing_row().map_or_else(|| ":".into(), |row| format!("{row}|"));
        let hint = match self.view {
            _ if !line.after.is_empty() || self.session.drawing_row().is_some() => None,
            View::Editor if line.is_empty() => {
                Some(" a command, or : again to type a colon".into())
            }
            _ => completion::hint(&line.before),
        };
        let before: Vec<char> =
            label.chars().chain(line.before.chars().map(escape::cell)).collect();
        let before =
            &before[before.len().saturating_sub(usize::from(area.width).saturating_sub(1))..];
        let spans = vec![
            String::from_iter(before).into(),
            escape::text(&line.after).into(),
            hint.unwrap_or_default().dim(),
        ];
        frame.render_widget(Clear, area);
        frame.render_widget(Line::from(spans), area);
        frame.set_cursor_position((area.x + before.len() as u16, area.y));
    }
}

fn draw_help(frame: &mut Frame<'_>, keys: Keys) {
    let width = keys.iter().map(|(key, _)| key.len()).max().unwrap_or(0) + 3;
    let line = |&(key, what): &(&str, &'static str)| {
        Line::from(vec![format!(" {key:<width$}").bold(), what.into()])
    };
    let lines: Vec<Line<'static>> = keys.iter().map(line).collect();
    let columns = lines.iter().map(Line::width).max().unwrap_or(0) + 3;
    let area = frame.area().centered(Length(columns as u16), Length(lines.len() as u16 + 2));
    frame.render_widget(Clear, area);
    pane(frame, area, Borders::ALL, "keys", |_| lines);
}

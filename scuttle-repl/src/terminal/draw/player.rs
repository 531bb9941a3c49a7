//! The player's layout: the field with two panes beside it, the caption, and two more panes below.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, Borders};

use super::parts::extent;
use super::rulers::Rulers;
use super::theme::Theme;
use crate::view::View;
use crate::view::scene::{Extent, Pane, PlayerPanes, Space};

pub(super) struct PlayerLayout {
    pub(super) rulers: Rulers,
    caption: Rect,
    memory: Slot,
    context: Slot,
    output: Slot,
    events: Slot,
}

/// Where a pane goes. Its title has the first row, or stands before the text if there is no other.
#[derive(Clone, Copy)]
struct Slot {
    area: Rect,
    /// The top of the rule down its left side, if it has one.
    corner: Option<char>,
}

impl PlayerLayout {
    /// That of the `body` of a `screen`, for the program of `view`.
    pub(super) fn new(screen: Rect, body: Rect, view: &View) -> Self {
        let ruler = u16::from(screen.height >= 12);
        let caption = view.caption_rows(usize::from(screen.width).saturating_sub(2));
        let caption = caption.min((screen.height / 7).into()) as u16;
        // The lower panes take what the field can spare, and the output keeps a row to the last.
        let needed = u16::try_from(view.session().machine().size().height()).unwrap_or(u16::MAX);
        let spare = body.height.saturating_sub(ruler + caption).saturating_sub(needed);
        let lower = match screen.height {
            ..5 => 0,
            5..12 => 1,
            12..16 => 3,
            _ => spare.clamp((screen.height / 6).max(3), screen.height / 3).min(10),
        };
        let [middle, caption, lower] =
            Layout::vertical([Fill(1), Length(caption), Length(lower)]).areas(body);

        let has_side = screen.width >= 60 && screen.height >= 10;
        let side = if has_side { (screen.width / 4 - 1).clamp(19, 32) } else { 0 };
        let [field, side] = Layout::horizontal([Fill(1), Length(side)]).areas(middle);
        let [memory, context] = Layout::vertical([Fill(1), Fill(1)]).areas(side);
        let has_events = screen.width >= 50 && lower.height > 1;
        let [output, events] =
            Layout::horizontal([Fill(2), if has_events { Fill(3) } else { Length(0) }])
                .areas(lower);
        Self {
            rulers: Rulers::new(field, ruler, view.reach()),
            caption,
            memory: Slot { area: memory, corner: Some('│') },
            context: Slot { area: context, corner: Some('├') },
            output: Slot { area: output, corner: None },
            events: Slot { area: events, corner: Some('┬') },
        }
    }

    pub(super) fn space(&self) -> Space {
        Space {
            field: extent(self.rulers.field),
            caption: extent(self.caption_text()),
            memory: self.memory.room(),
            context: self.context.room(),
            output: self.output.room(),
            events: self.events.room(),
            ..Space::default()
        }
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, panes: &PlayerPanes, theme: Theme) {
        frame.buffer_mut().set_style(self.caption, theme.caption());
        frame.render_widget(
            panes.caption.iter().map(|own| theme.line(own)).collect::<Text<'_>>(),
            self.caption_text(),
        );
        self.memory.draw(frame, &panes.memory, theme);
        self.context.draw(frame, &panes.context, theme);
        self.output.draw(frame, &panes.output, theme);
        self.events.draw(frame, &panes.events, theme);
        // Without a caption between them, the rule beside the field stands on the one below.
        let foot = (self.context.area.x, self.events.area.y);
        if self.caption.is_empty()
            && !self.context.area.is_empty()
            && let Some(cell) =
                frame.buffer_mut().cell_mut(foot).filter(|cell| cell.symbol() == "─")
        {
            cell.set_char('┴');
        }
    }

    fn caption_text(&self) -> Rect {
        self.caption.inner(Margin::new(1, 0))
    }
}

impl Slot {
    /// The columns that a title takes where it stands before the text.
    const TITLE: u16 = 8;

    fn text_area(self) -> Rect {
        let (columns, rows) = if self.area.height == 1 { (Self::TITLE, 0) } else { (1, 1) };
        let Rect { x, y, width, height } = self.area;
        Rect::new(x + columns, y + rows, width.saturating_sub(columns), height.saturating_sub(rows))
    }

    fn room(self) -> Extent {
        extent(self.text_area())
    }

    fn draw(self, frame: &mut Frame<'_>, pane: &Pane, theme: Theme) {
        if self.corner.is_some() {
            frame.render_widget(
                Block::new().borders(Borders::LEFT).border_style(theme.rule()),
                self.area,
            );
        }
        let is_ruled = self.area.height > 1 && self.corner != Some('│');
        let rule = if is_ruled { "─".repeat(self.area.width.into()) } else { String::new() };
        let heading = Line::from(vec![
            Span::styled(String::from_iter(self.corner), theme.rule()),
            Span::styled(format!(" {} ", pane.title), theme.faint()),
            Span::styled(rule, theme.rule()),
        ]);
        frame.render_widget(heading, self.area);
        frame.render_widget(
            pane.lines.iter().map(|own| theme.line(own)).collect::<Text<'_>>(),
            self.text_area(),
        );
    }
}

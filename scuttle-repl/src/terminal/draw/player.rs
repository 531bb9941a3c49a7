//! The player's layout: the field, with two panes beside it and two below.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::widgets::{Block, Borders, Paragraph};

use super::parts::extent;
use super::theme;
use crate::view::scene::{Extent, Pane, PlayerPanes, Space};

const SIDE_WIDTH: u16 = 21;

pub(super) struct PlayerLayout {
    pub(super) field: Rect,
    memory: Slot,
    context: Slot,
    output: Slot,
    events: Slot,
}

/// Where a pane goes.
#[derive(Clone, Copy)]
struct Slot {
    area: Rect,
    borders: Borders,
}

impl PlayerLayout {
    /// That of the `body` of a `screen`.
    pub(super) fn new(screen: Rect, body: Rect) -> Self {
        let lower = if screen.height >= 16 { (screen.height / 4).min(10) } else { 0 };
        let side = if screen.width >= 60 && screen.height >= 10 { SIDE_WIDTH } else { 0 };
        let [middle, lower] = Layout::vertical([Fill(1), Length(lower)]).areas(body);
        let [field, side] = Layout::horizontal([Fill(1), Length(side)]).areas(middle);
        let [memory, context] = Layout::vertical([Fill(1), Fill(1)]).areas(side);
        let [output, events] = Layout::horizontal([Fill(2), Fill(3)]).areas(lower);
        let cornered = |area| Slot { area, borders: Borders::TOP | Borders::LEFT };
        Self {
            field,
            memory: cornered(memory),
            context: cornered(context),
            output: Slot { area: output, borders: Borders::TOP },
            events: cornered(events),
        }
    }

    pub(super) fn space(&self) -> Space {
        Space {
            field: extent(self.field),
            memory: self.memory.room(),
            context: self.context.room(),
            output: self.output.room(),
            events: self.events.room(),
            ..Space::default()
        }
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, panes: &PlayerPanes) {
        self.memory.draw(frame, &panes.memory);
        self.context.draw(frame, &panes.context);
        self.output.draw(frame, &panes.output);
        self.events.draw(frame, &panes.events);
    }
}

impl Slot {
    fn block(self) -> Block<'static> {
        Block::new().borders(self.borders).border_style(Style::new().dim())
    }

    fn room(self) -> Extent {
        extent(self.block().inner(self.area))
    }

    fn draw(self, frame: &mut Frame<'_>, pane: &Pane) {
        let block = self.block().title(format!(" {} ", pane.title).not_dim());
        let lines: Vec<_> = pane.lines.iter().map(theme::line).collect();
        frame.render_widget(Paragraph::new(lines).block(block), self.area);
    }
}

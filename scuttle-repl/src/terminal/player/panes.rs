//! The layout of the screen, and all that surrounds the field.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Clear, Paragraph};
use scuttle_engine::Stop;
use scuttle_io::text::escape;
use scuttle_io::text::markup::Colour;
use scuttle_io::text::narrate;

use super::field::ink_on;
use super::keys::HELP;
use super::playback::{Motion, SPEEDS};
use super::{Mode, Player};
use crate::session::with_character;

const SIDE_WIDTH: u16 = 21;

/// Draws a titled pane, with the lines that `fill` makes for the space inside it.
fn pane(
    frame: &mut Frame<'_>,
    area: Rect,
    borders: Borders,
    title: &str,
    fill: impl FnOnce(Rect) -> Vec<Line<'static>>,
) {
    let block = Block::new()
        .borders(borders)
        .border_style(Style::new().dim())
        .title(format!(" {title} ").not_dim());
    frame.render_widget(Paragraph::new(fill(block.inner(area))).block(block), area);
}

impl Player<'_> {
    /// Panes give way as the terminal shrinks, and the field stays to the last.
    pub(super) fn draw(&mut self, frame: &mut Frame<'_>) {
        let screen = frame.area();
        let bars = u16::from(screen.height >= 3);
        let lower = if screen.height >= 16 { (screen.height / 4).min(10) } else { 0 };
        let side = if screen.width >= 60 && screen.height >= 10 { SIDE_WIDTH } else { 0 };
        let [top, middle, lower, bottom] =
            Layout::vertical([Length(bars), Fill(1), Length(lower), Length(bars)]).areas(screen);
        let [field, side] = Layout::horizontal([Fill(1), Length(side)]).areas(middle);
        let [memory, fleet] = Layout::vertical([Fill(1), Fill(1)]).areas(side);
        let [output, events] = Layout::horizontal([Fill(2), Fill(3)]).areas(lower);

        self.draw_field(field, frame.buffer_mut());
        frame.render_widget(self.status_bar(top.width).reversed(), top);
        frame.render_widget(self.key_bar(), bottom);
        let corner = Borders::TOP | Borders::LEFT;
        pane(frame, memory, corner, "memory", |inner| self.memory(inner));
        match self.program.machine().field() {
            Some(_) => pane(frame, fleet, corner, "rafts", |inner| self.rafts(inner)),
            None => pane(frame, fleet, corner, "calls", |inner| self.calls(inner)),
        }
        pane(frame, output, Borders::TOP, "output", |inner| self.output(inner));
        pane(frame, events, corner, "events", |inner| self.events(inner));
        if self.mode == Mode::Help {
            let area = screen.centered(Length(58), Length(HELP.len() as u16 + 2));
            let line = |&(key, what): &(&str, &'static str)| {
                Line::from(vec![format!(" {key:<9}").bold(), what.into()])
            };
            frame.render_widget(Clear, area);
            pane(frame, area, Borders::ALL, "keys", |_| HELP.iter().map(line).collect());
        }
    }

    fn status_bar(&self, width: u16) -> Line<'static> {
        let speed = match SPEEDS[self.speed] {
            u64::MAX => "flat out".into(),
            speed => format!("{speed}/s"),
        };
        let motion = match (self.program.stop, self.motion) {
            (Some(Stop::Halted), _) => "halted".into(),
            (Some(Stop::Starved), _) => "waiting".into(),
            (Some(_), _) => "stopped".into(),
            (None, Motion::Paused) => format!("paused ({speed})"),
            (None, Motion::Forward) => format!("playing {speed}"),
            (None, Motion::Reverse(_)) => format!("reversing {speed}"),
        };
        let (focus, profile) = (self.focus(), &self.program.profile);
        let mut parts = vec![format!("tick {}", self.now()), motion];
        if self.cursor.is_some() || self.program.thread().is_some() {
            let who = if self.cursor.is_some() { "cursor" } else { "pointer" };
            parts.push(format!("{who} {focus} on {}", self.program.name_cell(focus)));
        }
        match (self.shows_heat, profile.tick()) {
            (false, _) => {}
            (true, tick) if tick == self.now() => parts.push("heat".into()),
            (true, tick) => parts.push(format!("heat up to {tick}")),
        }
        parts.push(escape::text(self.program.name()));
        Line::from(format!(" {:width$}", parts.join("  │  "), width = width.into()))
    }

    fn key_bar(&self) -> Line<'static> {
        let news = match (self.mode, self.program.stop) {
            _ if !self.notice.is_empty() => self.notice.clone(),
            (Mode::Typing, _) => {
                "typing input for the program: ctrl-d ends it, esc goes back to the controls".into()
            }
            (_, Some(Stop::Halted)) => {
                format!("{}: r reverses, 0 starts again, q leaves", self.program.state())
            }
            (_, Some(Stop::Fault(_) | Stop::Limit(_))) => self.program.state(),
            (_, stop) if stop.is_some() || self.wake.has_waiter => {
                "the program wants input: press i to type it".into()
            }
            _ => {
                return Line::from(
                    " space pause  . , step  r reverse  + - speed  b break  h heat  ? help  q quit",
                )
                .dim();
            }
        };
        Line::from(format!(" {}", escape::text(&news))).bold()
    }

    fn memory(&self, area: Rect) -> Vec<Line<'static>> {
        let line = |address| {
            let value = with_character(self.program.machine().memory().get(address));
            let is_current = address == self.program.address();
            let line = Line::from(format!(
                "{}{:>4}: {value}",
                if is_current { '>' } else { ' ' },
                address.to_string()
            ));
            if is_current { line.bold() } else { line }
        };
        self.program.neighbourhood(area.height.into()).map(line).collect()
    }

    /// The raft under the pointer, those that are sailing, and then the rest.
    fn rafts(&self, area: Rect) -> Vec<Line<'static>> {
        let Some(field) = self.program.machine().field() else { return Vec::new() };
        let ridden = field.raft_at(self.program.centre());
        let resting = field.rafts().filter(|(_, raft)| raft.course().is_none()).map(|(id, _)| id);
        let others =
            field.sailing().iter().copied().chain(resting).filter(|&id| Some(id) != ridden);
        let line = |id| {
            let mark = Span::from(if Some(id) == ridden { ">" } else { " " });
            let number = Span::styled(format!("{id:^4}"), ink_on(Colour::raft(id)));
            Line::from(vec![mark, number, format!(" {}", self.program.describe_course(id)).into()])
        };
        ridden.into_iter().chain(others).take(area.height.into()).map(line).collect()
    }

    fn calls(&self, area: Rect) -> Vec<Line<'static>> {
        let Some(thread) = self.program.thread() else { return Vec::new() };
        let heading =
            format!(" thread {} ({} live)", thread.id(), self.program.machine().threads().len());
        let calls = thread.stack().iter().enumerate().rev().take(area.height.into());
        let calls = calls
            .map(|(index, frame)| format!(" {:>3}: {} {}", index + 1, frame.pos, frame.heading));
        [heading].into_iter().chain(calls).map(Line::from).collect()
    }

    fn output(&self, area: Rect) -> Vec<Line<'static>> {
        let (columns, rows) = (usize::from(area.width).max(1), usize::from(area.height));
        let output = self.program.timeline.output();
        let tail =
            String::from_utf8_lossy(&output[output.len().saturating_sub(8 * columns * rows)..]);
        let mut lines = Vec::new();
        for line in tail.lines() {
            let cells: Vec<char> = line.chars().map(escape::cell).collect();
            lines.extend(cells.chunks(columns).map(String::from_iter));
            lines.extend(cells.is_empty().then(String::new));
        }
        lines.drain(lines.len().saturating_sub(rows)..).map(Line::from).collect()
    }

    fn events(&self, area: Rect) -> Vec<Line<'static>> {
        let events = &self.wake.events;
        let recent = events.iter().skip(events.len().saturating_sub(area.height.into()));
        recent
            .map(|(tick, event)| {
                Line::from(vec![format!("{tick} ").dim(), narrate::event(event).into()])
            })
            .collect()
    }
}

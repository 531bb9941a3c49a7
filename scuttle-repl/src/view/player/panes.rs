//! The layout of the screen, and all that surrounds the field.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};
use ratatui::widgets::Borders;
use scuttle_engine::Stop;
use scuttle_io::brainfuck::SourceMap;
use scuttle_io::text::markup::Colour;
use scuttle_io::text::{escape, narrate};

use super::source::location_of;
use super::state::{FLAT_OUT, Mode, Motion, Player};
use crate::session::{Debuggee, with_character};
use crate::terminal::draw::parts::{key_bar, pane, status_bar};
use crate::terminal::draw::theme::ink_on;

const SIDE_WIDTH: u16 = 21;

impl Player {
    /// Panes give way as the terminal shrinks, and the field stays to the last.
    pub(crate) fn draw(&mut self, frame: &mut Frame<'_>, program: &Debuggee, has_colour: bool) {
        let screen = frame.area();
        let bars = u16::from(screen.height >= 3);
        let lower = if screen.height >= 16 { (screen.height / 4).min(10) } else { 0 };
        let side = if screen.width >= 60 && screen.height >= 10 { SIDE_WIDTH } else { 0 };
        let [top, middle, lower, bottom] =
            Layout::vertical([Length(bars), Fill(1), Length(lower), Length(bars)]).areas(screen);
        let [field, side] = Layout::horizontal([Fill(1), Length(side)]).areas(middle);
        let [upper_side, lower_side] = Layout::vertical([Fill(1), Fill(1)]).areas(side);
        let [left, right] = Layout::horizontal([Fill(2), Fill(3)]).areas(lower);

        self.draw_field(field, frame.buffer_mut(), program, has_colour);
        frame.render_widget(status_bar(&self.status(program), program, top.width), top);
        frame.render_widget(self.footer(program, bottom.width), bottom);
        let corner = Borders::TOP | Borders::LEFT;
        pane(frame, upper_side, corner, "memory", |inner| memory(program, inner));
        match (self.source(program), program.machine().field()) {
            (Some(map), _) => {
                pane(frame, lower_side, corner, "loops", |inner| loops(program, &map, inner));
            }
            (None, Some(_)) => {
                pane(frame, lower_side, corner, "rafts", |inner| rafts(program, inner));
            }
            (None, None) => pane(frame, lower_side, corner, "calls", |inner| calls(program, inner)),
        }
        pane(frame, left, Borders::TOP, "output", |inner| output(program, inner));
        pane(frame, right, corner, "events", |inner| self.events(inner));
    }

    fn status(&self, program: &Debuggee) -> Vec<String> {
        let speed =
            if self.speed == FLAT_OUT { "flat out".into() } else { format!("{}/s", self.speed) };
        let motion = match (program.stop, self.motion) {
            (Some(Stop::Halted), _) => "halted".into(),
            (Some(Stop::Starved), _) => "waiting".into(),
            (Some(_), _) => "stopped".into(),
            (None, Motion::Paused) => format!("paused ({speed})"),
            (None, Motion::Forward) => format!("playing {speed}"),
            (None, Motion::Reverse(_)) => format!("reversing {speed}"),
        };
        let now = program.machine().ticks();
        let who = if self.cursor.is_some() { "cursor" } else { "pointer" };
        let place = self.focus(program).map(|focus| match self.source(program) {
            Some(_) => format!("{who} at line {}", location_of(focus)),
            None => format!("{who} {focus} on {}", program.name_cell(focus)),
        });
        let heat = self.shows_heat.then(|| match program.profile.tick() {
            tick if tick == now => "heat".into(),
            tick => format!("heat up to {tick}"),
        });
        [Some(format!("tick {now}")), Some(motion), place, heat, Some(program.name().into())]
            .into_iter()
            .flatten()
            .collect()
    }

    fn footer(&self, program: &Debuggee, width: u16) -> Line<'static> {
        let news = match (self.mode, program.stop) {
            (Mode::Typing, _) => {
                "typing input for the program: ctrl-d ends it, esc goes back to the controls".into()
            }
            (_, Some(Stop::Halted)) => {
                format!("{}: r reverses, 0 starts again, e edits, q leaves", program.state())
            }
            (_, Some(Stop::Fault(fault))) => match self
                .source(program)
                .and_then(|map| Some(map.describe(map.current(program.machine())?)))
            {
                Some(instruction) => {
                    format!("fault {}: {instruction} {}", fault.kind.name(), fault.kind)
                }
                None => program.state(),
            },
            (_, Some(Stop::Limit(_))) => program.state(),
            (_, stop) if stop.is_some() || self.wake.has_waiter => {
                "the program wants input: press i to type it".into()
            }
            _ => {
                let other = match (program.source_map(), self.shows_translation) {
                    (None, _) => ("e", "edit"),
                    (Some(_), false) => ("t", "grid"),
                    (Some(_), true) => ("t", "source"),
                };
                let space = ("space", if self.motion == Motion::Paused { "play" } else { "pause" });
                let keys = [
                    space,
                    (". ,", "step"),
                    ("r", "reverse"),
                    ("+ -", "speed"),
                    other,
                    ("b", "break"),
                    ("q", "quit"),
                    ("h", "heat"),
                    (":", "command"),
                    ("?", "help"),
                ];
                return key_bar(&keys, width);
            }
        };
        Line::from(format!(" {}", escape::text(&news))).bold()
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

/// The cells that are pinned, and then those around the current one.
fn memory(program: &Debuggee, area: Rect) -> Vec<Line<'static>> {
    let line = |address, mark| {
        let value = with_character(program.machine().memory().get(address));
        let is_current = address == program.address();
        let line = Line::from(format!(
            "{}{:>4}: {value}",
            if is_current && mark == ' ' { '>' } else { mark },
            address.to_string()
        ));
        if is_current { line.bold() } else { line }
    };
    let pinned = &program.displays[..program.displays.len().min(area.height.into())];
    let around = program.neighbourhood(u64::from(area.height) - pinned.len() as u64);
    pinned
        .iter()
        .map(|&address| line(address, '*'))
        .chain(around.map(|address| line(address, ' ')))
        .collect()
}

/// The raft under the pointer, those that are sailing, and then the rest.
fn rafts(program: &Debuggee, area: Rect) -> Vec<Line<'static>> {
    let Some(field) = program.machine().field() else { return Vec::new() };
    let ridden = field.raft_at(program.centre());
    let resting = field.rafts().filter(|(_, raft)| raft.course().is_none()).map(|(id, _)| id);
    let others = field.sailing().iter().copied().chain(resting).filter(|&id| Some(id) != ridden);
    let line = |id| {
        let mark = Span::from(if Some(id) == ridden { ">" } else { " " });
        let number = Span::styled(format!("{id:^4}"), ink_on(Colour::raft(id)));
        Line::from(vec![mark, number, format!(" {}", program.describe_course(id)).into()])
    };
    ridden.into_iter().chain(others).take(area.height.into()).map(line).collect()
}

fn calls(program: &Debuggee, area: Rect) -> Vec<Line<'static>> {
    let Some(thread) = program.thread() else { return Vec::new() };
    let heading = format!(" thread {} ({} live)", thread.id(), program.machine().threads().len());
    let calls = thread.stack().iter().enumerate().rev().take(area.height.into());
    let calls =
        calls.map(|(index, frame)| format!(" {:>3}: {} {}", index + 1, frame.pos, frame.heading));
    [heading].into_iter().chain(calls).map(Line::from).collect()
}

fn output(program: &Debuggee, area: Rect) -> Vec<Line<'static>> {
    let (columns, rows) = (usize::from(area.width).max(1), usize::from(area.height));
    let output = program.timeline.output();
    let tail = String::from_utf8_lossy(&output[output.len().saturating_sub(8 * columns * rows)..]);
    let mut lines = Vec::new();
    for line in tail.lines() {
        let cells: Vec<char> = line.chars().map(escape::cell).collect();
        lines.extend(cells.chunks(columns).map(String::from_iter));
        lines.extend(cells.is_empty().then(String::new));
    }
    lines.drain(lines.len().saturating_sub(rows)..).map(Line::from).collect()
}

/// The Brainfuck loops that the pointer is in, innermost first.
fn loops(program: &Debuggee, map: &SourceMap, area: Rect) -> Vec<Line<'static>> {
    map.current_loops(program.machine())
        .take(area.height.into())
        .map(|opening| format!(" line {}", map.location(opening)).into())
        .collect()
}

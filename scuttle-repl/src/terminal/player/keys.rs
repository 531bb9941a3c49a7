//! What each key does.

use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use scuttle_engine::{Direction, Pace, Pos, Thread};

use super::playback::{Motion, SPEEDS};
use super::{Exit, Mode, Player};

/// What the help key shows.
pub(super) const HELP: &[(&str, &str)] = &[
    ("space", "play or pause"),
    (". ,", "step forward or back"),
    ("r", "play in reverse"),
    ("+ -", "faster or slower"),
    ("0", "go to the start"),
    ("arrows", "pan, with a cursor; shift goes by ten"),
    ("f", "follow the pointer again"),
    ("tab", "follow the next thread"),
    ("b", "toggle a breakpoint at the cursor or pointer"),
    ("h", "toggle the heat map"),
    ("i", "type input: ctrl-d ends it, esc comes back"),
    ("?", "this help"),
    ("q", "leave"),
];

impl Player<'_> {
    pub(super) fn press(&mut self, key: KeyEvent, pace: &mut Pace<'_>) -> Option<Exit> {
        self.notice.clear();
        let has_control = key.modifiers.contains(KeyModifiers::CONTROL);
        match (self.mode, key.code) {
            (_, KeyCode::Char('c')) if has_control => return Some(Exit::Interrupted),
            (Mode::Typing, KeyCode::Char('d')) if has_control => {
                self.feed(&[], true);
                self.mode = Mode::Controls;
            }
            (Mode::Typing, KeyCode::Char('j')) if has_control => self.feed(b"\n", false),
            _ if has_control => {}
            (Mode::Typing, code) => self.type_in(code),
            (Mode::Help, _) => self.mode = Mode::Controls,
            (Mode::Controls, KeyCode::Char('q') | KeyCode::Esc) => return Some(Exit::Quit),
            (Mode::Controls, _) => self.control(key, pace),
        }
        None
    }

    fn control(&mut self, key: KeyEvent, pace: &mut Pace<'_>) {
        let stride = if key.modifiers.contains(KeyModifiers::SHIFT) { 10 } else { 1 };
        match key.code {
            KeyCode::Char(' ') if self.motion == Motion::Paused => self.motion = Motion::Forward,
            KeyCode::Char(' ') => self.motion = Motion::Paused,
            KeyCode::Char('r') if matches!(self.motion, Motion::Reverse(_)) => {
                self.motion = Motion::Forward;
            }
            KeyCode::Char('r') => self.start_reversing(pace),
            KeyCode::Char('.') => {
                self.motion = Motion::Paused;
                self.forward(1, pace);
            }
            KeyCode::Char(',') => {
                self.motion = Motion::Paused;
                self.go_back_to(self.now().saturating_sub(1), pace);
            }
            KeyCode::Char('0') | KeyCode::Home => {
                self.motion = Motion::Paused;
                self.go_back_to(0, pace);
            }
            KeyCode::Char('+' | '=') => self.speed = (self.speed + 1).min(SPEEDS.len() - 1),
            KeyCode::Char('-' | '_') => self.speed = self.speed.saturating_sub(1),
            KeyCode::Up => self.pan(Direction::North, stride),
            KeyCode::Down => self.pan(Direction::South, stride),
            KeyCode::Left => self.pan(Direction::West, stride),
            KeyCode::Right => self.pan(Direction::East, stride),
            KeyCode::Char('f') => self.cursor = None,
            KeyCode::Tab => self.follow_next_thread(),
            KeyCode::Char('b') => self.toggle_breakpoint(),
            KeyCode::Char('h') => self.shows_heat = !self.shows_heat,
            KeyCode::Char('i') => self.mode = Mode::Typing,
            KeyCode::Char('?') | KeyCode::F(1) => self.mode = Mode::Help,
            _ => {}
        }
    }

    fn type_in(&mut self, code: KeyCode) {
        match code {
            KeyCode::Char(c) => self.feed(c.encode_utf8(&mut [0; 4]).as_bytes(), false),
            KeyCode::Enter => self.feed(b"\n", false),
            KeyCode::Tab => self.feed(b"\t", false),
            KeyCode::Backspace => self.feed(b"\x7f", false),
            KeyCode::Esc => (self.mode, self.motion) = (Mode::Controls, Motion::Paused),
            _ => {}
        }
    }

    fn feed(&mut self, bytes: &[u8], is_ended: bool) {
        self.program.stop = None;
        if let Some(tick) = self.program.timeline.feed(bytes, is_ended) {
            self.notice =
                format!("the run is recorded up to tick {tick}, so it sees this only after that");
        }
    }

    /// What the view is of, and where a breakpoint goes.
    pub(super) fn focus(&self) -> Pos {
        self.cursor.unwrap_or(self.program.centre())
    }

    fn pan(&mut self, direction: Direction, stride: usize) {
        let target = (0..stride).fold(self.focus(), |pos, _| pos.step(direction));
        self.cursor = Some(self.program.machine().size().rect().window(target, 1, 1).first());
    }

    fn follow_next_thread(&mut self) {
        let current = self.program.thread().map(Thread::id);
        let mut ids = self.program.machine().threads().iter().map(Thread::id);
        self.program.picked = ids.find(|&id| Some(id) > current);
        self.cursor = None;
    }

    fn toggle_breakpoint(&mut self) {
        let pos = self.focus();
        self.notice = match self.program.breakpoints.toggle(self.program.timeline.machine(), pos) {
            Some(number) => format!("breakpoint {number} set at {pos}"),
            None => format!("breakpoint at {pos} deleted"),
        };
    }
}

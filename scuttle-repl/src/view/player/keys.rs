//! What each key does.

use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use scuttle_engine::{Direction, Pos, Thread};

use super::source::location_of;
use super::state::{Mode, Motion, Player, SPEEDS};
use crate::session::host::{Abort, Host, View};
use crate::session::{Debuggee, Target};
use crate::view::action::{Keys, Request};

/// What the help key shows.
pub(crate) const HELP: Keys = &[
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
    ("t", "toggle Brainfuck's source and its translation"),
    ("i", "type input: ctrl-d ends it, esc comes back"),
    ("e", "edit the program"),
    (":", "any command of the prompt"),
    ("?", "this help"),
    ("q", "leave"),
];

impl Player {
    pub(crate) fn press(
        &mut self,
        key: KeyEvent,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<Option<Request>, Abort> {
        let has_control = key.modifiers.contains(KeyModifiers::CONTROL);
        match (self.mode, key.code) {
            (_, KeyCode::Char('c')) if has_control => return Ok(Some(Request::Interrupt)),
            (_, KeyCode::Char('z')) if has_control => return Ok(Some(Request::Suspend)),
            (_, KeyCode::Char('q')) if has_control => return Ok(Some(Request::Leave)),
            (_, KeyCode::Char('s')) if has_control => return Ok(Some(Request::Save)),
            (Mode::Typing, KeyCode::Char('d')) if has_control => {
                feed(&[], true, program, host);
                self.mode = Mode::Controls;
            }
            (Mode::Typing, KeyCode::Char('j')) if has_control => self.paste("\n", program, host),
            _ if has_control => {}
            (Mode::Typing, KeyCode::Char(c)) => {
                self.paste(c.encode_utf8(&mut [0; 4]), program, host);
            }
            (Mode::Typing, KeyCode::Enter) => self.paste("\n", program, host),
            (Mode::Typing, KeyCode::Tab) => self.paste("\t", program, host),
            (Mode::Typing, KeyCode::Backspace) => self.paste("\x7f", program, host),
            (Mode::Typing, KeyCode::Esc) => self.pause(),
            (Mode::Typing, _) => {}
            (Mode::Controls, KeyCode::Char('q') | KeyCode::Esc) => return Ok(Some(Request::Leave)),
            (Mode::Controls, KeyCode::Char('e')) => return Ok(Some(Request::Switch(View::Editor))),
            (Mode::Controls, KeyCode::Char(':')) => return Ok(Some(Request::CommandLine)),
            (Mode::Controls, KeyCode::Char('?') | KeyCode::F(1)) => return Ok(Some(Request::Help)),
            (Mode::Controls, KeyCode::Char('b')) => {
                program.toggle_breakpoint(self.target(program), host)?;
            }
            (Mode::Controls, _) => self.control(key, program, host),
        }
        Ok(None)
    }

    /// Gives `text` to the program, if that is what keys are for just now.
    pub(crate) fn paste(&self, text: &str, program: &mut Debuggee, host: &mut dyn Host) {
        if self.mode == Mode::Typing {
            feed(text.replace("\r\n", "\n").replace('\r', "\n").as_bytes(), false, program, host);
        }
    }

    /// Puts the cursor at a place on the screen.
    pub(crate) fn click(&mut self, column: u16, row: u16, program: &Debuggee) {
        self.aim_at(self.viewport.on_field(column, row), program);
    }

    fn control(&mut self, key: KeyEvent, program: &mut Debuggee, host: &mut dyn Host) {
        let stride = if key.modifiers.contains(KeyModifiers::SHIFT) { 10 } else { 1 };
        match key.code {
            KeyCode::Char(' ') if self.motion == Motion::Paused => self.motion = Motion::Forward,
            KeyCode::Char(' ') => self.pause(),
            KeyCode::Char('r') if matches!(self.motion, Motion::Reverse(_)) => {
                self.motion = Motion::Forward;
            }
            KeyCode::Char('r') => self.start_reversing(program, host),
            KeyCode::Char('.') => {
                self.pause();
                self.forward(1, program, host);
            }
            KeyCode::Char(',') => {
                self.pause();
                self.go_back_to(program.machine().ticks().saturating_sub(1), program, host);
            }
            KeyCode::Char('0') | KeyCode::Home => {
                self.pause();
                self.go_back_to(0, program, host);
            }
            KeyCode::Char('+' | '=') => {
                self.speed =
                    SPEEDS.into_iter().find(|&step| step > self.speed).unwrap_or(self.speed);
            }
            KeyCode::Char('-' | '_') => {
                self.speed =
                    SPEEDS.into_iter().rfind(|&step| step < self.speed).unwrap_or(self.speed);
            }
            KeyCode::Up => self.pan(Direction::North, stride, program),
            KeyCode::Down => self.pan(Direction::South, stride, program),
            KeyCode::Left => self.pan(Direction::West, stride, program),
            KeyCode::Right => self.pan(Direction::East, stride, program),
            KeyCode::Char('f') => self.cursor = None,
            KeyCode::Tab => self.follow_next_thread(program),
            KeyCode::Char('h') => self.shows_heat = !self.shows_heat,
            KeyCode::Char('t') => {
                (self.shows_translation, self.cursor) = (!self.shows_translation, None);
            }
            KeyCode::Char('i') => self.mode = Mode::Typing,
            _ => {}
        }
    }

    /// Where a breakpoint goes.
    fn target(&self, program: &Debuggee) -> Target {
        let pos = self.focus(program).unwrap_or_default();
        match self.source(program) {
            Some(_) => Target::Line(location_of(pos)),
            None => Target::Cell { pos, born: None, heading: None },
        }
    }

    fn pan(&mut self, direction: Direction, stride: usize, program: &Debuggee) {
        self.aim_at(
            (0..stride).fold(self.focus(program).unwrap_or_default(), |pos, _| pos.step(direction)),
            program,
        );
    }

    fn aim_at(&mut self, pos: Pos, program: &Debuggee) {
        self.cursor = Some(self.bounds(program).window(pos, 1, 1).first());
    }

    fn follow_next_thread(&mut self, program: &mut Debuggee) {
        let current = program.thread().map(Thread::id);
        program.picked =
            program.machine().threads().iter().map(Thread::id).find(|&id| Some(id) > current);
        self.cursor = None;
    }
}

fn feed(bytes: &[u8], is_ended: bool, program: &mut Debuggee, host: &mut dyn Host) {
    program.stop = None;
    if let Some(tick) = program.timeline.feed(bytes, is_ended) {
        host.say(
            format!("the run is recorded up to tick {tick}, so it sees this only after that")
                .into(),
        );
    }
}

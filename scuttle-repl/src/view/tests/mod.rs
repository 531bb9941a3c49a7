//! The screen, driven by events and drawn on ratatui's test back end.

mod editor;
mod player;
mod properties;

use std::path::Path;
use std::time::Duration;

use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Cell;
use ratatui::crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use scuttle_engine::Interrupted;
use scuttle_io::Problem;

use super::host::Person;
use crate::session::Session;
use crate::session::host::{Screen, View};
use crate::view::dispatch::App;
use crate::view::player::PlayOptions;

/// Someone who waits for every job, and says no to every question.
struct Patient;

impl Person for Patient {
    fn screen(&self) -> Screen {
        Screen { columns: 80, rows: 24, rows_used: 0, has_colour: true, shows_field: true }
    }

    fn confirm(&mut self, _: &str) -> bool {
        false
    }

    fn pace(&mut self, _: u64) -> Result<(), Interrupted> {
        Ok(())
    }

    fn edit(&mut self, _: &Path) -> Result<(), Problem> {
        Err(Problem::new("there is no editor"))
    }
}

fn session(commands: &str) -> Session {
    let mut session = Session::new(".");
    session.execute(commands).unwrap();
    session
}

fn open(session: &mut Session, view: View) -> App<'_> {
    App::new(session, view, PlayOptions::default(), &mut Patient)
}

/// The key that a name such as `C-z`, `S-left` or `esc` stands for.
fn named(name: &str) -> KeyEvent {
    let (modifiers, name) = match name.split_once('-') {
        Some(("C", name)) => (KeyModifiers::CONTROL, name),
        Some(("S", name)) => (KeyModifiers::SHIFT, name),
        _ => (KeyModifiers::NONE, name),
    };
    let code = match name {
        "up" => KeyCode::Up,
        "down" => KeyCode::Down,
        "left" => KeyCode::Left,
        "right" => KeyCode::Right,
        "home" => KeyCode::Home,
        "end" => KeyCode::End,
        "enter" => KeyCode::Enter,
        "tab" => KeyCode::Tab,
        "esc" => KeyCode::Esc,
        "back" => KeyCode::Backspace,
        "del" => KeyCode::Delete,
        "f1" => KeyCode::F(1),
        _ => KeyCode::Char(name.parse().unwrap()),
    };
    KeyEvent::new(code, modifiers)
}

impl App<'_> {
    fn event(&mut self, event: Event) -> &mut Self {
        assert_eq!(self.handle(event, &mut Patient), None);
        self
    }

    /// Types `keys`. Braces hold the names of special ones, parted by commas.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for (index, part) in keys.split(['{', '}']).enumerate() {
            let keys: Vec<KeyEvent> = match index % 2 {
                0 => part.chars().map(|c| KeyCode::Char(c).into()).collect(),
                _ => part.split(',').map(named).collect(),
            };
            for key in keys {
                self.event(Event::Key(key));
            }
        }
        self
    }

    /// Lets time pass until so many ticks are due at the first speed. A frame may run out of time on
    /// a busy machine, so each is given a single tick.
    fn wait(&mut self, ticks: usize) -> &mut Self {
        (0..ticks).for_each(|_| self.elapse(Duration::from_millis(125), &mut Patient));
        self
    }

    fn render(&mut self, width: u16, height: u16, has_colour: bool) -> TestBackend {
        while self.view == View::Editor && self.editor.is_looking_ahead() {
            self.elapse(Duration::ZERO, &mut Patient);
        }
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        terminal.draw(|frame| self.draw(frame, has_colour)).unwrap();
        terminal.backend().clone()
    }

    fn screen(&mut self, width: u16, height: u16) -> TestBackend {
        self.render(width, height, true)
    }

    /// All that is on the screen, with no line ends.
    fn text(&mut self, width: u16, height: u16) -> String {
        self.screen(width, height).buffer().content.iter().map(Cell::symbol).collect()
    }

    fn now(&self) -> u64 {
        self.session.machine().ticks()
    }

    /// The field as it stands, without the empty rows at its end.
    fn grid(&self) -> String {
        self.session.machine().to_grid().lines().collect::<Vec<_>>().join("\n").trim_end().into()
    }
}

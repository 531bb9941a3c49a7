//! Which mode has the screen, and where each event goes.

use std::time::Duration;

use ratatui::crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEventKind,
};
use scuttle_grid::text;
use scuttle_io::text::layout::paragraph;
use scuttle_io::text::markup::{Line, Style};

use super::command_line::{CommandLine, Entry};
use super::host::{Person, ScreenHost};
use crate::command::reader::Place;
use crate::session::host::{Abort, Host, View};
use crate::session::{Overwrite, Session};
use crate::view::action::Request;
use crate::view::editor::Editor;
use crate::view::player::{PlayOptions, Player};

/// Why the screen is to be given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Departure {
    /// By the key for that.
    Left,
    /// By `quit`, which has seen to unsaved work.
    Quit,
    Interrupted,
    /// Only until the job is brought back.
    Suspended,
}

/// What has the keys, over the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overlay {
    None,
    CommandLine,
    Help,
}

#[derive(Debug)]
pub(crate) struct App<'a> {
    pub(crate) session: &'a mut Session,
    pub(crate) view: View,
    pub(crate) player: Player,
    pub(crate) editor: Editor,
    pub(crate) overlay: Overlay,
    pub(crate) command_line: CommandLine,
    /// What has been said since the last key, and the first line of it that is in view.
    pub(crate) news: Vec<Line>,
    pub(crate) scroll: usize,
}

impl<'a> App<'a> {
    pub(crate) fn new(
        session: &'a mut Session,
        view: View,
        options: PlayOptions,
        person: &mut dyn Person,
    ) -> Self {
        let mut app = Self {
            session,
            view,
            player: Player::new(options),
            editor: Editor::new(),
            overlay: Overlay::None,
            command_line: CommandLine::default(),
            news: Vec::new(),
            scroll: 0,
        };
        app.attend(person, |app, host| app.show(view, host).map(|()| None));
        app
    }

    pub(crate) fn handle(&mut self, event: Event, person: &mut dyn Person) -> Option<Departure> {
        self.attend(person, |app, host| match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => app.press(key, host),
            Event::Paste(text) => app.paste(&text, host).map(|()| None),
            Event::Mouse(event) if app.overlay == Overlay::None => {
                match (app.view, event.kind) {
                    (View::Editor, _) => app.editor.point(event),
                    (View::Player, MouseEventKind::Down(MouseButton::Left)) => {
                        app.player.click(event.column, event.row, &app.session.program);
                    }
                    (View::Player, _) => {}
                }
                Ok(None)
            }
            _ => Ok(None),
        })
    }

    /// Does what is due after so much `time`, or a little of what is left to do.
    pub(crate) fn elapse(&mut self, time: Duration, person: &mut dyn Person) {
        self.attend(person, |app, host| {
            let program = &mut app.session.program;
            match (app.view, app.overlay) {
                (View::Editor, _) => app.editor.look_ahead(program, host),
                // A command is meant for the tick that was in view when it was begun.
                (View::Player, Overlay::CommandLine) => {}
                (View::Player, _) => app.player.elapse(time, program, host),
            }
            Ok(None)
        });
    }

    pub(crate) fn keep_journal(&mut self, person: &mut dyn Person) {
        self.attend(person, |app, host| {
            app.session.keep_journal(host);
            Ok(None)
        });
    }

    /// Asks about unsaved work, and returns whether the session may end.
    pub(crate) fn may_quit(&mut self, person: &mut dyn Person) -> bool {
        self.attend(person, |app, host| app.session.quit(host).map(|()| None)).is_some()
    }

    /// Does `job`, and makes news of what it says.
    fn attend(
        &mut self,
        person: &mut dyn Person,
        job: impl FnOnce(&mut Self, &mut ScreenHost<'_>) -> Result<Option<Departure>, Abort>,
    ) -> Option<Departure> {
        let mut host = ScreenHost::new(person);
        let departure = job(self, &mut host).unwrap_or_else(|abort| match abort {
            Abort::Failed(problem) => {
                host.warn(&problem);
                None
            }
            Abort::Interrupted => None,
            Abort::Quit => Some(Departure::Quit),
        });
        if !host.lines.is_empty() {
            (self.news, self.scroll) = (host.lines.into(), 0);
        }
        departure
    }

    fn press(
        &mut self,
        key: KeyEvent,
        host: &mut ScreenHost<'_>,
    ) -> Result<Option<Departure>, Abort> {
        let page = host.screen().map_or(0, |screen| screen.rows).saturating_sub(3).max(1);
        match key.code {
            KeyCode::PageDown | KeyCode::Down if self.news.len() > page => {
                let rows = if key.code == KeyCode::Down { 1 } else { page };
                self.scroll = (self.scroll + rows).min(self.news.len() - page);
                return Ok(None);
            }
            KeyCode::PageUp | KeyCode::Up if self.news.len() > page => {
                self.scroll =
                    self.scroll.saturating_sub(if key.code == KeyCode::Up { 1 } else { page });
                return Ok(None);
            }
            _ => {}
        }
        let hid_much = std::mem::take(&mut self.news).len() > 1;
        let program = &mut self.session.program;
        let request = match (self.overlay, self.view) {
            (Overlay::CommandLine, _) => return self.type_command(key, host).map(|()| None),
            (Overlay::Help, _) => {
                self.overlay = Overlay::None;
                None
            }
            _ if hid_much && key.code == KeyCode::Esc => None,
            (Overlay::None, View::Player) => self.player.press(key, program, host)?,
            (Overlay::None, View::Editor) => self.editor.press(key, program, host)?,
        };
        match request {
            None => {}
            Some(Request::Switch(view)) => {
                self.player.pause();
                self.show(view, host)?;
            }
            Some(Request::Command(line)) => self.enter(line, host)?,
            Some(Request::CommandLine) => self.open_command_line(""),
            Some(Request::Help) => self.overlay = Overlay::Help,
            Some(Request::Save) => self.save(host)?,
            Some(Request::Leave) => return Ok(Some(Departure::Left)),
            Some(Request::Interrupt) => return Ok(Some(Departure::Interrupted)),
            Some(Request::Suspend) => return Ok(Some(Departure::Suspended)),
        }
        Ok(None)
    }

    fn paste(&mut self, pasted: &str, host: &mut ScreenHost<'_>) -> Result<(), Abort> {
        self.news.clear();
        let program = &mut self.session.program;
        match (self.overlay, self.view) {
            (Overlay::CommandLine, _) => {
                self.command_line.before += text::lines(pasted).next().unwrap_or_default();
            }
            (Overlay::Help, _) => {}
            (Overlay::None, View::Player) => self.player.paste(pasted, program, host),
            (Overlay::None, View::Editor) => self.editor.paste(pasted, program, host)?,
        }
        Ok(())
    }

    fn show(&mut self, view: View, host: &mut ScreenHost<'_>) -> Result<(), Abort> {
        self.view = view;
        let program = &mut self.session.program;
        match view {
            View::Player => self.player.retrace(program, host),
            View::Editor => {
                // A run that is over has nothing left to mend, so it is the source that is meant.
                if program.machine().is_halted() && program.fleeting_edits() == 0 {
                    program.timeline.goto(0, &mut |tick| host.pace(tick))?;
                    program.stop = None;
                }
                self.editor.open(program);
            }
        }
        Ok(())
    }

    fn open_command_line(&mut self, text: &str) {
        self.overlay = Overlay::CommandLine;
        self.command_line.set(text);
    }

    fn type_command(&mut self, key: KeyEvent, host: &mut ScreenHost<'_>) -> Result<(), Abort> {
        let is_drawing = self.session.drawing_row().is_some();
        if key.code == KeyCode::Char(':')
            && self.command_line.is_empty()
            && self.view == View::Editor
            && !is_drawing
        {
            self.overlay = Overlay::None;
            return Ok(self.editor.type_colon(&mut self.session.program, host)?);
        }
        match self.command_line.press(key) {
            Entry::Unfinished => {}
            Entry::Choices(words) => {
                host.say_all(paragraph(&words.join("  ")).collect());
            }
            Entry::Abandoned => {
                (self.overlay, self.session.context.drawing) = (Overlay::None, None);
            }
            Entry::Line(line) => {
                let outcome = self.enter(&line, host);
                if self.session.drawing_row().is_none() {
                    self.overlay = Overlay::None;
                }
                outcome?;
            }
        }
        Ok(())
    }

    /// Carries out a line, after which anything may have changed.
    fn enter(&mut self, line: &str, host: &mut ScreenHost<'_>) -> Result<(), Abort> {
        let before = self.session.machine().ticks();
        let outcome = self.session.enter(Place { source: "command", number: 1, line }, host);
        // The bar at the top says where things stand.
        let whereabouts = format!("tick {}: ", self.session.machine().ticks());
        if host.lines.len() > 1 {
            host.lines
                .pop_back_if(|last| last.spans().next() == Some((Style::Strong, &whereabouts)));
        }
        self.editor.forget();
        if self.session.machine().ticks() != before {
            self.player.pause();
        }
        match (host.view.take(), self.view) {
            (Some(view), _) => self.show(view, host)?,
            (None, View::Player) => self.player.retrace(&mut self.session.program, host),
            (None, View::Editor) => {}
        }
        outcome
    }

    /// Saves what is in view, which in a run means keeping its edits first.
    fn save(&mut self, host: &mut ScreenHost<'_>) -> Result<(), Abort> {
        let program = &mut self.session.program;
        if program.machine().ticks() > 0 && program.fleeting_edits() > 0 {
            self.editor.forget();
            if let Err(Abort::Failed(problem)) = program.keep(host) {
                host.warn(&problem);
            }
        }
        if program.own_file().is_err() {
            host.say("it has no file yet, so type a name".into());
            self.open_command_line("save ");
            return Ok(());
        }
        Ok(self.session.save(None, Overwrite::Ask, host)?)
    }
}

//! The view: what it holds, and the scene that it shows.

use scuttle_engine::Pos;
use scuttle_io::os::System;
use scuttle_io::text::layout::wrap;
use scuttle_io::text::markup::Line;

use super::action::{Action, Request};
use super::command_line::CommandLine;
use super::editor::Editor;
use super::host::{Frontend, ViewHost};
use super::keymap::key_for;
use super::news::{Manner, News};
use super::opening::Loaded;
use super::player::{PlayOptions, Player};
use super::scene::{Body, LineScene, Scene, Space};
use crate::command::completion;
use crate::session::host::{Abort, Host, Mode};
use crate::session::state::Session;

/// A key's answer of more lines than this is put in a panel, where it can be scrolled.
const LONGEST_REMARK: usize = 5;

/// Why the screen is to be given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Departure {
    /// The user is going back to the prompt, where the session goes on.
    Left,
    /// The session is over, and unsaved work has been seen to.
    Quit,
    /// The user has interrupted it.
    Interrupted,
    /// The user has suspended it. The view goes on afterwards.
    Suspended,
}

/// How soon the view needs [`View::elapse`] again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    /// At once, since it has work left to do. The scene changes only when that is done.
    Work,
    /// In a [frame](super::FRAME)'s time.
    Animation,
    /// Not before the next event.
    Nothing,
}

/// What comes after the view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sequel {
    Prompt,
    /// The end of the session, so leaving asks about unsaved work.
    Nothing,
}

/// What the command line is open for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Command,
    /// To name the file that the work is to be saved in, and then to leave.
    SaveAndLeave,
    /// For text that is no command.
    Answer(Request),
}

/// A session, as the editor and the player show it.
#[derive(Debug)]
pub struct View {
    pub(super) session: Session,
    pub(super) system: System,
    pub(super) sequel: Sequel,
    pub(super) mode: Mode,
    pub(super) editor: Editor,
    pub(super) player: Player,
    /// Whether the editor has been on the screen.
    pub(super) has_shown_editor: bool,
    pub(super) command_line: CommandLine,
    /// The line for an [answer](Purpose::Answer), which has a history of its own.
    pub(super) answer_line: CommandLine,
    /// There is one while the command line is open.
    pub(super) line_purpose: Option<Purpose>,
    pub(super) news: News,
}

pub(super) type Outcome = Result<Option<Departure>, Abort>;

impl View {
    /// A view that starts in `mode`, and whose session ends with it.
    pub fn new(
        loaded: Loaded,
        mode: Mode,
        options: PlayOptions,
        frontend: &mut dyn Frontend,
    ) -> Self {
        let notices = loaded.notices();
        let mut view = Self::closed(loaded.session, loaded.system, Sequel::Nothing, options);
        view.news.post(notices, Manner::Panel);
        view.attend(frontend, |view, host| view.show(mode, host).map(|()| None));
        view
    }

    /// A view of the prompt's `session`, which [`into_session`](Self::into_session) gives back.
    pub(crate) fn from_prompt(
        session: Session,
        system: System,
        mode: Mode,
        frontend: &mut dyn Frontend,
    ) -> Self {
        let mut view = Self::closed(session, system, Sequel::Prompt, PlayOptions::default());
        view.attend(frontend, |view, host| view.show(mode, host).map(|()| None));
        view
    }

    pub(super) fn closed(
        session: Session,
        system: System,
        sequel: Sequel,
        options: PlayOptions,
    ) -> Self {
        Self {
            session,
            system,
            sequel,
            mode: Mode::Player,
            editor: Editor::default(),
            player: Player::new(options),
            has_shown_editor: false,
            command_line: CommandLine::default(),
            answer_line: CommandLine::default(),
            line_purpose: None,
            news: News::default(),
        }
    }

    /// The session that it shows.
    pub const fn session(&self) -> &Session {
        &self.session
    }

    /// Closes it.
    pub fn into_session(self) -> Session {
        self.session
    }

    /// Which of the two is on the screen.
    pub const fn mode(&self) -> Mode {
        self.mode
    }

    /// How soon to call [`elapse`](Self::elapse) again.
    pub fn demand(&self) -> Demand {
        match self.mode {
            Mode::Player => Demand::Animation,
            Mode::Editor if self.editor.is_looking_ahead() => Demand::Work,
            Mode::Editor => Demand::Nothing,
        }
    }

    /// The furthest position that may have to be shown, for a front end that makes room for rulers.
    pub fn reach(&self) -> Pos {
        self.session.machine().size().rect().including(self.editor.cursor()).last()
    }

    /// How many rows the player's longest caption takes in so many `columns`.
    pub fn caption_rows(&self, columns: usize) -> usize {
        let entries = self.session.program.source_notes().entries().iter();
        let longest =
            entries.filter(|own| !own.is_name() && !own.is_loose).max_by_key(|own| own.text.len());
        longest.map_or(0, |note| wrap(&Line::from(&note.text), columns).len())
    }

    /// What there is to see in so much `space`. The field scrolls as needed to keep its focus in view.
    pub fn scene(&mut self, space: &Space) -> Scene {
        let program = &self.session.program;
        let Body { status, field, panes, footer } = match self.mode {
            Mode::Editor => self.editor.scene(program, space),
            Mode::Player => self.player.scene(program, space),
        };
        Scene {
            alarm: program.journal().alarm(),
            status,
            field,
            panes,
            footer,
            news: self.news.scene(space.news),
            command_line: self.line_purpose.map(|purpose| self.line_scene(purpose)),
        }
    }

    fn line_scene(&self, purpose: Purpose) -> LineScene {
        if let Purpose::Answer(request) = purpose {
            let hint = |text: &str| text.is_empty().then(|| request.hint().into());
            return self.answer_line.scene(&format!("{}: ", request.label()), hint);
        }
        let label = key_for(Action::OpenCommandLine);
        match self.session.drawing_row() {
            Some(row) => self.command_line.scene(&format!("{row}|"), |_| None),
            None if self.mode == Mode::Editor && self.command_line.is_empty() => {
                let hint = format!(" a command, or {label} again to type a colon");
                self.command_line.scene(label, |_| Some(hint))
            }
            None => self
                .command_line
                .scene(label, |line| completion::hint(line, &self.session.program.names())),
        }
    }

    /// Does `job`, and makes news of what it says.
    pub(super) fn attend(
        &mut self,
        frontend: &mut dyn Frontend,
        job: impl FnOnce(&mut Self, &mut ViewHost<'_>) -> Outcome,
    ) -> Option<Departure> {
        let mut host = ViewHost::new(frontend, self.system.clone());
        let departure = settle(job(self, &mut host), &mut host);
        self.post(&mut host, LONGEST_REMARK);
        departure
    }

    /// Makes news of what has been said, in a panel if that has more than so many `lines`.
    pub(super) fn post(&mut self, host: &mut ViewHost<'_>, lines: usize) {
        let is_panel = host.lines.len() > lines && self.line_purpose.is_none();
        let manner = if is_panel { Manner::Panel } else { Manner::Remark };
        self.news.post(std::mem::take(&mut host.lines).into(), manner);
    }

    pub(super) fn show(&mut self, mode: Mode, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        self.mode = mode;
        let program = &mut self.session.program;
        match mode {
            Mode::Player => self.player.retrace(program.run_mut(), host),
            Mode::Editor => {
                self.has_shown_editor = true;
                self.editor.open(program, host)?;
            }
        }
        Ok(())
    }
}

/// The departure that `outcome` calls for, if any. A failure is told to `host`.
pub(super) fn settle(outcome: Outcome, host: &mut dyn Host) -> Option<Departure> {
    outcome.unwrap_or_else(|abort| match abort {
        Abort::Failed(problem) => {
            host.warn(&problem);
            None
        }
        Abort::Interrupted => None,
        Abort::Quit => Some(Departure::Quit),
    })
}

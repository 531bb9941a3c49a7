//! Where each input goes.

use super::input::Input;
use super::state::Workbench;
use super::transport::Transport;
use crate::session::host::{Abort, Host, Mode};
use crate::session::inspect::why::{Query, tell_cause};
use crate::session::run::input::{self, InputChange};
use crate::session::state::Terms;
use crate::view::action::{Action, EditorAction, LineAction, PlayerAction};
use crate::view::event::{Event, Mouse, MouseAction};
use crate::view::host::{Frontend, ViewHost};
use crate::view::key::KeyName;
use crate::view::keymap::key_for;
use crate::view::news::Manner;
use crate::view::state::{Departure, Outcome, Purpose, View};

impl Workbench {
    /// Acts on `input`.
    pub fn handle(&mut self, input: Input, frontend: &mut dyn Frontend) {
        let view = &mut self.view;
        let mut choose =
            |view: &mut View, action| view.attend(frontend, |view, host| view.choose(action, host));
        let departure = match input {
            Input::Key(key) => view.handle(Event::Key(key), frontend),
            Input::Text(text) => {
                return text.chars().for_each(|c| {
                    let departure =
                        self.view.attend(frontend, |view, host| view.take_char(c, host));
                    self.tidy(departure);
                });
            }
            Input::Paste(text) => view.handle(Event::Paste(text), frontend),
            Input::Mouse { action, at, modifiers } if view.mode == Mode::Editor => {
                let offset = at - self.window.first();
                view.handle(Event::Mouse(Mouse { action, offset, modifiers }), frontend)
            }
            Input::Mouse { action: MouseAction::Click, at, .. } => view
                .remarking(frontend, |view, host| {
                    view.player.toggle_breakpoint_at(at, &mut view.session.program, host)
                }),
            Input::Button(label) => {
                view.line_purpose = None;
                choose(view, view.action_of_button(&label))
            }
            Input::Answer(text) if matches!(view.line_purpose, Some(Purpose::Answer(_))) => {
                view.answer_line.start(&text);
                choose(view, Some(Action::Line(LineAction::Enter)))
            }
            Input::Mouse { .. } | Input::Answer(_) => None,
            Input::Show(mode) => {
                view.remarking(frontend, |view, host| view.choose_mode(mode, host))
            }
            Input::Transport(control) => {
                view.remarking(frontend, |view, host| view.transport(control, host))
            }
            Input::ToggleHeat => {
                view.remarking(frontend, |view, host| view.watch(PlayerAction::ToggleHeat, host))
            }
            Input::ToggleTranslation => view.remarking(frontend, |view, host| {
                view.watch(PlayerAction::ToggleTranslation, host)
            }),
            Input::Follow(thread) => view.remarking(frontend, |view, host| {
                view.session.program.run_mut().pick(thread);
                view.watch(PlayerAction::FollowPointer, host)
            }),
            Input::CauseOfOutput(index) => {
                return self.go_to_cause(Query::Output(Some(index)), frontend);
            }
            Input::CauseOfMemory(address) => {
                return self.go_to_cause(Query::Memory(address), frontend);
            }
            Input::Feed(bytes) => {
                view.remarking(frontend, |view, host| view.feed(InputChange::Bytes(bytes), host))
            }
            Input::EndInput => {
                view.remarking(frontend, |view, host| view.feed(InputChange::End, host))
            }
            Input::ClearInput => view.remarking(frontend, |view, host| {
                view.transport(Transport::Seek(0), host)?;
                view.feed(InputChange::Clear, host)
            }),
            Input::Command(entry) => return self.enter(&entry, frontend),
            Input::AbandonDrawing => {
                if view.session.drawing_row().is_some() {
                    view.session.abandon_drawing();
                    self.transcript.push("the drawing is abandoned".into());
                }
                None
            }
        };
        self.tidy(departure);
    }

    /// Says what last changed something, over the field and in the transcript, and goes to just before.
    fn go_to_cause(&mut self, query: Query, frontend: &mut dyn Frontend) {
        let known = self.transcript.len();
        self.transcribe(frontend, |Self { view, .. }, host| {
            let cause = tell_cause(&mut view.session.program, query, Terms::Usual, host)?;
            cause.map_or(Ok(()), |tick| {
                view.transport(Transport::Seek(tick.saturating_sub(1)), host)
            })
        });
        self.view.news.post(self.transcript[known..].into(), Manner::Remark);
    }
}

impl View {
    /// Does a `job` in place of whatever was being said or asked.
    fn remarking(
        &mut self,
        frontend: &mut dyn Frontend,
        job: impl FnOnce(&mut Self, &mut ViewHost<'_>) -> Result<(), Abort>,
    ) -> Option<Departure> {
        self.news.clear();
        self.line_purpose = None;
        self.attend(frontend, |view, host| job(view, host).map(|()| None))
    }

    fn take_char(&mut self, c: char, host: &mut ViewHost<'_>) -> Outcome {
        let is_cell = self.mode == Mode::Editor && self.line_purpose.is_none();
        let action = match c {
            '\n' => self.action_for(KeyName::Enter.into()),
            _ if is_cell => Some(EditorAction::Type(c).into()),
            _ => self.action_for(KeyName::Char(c).into()),
        };
        if let Some(Action::Switch(mode)) = action {
            self.news.clear();
            return self.choose_mode(mode, host).map(|()| None);
        }
        if action.is_none() {
            let key = key_for(Action::Switch(Mode::Editor));
            host.say(
                format!("this is the player; to type cells, press {key} or choose Edit").into(),
            );
        }
        self.choose(action, host)
    }

    fn feed(&mut self, change: InputChange, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        self.with_session(host, |session, host| Ok(input::input(session, change, host)?))
    }
}

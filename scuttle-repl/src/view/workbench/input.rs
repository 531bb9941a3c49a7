//! What a front end hands to a workbench, and where each such thing goes.

use scuttle_engine::{Address, Pos, Stop, ThreadId};

use super::state::Workbench;
use crate::session::host::{Abort, Host, Mode};
use crate::session::inspect::why::{Query, tell_cause};
use crate::session::run::input::{self, InputChange};
use crate::session::state::Terms;
use crate::view::action::{Action, EditorAction, LineAction, PlayerAction, Stride, Way};
use crate::view::event::{Event, Mouse, MouseAction};
use crate::view::host::{Frontend, ViewHost};
use crate::view::key::{Key, KeyName, Modifiers};
use crate::view::keymap::key_for;
use crate::view::news::Manner;
use crate::view::state::{Departure, Outcome, Purpose, View};

/// Something that the user has done.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// A key has been pressed on the field.
    Key(Key),
    /// Text has been typed there. In the editor each character is a cell, even one that is also a key.
    Text(String),
    /// Text has been pasted there.
    Paste(String),
    /// The mouse has been used on the field. In the player, a click toggles a breakpoint.
    Mouse {
        /// What was done.
        action: MouseAction,
        /// The place on the field.
        at: Pos,
        /// The keys that were held.
        modifiers: Modifiers,
    },
    /// The [button](super::Button) with this label has been pressed.
    Button(String),
    /// This is the answer to the editor's [query](super::Query).
    Answer(String),
    /// The editor or the player has been chosen.
    Show(Mode),
    /// A control of time has been used.
    Transport(Transport),
    /// The heat map is to be switched on or off.
    ToggleHeat,
    /// Brainfuck's source is to give way to its translation, or the other way round.
    ToggleTranslation,
    /// This thread is to be followed.
    Follow(ThreadId),
    /// The run is to go to just before this byte of its output was printed.
    CauseOfOutput(u64),
    /// The run is to go to just before this memory cell last changed.
    CauseOfMemory(Address),
    /// The program is to have this input.
    Feed(Vec<u8>),
    /// Its input is to end.
    EndInput,
    /// The run is to go back to its start, and to have no input.
    ClearInput,
    /// This has been entered at the prompt.
    Command(String),
    /// The `draw` that is open at the prompt is to be given up.
    AbandonDrawing,
}

/// The controls of time. They work in the editor too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transport {
    /// Play, from the start if the run is over.
    Play,
    /// Play backwards.
    Reverse,
    /// Pause.
    Pause,
    /// Go back a tick.
    StepBack,
    /// Go on a tick.
    StepOn,
    /// Go to this tick, and pause.
    Seek(u64),
    /// Play so many ticks a second.
    Speed(u64),
}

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

    /// Whoever has watched a run to its end and then edits means to go on with the source.
    fn choose_mode(&mut self, mode: Mode, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        let is_watched = (self.mode, mode) == (Mode::Player, Mode::Editor) && self.is_over();
        if is_watched && !self.session.program.run().has_edits_to_keep() {
            self.watch(PlayerAction::GoToStart, host)?;
        }
        self.switch_to(mode, host)
    }

    /// Whether the run cannot go on, whatever input it gets.
    fn is_over(&self) -> bool {
        let run = self.session.program.run();
        run.machine().is_halted() || run.stop().is_some_and(|stop| stop != Stop::Starved)
    }

    /// Does one of the player's actions, and first goes there from the editor.
    fn watch(&mut self, action: PlayerAction, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        self.go_to_player(host)?;
        self.player.act(action, &mut self.session.program, host)
    }

    fn go_to_player(&mut self, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        if self.mode == Mode::Player { Ok(()) } else { self.switch_to(Mode::Player, host) }
    }

    pub(super) fn transport(
        &mut self,
        control: Transport,
        host: &mut ViewHost<'_>,
    ) -> Result<(), Abort> {
        let program = &mut self.session.program;
        let travel = |way| EditorAction::Travel(way, Stride::Tick);
        match (control, self.mode) {
            (Transport::Play, _) => {
                if self.is_over() {
                    self.watch(PlayerAction::GoToStart, host)?;
                }
                self.go_to_player(host)?;
                self.player.play(&self.session.program);
            }
            (Transport::Reverse, _) => {
                self.player.pause();
                self.watch(PlayerAction::Reverse, host)?;
            }
            (Transport::Pause, _) => self.player.pause(),
            (Transport::Speed(speed), _) => self.player.set_speed(speed),
            (Transport::StepBack, Mode::Editor) => {
                self.editor.act(travel(Way::Back), program, host)?;
            }
            (Transport::StepOn, Mode::Editor) => self.editor.act(travel(Way::On), program, host)?,
            (Transport::Seek(tick), Mode::Editor) => self.editor.seek(tick, program, host)?,
            (Transport::StepBack, Mode::Player) => self.watch(PlayerAction::StepBack, host)?,
            (Transport::StepOn, Mode::Player) => self.watch(PlayerAction::StepForward, host)?,
            (Transport::Seek(tick), Mode::Player) => {
                self.player.pause();
                self.player.go_to(tick, program.run_mut(), host);
            }
        }
        Ok(())
    }

    fn feed(&mut self, change: InputChange, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        self.with_session(host, |session, host| Ok(input::input(session, change, host)?))
    }
}

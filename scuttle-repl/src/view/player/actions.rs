//! What each of the player's actions does, and the mouse.

use scuttle_engine::Pos;

use super::source::location_of;
use super::state::{Focus, Motion, Player, SPEEDS};
use crate::session::breakpoints::commands::toggle;
use crate::session::breakpoints::target::Target;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::session::run::input;
use crate::view::action::PlayerAction;
use crate::view::event::Mouse;
use crate::view::key::Key;

impl Player {
    pub(in crate::view) fn act(
        &mut self,
        action: PlayerAction,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        match action {
            PlayerAction::PlayOrPause if self.motion == Motion::Paused => self.play(program),
            PlayerAction::PlayOrPause | PlayerAction::StopInput => self.pause(),
            PlayerAction::Reverse if matches!(self.motion, Motion::Reverse(_)) => {
                self.motion = Motion::Forward;
            }
            PlayerAction::Reverse => self.start_reversing(program, host),
            PlayerAction::StepForward => {
                self.pause();
                self.forward(1, program, host);
            }
            PlayerAction::StepBack => {
                self.pause();
                self.go_to(program.run().ticks().saturating_sub(1), program.run_mut(), host);
            }
            PlayerAction::GoToNextNote => self.go_to_next_note(program, host)?,
            PlayerAction::GoToStart => {
                self.pause();
                self.go_to(0, program.run_mut(), host);
            }
            PlayerAction::Faster => {
                self.tour = None;
                self.speed = SPEEDS.into_iter().find(|&own| own > self.speed).unwrap_or(self.speed);
            }
            PlayerAction::Slower => {
                self.tour = None;
                self.speed =
                    SPEEDS.into_iter().rfind(|&own| own < self.speed).unwrap_or(self.speed);
            }
            PlayerAction::Pan(direction, cells) => {
                let from = self.centre(program).unwrap_or_default();
                self.aim_at((0..cells).fold(from, |pos, _| pos.step(direction)), program);
            }
            PlayerAction::FollowPointer => self.cursor = None,
            PlayerAction::FollowNextThread => {
                program.run_mut().pick_next();
                self.cursor = None;
            }
            PlayerAction::ToggleBreakpoint => {
                let pos = self.centre(program).unwrap_or_default();
                toggle(program, self.target(pos, program), host)?;
            }
            PlayerAction::ToggleHeat => self.shows_heat = !self.shows_heat,
            PlayerAction::ToggleTranslation => {
                (self.shows_translation, self.cursor) = (!self.shows_translation, None);
            }
            PlayerAction::StartInput => self.focus = Focus::Program,
            PlayerAction::Input(c) => queue(c.encode_utf8(&mut [0; 4]), program, host),
            PlayerAction::EndInput => {
                host.say_all(input::end(program.run_mut()).into_iter().collect());
                self.focus = Focus::Controls;
            }
        }
        Ok(())
    }

    /// The action of a `key` that no keymap has: it is input, if the program has the keys.
    pub(in crate::view) fn input_for(&self, key: Key) -> Option<PlayerAction> {
        key.as_input().filter(|_| self.focus == Focus::Program).map(PlayerAction::Input)
    }

    /// Gives `text` to the program, if that has the keys.
    pub(in crate::view) fn paste(&self, text: &str, program: &mut Debuggee, host: &mut dyn Host) {
        if self.focus == Focus::Program {
            queue(&text.replace("\r\n", "\n").replace('\r', "\n"), program, host);
        }
    }

    pub(in crate::view) fn click(&mut self, mouse: Mouse, program: &Debuggee) {
        self.aim_at(self.viewport.at(mouse.offset), program);
    }

    /// Goes forward, without waiting for the note that is in view.
    pub(in crate::view) fn play(&mut self, program: &Debuggee) {
        self.motion = Motion::Forward;
        if let Some(tour) = &mut self.tour {
            tour.move_on(program.caption().map(|note| note.text));
        }
    }

    /// What a breakpoint at `pos` is on.
    pub(super) fn target(&self, pos: Pos, program: &Debuggee) -> Target {
        self.source(program).map_or(Target::cell(pos), |_| Target::Line(location_of(pos)))
    }

    fn aim_at(&mut self, pos: Pos, program: &Debuggee) {
        self.cursor = Some(self.bounds(program).window(pos, 1, 1).first());
    }
}

fn queue(text: &str, program: &mut Debuggee, host: &mut dyn Host) {
    host.say_all(input::queue(program.run_mut(), text.as_bytes()).into_iter().collect());
}

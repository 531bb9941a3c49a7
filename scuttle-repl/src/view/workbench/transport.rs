//! The controls of time, and going between the editor and the player for them.

use scuttle_engine::Stop;

use crate::session::host::{Abort, Host, Mode};
use crate::view::action::{EditorAction, PlayerAction, Stride, Way};
use crate::view::host::ViewHost;
use crate::view::player::Playback;
use crate::view::state::View;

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

impl View {
    /// Whoever edits a run that is playing or over means to go on with the source, where they left off.
    /// To edit at a later tick, they pause there first. Choosing the editor in the editor goes back
    /// too, if the cursor has only gone along with the pointer.
    pub(super) fn choose_mode(&mut self, mode: Mode, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        if mode != Mode::Editor {
            return self.switch_to(mode, host);
        }
        let program = &self.session.program;
        let is_paused = self.player.controls(program).playback == Playback::Paused;
        let (tick, can_go_back) = (program.run().ticks(), !program.run().has_edits_to_keep());
        let wants_source = match self.mode {
            Mode::Editor => self.editor.is_with_pointer(),
            Mode::Player => tick == 0 || self.is_over() || !is_paused,
        };
        if wants_source && can_go_back {
            self.watch(PlayerAction::GoToStart, host)?;
            self.editor.come_back_from_pointer();
        } else if self.mode == Mode::Editor {
            return Ok(());
        } else if can_go_back {
            host.say(
                "the cursor is on the pointer; choose Edit again to go back to where you were typing"
                    .into(),
            );
        }
        self.switch_to(mode, host)
    }

    /// Whether the run cannot go on, whatever input it gets.
    fn is_over(&self) -> bool {
        let run = self.session.program.run();
        run.machine().is_halted() || run.stop().is_some_and(|stop| stop != Stop::Starved)
    }

    /// Does one of the player's actions, and first goes there from the editor.
    pub(super) fn watch(
        &mut self,
        action: PlayerAction,
        host: &mut ViewHost<'_>,
    ) -> Result<(), Abort> {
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
}

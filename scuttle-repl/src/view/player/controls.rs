//! The player as buttons and a mouse use it: what they show of it, and what they can set.

use scuttle_engine::{Pos, Stop};
use scuttle_grid::BLANK;

use super::source::location_of;
use super::state::{Focus, Motion, Player};
use crate::session::breakpoints::commands::toggle;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};

/// Which way the run is going.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Playback {
    /// Neither.
    Paused,
    /// On.
    Forward,
    /// Back.
    Reverse,
}

/// How the player is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlayerControls {
    /// Which way it is going.
    pub playback: Playback,
    /// In ticks a second.
    pub speed: u64,
    /// Whether the heat map is on.
    pub shows_heat: bool,
    /// Whether Brainfuck is shown as its translation. Other languages have no such choice.
    pub shows_translation: Option<bool>,
}

impl Player {
    pub(in crate::view) fn controls(&self, program: &Debuggee) -> PlayerControls {
        PlayerControls {
            playback: match self.motion {
                Motion::Paused => Playback::Paused,
                Motion::Forward => Playback::Forward,
                Motion::Reverse(_) => Playback::Reverse,
            },
            speed: self.speed,
            shows_heat: self.shows_heat,
            shows_translation: program.source_map().map(|_| self.shows_translation),
        }
    }

    pub(in crate::view) fn set_speed(&mut self, speed: u64) {
        (self.speed, self.tour) = (speed.max(1), None);
    }

    /// Whether keys are the program's input.
    pub(in crate::view) fn takes_input(&self) -> bool {
        self.focus == Focus::Program
    }

    /// Whether a thread is waiting for input.
    pub(in crate::view) fn wants_input(&self, program: &Debuggee) -> bool {
        program.run().stop() == Some(Stop::Starved)
            || (self.trail.has_waiter() && program.run().timeline().unread().is_empty())
    }

    /// Whether the passing of time would change the scene.
    pub(in crate::view) fn is_animated(&self, program: &Debuggee) -> bool {
        let run = program.run();
        let is_going = match self.motion {
            Motion::Paused => false,
            Motion::Forward => run.stop().is_none(),
            Motion::Reverse(_) => true,
        };
        is_going
            || self.trail.flashes().next().is_some()
            || (self.shows_heat && run.profile().tick() != run.ticks())
    }

    /// Sets or deletes a breakpoint at `pos`. A click on an empty place is more likely meant to give the
    /// field the keys, so that sets none.
    pub(in crate::view) fn toggle_breakpoint_at(
        &self,
        pos: Pos,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let (machine, place) = (program.machine(), location_of(pos));
        let is_meant = self.bounds(program).contains(pos)
            && match self.source(program) {
                Some(map) => map.first_from(place).is_some_and(|own| map.location(own) == place),
                None => machine.glyph(pos) != BLANK || program.breakpoints().is_on(machine, pos),
            };
        if is_meant {
            toggle(program, self.target(pos, program), host)?;
        }
        Ok(())
    }
}

//! What the player keeps of its own. The run is the session's.

use std::num::NonZeroU64;
use std::time::Duration;

use scuttle_engine::Pos;

use super::tour::Tour;
use super::trail::Trail;
use crate::view::keymap::Keymap;
use crate::view::keymap::tables::{INPUT, PLAYER};
use crate::view::viewport::Viewport;

/// The time from one picture of a run to the next.
pub const FRAME: Duration = Duration::from_millis(33);

/// The steps of the speed keys, in ticks a second. The last is flat out.
pub const SPEEDS: [u64; 13] =
    [1, 2, 4, 8, 15, 30, 60, 250, 1_000, 10_000, 100_000, 1_000_000, FLAT_OUT];
/// The speed that means as fast as can be.
pub const FLAT_OUT: u64 = u64::MAX;
const FIRST_SPEED: u64 = 8;

/// How the player begins.
#[derive(Clone, Copy, Debug, Default)]
pub struct PlayOptions {
    /// In ticks a second.
    pub speed: Option<NonZeroU64>,
    /// Whether it waits for a key.
    pub is_paused: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Motion {
    Paused,
    Forward,
    /// Back as far as this tick: that of the previous breakpoint hit, or the start.
    Reverse(u64),
}

/// What the keys are for just now.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Focus {
    Controls,
    /// They are the program's input.
    Program,
}

#[derive(Debug)]
pub(in crate::view) struct Player {
    pub(super) focus: Focus,
    pub(super) motion: Motion,
    /// In ticks a second.
    pub(super) speed: u64,
    /// The part of a tick that is due but not yet taken.
    pub(super) owed: f64,
    pub(super) trail: Trail,
    /// There is one until the user chooses a speed.
    pub(super) tour: Option<Tour>,
    /// Where the user has panned to. Without a cursor, the player follows the pointer.
    pub(super) cursor: Option<Pos>,
    pub(super) viewport: Viewport,
    pub(super) shows_heat: bool,
    /// Whether Brainfuck is shown as its translation, and not as its source.
    pub(super) shows_translation: bool,
}

impl Player {
    pub(in crate::view) fn new(options: PlayOptions) -> Self {
        Self {
            focus: Focus::Controls,
            motion: if options.is_paused { Motion::Paused } else { Motion::Forward },
            speed: options.speed.map_or(FIRST_SPEED, NonZeroU64::get),
            owed: 0.0,
            trail: Trail::default(),
            tour: options.speed.is_none().then(Tour::default),
            cursor: None,
            viewport: Viewport::default(),
            shows_heat: false,
            shows_translation: false,
        }
    }

    pub(in crate::view) const fn keymap(&self) -> &'static Keymap {
        match self.focus {
            Focus::Controls => &PLAYER,
            Focus::Program => &INPUT,
        }
    }

    /// Looks at the start of another program.
    pub(in crate::view) fn go_home(&mut self) {
        (self.cursor, self.viewport, self.trail) = (None, Viewport::default(), Trail::default());
        self.tour = self.tour.take().map(|_| Tour::default());
    }

    pub(in crate::view) const fn pause(&mut self) {
        (self.focus, self.motion) = (Focus::Controls, Motion::Paused);
    }
}

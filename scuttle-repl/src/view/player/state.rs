//! What the player keeps of its own. The run is the session's.

use std::num::NonZeroU64;
use std::time::Duration;

use scuttle_engine::Pos;

use super::trail::Wake;
use crate::view::viewport::Viewport;

pub(crate) const FRAME: Duration = Duration::from_millis(33);

/// The steps of the speed keys, in ticks a second. The last is flat out.
pub(super) const SPEEDS: [u64; 13] =
    [1, 2, 4, 8, 15, 30, 60, 250, 1_000, 10_000, 100_000, 1_000_000, FLAT_OUT];
pub(super) const FLAT_OUT: u64 = u64::MAX;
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
pub(super) enum Mode {
    Controls,
    /// They are the program's input.
    Typing,
}

#[derive(Debug)]
pub(crate) struct Player {
    pub(super) mode: Mode,
    pub(super) motion: Motion,
    /// In ticks a second.
    pub(super) speed: u64,
    /// The part of a tick that is due but not yet taken.
    pub(super) owed: f64,
    pub(super) wake: Wake,
    /// Where the view has been panned to. Otherwise it follows the pointer.
    pub(super) cursor: Option<Pos>,
    pub(super) viewport: Viewport,
    pub(super) shows_heat: bool,
    /// Whether Brainfuck is shown as its translation, and not as its source.
    pub(super) shows_translation: bool,
}

impl Player {
    pub(crate) fn new(options: PlayOptions) -> Self {
        Self {
            mode: Mode::Controls,
            motion: if options.is_paused { Motion::Paused } else { Motion::Forward },
            speed: options.speed.map_or(FIRST_SPEED, NonZeroU64::get),
            owed: 0.0,
            wake: Wake::default(),
            cursor: None,
            viewport: Viewport::default(),
            shows_heat: false,
            shows_translation: false,
        }
    }

    pub(crate) const fn pause(&mut self) {
        (self.mode, self.motion) = (Mode::Controls, Motion::Paused);
    }
}

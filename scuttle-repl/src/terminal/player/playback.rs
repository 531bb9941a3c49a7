//! Moving through time at a chosen speed, and what the last few ticks leave behind.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use scuttle_engine::{Action, CellId, Event, Interrupted, Pace, Pause, Pos, Stop, Tick};

use super::{FRAME, Mode, Player};
use crate::session::is_notable;

/// In ticks a second. The last is flat out.
pub(super) const SPEEDS: [u64; 13] =
    [1, 2, 4, 8, 15, 30, 60, 250, 1_000, 10_000, 100_000, 1_000_000, u64::MAX];
pub(super) const FIRST_SPEED: usize = 3;

/// How many ticks long the trail is.
pub(super) const TRAIL: u64 = 10;

/// Of a long way, only the last so many ticks are listened to. The rest run at full speed.
const LISTENED: u64 = 256;

const FLASH: Duration = Duration::from_millis(350);
const MAX_EVENTS: usize = 32;
/// The most marks of one kind, however many threads or rafts make them.
const MAX_MARKS: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Motion {
    Paused,
    Forward,
    /// Back as far as this tick: that of the previous breakpoint hit, or the start.
    Reverse(u64),
}

/// What recent ticks have left to be seen.
#[derive(Debug, Default)]
pub(super) struct Wake {
    /// The cells executed, with their ticks, oldest first.
    pub(super) trail: VecDeque<(u64, CellId)>,
    pub(super) events: VecDeque<(u64, Event)>,
    /// Where a shot or a collision was, and how much longer that shows.
    pub(super) flashes: Vec<(Pos, Duration)>,
    /// Whether a thread waited for input in the last tick.
    pub(super) has_waiter: bool,
}

impl Wake {
    fn note(&mut self, tick: &Tick) {
        let number = tick.number();
        self.trail.extend(tick.turns().take(MAX_MARKS).map(|(turn, _)| (number, turn.cell)));
        let faded = self.trail.partition_point(|&(then, _)| number - then >= TRAIL);
        self.trail.drain(..faded);
        self.events.extend(
            tick.events().iter().filter(|event| is_notable(event)).map(|&event| (number, event)),
        );
        self.events.drain(..self.events.len().saturating_sub(MAX_EVENTS));
        self.has_waiter = tick.turns().any(|(turn, _)| turn.action == Action::Waited);
    }

    fn flash(&mut self, tick: &Tick) {
        let impacts = tick.events().iter().filter_map(|event| match *event {
            Event::Shot { at, .. } => Some(at),
            Event::Collided { collision, course, .. } => Some(collision.at.step(course.opposite())),
            _ => None,
        });
        let room = MAX_MARKS.saturating_sub(self.flashes.len());
        self.flashes.extend(impacts.take(room).map(|pos| (pos, FLASH)));
    }
}

/// Ends a job once most of a frame has gone on it.
fn within_a_frame() -> impl FnMut(u64) -> Result<(), Interrupted> {
    let started = Instant::now();
    move |_| if started.elapsed() < FRAME.mul_f32(0.9) { Ok(()) } else { Err(Interrupted) }
}

impl Player<'_> {
    /// Takes the ticks that are due after so much `time`.
    pub(super) fn elapse(&mut self, time: Duration, pace: &mut Pace<'_>) {
        self.wake.flashes.retain_mut(|(_, left)| {
            *left = left.saturating_sub(time);
            !left.is_zero()
        });
        let is_flat_out = self.speed == SPEEDS.len() - 1;
        self.owed += SPEEDS[self.speed] as f64 * time.as_secs_f64().min(1.0);
        let due = if is_flat_out { u64::MAX } else { self.owed as u64 };
        self.owed = self.owed.fract();
        let now = self.now();
        match self.motion {
            Motion::Forward if due > 0 => self.forward(due, pace),
            Motion::Reverse(floor) if due > 0 => {
                // Flat out is a steady share of the way, since going straight there would show
                // nothing.
                let due =
                    if is_flat_out { (now / 16).max(SPEEDS[self.speed - 1] / 16) } else { due };
                self.go_back_to(now.saturating_sub(due).max(floor), pace);
                if self.now() == floor {
                    self.motion = Motion::Paused;
                    self.notice =
                        if floor == 0 { "back at the start" } else { "back at a breakpoint" }
                            .into();
                }
            }
            _ => {}
        }
        if self.shows_heat {
            // What is not counted in this frame is in the next.
            let _ = self.program.profile.update(&mut self.program.timeline, &mut within_a_frame());
        }
    }

    pub(super) fn now(&self) -> u64 {
        self.program.machine().ticks()
    }

    /// Takes `count` ticks, or as many as a frame has time for.
    pub(super) fn forward(&mut self, count: u64, pace: &mut Pace<'_>) {
        let breakpoints = self.program.breakpoints.to_vec();
        let mut pause = Pause::Arrived;
        let mut listened = count;
        if count > 2 * LISTENED {
            let until = self.now().saturating_add(count - LISTENED);
            pause = self.program.timeline.run(until, &breakpoints, &mut within_a_frame());
            self.wake = Wake::default();
            listened = LISTENED;
            if matches!(pause, Pause::Hit(_) | Pause::Stopped(_)) {
                self.retrace(pace);
            }
        }
        let (mut tick, mut in_time) = (Tick::default(), within_a_frame());
        for taken in 0..listened {
            let is_late = taken > 0 && in_time(self.now()).is_err();
            if is_late || matches!(pause, Pause::Hit(_) | Pause::Stopped(_)) {
                break;
            }
            match self.program.timeline.step(&breakpoints, &mut tick) {
                Ok(hit) => {
                    self.wake.note(&tick);
                    self.wake.flash(&tick);
                    pause = hit.map_or(Pause::Arrived, Pause::Hit);
                }
                Err(stop) => pause = Pause::Stopped(stop),
            }
        }
        self.settle(pause);
    }

    fn settle(&mut self, pause: Pause) {
        self.program.note_pause(pause);
        if let Pause::Hit(hit) = pause {
            self.notice = self.program.take_hit(hit);
        } else if self.program.stop == Some(Stop::Starved) {
            self.mode = Mode::Typing;
            return;
        } else if self.program.stop.is_none() {
            return;
        }
        self.motion = Motion::Paused;
        if self.mode == Mode::Typing {
            self.mode = Mode::Controls;
        }
    }

    pub(super) fn go_back_to(&mut self, tick: u64, pace: &mut Pace<'_>) {
        if self.program.timeline.goto(tick, pace).is_ok() {
            self.program.stop = None;
            self.retrace(pace);
        }
    }

    /// Makes the wake afresh, by replaying the ticks that led here.
    fn retrace(&mut self, pace: &mut Pace<'_>) {
        let now = self.now();
        let wake = &mut self.wake;
        *wake = Wake { flashes: std::mem::take(&mut wake.flashes), ..Wake::default() };
        // If this is cut short there is less to see, and no other harm.
        let _ = self.program.timeline.replay(now.saturating_sub(LISTENED), now, pace, |tick| {
            wake.note(tick);
            if tick.number() == now {
                wake.flash(tick);
            }
        });
    }

    pub(super) fn start_reversing(&mut self, pace: &mut Pace<'_>) {
        let breakpoints = self.program.breakpoints.to_vec();
        if let Ok(found) = self.program.timeline.previous_hit(&breakpoints, pace) {
            self.motion = Motion::Reverse(found.map_or(0, |(tick, _)| tick));
        }
    }
}

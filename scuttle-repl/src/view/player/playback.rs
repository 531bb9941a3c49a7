//! Moving through time at a chosen speed.

use std::time::{Duration, Instant};

use scuttle_engine::{Interrupted, Pause, Stop, Tick};

use super::state::{FLAT_OUT, FRAME, Mode, Motion, Player};
use super::trail::Wake;
use crate::session::Debuggee;
use crate::session::host::Host;

/// Of a long way, only the last so many ticks are listened to. The rest run at full speed.
const LISTENED: u64 = 256;

/// How far back events are looked for, when the player has come to a tick by other means.
const RETRACED: u64 = 1000;

/// Ends a job once most of a frame has gone on it.
fn within_a_frame() -> impl FnMut(u64) -> Result<(), Interrupted> {
    let started = Instant::now();
    move |_| if started.elapsed() < FRAME.mul_f32(0.9) { Ok(()) } else { Err(Interrupted) }
}

impl Player {
    /// Takes the ticks that are due after so much `time`.
    pub(crate) fn elapse(&mut self, time: Duration, program: &mut Debuggee, host: &mut dyn Host) {
        self.wake.flashes.retain_mut(|(_, left)| {
            *left = left.saturating_sub(time);
            !left.is_zero()
        });
        let is_flat_out = self.speed == FLAT_OUT;
        self.owed += self.speed as f64 * time.as_secs_f64().min(1.0);
        let due = if is_flat_out { u64::MAX } else { self.owed as u64 };
        self.owed = self.owed.fract();
        let now = program.machine().ticks();
        match self.motion {
            Motion::Forward if due > 0 => self.forward(due, program, host),
            Motion::Reverse(floor) if due > 0 => {
                // Flat out is a steady share of the way, since going straight there would show
                // nothing.
                let due = if is_flat_out { (now / 16).max(1 << 16) } else { due };
                self.go_back_to(now.saturating_sub(due).max(floor), program, host);
                if program.machine().ticks() == floor {
                    self.motion = Motion::Paused;
                    host.say(
                        if floor == 0 { "back at the start" } else { "back at a breakpoint" }
                            .into(),
                    );
                }
            }
            _ => {}
        }
        if self.shows_heat {
            // What is not counted in this frame is in the next.
            let _ = program.profile.update(&mut program.timeline, &mut within_a_frame());
        }
    }

    /// Takes `count` ticks, or as many as a frame has time for.
    pub(super) fn forward(&mut self, count: u64, program: &mut Debuggee, host: &mut dyn Host) {
        let breakpoints = program.breakpoints.to_vec();
        let mut pause = Pause::Arrived;
        let mut listened = count;
        if count > 2 * LISTENED {
            let until = program.machine().ticks().saturating_add(count - LISTENED);
            pause = program.timeline.run(until, &breakpoints, &mut within_a_frame());
            self.wake = Wake::default();
            listened = LISTENED;
            if matches!(pause, Pause::Hit(_) | Pause::Stopped(_)) {
                self.retrace(program, host);
            }
        }
        let (mut tick, mut in_time) = (Tick::default(), within_a_frame());
        for taken in 0..listened {
            let is_late = taken > 0 && in_time(program.machine().ticks()).is_err();
            if is_late || matches!(pause, Pause::Hit(_) | Pause::Stopped(_)) {
                break;
            }
            match program.timeline.step(&breakpoints, &mut tick) {
                Ok(hit) => {
                    self.wake.note(&tick);
                    self.wake.flash(&tick);
                    pause = hit.map_or(Pause::Arrived, Pause::Hit);
                }
                Err(stop) => pause = Pause::Stopped(stop),
            }
        }
        self.settle(pause, program, host);
    }

    fn settle(&mut self, pause: Pause, program: &mut Debuggee, host: &mut dyn Host) {
        program.note_pause(pause);
        if let Pause::Hit(hit) = pause {
            host.say(program.take_hit(hit).unwrap_or_default().into());
        } else if program.stop == Some(Stop::Starved) {
            self.mode = Mode::Typing;
            return;
        } else if program.stop.is_none() {
            return;
        }
        self.pause();
    }

    pub(super) fn go_back_to(&mut self, tick: u64, program: &mut Debuggee, host: &mut dyn Host) {
        if program.timeline.goto(tick, &mut |tick| host.pace(tick)).is_ok() {
            program.stop = None;
            self.retrace(program, host);
        }
    }

    /// Makes the wake afresh, by replaying the ticks that led here.
    pub(crate) fn retrace(&mut self, program: &mut Debuggee, host: &mut dyn Host) {
        let now = program.machine().ticks();
        let wake = &mut self.wake;
        *wake = Wake { flashes: std::mem::take(&mut wake.flashes), ..Wake::default() };
        // If this is cut short there is less to see, and no other harm.
        let _ = program.timeline.replay(
            now.saturating_sub(RETRACED),
            now,
            &mut |tick| host.pace(tick),
            |tick| {
                wake.note(tick);
                if tick.number() == now {
                    wake.flash(tick);
                }
            },
        );
    }

    pub(super) fn start_reversing(&mut self, program: &mut Debuggee, host: &mut dyn Host) {
        let breakpoints = program.breakpoints.to_vec();
        if let Ok(found) = program.timeline.previous_hit(&breakpoints, &mut |tick| host.pace(tick))
        {
            self.motion = Motion::Reverse(found.map_or(0, |(tick, _)| tick));
        }
    }
}

//! Moving through time at a chosen speed.

use std::time::Duration;

use scuttle_engine::{Clock, Interrupted, Pause, Stop, Tick};
use scuttle_io::Problem;

use super::state::{FLAT_OUT, FRAME, Focus, Motion, Player};
use super::trail::Trail;
use crate::session::breakpoints::commands::describe_hit;
use crate::session::debuggee::Debuggee;
use crate::session::host::Host;
use crate::session::run::state::Run;

/// When many ticks are due at once, only the last so many leave a trail. The rest run at full speed.
const LISTENED: u64 = 256;

/// How many ticks back events are looked for, when the player has come to a tick by other means.
const RETRACED: u64 = 1000;

/// How many ticks ahead the next note is looked for.
const SEARCHED: u64 = 10_000;

/// A pace that ends a job once most of a frame has gone on it.
fn within_a_frame(clock: Clock) -> impl FnMut(u64) -> Result<(), Interrupted> {
    let deadline = clock.now() + FRAME.mul_f32(0.9);
    move |_| if clock.now() < deadline { Ok(()) } else { Err(Interrupted) }
}

impl Player {
    /// Takes the ticks that are due after so much `time`.
    pub(in crate::view) fn elapse(
        &mut self,
        time: Duration,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) {
        self.trail.fade(time);
        if self.motion == Motion::Forward
            && let Some(tour) = &mut self.tour
            && tour.holds(program.caption().map(|note| note.text), time)
        {
            return;
        }
        let is_flat_out = self.speed == FLAT_OUT;
        self.owed += self.speed as f64 * time.as_secs_f64().min(1.0);
        let due = if is_flat_out { FLAT_OUT } else { self.owed as u64 };
        self.owed = self.owed.fract();
        let now = program.run().ticks();
        match self.motion {
            Motion::Forward if due > 0 => self.forward(due, program, host),
            Motion::Reverse(floor) if due > 0 => {
                // Flat out goes a share of the way in each frame. Going all of it would show nothing.
                let due = if is_flat_out { (now / 16).max(1 << 16) } else { due };
                self.go_to(now.saturating_sub(due).max(floor), program.run_mut(), host);
                if program.run().ticks() == floor {
                    self.motion = Motion::Paused;
                    let place = if floor == 0 { "the start" } else { "a breakpoint" };
                    host.say(format!("back at {place}").into());
                }
            }
            _ => {}
        }
        if self.shows_heat {
            // What is not counted in this frame is counted in the next.
            let _ = program.run_mut().update_profile(&mut within_a_frame(host.system().clock));
        }
    }

    /// Takes `count` ticks, or as many as a frame has time for.
    pub(super) fn forward(&mut self, count: u64, program: &mut Debuggee, host: &mut dyn Host) {
        let (breakpoints, clock) = (program.breakpoints().to_vec(), host.system().clock);
        let run = program.run_mut();
        let is_over = |pause| matches!(pause, Pause::Hit(_) | Pause::Stopped(_));
        let (mut pause, mut listened) = (Pause::Arrived, count);
        if count > 2 * LISTENED {
            // With any last tick, an endless loop would skip straight to it.
            let most = if count == FLAT_OUT { FLAT_OUT } else { count - LISTENED };
            let until = run.ticks().saturating_add(most);
            pause = run.advance(until, &breakpoints, &mut within_a_frame(clock));
            (self.trail, listened) = (Trail::default(), LISTENED);
            if is_over(pause) {
                self.retrace(run, host);
            }
        }
        let (mut tick, mut in_time) = (Tick::default(), within_a_frame(clock));
        for taken in 0..listened {
            if is_over(pause) || (taken > 0 && in_time(run.ticks()).is_err()) {
                break;
            }
            pause = run.step(&breakpoints, &mut tick);
            if !matches!(pause, Pause::Stopped(_)) {
                self.trail.note(&tick);
                self.trail.flash(&tick);
            }
        }
        run.note_pause(pause);
        match (pause, run.stop()) {
            (Pause::Hit(hit), _) => {
                host.say(describe_hit(program, hit, host.wording()).unwrap_or_default().into());
                self.pause();
            }
            (_, Some(Stop::Starved)) => self.focus = Focus::Program,
            (_, Some(_)) => self.pause(),
            (_, None) => {}
        }
    }

    /// Runs until the pointer is in another note, or for [`SEARCHED`] ticks, and pauses.
    pub(super) fn go_to_next_note(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        if !program.source_notes().is_on_cells() {
            return Err(
                Problem::new("this program has no notes").with_help("`:note X,Y TEXT` pins one")
            );
        }
        let first = program.caption();
        self.motion = Motion::Forward;
        let has_arrived = (0..SEARCHED).any(|_| {
            self.forward(1, program, host);
            let is_held = self.motion == Motion::Paused || program.run().stop().is_some();
            is_held || program.caption().is_some_and(|note| Some(note) != first)
        });
        if !has_arrived {
            host.say(format!("the pointer has come to no other note in {SEARCHED} ticks").into());
        }
        self.motion = Motion::Paused;
        Ok(())
    }

    pub(in crate::view) fn go_to(&mut self, tick: u64, run: &mut Run, host: &mut dyn Host) {
        if run.goto(tick, &mut |tick| host.pace(tick)).is_ok() {
            self.retrace(run, host);
        }
    }

    /// Makes the trail afresh, by replaying the ticks that led here.
    pub(in crate::view) fn retrace(&mut self, run: &mut Run, host: &mut dyn Host) {
        let now = run.ticks();
        self.trail.forget_ticks();
        let mut listen = |tick: &Tick| {
            self.trail.note(tick);
            if tick.number() == now {
                self.trail.flash(tick);
            }
        };
        // If this is interrupted there is less to see, and no other harm.
        let _ =
            run.replay(now.saturating_sub(RETRACED), now, &mut |tick| host.pace(tick), &mut listen);
    }

    pub(super) fn start_reversing(&mut self, program: &mut Debuggee, host: &mut dyn Host) {
        let breakpoints = program.breakpoints().to_vec();
        if let Ok(found) = program.run_mut().previous_hit(&breakpoints, &mut |tick| host.pace(tick))
        {
            self.motion = Motion::Reverse(found.map_or(0, |(tick, _)| tick));
        }
    }
}

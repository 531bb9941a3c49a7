//! Going forward: `tick`, `run`, `next`, `finish` and `until`.

use scuttle_engine::snusp::Instruction;
use scuttle_engine::{Breakpoint, Hit, Interrupted, Pause, Stop, ThreadId, Tick, Trigger};
use scuttle_io::Problem;
use scuttle_io::export::trace::trace_line;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use crate::session::breakpoints::commands::Target;
use crate::session::host::{Abort, Host, View};
use crate::session::inspect::overview::{RECAP_TICKS, Recap};
use crate::session::state::Terms;
use crate::session::{Debuggee, Session};

/// Where a run is bound for, besides its breakpoints.
#[derive(Debug, Default)]
pub(crate) struct Goal {
    triggers: Vec<Trigger>,
    /// What to say on getting there.
    arrival: String,
}

impl Goal {
    fn new(triggers: impl IntoIterator<Item = Trigger>, arrival: impl Into<String>) -> Self {
        Self { triggers: triggers.into_iter().collect(), arrival: arrival.into() }
    }

    fn end_of_call(thread: ThreadId, depth: usize) -> Self {
        Self::new([Trigger::Return(thread, depth)], "the call is over")
    }
}

impl Session {
    pub(crate) fn run(&mut self, most: Option<u64>, host: &mut dyn Host) -> Result<(), Abort> {
        self.run_to(most, &Goal::default(), host)
    }

    /// Runs for at `most` so many ticks, and no further than a breakpoint or the `goal`.
    fn run_to(&mut self, most: Option<u64>, goal: &Goal, host: &mut dyn Host) -> Result<(), Abort> {
        let program = &mut self.program;
        let (start, printed) = (program.machine().ticks(), program.timeline.output().len());
        let until = start.saturating_add(most.unwrap_or(u64::MAX));
        let mut breakpoints = program.breakpoints.to_vec();
        breakpoints.extend(goal.triggers.iter().map(|&goal| Breakpoint::new(goal, None)));

        let language = program.machine().settings().language;
        let mut recap = Recap::default();
        let mut pause = if let Some(terms) = self.context.tracing {
            let map = program.source_map().filter(|_| terms == Terms::Source);
            program.step_to(until, &breakpoints, host, |tick, host| {
                host.say(trace_line(language, tick, map.as_deref()).into());
            })
        } else {
            program.step_to(
                until.min(start.saturating_add(RECAP_TICKS)),
                &breakpoints,
                host,
                |tick, _| recap.note(tick),
            )
        };
        if pause == Pause::Arrived && !program.machine().is_halted() {
            let listened = program.machine().ticks();
            pause = program.timeline.run(until, &breakpoints, &mut |tick| host.pace(tick));
            let now = program.machine().ticks();
            if now > listened {
                // The run itself is done, so an interrupt costs no more than the recap.
                recap = program.recap(start, now, host).unwrap_or_default();
            }
        }
        if let Pause::Hit(Hit { index, event: Some(event), .. }) = pause
            && index < program.breakpoints.armed().count()
        {
            // The line on the breakpoint tells this one.
            recap.forget(program.machine().ticks(), event);
        }
        recap.tell("at ", host);
        program.tell_new_output(printed, host);
        self.conclude(pause, start, goal, host)
    }

    /// Says why a run from tick `start` has come to rest, and where.
    pub(crate) fn conclude(
        &mut self,
        pause: Pause,
        start: u64,
        goal: &Goal,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let program = &mut self.program;
        program.note_pause(pause);
        let ran = narrate::count(program.machine().ticks().abs_diff(start), "tick");
        match pause {
            Pause::Hit(hit) => program.tell_hit(hit, &goal.arrival, host),
            Pause::Interrupted => {
                host.say(Line::new(Style::Strong, format_args!("interrupted after {ran}")));
            }
            Pause::Arrived if program.machine().ticks() < start => {
                host.say(format!("went back {ran}").into());
            }
            Pause::Arrived if program.stop.is_none() => host.say(format!("ran {ran}").into()),
            Pause::Arrived | Pause::Stopped(_) => {}
        }
        if let Some(stop) = program.stop {
            program.tell_stop(stop, host);
        }
        if let Some(stop @ Stop::Limit(_)) = program.stop {
            self.context.limit_met.get_or_insert_with(|| program.stop_in_words(stop));
        }
        program.glance(host);
        if pause == Pause::Interrupted { Err(Abort::Interrupted) } else { Ok(()) }
    }

    pub(crate) fn set_tracing(
        &mut self,
        tracing: Option<Terms>,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        if tracing == Some(Terms::Source) {
            self.program.need_source()?;
        }
        self.context.tracing = tracing;
        host.say(if tracing.is_some() { "tracing is on" } else { "tracing is off" }.into());
        Ok(())
    }

    /// Has the host show `view`, and afterwards says where that has led.
    pub(crate) fn open(&mut self, view: View, host: &mut dyn Host) -> Result<(), Abort> {
        let printed = self.program.timeline.output().len();
        host.open(view, self)?;
        if host.screen().is_some_and(|screen| screen.shows_field) {
            return Ok(());
        }
        self.program.tell_new_output(printed, host);
        if let Some(stop) = self.program.stop {
            self.program.tell_stop(stop, host);
        }
        self.program.glance(host);
        Ok(())
    }

    /// As [`next`](Self::next), but where there is nothing to step over it is a tick.
    pub(crate) fn step_over(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        let is_plain =
            self.program.machine().field().is_some() && self.program.source_map().is_none();
        if is_plain { self.run(Some(1), host) } else { self.next(host) }
    }

    pub(crate) fn next(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        if let Some(map) = self.program.source_map() {
            let machine = self.program.machine();
            let successors =
                map.current(machine).into_iter().flat_map(|index| map.successors(index));
            let goal = Goal::new(
                successors.filter_map(|index| map.trigger(index)),
                "took one instruction",
            );
            return self.run_to(None, &goal, host);
        }
        self.program
            .need_snusp("calls to step over")
            .map_err(|problem| problem.with_help("use `tick`"))?;
        let machine = self.program.machine();
        let is_call = |pos| {
            Instruction::of(machine.glyph(pos), machine.settings().level) == Instruction::Call
        };
        match self.program.thread().filter(|thread| is_call(thread.pos())) {
            Some(thread) => {
                self.run_to(None, &Goal::end_of_call(thread.id(), thread.stack().len()), host)
            }
            None => self.run(Some(1), host),
        }
    }

    /// Runs to `target`, as if it had a breakpoint for this run alone.
    pub(crate) fn until(&mut self, target: Target, host: &mut dyn Host) -> Result<(), Abort> {
        let program = &self.program;
        let aim = match target {
            Target::Cell { pos, .. } => {
                program.aim(target).or_else(|_| program.aim(Target::Spot(program.vet_pos(pos)?)))
            }
            _ => program.aim(target),
        };
        let goal = Goal::new(aim?.triggers(program.source_map().as_deref()), "got there");
        self.run_to(None, &goal, host)
    }

    pub(crate) fn finish(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        if let Some(map) = self.program.source_map() {
            let opening = map.current_loops(self.program.machine()).next();
            let opening = opening.ok_or_else(|| {
                Problem::new("the program is not in a loop").with_help("`run` goes on to the end")
            })?;
            let arrival = format!("the loop from line {} is over", map.location(opening));
            return self.run_to(
                None,
                &Goal::new(map.trigger(map.after_loop(opening)), arrival),
                host,
            );
        }
        self.program
            .need_snusp("calls to finish")
            .map_err(|problem| problem.with_help("use `run`"))?;
        let thread = self.program.live_thread()?;
        let depth = thread.stack().len().checked_sub(1).ok_or_else(|| {
            Problem::new(format_args!("thread {} is not in a call", thread.id()))
                .with_help("`run` goes on to the end")
        })?;
        self.run_to(None, &Goal::end_of_call(thread.id(), depth), host)
    }
}

impl Debuggee {
    /// Notes what keeps the program from going on after a run, if anything does.
    pub(crate) fn note_pause(&mut self, pause: Pause) {
        self.stop = match pause {
            Pause::Stopped(stop) => Some(stop),
            _ => self.machine().is_halted().then_some(Stop::Halted),
        };
    }

    /// Runs a tick at a time, telling `listen` of each.
    fn step_to(
        &mut self,
        until: u64,
        breakpoints: &[Breakpoint],
        host: &mut dyn Host,
        mut listen: impl FnMut(&Tick, &mut dyn Host),
    ) -> Pause {
        let mut tick = Tick::default();
        while self.machine().ticks() < until {
            if host.pace(self.machine().ticks()).is_err() {
                return Pause::Interrupted;
            }
            match self.timeline.step(breakpoints, &mut tick) {
                Err(stop) => return Pause::Stopped(stop),
                Ok(hit) => {
                    listen(&tick, host);
                    if let Some(hit) = hit {
                        return Pause::Hit(hit);
                    }
                }
            }
        }
        Pause::Arrived
    }

    /// The last few events of the ticks after `from` and up to `to`, found by replay. That way they
    /// are the same however those ticks were first run.
    pub(crate) fn recap(
        &mut self,
        from: u64,
        to: u64,
        host: &mut dyn Host,
    ) -> Result<Recap, Interrupted> {
        let mut recap = Recap::default();
        let from = from.max(to.saturating_sub(RECAP_TICKS));
        self.timeline.replay(from, to, &mut |tick| host.pace(tick), |tick| recap.note(tick))?;
        Ok(recap)
    }
}

//! Going back: `back`, `goto`, `rewind` and `reset`.

use scuttle_engine::Pause;
use scuttle_io::Problem;
use scuttle_io::text::narrate;

use crate::session::breakpoints::follow::warn_of_lost;
use crate::session::host::{Abort, Host};
use crate::session::inspect::overview::{RECAP_TICKS, describe_edits, unless_interrupted};
use crate::session::run::forward::Goal;
use crate::session::{Debuggee, Session};

impl Session {
    pub(crate) fn back(&mut self, count: u64, host: &mut dyn Host) -> Result<(), Abort> {
        self.goto(self.program.machine().ticks().saturating_sub(count), host)
    }

    pub(crate) fn goto(&mut self, tick: u64, host: &mut dyn Host) -> Result<(), Abort> {
        let program = &mut self.program;
        let (start, printed) = (program.machine().ticks(), program.timeline.output().len());
        if tick == start {
            host.say(format!("already at tick {tick}").into());
            program.glance(host);
            return Ok(());
        }
        let stop =
            unless_interrupted(program.timeline.goto(tick, &mut |tick| host.pace(tick)), host)?;
        let now = program.machine().ticks();
        if now > start {
            program.recap(start, now, host).unwrap_or_default().tell("at ", host);
            program.tell_new_output(printed, host);
        } else {
            if start - now <= RECAP_TICKS {
                program.recap(now, start, host).unwrap_or_default().tell("undid ", host);
            }
            program.tell_output_taken_back(printed, host);
        }
        self.conclude(stop.map_or(Pause::Arrived, Pause::Stopped), start, &Goal::default(), host)
    }
}

impl Debuggee {
    fn tell_output_taken_back(&self, printed: usize, host: &mut dyn Host) {
        if let Some(length @ 1..) = printed.checked_sub(self.timeline.output().len()) {
            host.say(format!("took back {} of output", narrate::count(length, "byte")).into());
        }
    }

    pub(crate) fn rewind(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        let breakpoints = self.breakpoints.to_vec();
        if breakpoints.is_empty() {
            let problem = Problem::new("there is no breakpoint to rewind to");
            return Err(problem
                .with_help("`break` or `watch` sets one, and `goto 0` goes to the start")
                .into());
        }
        let printed = self.timeline.output().len();
        let found = unless_interrupted(
            self.timeline.previous_hit(&breakpoints, &mut |tick| host.pace(tick)),
            host,
        )?;
        unless_interrupted(
            self.timeline.goto(found.map_or(0, |(tick, _)| tick), &mut |tick| host.pace(tick)),
            host,
        )?;
        self.stop = None;
        self.tell_output_taken_back(printed, host);
        match found {
            Some((_, hit)) => self.tell_hit(hit, "", host),
            None => host.say("no breakpoint was hit earlier, so this is the start".into()),
        }
        self.glance(host);
        Ok(())
    }

    pub(crate) fn reset(&mut self, host: &mut dyn Host) {
        let dropped = self.timeline.reset();
        (self.stop, self.picked) = (None, None);
        warn_of_lost(self.follow_back(&dropped.edits), host);
        host.say_all(describe_edits("dropped", &dropped.edits));
        let advice =
            if dropped.edits.is_empty() { "" } else { "; `undo` brings back what was dropped" };
        host.say(format!("back at the start{advice}").into());
        self.glance(host);
    }
}

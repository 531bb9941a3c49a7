//! Going back: `back`, `goto`, `rewind` and `reset`.

use scuttle_engine::Pause;
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::forward::conclude;
use super::recap::{RECAP_TICKS, Recap};
use super::state::Run;
use crate::session::breakpoints::commands::{describe_hit, follow_and_warn};
use crate::session::breakpoints::follow::HistoryChange;
use crate::session::debuggee::Debuggee;
use crate::session::edit::dropped::describe_edits;
use crate::session::host::{Abort, Host, interruptibly};
use crate::session::inspect::output;
use crate::session::inspect::overview::glance;
use crate::session::state::Session;

pub(crate) fn back(session: &mut Session, count: u64, host: &mut dyn Host) -> Result<(), Abort> {
    goto(session, session.program.run().ticks().saturating_sub(count), host)
}

pub(crate) fn goto(session: &mut Session, tick: u64, host: &mut dyn Host) -> Result<(), Abort> {
    let names = host.wording().names(&session.program);
    let run = session.program.run_mut();
    let (start, printed) = (run.ticks(), run.output().len());
    if tick == start {
        host.say(format!("already at tick {tick}").into());
        glance(&session.program, host);
        return Ok(());
    }
    let stop = interruptibly(host, |pace| run.goto(tick, pace))?;
    let now = run.ticks();
    if now > start {
        Recap::of(run, start, now, host).tell("at ", &names, host);
        output::tell_new(run, printed, host);
    } else {
        if start - now <= RECAP_TICKS {
            Recap::of(run, now, start, host).tell("undid ", &names, host);
        }
        tell_output_taken_back(run, printed, host);
    }
    conclude(session, stop.map_or(Pause::Arrived, Pause::Stopped), start, host)
}

pub(crate) fn rewind(program: &mut Debuggee, host: &mut dyn Host) -> Result<(), Abort> {
    let breakpoints = program.breakpoints().to_vec();
    if breakpoints.is_empty() {
        return Err(Problem::new("there is no breakpoint to rewind to")
            .with_help("`break` or `watch` sets one, and `goto 0` goes to the start")
            .into());
    }
    let run = program.run_mut();
    let printed = run.output().len();
    let found = interruptibly(host, |pace| run.previous_hit(&breakpoints, pace))?;
    interruptibly(host, |pace| run.goto(found.map_or(0, |(tick, _)| tick), pace))?;
    tell_output_taken_back(run, printed, host);
    match found {
        Some((_, hit)) => {
            run.pick(hit.thread);
            host.say(Line::new(
                Style::Strong,
                describe_hit(program, hit, host.wording()).unwrap_or_default(),
            ));
        }
        None => host.say("no breakpoint was hit earlier, so this is the start".into()),
    }
    glance(program, host);
    Ok(())
}

pub(crate) fn reset(program: &mut Debuggee, host: &mut dyn Host) {
    let run = program.run_mut();
    let dropped = run.timeline_mut().reset();
    run.clear_stop();
    run.unpick();
    if !dropped.edits.is_empty() {
        program.forget_undone();
    }
    follow_and_warn(program, HistoryChange::Dropped(&dropped.edits), host);
    host.say_all(describe_edits("dropped", &dropped.edits));
    let advice =
        if dropped.edits.is_empty() { "" } else { "; `undo` brings back what was dropped" };
    host.say(format!("back at the start{advice}").into());
    glance(program, host);
}

/// Says how much of the `printed` bytes the output no longer has.
fn tell_output_taken_back(run: &Run, printed: usize, host: &mut dyn Host) {
    if let Some(length @ 1..) = printed.checked_sub(run.output().len()) {
        host.say(format!("took back {} of output", narrate::count(length, "byte")).into());
    }
}

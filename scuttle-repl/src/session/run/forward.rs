//! Going forward: `tick`, `run`, `next`, `finish`, `until` and `trace`.

use scuttle_engine::snusp::Instruction;
use scuttle_engine::{Breakpoint, Hit, Language, Pause, Stop, ThreadId, Tick, Trigger};
use scuttle_io::Problem;
use scuttle_io::diagnostic::stops;
use scuttle_io::export::trace::trace_line;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::recap::{RECAP_TICKS, Recap};
use super::state::Run;
use crate::session::breakpoints::commands::describe_hit;
use crate::session::breakpoints::target::Target;
use crate::session::host::{Abort, Host, Wording};
use crate::session::inspect::{output, overview};
use crate::session::state::{Session, Terms};

/// Where a run is bound for, besides its breakpoints.
#[derive(Debug, Default)]
struct Goal {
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

/// Runs to the end or a breakpoint, but for at `most` so many ticks.
pub(crate) fn run(
    session: &mut Session,
    most: Option<u64>,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let machine = session.program.machine();
    let was_over = machine.is_halted() && machine.ticks() > 0;
    run_to(session, most, &Goal::default(), host)?;
    if was_over && host.wording() == Wording::Helpful {
        host.say("the run is over: `reset` goes back to the start, to run it again".into());
    }
    Ok(())
}

/// As [`next`], but in plain Scuttle, which has nothing to step over, it is a tick.
pub(crate) fn step_over(session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
    let program = &session.program;
    if program.machine().language() == Language::Scuttle && program.source_map().is_none() {
        return run(session, Some(1), host);
    }
    next(session, host)
}

/// Takes one Brainfuck instruction, or runs over a SNUSP call.
pub(crate) fn next(session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
    let (program, machine) = (&session.program, session.program.machine());
    if let Some(map) = program.source_map() {
        let successors = map.current(machine).into_iter().flat_map(|index| map.successors(index));
        let goal =
            Goal::new(successors.filter_map(|index| map.trigger(index)), "took one instruction");
        return run_to(session, None, &goal, host);
    }
    program
        .run()
        .need_snusp("calls to step over")
        .map_err(|problem| problem.with_help("use `tick`"))?;
    let is_call =
        |pos| Instruction::of(machine.glyph(pos), machine.settings().level) == Instruction::Call;
    match program.run().thread().filter(|thread| is_call(thread.pos())) {
        Some(thread) => {
            let goal = Goal::end_of_call(thread.id(), thread.stack().len());
            run_to(session, None, &goal, host)
        }
        None => run(session, Some(1), host),
    }
}

/// Runs to `target`, as if it had a breakpoint for this run alone.
pub(crate) fn until(
    session: &mut Session,
    target: Target,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let program = &session.program;
    let aim = match target {
        Target::Cell { pos, .. } => target
            .aim(program, host)
            .or_else(|_| Target::Spot(program.run().vet_pos(pos)?).aim(program, host)),
        _ => target.aim(program, host),
    };
    let goal = Goal::new(aim?.triggers(program.source_map().as_deref()), "got there");
    run_to(session, None, &goal, host)
}

/// Runs out of the innermost Brainfuck loop or SNUSP call.
pub(crate) fn finish(session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
    const OTHERWISE: &str = "`run` goes on to the end";
    let program = &session.program;
    let goal = if let Some(map) = program.source_map() {
        let opening = map.current_loops(program.machine()).next();
        let opening = opening
            .ok_or_else(|| Problem::new("the program is not in a loop").with_help(OTHERWISE))?;
        let arrival = format!("the loop from line {} is over", map.location(opening));
        Goal::new(map.trigger(map.after_loop(opening)), arrival)
    } else {
        let run = program.run();
        run.need_snusp("calls to finish").map_err(|problem| problem.with_help("use `run`"))?;
        let thread = run.live_thread()?;
        let depth = thread.stack().len().checked_sub(1).ok_or_else(|| {
            Problem::new(format_args!("thread {} is not in a call", thread.id()))
                .with_help(OTHERWISE)
        })?;
        Goal::end_of_call(thread.id(), depth)
    };
    run_to(session, None, &goal, host)
}

pub(crate) fn set_tracing(
    session: &mut Session,
    tracing: Option<Terms>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    if tracing == Some(Terms::Source) {
        session.program.need_source()?;
    }
    session.context.tracing = tracing;
    host.say(if tracing.is_some() { "tracing is on" } else { "tracing is off" }.into());
    Ok(())
}

/// Runs for at `most` so many ticks, and no further than a breakpoint or the `goal`.
fn run_to(
    session: &mut Session,
    most: Option<u64>,
    goal: &Goal,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let mut breakpoints = session.program.breakpoints().to_vec();
    let set_by_user = breakpoints.len();
    breakpoints.extend(goal.triggers.iter().map(|&goal| Breakpoint::new(goal, None)));
    let (map, names) = (session.program.source_map(), host.wording().names(&session.program));

    let run = session.program.run_mut();
    let (start, printed, language) = (run.ticks(), run.output().len(), run.machine().language());
    let until = start.saturating_add(most.unwrap_or(u64::MAX));
    let mut recap = Recap::default();
    let mut pause = if let Some(terms) = session.context.tracing {
        let map = map.filter(|_| terms == Terms::Source);
        step_to(run, until, &breakpoints, host, &mut |tick, host| {
            host.say(trace_line(language, tick, map.as_deref()).into());
        })
    } else {
        // A short run is listened to as it goes, which saves replaying it for the recap.
        let until = until.min(start.saturating_add(RECAP_TICKS));
        step_to(run, until, &breakpoints, host, &mut |tick, _| recap.note(tick))
    };
    if pause == Pause::Arrived && !run.machine().is_halted() {
        let listened = run.ticks();
        pause = run.advance(until, &breakpoints, &mut |tick| host.pace(tick));
        if run.ticks() > listened {
            recap = Recap::of(run, start, run.ticks(), host);
        }
    }
    if let Pause::Hit(Hit { index, event: Some(event), .. }) = pause
        && index < set_by_user
    {
        // The line that names the breakpoint tells this event.
        recap.forget(run.ticks(), event);
    }
    recap.tell("at ", &names, host);
    output::tell_new(run, printed, host);
    if let Pause::Hit(hit) = pause {
        let words = describe_hit(&session.program, hit, host.wording());
        host.say(Line::new(Style::Strong, words.as_deref().unwrap_or(&goal.arrival)));
    }
    conclude(session, pause, start, host)
}

/// Runs a tick at a time, and tells `listen` of each.
fn step_to(
    run: &mut Run,
    until: u64,
    breakpoints: &[Breakpoint],
    host: &mut dyn Host,
    listen: &mut dyn FnMut(&Tick, &mut dyn Host),
) -> Pause {
    let (mut tick, mut pause) = (Tick::default(), Pause::Arrived);
    while pause == Pause::Arrived && run.ticks() < until {
        if host.pace(run.ticks()).is_err() {
            return Pause::Interrupted;
        }
        pause = run.step(breakpoints, &mut tick);
        if !matches!(pause, Pause::Stopped(_)) {
            listen(&tick, host);
        }
    }
    pause
}

/// Says how far a run from tick `start` has come, what has stopped it, and where things stand.
pub(super) fn conclude(
    session: &mut Session,
    pause: Pause,
    start: u64,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    session.program.run_mut().note_pause(pause);
    let run = session.program.run();
    let ran = narrate::count(run.ticks().abs_diff(start), "tick");
    match pause {
        Pause::Interrupted => {
            host.say(Line::new(Style::Strong, format_args!("interrupted after {ran}")));
        }
        Pause::Arrived if run.ticks() < start => host.say(format!("went back {ran}").into()),
        Pause::Arrived if run.stop().is_none() => host.say(format!("ran {ran}").into()),
        Pause::Arrived | Pause::Hit(_) | Pause::Stopped(_) => {}
    }
    if let Some(stop @ Stop::Limit(_)) = run.stop() {
        session.context.limit_met.get_or_insert_with(|| stops::in_words(run.machine(), stop));
    }
    overview::tell_stop(&session.program, host);
    overview::glance(&session.program, host);
    if pause == Pause::Interrupted { Err(Abort::Interrupted) } else { Ok(()) }
}

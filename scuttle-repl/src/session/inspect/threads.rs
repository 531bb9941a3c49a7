//! Looking at threads and their calls: `threads`, `thread`, `stack` and `backtrace`.

use scuttle_engine::{Language, Thread, ThreadId};
use scuttle_io::Problem;

use super::brainfuck;
use super::overview::{glance, whereabouts};
use super::phrases::{locate_thread, tell_list};
use crate::session::debuggee::Debuggee;
use crate::session::host::Host;
use crate::session::run::state::Run;

pub(crate) fn list(run: &Run, host: &mut dyn Host) -> Result<(), Problem> {
    run.need_snusp("threads")?;
    let threads = run.machine().threads();
    let lines = threads.iter().map(|thread| {
        let mark = if Some(thread.id()) == run.thread().map(Thread::id) { '*' } else { ' ' };
        let place = locate_thread(run.machine(), thread);
        format!("{mark} {place}, depth {}", thread.stack().len()).into()
    });
    tell_list(lines, threads.len(), "threads", host);
    Ok(())
}

/// As [`list`], but Scuttle's pointer counts as a thread.
pub(crate) fn list_pointers(run: &Run, host: &mut dyn Host) -> Result<(), Problem> {
    match run.thread().filter(|_| run.machine().language() == Language::Scuttle) {
        Some(pointer) => host.say(format!("* {}", locate_thread(run.machine(), pointer)).into()),
        None => list(run, host)?,
    }
    Ok(())
}

pub(crate) fn pick(
    program: &mut Debuggee,
    id: ThreadId,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    program.run().need_snusp("threads")?;
    if program.machine().thread(id).is_none() {
        return Err(Problem::new(format_args!("thread {id} is not running"))
            .with_help("`threads` lists those that are"));
    }
    program.run_mut().pick(id);
    glance(program, host);
    Ok(())
}

pub(crate) fn list_calls(run: &Run, host: &mut dyn Host) -> Result<(), Problem> {
    run.need_snusp("call stack")?;
    let stack = run.thread().map(Thread::stack).unwrap_or_default();
    let lines = stack.iter().enumerate().rev().map(|(index, frame)| {
        let (depth, at, heading, landing) = (index + 1, frame.pos, frame.heading, frame.landing());
        format!("depth {depth}: called at {at} heading {heading}, goes on at {landing}").into()
    });
    tell_list(lines, stack.len(), "calls", host);
    Ok(())
}

/// Lists what the run is inside of, innermost first: SNUSP's calls, or Brainfuck's loops.
pub(crate) fn backtrace(program: &Debuggee, host: &mut dyn Host) -> Result<(), Problem> {
    let run = program.run();
    if let Some(map) = program.source_map() {
        host.say(brainfuck::whereabouts(run, &map));
        for opening in map.current_loops(run.machine()) {
            host.say(format!("  in the loop from line {}", map.location(opening)).into());
        }
    } else if run.machine().language() == Language::Snusp {
        list_calls(run, host)?;
    } else {
        host.say("Scuttle has no calls".into());
        host.say(whereabouts(run));
    }
    Ok(())
}

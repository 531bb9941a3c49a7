//! The program's input: `input`, and the keys that the player passes on.

use scuttle_io::Problem;
use scuttle_io::text::markup::Line;

use super::state::Run;
use crate::session::breakpoints::commands::follow_and_warn;
use crate::session::breakpoints::follow::HistoryChange;
use crate::session::edit::dropped::describe_dropped;
use crate::session::host::Host;
use crate::session::inspect::phrases::describe_input;
use crate::session::state::Session;

/// What `input` can do to the queue.
#[derive(Clone, Debug)]
pub(crate) enum InputChange {
    Bytes(Vec<u8>),
    File(String),
    End,
    Open,
    Clear,
}

pub(crate) fn input(
    session: &mut Session,
    change: InputChange,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let run = session.program.run_mut();
    let delay = match change {
        InputChange::Bytes(bytes) => queue(run, &bytes),
        InputChange::File(name) => {
            let files = host.files();
            queue(run, &session.context.file(&name, &*files).read(&*files)?)
        }
        InputChange::End => end(run),
        InputChange::Open => queue(run, &[]),
        InputChange::Clear => {
            let dropped = run.timeline_mut().clear_input();
            run.stop_waiting();
            if !dropped.edits.is_empty() {
                session.program.forget_undone();
            }
            host.say_all(describe_dropped(&dropped));
            follow_and_warn(&mut session.program, HistoryChange::Dropped(&dropped.edits), host);
            None
        }
    };
    host.say(describe_input(session.program.run()).into());
    if let Some(delay) = delay {
        host.say(delay);
        host.say("`reset` or `input --clear` drops the recording".into());
    }
    Ok(())
}

/// Queues `bytes`, and leaves the input open. If the program will not see them at once, gives a
/// line that says why.
pub(crate) fn queue(run: &mut Run, bytes: &[u8]) -> Option<Line> {
    run.feed(bytes, false).map(describe_delay)
}

/// Ends the input after what is queued, and gives the same.
pub(crate) fn end(run: &mut Run) -> Option<Line> {
    run.feed(&[], true).map(describe_delay)
}

fn describe_delay(tick: u64) -> Line {
    format!("the run is recorded up to tick {tick}, so it sees this only after that").into()
}

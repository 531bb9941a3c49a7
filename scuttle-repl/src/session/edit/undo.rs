//! `undo` and `redo`.

use scuttle_engine::{ChangeKind, Edit, Rewritten, TimedEdit, Undone, unstable};
use scuttle_io::Problem;
use scuttle_io::text::markup::Line;

use super::dropped::describe_edits;
use super::extent::site;
use crate::session::breakpoints::commands::follow_and_warn;
use crate::session::breakpoints::follow::HistoryChange;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host, interruptibly};
use crate::session::inspect::overview::glance_at;
use crate::session::spelling;

/// What an undo or a redo has been of.
#[derive(Debug)]
pub(crate) enum Step<T> {
    /// A change to the timeline, with the account of it.
    Timeline(T),
    /// The command with this name, which changes only notes.
    Notes(&'static str),
}

pub(crate) fn undo(program: &mut Debuggee, host: &mut dyn Host) -> Result<(), Abort> {
    let undone = match undo_quietly(program, host)? {
        Step::Timeline(undone) => undone,
        Step::Notes(command) => {
            host.say(format!("undid `{command}`").into());
            return Ok(());
        }
    };
    let tick = program.run().ticks();
    match (&undone.kind, &undone.edits[..]) {
        (ChangeKind::Keep { .. }, _) => host.say("undid `keep`".into()),
        (_, edits @ [_, ..]) => {
            host.say(format!("undid the edit at tick {tick}: {}", spell(edits)).into());
        }
        _ => {}
    }
    host.say_all(describe_edits("brought back", &undone.restored));
    glance_at_site(program, undone.edit.as_ref(), host);
    Ok(())
}

/// Undoes the last change, and says nothing unless that deletes a breakpoint.
pub(crate) fn undo_quietly(
    program: &mut Debuggee,
    host: &mut dyn Host,
) -> Result<Step<Undone>, Abort> {
    let depth = unstable::undo_depth(program.run().timeline());
    if let Some(command) = program.note_history_mut().undo_command(depth) {
        return Ok(Step::Notes(command));
    }
    let run = program.run_mut();
    let undone = interruptibly(host, |pace| run.timeline_mut().undo(pace))?.ok_or_else(|| {
        Problem::new("there is no edit to undo").with_help("`back` goes back in time")
    })?;
    run.clear_stop();
    program.note_history_mut().go_to_depth(depth - 1);
    if let ChangeKind::Keep { renamed, .. } = &undone.kind {
        program.breakpoints_mut().rename_cells(renamed.iter().map(|&(old, new)| (new, old)));
    } else {
        follow_and_warn(program, HistoryChange::Dropped(&undone.edits), host);
        follow_and_warn(program, HistoryChange::Restored(&undone.restored), host);
    }
    Ok(Step::Timeline(undone))
}

pub(crate) fn redo(program: &mut Debuggee, host: &mut dyn Host) -> Result<(), Abort> {
    let redone = match redo_quietly(program, host)? {
        Step::Timeline(redone) => redone,
        Step::Notes(command) => {
            host.say(format!("redid `{command}`").into());
            return Ok(());
        }
    };
    let tick = program.run().ticks();
    host.say(Line::from(match redone.kind {
        ChangeKind::Reset => "redid `reset`".into(),
        ChangeKind::ClearInput => "redid `input --clear`".into(),
        ChangeKind::Keep { .. } => "redid `keep`".into(),
        _ => format!("redid the edit at tick {tick}: {}", spell(&redone.made)),
    }));
    if !matches!(redone.kind, ChangeKind::Keep { .. }) {
        host.say_all(describe_edits("dropped", &redone.dropped.edits));
    }
    host.say_all(describe_edits("left out", &redone.left_out));
    glance_at_site(program, redone.made.first().map(|timed| &timed.edit), host);
    Ok(())
}

/// Redoes the last change that was undone, and says nothing unless that deletes a breakpoint.
pub(crate) fn redo_quietly(
    program: &mut Debuggee,
    host: &mut dyn Host,
) -> Result<Step<Rewritten>, Abort> {
    let depth = unstable::undo_depth(program.run().timeline());
    if let Some(command) = program.note_history_mut().redo_command(depth) {
        return Ok(Step::Notes(command));
    }
    let timeline = program.run_mut().timeline_mut();
    let redone = interruptibly(host, |pace| timeline.redo(pace))?.ok_or_else(|| {
        Problem::new("there is nothing to redo")
            .with_help("`redo` takes back an `undo`, until the next edit")
    })?;
    catch_up(program, &redone, host);
    program.note_history_mut().go_to_depth(depth + 1);
    Ok(Step::Timeline(redone))
}

/// Brings the run's state and the breakpoints up to date with a `redo` or a `keep`.
pub(super) fn catch_up(program: &mut Debuggee, rewritten: &Rewritten, host: &mut dyn Host) {
    program.run_mut().note_pause(rewritten.pause);
    // The edits that a `keep` drops are in the source now, so no cell moves back.
    if let ChangeKind::Keep { renamed, .. } = &rewritten.kind {
        program.breakpoints_mut().rename_cells(renamed.iter().copied());
    } else {
        follow_and_warn(program, HistoryChange::Dropped(&rewritten.dropped.edits), host);
        follow_and_warn(program, HistoryChange::Restored(&rewritten.made), host);
    }
}

fn glance_at_site(program: &Debuggee, edit: Option<&Edit>, host: &mut dyn Host) {
    let pointer = program.run().pointer();
    glance_at(program, edit.map_or(pointer, |edit| site(edit, pointer)), host);
}

/// The edits of one stroke, by the command for the first of them.
fn spell(edits: &[TimedEdit]) -> String {
    match edits {
        [] => "nothing".into(),
        [only] => spelling::edit(&only.edit),
        [first, rest @ ..] => format!("{}, and {} more", spelling::edit(&first.edit), rest.len()),
    }
}

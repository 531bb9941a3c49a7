//! `break` and `watch`, and the commands that list, delete and disable what they set.

use std::ops::Range;

use scuttle_engine::{CellId, Condition, Hit, Trigger};
use scuttle_io::Problem;
use scuttle_io::text::narrate;

use super::follow::HistoryChange;
use super::list::{Aim, Entry};
use super::target::Target;
use super::unreachable::why_unreachable;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Host, Wording};
use crate::session::inspect::phrases::name_cell;
use crate::session::question::{Answer, Question};
use crate::session::spelling;

/// The breakpoints that a command is for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Which {
    All,
    Number(u64),
}

pub(crate) fn add(
    program: &mut Debuggee,
    target: Target,
    condition: Option<Condition>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let aim = target.aim(program, host)?;
    // A spot outside the field is not refused, since the field can grow.
    if let Target::Spot(pos) = target
        && let Err(problem) = program.run().vet_pos(pos)
    {
        host.say(format!("for now, {problem}").into());
    }
    condition.map(|condition| program.run().vet_address(condition.address)).transpose()?;
    let map = program.source_map();
    let entry = program.breakpoints_mut().add(aim, condition, map.as_deref());
    host.say(describe(program, &entry).into());
    if let Some(reason) = why_unreachable(&entry, program.run().timeline()) {
        let number = entry.number;
        host.warn(&Problem::warning(format_args!("breakpoint {number} cannot be hit: {reason}")));
    }
    Ok(())
}

/// Deletes the breakpoint on `target`, or sets one if there is none. On water it is set on the spot.
pub(crate) fn toggle(
    program: &mut Debuggee,
    target: Target,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let spot = match target {
        Target::Cell { pos, .. } => Some(Target::Spot(pos)),
        _ => None,
    };
    let aims: Vec<Aim> = [target]
        .into_iter()
        .chain(spot)
        .filter_map(|target| target.aim(program, host).ok())
        .collect();
    if let Some(entry) = program.breakpoints().entries().iter().find(|own| aims.contains(&own.aim))
    {
        return delete(program, Which::Number(entry.number), host);
    }
    let target = spot.filter(|_| target.aim(program, host).is_err()).unwrap_or(target);
    add(program, target, None, host)
}

pub(crate) fn list(program: &Debuggee, host: &mut dyn Host) {
    let entries = program.breakpoints().entries();
    if entries.is_empty() {
        host.say("there are no breakpoints".into());
    }
    for entry in entries {
        host.say(describe(program, entry).into());
    }
}

pub(crate) fn delete(
    program: &mut Debuggee,
    which: Which,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let (indices, name) = find(program.breakpoints().entries(), which)?;
    program.breakpoints_mut().delete(indices);
    host.say(format!("deleted {name}").into());
    Ok(())
}

/// A bare `delete`.
pub(crate) fn offer_to_delete_all(
    program: &mut Debuggee,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let is_agreed = program.breakpoints().entries().is_empty()
        || host.ask(&Question::new("Delete all breakpoints?".into())) == Answer::Yes;
    if is_agreed { delete(program, Which::All, host) } else { Ok(()) }
}

pub(crate) fn enable(
    program: &mut Debuggee,
    which: Which,
    is_enabled: bool,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let (indices, name) = find(program.breakpoints().entries(), which)?;
    program.breakpoints_mut().enable(indices, is_enabled);
    host.say(format!("{} {name}", if is_enabled { "enabled" } else { "disabled" }).into());
    Ok(())
}

/// Which breakpoint `hit` is of, in words. There are none if the run has only come to its own goal.
pub(crate) fn describe_hit(program: &Debuggee, hit: Hit, wording: Wording) -> Option<String> {
    let (entry, _) = program.breakpoints().armed().nth(hit.index)?;
    let names = wording.names(program);
    Some(match hit.event.filter(|_| matches!(entry.aim, Aim::Field(_))) {
        Some(event) => {
            format!("hit breakpoint {}: {}", entry.number, narrate::event(&event, &names))
        }
        None => format!("hit {}", describe(program, entry)),
    })
}

/// Keeps breakpoints on their cells through `change`. Those that it deletes are named in warnings,
/// for a command whose transcript has no line for them.
pub(in crate::session) fn follow_and_warn(
    program: &mut Debuggee,
    change: HistoryChange<'_>,
    host: &mut dyn Host,
) {
    for line in program.move_breakpoints(change) {
        host.warn(&Problem::warning(line).with_help("it comes back if its cell does"));
    }
}

/// The indices of some of `entries`, and what to call them.
fn find(entries: &[Entry], which: Which) -> Result<(Range<usize>, String), Problem> {
    let Which::Number(number) = which else {
        return Ok((0..entries.len(), narrate::count(entries.len(), "breakpoint")));
    };
    let index = entries.iter().position(|entry| entry.number == number).ok_or_else(|| {
        Problem::new(format_args!("there is no breakpoint {number}"))
            .with_help("`breaks` lists them")
    })?;
    Ok((index..index + 1, format!("breakpoint {number}")))
}

fn describe(program: &Debuggee, entry: &Entry) -> String {
    let machine = program.machine();
    let cell = |cell: CellId| match machine.locate(cell) {
        Some(pos) => format!("before {}, now at {pos}", name_cell(machine, pos)),
        None => format!(
            "before the cell that was at {} at tick {}, not on the field now",
            cell.home, cell.born
        ),
    };
    let what = match entry.aim {
        Aim::Line(location) => {
            match program.source_map().and_then(|map| Some(map.describe(map.first_from(location)?)))
            {
                Some(instruction) => format!("before {instruction}"),
                None => format!("before line {location}"),
            }
        }
        Aim::SourceGlyph(glyph) | Aim::Field(Trigger::Glyph(glyph)) => {
            format!("before any {}", narrate::quoted(glyph))
        }
        Aim::Field(Trigger::Cell(id)) => cell(id),
        Aim::Field(Trigger::Heading(id, heading)) => format!("{}, heading {heading}", cell(id)),
        Aim::Field(Trigger::Spot(pos)) => format!("before whatever lies at {pos}"),
        Aim::Field(Trigger::On(happening)) => format!("on {}", spelling::happening(happening)),
        Aim::Field(Trigger::Watch(address)) => format!("on a change of mem {address}"),
        Aim::Field(trigger) => spelling::trigger(trigger, machine),
    };
    let state = if entry.is_enabled { "" } else { " (disabled)" };
    format!("breakpoint {}: {what}{}{state}", entry.number, spelling::condition(entry.condition))
}

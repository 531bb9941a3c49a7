//! `keep`, and whether the run is the same after it.

use std::cmp::Ordering;
use std::collections::HashMap;

use scuttle_engine::{
    ChangeKind, Field, Interrupted, KeepError, Machine, Misfit, Obstruction, Pace, Pause, Pos,
    Raft, Rect, Rewritten, Thread, Timeline, unstable,
};
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::notes::Movement;
use scuttle_io::text::markup::Line;
use scuttle_io::text::narrate;

use super::dropped::describe_edits;
use super::undo::catch_up;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host, interruptibly};
use crate::session::inspect::overview::{glance, tell_stop};
use crate::session::notes::follow::Before;
use crate::session::spelling;

/// How many of the cells that cannot be kept are named.
const MAX_MISFITS: usize = 8;

/// A run at some tick.
struct State {
    machine: Machine,
    output: Vec<u8>,
    unread: usize,
}

impl State {
    /// That at `tick`, or as near as the run gets. The `timeline` stays where it is.
    fn at(tick: u64, timeline: &Timeline, pace: &mut Pace<'_>) -> Result<Self, Interrupted> {
        if tick == timeline.machine().ticks() {
            return Ok(Self::of(timeline));
        }
        let mut copy = unstable::scratch_copy(timeline);
        copy.goto(tick, pace)?;
        Ok(Self::of(&copy))
    }

    fn of(timeline: &Timeline) -> Self {
        let (machine, output) = (timeline.machine().clone(), timeline.output().into());
        Self { machine, output, unread: timeline.unread().len() }
    }
}

/// Moves the run's edits to cells into the source, and warns if the run differs for that.
pub(crate) fn keep(program: &mut Debuggee, host: &mut dyn Host) -> Result<(), Abort> {
    let (tick, count) = (program.run().ticks(), program.run().edits_in_run());
    let timeline = program.run().timeline();
    // Edits at later ticks are kept too, so the two runs can agree only from the last of those on.
    let due = timeline.edits().last().map_or(tick, |timed| timed.tick.max(tick));
    let before = interruptibly(host, |pace| State::at(due, timeline, pace))?;
    let kept = keep_quietly(program, host)?;
    let edits = narrate::count(count, "edit");
    host.say(format!("moved {edits} into the source; `undo` takes that back").into());
    for timed in kept.made.iter().filter(|timed| timed.edit.changes_cells()) {
        host.say(format!("  {}", spelling::edit(&timed.edit)).into());
    }
    host.say_all(describe_edits("left out", &kept.left_out));
    host.say(Line::from(match kept.pause {
        _ if program.run().ticks() == tick => format!("ran to tick {tick} again"),
        Pause::Interrupted => format!("interrupted on the way to tick {tick}"),
        _ => format!("the program no longer gets to tick {tick}"),
    }));
    if kept.pause != Pause::Interrupted
        && let Ok(after) = State::at(due, program.run().timeline(), &mut |tick| host.pace(tick))
        && let Some(difference) = difference(&before, &after)
    {
        let why =
            format_args!("from the source, the run is not the same at tick {due}: {difference}");
        host.warn(
            &Problem::warning(why)
                .with_help("the cells are now there from the start; `undo` takes that back"),
        );
    }
    tell_stop(program, host);
    glance(program, host);
    Ok(())
}

/// Moves the run's edits to cells into the source. It says nothing, unless a note comes loose.
pub(crate) fn keep_quietly(
    program: &mut Debuggee,
    host: &mut dyn Host,
) -> Result<Rewritten, Abort> {
    let moved = program.source_notes().in_run(program.run().timeline(), u64::MAX).into_owned();
    let before = Before::of(program).map(|before| before.with_notes(Some(moved)));
    let timeline = program.run_mut().timeline_mut();
    let kept = interruptibly(host, |pace| match timeline.keep(pace) {
        Ok(kept) => Ok(Ok(kept)),
        Err(KeepError::Interrupted) => Err(Interrupted),
        Err(KeepError::Misfits(misfits)) => Ok(Err(refusal(&misfits))),
        Err(_) => Ok(Err(Problem::new("this run has no edit to cells to keep")
            .with_help("edits at tick 0 are in the source already"))),
    })??;
    catch_up(program, &kept, host);
    program.forget_undone();
    if let (Some(before), ChangeKind::Keep { renamed, .. }) = (before, &kept.kind) {
        let from_source = renamed.iter().filter(|(old, _)| old.born == 0);
        let homes: HashMap<Pos, Pos> = from_source.map(|(old, new)| (old.home, new.home)).collect();
        let region = Rect::around(homes.keys().copied()).unwrap_or_default();
        let new_home = |pos| homes.get(&pos).copied().unwrap_or(pos);
        before.follow(Movement::Each(region, &new_home), program).inspect(|own| host.warn(own));
    }
    Ok(kept)
}

/// The first difference between the two states, in words.
fn difference(old: &State, new: &State) -> Option<String> {
    let (was, now) = (&old.machine, &new.machine);
    if now.ticks() != was.ticks() {
        return Some(format!("it gets no further than tick {}", now.ticks()));
    }
    let whereabouts = |thread: &Thread| format!("at {} heading {}", thread.pos(), thread.heading());
    let pointers = || was.threads().iter().zip(now.threads());
    if let Some((old, new)) = pointers().find(|(old, new)| whereabouts(old) != whereabouts(new)) {
        return Some(format!("the pointer is {}, not {}", whereabouts(new), whereabouts(old)));
    }
    let mut cells = was.glyphs().chain(now.glyphs()).map(|(pos, _)| pos);
    if let Some(pos) = cells.find(|&pos| was.glyph(pos) != now.glyph(pos)) {
        let [old, new] = [was, now].map(|machine| match machine.glyph(pos) {
            BLANK => "a blank".into(),
            glyph => narrate::quoted(glyph),
        });
        return Some(format!("{pos} has {new}, not {old}"));
    }
    let mut addresses = was.memory().nonzero().chain(now.memory().nonzero()).map(|(at, _)| at);
    if let Some(at) = addresses.find(|&at| was.memory().get(at) != now.memory().get(at)) {
        return Some(format!("mem {at} is {}, not {}", now.memory().get(at), was.memory().get(at)));
    }
    if let Some((old, new)) = pointers().find(|(old, new)| old.address() != new.address()) {
        return Some(format!("mem {} is current, not mem {}", new.address(), old.address()));
    }
    let others = [
        (old.output == new.output, "it has printed something else"),
        (old.unread == new.unread, "it has read more or less of the input"),
        (
            was.threads() == now.threads() && was.is_in_tar() == now.is_in_tar(),
            "the pointers, or their calls, are not as they were",
        ),
    ];
    let other = others.into_iter().find(|(is_same, _)| !is_same).map(|(_, words)| words.into());
    other.or_else(|| difference_in_rafts(was.field()?, now.field()?))
}

/// The first difference in how two fields with the same cells are grouped into rafts, or in the
/// courses of those. The numbers of the rafts do not matter.
fn difference_in_rafts(old: &Field, new: &Field) -> Option<String> {
    // For each raft of either field, where its first cell lies.
    let (mut olds, mut news) = (HashMap::new(), HashMap::new());
    old.glyphs().find_map(|(pos, _)| {
        let (before, after) = old.raft_at(pos).zip(new.raft_at(pos))?;
        let (was, now) = (*olds.entry(before).or_insert(pos), *news.entry(after).or_insert(pos));
        let course = |field: &Field, id| field.raft(id).and_then(Raft::course);
        match now.cmp(&was) {
            Ordering::Less => Some(format!("{pos} is on one raft with {now}")),
            Ordering::Greater => Some(format!("{pos} is no longer on one raft with {was}")),
            Ordering::Equal => (course(old, before) != course(new, after))
                .then(|| format!("the raft at {pos} has another course")),
        }
    })
}

fn refusal(misfits: &[Misfit]) -> Problem {
    let describe = |&Misfit { tick, at, glyph, obstruction, .. }: &Misfit| {
        let why = match obstruction {
            Obstruction::Outside(home) => format!("would lie at {home}, outside the field"),
            Obstruction::Taken(home, other) => {
                format!("would lie at {home}, where the source has {}", narrate::quoted(other))
            }
            Obstruction::Joins(home, raft) => {
                format!("would lie at {home}, and join raft {raft} to its own")
            }
            Obstruction::Regrouped => "is on a raft that `regroup` formed".into(),
            Obstruction::CutOff => "would be cut off the source".into(),
            _ => "has no place in the source".into(),
        };
        format!("the {} at {at} at tick {tick} {why}", narrate::quoted(glyph))
    };
    let mut parts: Vec<String> = misfits.iter().take(MAX_MISFITS).map(describe).collect();
    parts.extend(
        (misfits.len() > MAX_MISFITS).then(|| format!("and {} more", misfits.len() - MAX_MISFITS)),
    );
    Problem::new(format_args!("nothing was kept: {}", parts.join("; ")))
        .with_help("`undo` takes edits back, and `save --now FILE` writes the grid as it stands")
}

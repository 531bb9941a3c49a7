//! `note`, `name` and `notes`, and the commands that change or remove what they make.

use std::sync::Arc;

use scuttle_engine::{Address, CellId, EditError, Machine, Pos, RaftId, Rect};
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::notes::{Entry, Movement, Notes, Pin, home_of};
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::history::Author;
use crate::session::debuggee::Debuggee;
use crate::session::host::Host;
use crate::session::run::state::Run;

/// What a name is for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Bearer {
    /// This raft, which loses any other name.
    Raft(RaftId),
    /// Whichever raft has the cell that lies here.
    RaftAt(Pos),
    Memory(Address),
}

/// The notes that `unnote` is for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Choice {
    All,
    Number(u64),
    At(Pos),
}

/// Pins `text` to the cells that lie in `area` now.
pub(crate) fn note(
    program: &mut Debuggee,
    area: Rect,
    text: Arc<str>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let entry = Entry::new(Pin::Cells(area_in_source(program, area)?), text);
    set(program, entry, host)
}

pub(crate) fn name(
    program: &mut Debuggee,
    bearer: Bearer,
    name: Arc<str>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let run = program.run();
    let pin = match bearer {
        Bearer::Memory(address) => Pin::Memory(run.vet_address(address)?),
        Bearer::RaftAt(pos) => raft_pin_at(run, pos)?,
        Bearer::Raft(raft) => {
            // A raft that has a name keeps that name's pin, so that the new name replaces it.
            let names = program.names();
            let is_its_name = |entry: &&Entry| {
                matches!(entry.pin, Pin::Raft(_)) && Some(&*entry.text) == names.of_raft(raft)
            };
            let old = program.source_notes().entries().iter().find(is_its_name);
            old.map_or_else(|| raft_pin(run, raft), |old| Ok(old.pin))?
        }
    };
    set(program, Entry::new(pin, name), host)
}

/// Adds `entry`, in place of any that it cannot stand beside.
pub(crate) fn set(
    program: &mut Debuggee,
    entry: Entry,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let command = if entry.is_name() { "name" } else { "note" };
    let mut notes = program.source_notes().clone();
    let index = notes.set(entry)?;
    program.change_notes(notes, Author::Command(command));
    host.say(describe(program, index, &program.run().source()));
    Ok(())
}

pub(crate) fn list(program: &Debuggee, host: &mut dyn Host) {
    let (count, source) = (program.source_notes().entries().len(), program.run().source());
    if count == 0 {
        host.say("there are no notes or names".into());
    }
    (0..count).for_each(|index| host.say(describe(program, index, &source)));
}

/// Fastens an entry to the cells in `area`, or else to those that the source has where it was.
pub(crate) fn repin(
    program: &mut Debuggee,
    number: u64,
    area: Option<Rect>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let (mut notes, source) = (program.source_notes().clone(), program.run().source());
    let index = index_of(&notes, number)?;
    let pin = match (notes.entries()[index].pin, area) {
        (Pin::Cells(_), Some(area)) => Pin::Cells(area_in_source(program, area)?),
        (Pin::Cells(area), None) => Pin::Cells(clipped(area, &source)?),
        (Pin::Raft(_), Some(area)) => raft_pin_at(program.run(), area.first())?,
        (Pin::Raft(home), None) => raft_at(&source, home).map(|_| Pin::Raft(home))?,
        (Pin::Memory(_), _) => {
            return Err(Problem::new(format_args!("{number} names a memory cell, and has no pin"))
                .with_help("`name mem ADDR NAME` gives the name to another"));
        }
    };
    notes.repin(index, pin)?;
    program.change_notes(notes, Author::Command("repin"));
    host.say(describe(program, index, &source));
    Ok(())
}

pub(crate) fn unnote(
    program: &mut Debuggee,
    choice: Choice,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let mut notes = program.source_notes().clone();
    let removed = match choice {
        Choice::All => notes.remove(|entry| !entry.is_name()),
        Choice::Number(number) => vec![notes.remove_at(index_of(&notes, number)?)],
        Choice::At(pos) => {
            let index = program.notes().index_at(program.machine(), pos).ok_or_else(|| {
                Problem::new(format_args!("there is no note at {pos}")).with_help(LISTED)
            })?;
            vec![notes.remove_at(index)]
        }
    };
    remove(program, notes, &removed, "unnote", host);
    Ok(())
}

/// Takes away `name`, or else every name.
pub(crate) fn unname(
    program: &mut Debuggee,
    name: Option<&str>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let mut notes = program.source_notes().clone();
    let removed =
        notes.remove(|entry| entry.is_name() && name.is_none_or(|name| name == &*entry.text));
    if let Some(name) = name.filter(|_| removed.is_empty()) {
        return Err(Problem::new(format_args!("nothing is named `{name}`")).with_help(LISTED));
    }
    remove(program, notes, &removed, "unname", host);
    Ok(())
}

const LISTED: &str = "`notes` lists the notes and names";

/// Goes on with the `notes` that are left once `command` has `removed` some.
fn remove(
    program: &mut Debuggee,
    notes: Notes,
    removed: &[Entry],
    command: &'static str,
    host: &mut dyn Host,
) {
    let what = match removed {
        [only] => only.mention(),
        _ => narrate::count(removed.len(), command.trim_start_matches("un")),
    };
    if !removed.is_empty() {
        program.change_notes(notes, Author::Command(command));
    }
    host.say(format!("removed {what}").into());
}

fn index_of(notes: &Notes, number: u64) -> Result<usize, Problem> {
    let index = usize::try_from(number).ok().and_then(|number| number.checked_sub(1));
    index.filter(|&index| index < notes.entries().len()).ok_or_else(|| {
        Problem::new(format_args!("no note or name has the number {number}")).with_help(LISTED)
    })
}

/// Where the source has the cells that lie in `area` now.
fn area_in_source(program: &Debuggee, area: Rect) -> Result<Rect, Problem> {
    let (run, machine) = (program.run(), program.machine());
    if run.has_moved_snusp_cells() {
        return Err(Problem::new("this run has moved cells, and a note is pinned to the source")
            .with_help("`keep` moves the edits there"));
    }
    let area = clipped(area, machine)?;
    let source = run.source();
    let is_empty = |machine: &Machine| area.positions().all(|pos| machine.glyph(pos) == BLANK);
    if is_empty(machine) && !is_empty(&source) {
        return Err(Problem::new("the source has cells there, which have gone by now")
            .with_help("pin the note to them where they lie, or at tick 0"));
    }
    let home = |pos| home_of(machine, pos).unwrap_or(pos);
    let homes = Movement::Each(area, &home).of_area(area, &|pos| machine.glyph(pos) != BLANK);
    let source = source.size().rect();
    homes.map(|homes| homes.within(source)).filter(|homes| !homes.is_empty()).ok_or_else(|| {
        Problem::new("the source does not reach that far").with_help("`keep` makes it grow too")
    })
}

/// The part of `area` that lies on the field, which its top left corner has to.
fn clipped(area: Rect, machine: &Machine) -> Result<Rect, Problem> {
    let size = machine.size();
    let inside = size.contains(area.first()).then(|| area.within(size.rect()));
    inside.ok_or_else(|| Problem::new(EditError::Outside(area.first(), size)))
}

fn raft_at(machine: &Machine, pos: Pos) -> Result<RaftId, Problem> {
    let field = machine.field().ok_or_else(|| Problem::new(EditError::NoRafts))?;
    field.raft_at(pos).ok_or_else(|| Problem::new(format_args!("no raft lies at {pos}")))
}

fn raft_pin_at(run: &Run, pos: Pos) -> Result<Pin, Problem> {
    let raft = raft_at(run.machine(), pos)?;
    home_of(run.machine(), pos).map_or_else(|| raft_pin(run, raft), |home| Ok(Pin::Raft(home)))
}

/// The pin for a name of `raft`: the first of its cells that the source has.
fn raft_pin(run: &Run, raft: RaftId) -> Result<Pin, Problem> {
    let field = run.need_rafts()?;
    field.raft(raft).ok_or_else(|| Problem::new(EditError::NoSuchRaft(raft)))?;
    field.cells(raft).find_map(|pos| home_of(run.machine(), pos)).map(Pin::Raft).ok_or_else(|| {
        Problem::new(format_args!("raft {raft} is in this run only, and not in the source"))
            .with_help("`keep` moves it there")
    })
}

/// The line that lists the entry at `index`. Its cells are named by their place in the `source`.
fn describe(program: &Debuggee, index: usize, source: &Machine) -> Line {
    let Entry { pin, ref text, is_loose } = program.source_notes().entries()[index];
    let about = pin.describe(source);
    let line = Line::new(Style::Faint, format_args!("{}. ", index + 1)).and(Style::Plain, about);
    let line = match pin {
        _ if is_loose => line.and(Style::Bad, " (no longer fits)"),
        Pin::Cells(area) => match drift(area, source, program.machine()) {
            Pos::ORIGIN => line,
            by => line.and(Style::Plain, format_args!(" (now at {})", area.first() + by)),
        },
        Pin::Raft(_) | Pin::Memory(_) => line,
    };
    match pin {
        Pin::Cells(_) => line.and(Style::Plain, ": ").and(Style::Note, text),
        Pin::Raft(_) | Pin::Memory(_) => {
            line.and(Style::Plain, " is named ").and(Style::Strong, text)
        }
    }
}

/// How far the first cell that the `source` has in `area` has gone by `now`.
fn drift(area: Rect, source: &Machine, now: &Machine) -> Pos {
    let first = area.positions().find(|&pos| source.glyph(pos) != BLANK);
    first.and_then(|home| Some(now.locate(CellId::source(home))? - home)).unwrap_or_default()
}

//! The contents of the player's panes.

use scuttle_engine::{Address, Event, Field, Raft};
use scuttle_io::brainfuck::source_map::SourceMap;
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::layout::{cut, shorten};
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;
use scuttle_io::text::picture::arrow;

use crate::session::debuggee::Debuggee;
use crate::session::inspect::memory::in_use;
use crate::session::inspect::phrases::{describe_course, with_character};
use crate::session::run::state::Run;
use crate::view::scene::Extent;

/// The cells that `display` has pinned, those in use around the current one, and any others that have
/// names: at `most` so many.
pub(in crate::view) fn memory_in_view(
    program: &Debuggee,
    names: &GivenNames,
    most: usize,
) -> Vec<Address> {
    let pinned = &program.displays()[..program.displays().len().min(most)];
    let around = in_use(program.run(), names, most - pinned.len());
    let others = names
        .memory
        .iter()
        .map(|&(address, _)| address)
        .filter(|address| !around.contains(address) && !pinned.contains(address));
    pinned.iter().chain(&around).copied().chain(others).take(most).collect()
}

/// A line for each of those.
pub(super) fn memory(program: &Debuggee, names: &GivenNames, rows: usize) -> Vec<Line> {
    /// How wide the column of addresses and names gets.
    const LABEL: usize = 7;
    let run = program.run();
    let width =
        names.memory.iter().map(|(_, name)| name.chars().count()).fold(4, usize::max).min(LABEL);
    let line = |(index, address): (usize, Address)| {
        let value = with_character(run.machine().memory().get(address));
        let (style, mark) =
            if address == run.address() { (Style::Strong, '>') } else { (Style::Plain, ' ') };
        let mark = if index < program.displays().len() { '*' } else { mark };
        let label = names.of_memory(address).map_or_else(|| address.to_string(), String::from);
        Line::new(style, format_args!("{mark}{label:>width$}: {value}"))
    };
    memory_in_view(program, names, rows).into_iter().enumerate().map(line).collect()
}

/// The raft under the pointer, those that are sailing, and then the rest.
pub(super) fn rafts(run: &Run, field: &Field, names: &GivenNames, rows: usize) -> Vec<Line> {
    let ridden = field.raft_at(run.pointer());
    let resting = field.rafts().filter(|(_, raft)| raft.course().is_none()).map(|(id, _)| id);
    let others = field.sailing().iter().copied().chain(resting).filter(|&id| Some(id) != ridden);
    let line = |id| {
        let state = match (names.of_raft(id), field.raft(id).and_then(Raft::course)) {
            (Some(name), Some(course)) => format!("{name} {}", arrow(course)),
            (Some(name), None) => name.into(),
            (None, _) => describe_course(run.machine(), id),
        };
        Line::from(if Some(id) == ridden { ">" } else { " " })
            .and(Style::Raft(id), format_args!("{:^3}", id.0))
            .and(Style::Plain, format_args!(" {state}"))
    };
    ridden.into_iter().chain(others).take(rows).map(line).collect()
}

/// The latest of `events` that there is `room` for. Each is wrapped between words.
pub(super) fn events<'a>(
    events: impl DoubleEndedIterator<Item = &'a (u64, Event)>,
    names: &GivenNames,
    room: Extent,
) -> Vec<Line> {
    let mut rows = Vec::new();
    for (tick, event) in events.rev() {
        let label = format!("{tick} ");
        let words = narrate::event(event, names).into();
        let own = shorten(&words, room.columns.saturating_sub(label.len()), room.rows);
        if rows.len() + own.len() > room.rows {
            break;
        }
        let labels = [label.clone()].into_iter().chain(std::iter::repeat(" ".repeat(label.len())));
        rows.splice(
            ..0,
            labels.zip(own).map(|(label, row)| Line::new(Style::Faint, label).join(&row)),
        );
    }
    rows
}

/// The calls of the thread that is followed, innermost first.
pub(super) fn calls(run: &Run, rows: usize) -> Vec<Line> {
    let Some(thread) = run.thread() else { return Vec::new() };
    let heading = format!(" thread {} ({} live)", thread.id(), run.machine().threads().len());
    let calls = thread.stack().iter().enumerate().rev();
    let calls =
        calls.map(|(index, frame)| format!(" {:>3}: {} {}", index + 1, frame.pos, frame.heading));
    [heading].into_iter().chain(calls).take(rows).map(Line::from).collect()
}

/// The Brainfuck loops that the pointer is in, innermost first.
pub(super) fn loops(run: &Run, map: &SourceMap, rows: usize) -> Vec<Line> {
    let line = |opening| format!(" line {}", map.location(opening)).into();
    map.current_loops(run.machine()).take(rows).map(line).collect()
}

/// As much of the end of `output` as there is `room` for.
pub(super) fn output(output: &[u8], room: Extent) -> Vec<Line> {
    /// More bytes than a column of text is likely to take.
    const BYTES: usize = 8;
    let tail = &output[output.len().saturating_sub(BYTES * room.columns * room.rows)..];
    let mut lines: Vec<Line> =
        String::from_utf8_lossy(tail).lines().flat_map(|line| cut(line, room.columns)).collect();
    lines.split_off(lines.len().saturating_sub(room.rows))
}

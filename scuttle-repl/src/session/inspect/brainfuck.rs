//! Speaking of a Brainfuck program by its source, and not by the grid that it is translated to.

use std::sync::Arc;

use scuttle_engine::Machine;
use scuttle_io::Problem;
use scuttle_io::brainfuck::source_map::{Location, SourceMap};
use scuttle_io::text::escape;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::picture::Room;

use crate::session::debuggee::Debuggee;
use crate::session::host::Wording;
use crate::session::run::state::Run;
use crate::session::state::Terms;

/// The source, if an answer in these `terms` and this `wording` is to speak of it.
pub(super) fn source_for(
    program: &Debuggee,
    terms: Terms,
    wording: Wording,
) -> Result<Option<Arc<SourceMap>>, Problem> {
    match terms {
        Terms::Source => program.need_source().map(Some),
        Terms::Usual => Ok(program.source_map().filter(|_| wording == Wording::Helpful)),
    }
}

/// One line on where things stand in the source.
pub(super) fn whereabouts(run: &Run, map: &SourceMap) -> Line {
    let (machine, address) = (run.machine(), run.address());
    let place = map
        .current(machine)
        .map_or_else(|| "past the last instruction".into(), |index| map.describe(index));
    Line::new(Style::Strong, format_args!("tick {}: ", machine.ticks())).and(
        Style::Plain,
        format_args!("{place}, mem {address} = {}", machine.memory().get(address)),
    )
}

/// The lines around line `centre`, or else around the current instruction. That instruction is
/// marked.
pub(super) fn listing(
    machine: &Machine,
    map: &SourceMap,
    centre: Option<usize>,
    room: Room,
) -> Vec<Line> {
    let current = map.current(machine).map(|index| map.location(index));
    let centre = centre.or(current.map(|own| own.line)).unwrap_or(map.line_count());
    let last = (centre.saturating_sub(room.rows / 2).max(1) + room.rows - 1).min(map.line_count());
    let digits = last.to_string().len().max(2);
    let columns = room.columns.saturating_sub(digits).max(8);
    let mut lines = Vec::new();
    for number in (last + 1).saturating_sub(room.rows).max(1)..=last {
        let cells = map.line(number).chars().map(|c| if c == '\t' { ' ' } else { escape::cell(c) });
        let column = current.filter(|own| own.line == number).map(|own| own.column - 1);
        let skipped =
            column.filter(|&column| column >= columns - 1).map_or(0, |column| column - columns / 2);
        let mut shown: Vec<char> = cells.skip(skipped).take(columns + 1).collect();
        if shown.len() > columns {
            shown.splice(columns - 1.., ['…']);
        }
        if skipped > 0 {
            shown[0] = '…';
        }
        let gutter = Line::new(Style::Faint, format_args!("{number:>digits$} "));
        let Some(at) = column.map(|column| column - skipped) else {
            lines.push(gutter.and(Style::Plain, format_args!("  {}", String::from_iter(shown))));
            continue;
        };
        let (before, after) =
            (String::from_iter(&shown[..at]), String::from_iter(&shown[at + 1..]));
        lines.push(
            gutter
                .and(Style::Strong, "→ ")
                .and(Style::Plain, before)
                .and(Style::Pointer, shown[at])
                .and(Style::Plain, after),
        );
        let location = Location { line: number, column: skipped + at + 1 };
        lines.push(
            Line::from(" ".repeat(digits + 3 + at))
                .and(Style::Strong, '^')
                .and(Style::Faint, format_args!(" {location}")),
        );
    }
    lines
}

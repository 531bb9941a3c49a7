//! Brainfuck in its own terms: `list`, and the loops that a run is in.

use std::sync::Arc;

use scuttle_engine::Pos;
use scuttle_io::Problem;
use scuttle_io::brainfuck::{Location, SourceMap};
use scuttle_io::text::escape;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::picture::Room;

use crate::session::Debuggee;
use crate::session::host::Host;
use crate::session::inspect::field::Labels;
use crate::session::state::Terms;

/// How many lines `list` shows where there is no screen to fill.
const LISTED: usize = 10;

impl Debuggee {
    /// The Brainfuck source, while the grid is still its translation.
    pub(crate) fn source_map(&self) -> Option<Arc<SourceMap>> {
        let map = self.provenance.source_map.as_ref()?;
        self.cell_edits().next().is_none_or(|timed| timed.tick > 0).then(|| Arc::clone(map))
    }

    pub(crate) fn need_source(&self) -> Result<Arc<SourceMap>, Problem> {
        self.source_map().ok_or_else(|| match self.provenance.source_map {
            Some(_) => Problem::new("the grid has been edited, so it is no longer the source's")
                .with_help("`undo` or `reload` makes it so again"),
            None => Problem::new("only Brainfuck has a source apart from its grid")
                .with_help("`show` draws the grid, where places are X,Y"),
        })
    }

    /// The source, if an answer is to be in its `terms`.
    pub(crate) fn source_for(
        &self,
        terms: Terms,
        host: &dyn Host,
    ) -> Result<Option<Arc<SourceMap>>, Problem> {
        match terms {
            Terms::Source => self.need_source().map(Some),
            Terms::Usual => Ok(self.source_map().filter(|_| host.screen().is_some())),
        }
    }

    /// Shows the source around `line`. A grid is its own source, and has rows for lines.
    pub(crate) fn list(&self, line: Option<u64>, host: &mut dyn Host) -> Result<(), Problem> {
        let first = 1 + self.grid_file().lines_above as u64;
        let row = |line: u64| Pos::new(0, line.saturating_sub(first).min(i32::MAX as u64) as i32);
        let Some(map) = self.source_map() else {
            return self.show(line.map(row), Labels::Glyphs, host);
        };
        if let Some(line) = line.filter(|&line| !(1..=map.line_count() as u64).contains(&line)) {
            return Err(Problem::new(format_args!(
                "there is no line {line}; the source has {}",
                map.line_count()
            )));
        }
        let room = self.room(host);
        let room = Room { rows: if host.screen().is_some() { room.rows } else { LISTED }, ..room };
        host.say_all(self.listing(&map, line.map(|line| line as usize), room));
        host.say(self.whereabouts_in(&map));
        Ok(())
    }

    /// The lines around `centre` or the current instruction, which is marked.
    pub(crate) fn listing(&self, map: &SourceMap, centre: Option<usize>, room: Room) -> Vec<Line> {
        let current = map.current(self.machine()).map(|index| map.location(index));
        let centre = centre.or(current.map(|own| own.line)).unwrap_or(map.line_count());
        let last =
            (centre.saturating_sub(room.rows / 2).max(1) + room.rows - 1).min(map.line_count());
        let digits = last.to_string().len().max(2);
        let columns = room.columns.saturating_sub(digits).max(8);
        let mut lines = Vec::new();
        for number in (last + 1).saturating_sub(room.rows).max(1)..=last {
            let cells =
                map.line(number).chars().map(|c| if c == '\t' { ' ' } else { escape::cell(c) });
            let column = current.filter(|own| own.line == number).map(|own| own.column - 1);
            let skipped = column
                .filter(|&column| column >= columns - 1)
                .map_or(0, |column| column - columns / 2);
            let mut shown: Vec<char> = cells.skip(skipped).take(columns + 1).collect();
            if shown.len() > columns {
                shown.splice(columns - 1.., ['…']);
            }
            if skipped > 0 {
                shown[0] = '…';
            }
            let gutter = Line::new(Style::Faint, format_args!("{number:>digits$} "));
            let Some(at) = column.map(|column| column - skipped) else {
                lines
                    .push(gutter.and(Style::Plain, format_args!("  {}", String::from_iter(shown))));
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

    /// One line on where things stand in the source.
    pub(crate) fn whereabouts_in(&self, map: &SourceMap) -> Line {
        let (machine, address) = (self.machine(), self.address());
        let place = map
            .current(machine)
            .map_or_else(|| "past the last instruction".into(), |index| map.describe(index));
        Line::new(Style::Strong, format_args!("tick {}: ", machine.ticks())).and(
            Style::Plain,
            format_args!("{place}, mem {address} = {}", machine.memory().get(address)),
        )
    }

    /// What the run is inside of, innermost first: SNUSP's calls, or Brainfuck's loops.
    pub(crate) fn backtrace(&self, host: &mut dyn Host) -> Result<(), Problem> {
        let Some(map) = self.source_map() else {
            if self.machine().field().is_none() {
                return self.list_calls(host);
            }
            host.say("Scuttle has no calls".into());
            host.say(self.whereabouts());
            return Ok(());
        };
        host.say(self.whereabouts_in(&map));
        for opening in map.current_loops(self.machine()) {
            host.say(format!("  in the loop from line {}", map.location(opening)).into());
        }
        Ok(())
    }
}

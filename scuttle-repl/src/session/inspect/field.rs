//! Looking at the program: `show`, `list` and `rafts`.

use scuttle_engine::{Pos, Rect};
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;
use scuttle_io::text::picture::{self, Paint, Room};

use super::brainfuck;
use super::overview::{room, tell_caption, whereabouts};
use super::phrases::{describe_course, tell_list};
use crate::session::debuggee::Debuggee;
use crate::session::host::Host;

/// How many lines `list` shows where there is no window to fill.
const LISTED: usize = 10;

/// What `show` puts on the cells of a raft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Labels {
    Glyphs,
    RaftNumbers,
}

pub(crate) fn show(
    program: &Debuggee,
    centre: Option<Pos>,
    labels: Labels,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let run = program.run();
    let centre = centre.map_or(Ok(run.pointer()), |pos| run.vet_pos(pos))?;
    let paint = match labels {
        Labels::Glyphs => Paint::Glyphs,
        Labels::RaftNumbers => run.need_rafts().map(|_| Paint::RaftNumbers)?,
    };
    host.say_all(picture::draw(run.machine(), centre, room(program, host), paint));
    tell_caption(program, host);
    host.say(whereabouts(run));
    Ok(())
}

/// Shows the Brainfuck source around `line`. Any other program is shown as its grid.
pub(crate) fn list(
    program: &Debuggee,
    line: Option<u64>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let Some(map) = program.source_map() else {
        let first = 1 + program.provenance().grid_file().lines_above as u64;
        let row = |line: u64| Pos::new(0, line.saturating_sub(first).min(i32::MAX as u64) as i32);
        return show(program, line.map(row), Labels::Glyphs, host);
    };
    let count = map.line_count();
    if let Some(line) = line.filter(|&line| !(1..=count as u64).contains(&line)) {
        return Err(Problem::new(format_args!("there is no line {line}; the source has {count}")));
    }
    let room = room(program, host);
    let room = Room { rows: host.window().map_or(LISTED, |_| room.rows), ..room };
    host.say_all(brainfuck::listing(program.machine(), &map, line.map(|line| line as usize), room));
    host.say(brainfuck::whereabouts(program.run(), &map));
    Ok(())
}

pub(crate) fn list_rafts(program: &Debuggee, host: &mut dyn Host) -> Result<(), Problem> {
    let (run, names) = (program.run(), host.wording().names(program));
    let field = run.need_rafts()?;
    let lines = field.rafts().map(|(id, raft)| {
        let bounds = Rect::around(field.cells(id)).unwrap_or_default();
        let (first, last) = (bounds.first(), bounds.last());
        let cells = narrate::count(raft.cell_count(), "cell");
        let course = describe_course(run.machine(), id);
        let rider =
            if field.raft_at(run.pointer()) == Some(id) { ", with the pointer" } else { "" };
        let name = names.of_raft(id).map(|name| format!(" ({name})")).unwrap_or_default();
        Line::new(Style::Raft(id), format_args!("raft {id}")).and(
            Style::Plain,
            format_args!("{name}: {cells} within {first} to {last}, {course}{rider}"),
        )
    });
    tell_list(lines, field.rafts().count(), "rafts", host);
    Ok(())
}

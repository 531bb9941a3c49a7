//! `profile`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use scuttle_engine::{CellId, Language, Rect};
use scuttle_io::brainfuck::source_map::SourceMap;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::picture::{self, Paint, Room};
use scuttle_io::text::{escape, narrate};

use super::brainfuck::source_for;
use super::overview::room;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host, Wording, interruptibly};
use crate::session::run::state::Run;
use crate::session::state::Terms;

const HOTTEST: usize = 5;

/// How much of a line of source stands beside its count.
const EXCERPT: usize = 48;

/// Which turns are accounted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Account {
    /// Those of the hottest cells, or all of them if the wording is for a person.
    Usual,
    All,
}

pub(crate) fn show(
    program: &mut Debuggee,
    account: Account,
    terms: Terms,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let map = source_for(program, terms, host.wording())?;
    interruptibly(host, |pace| program.run_mut().update_profile(pace))?;
    let run = program.run();
    let ranking = run.profile().ranking();
    let total: u128 = ranking.iter().map(|&(cell, _)| u128::from(run.profile().turns(cell))).sum();
    match map {
        _ if ranking.is_empty() => host.say("nothing has run yet".into()),
        Some(map) => host.say_all(by_source(run, &map, &ranking, total)),
        None => {
            let mut table = hottest_cells(run, &ranking, total);
            if account == Account::All || host.wording() == Wording::Helpful {
                table.extend(other_cells(run, &ranking, total));
            }
            draw_heat(program, ranking[0].0, table.len(), host);
            host.say_all(table);
        }
    }
    Ok(())
}

/// Draws the field around the `hottest` cell. In a window, it leaves room for so many `lines` more.
fn draw_heat(program: &Debuggee, hottest: CellId, lines: usize, host: &mut dyn Host) {
    let (run, profile, mut room) = (program.run(), program.run().profile(), room(program, host));
    let paint =
        if host.has_colour() { Paint::HeatColours(profile) } else { Paint::HeatDigits(profile) };
    if host.window().is_some() {
        room = Room { rows: room.rows.saturating_sub(lines - 1).max(1), ..room };
    }
    let centre = run.machine().locate(hottest).unwrap_or(run.pointer());
    host.say_all(picture::draw(run.machine(), centre, room, paint));
}

fn hottest_cells(run: &Run, ranking: &[(CellId, char)], total: u128) -> Vec<Line> {
    let machine = run.machine();
    let scale = (1..=9).fold(Line::from("heat from cold to hot: "), |line, heat| {
        line.and(Style::Heat(heat), heat)
    });
    let heading = scale
        .and(Style::Plain, format_args!("; the hottest of {}:", narrate::count(total, "turn")));
    let rows = ranking.iter().take(HOTTEST).map(|&(cell, glyph)| {
        let (glyph, place) = match machine.locate(cell) {
            Some(pos) => (machine.glyph(pos), format!("at {pos}")),
            None => (glyph, format!("from {}, now gone", cell.home)),
        };
        row(run.profile().turns(cell), total, &format!("{} {place}", narrate::quoted(glyph)))
    });
    [heading].into_iter().chain(rows).collect()
}

/// The rest of the turns, summed up for the cells that are on the field and for those that are gone.
fn other_cells(run: &Run, ranking: &[(CellId, char)], total: u128) -> Vec<Line> {
    let machine = run.machine();
    let present: HashSet<CellId> =
        machine.glyphs().filter_map(|(pos, _)| machine.cell_id(pos)).collect();
    let is_present =
        |cell: &CellId| machine.language() == Language::Snusp || present.contains(cell);
    let rest = ranking.iter().skip(HOTTEST).map(|&(cell, _)| cell);
    let (present, gone): (Vec<CellId>, Vec<CellId>) = rest.partition(is_present);
    let span = Rect::around(gone.iter().map(|cell| cell.home)).unwrap_or_default();
    let groups = [
        (present, "on the field".into()),
        (gone, format!("now gone, from between {} and {}", span.first(), span.last())),
    ];
    let sum = |(cells, which): (Vec<CellId>, String)| {
        let turns =
            cells.iter().map(|&cell| run.profile().turns(cell)).fold(0, u64::saturating_add);
        row(turns, total, &format!("{} {which}", narrate::count(cells.len(), "other cell")))
    };
    groups.into_iter().filter(|(cells, _)| !cells.is_empty()).map(sum).collect()
}

/// The hottest lines and instructions of the Brainfuck source.
fn by_source(run: &Run, map: &SourceMap, ranking: &[(CellId, char)], total: u128) -> Vec<Line> {
    let (mut instructions, mut lines) =
        (BTreeMap::<usize, u64>::new(), BTreeMap::<usize, u64>::new());
    for &(cell, _) in ranking {
        if let Some(index) = map.instruction_on(cell) {
            *instructions.entry(index).or_default() += run.profile().turns(cell);
            *lines.entry(map.location(index).line).or_default() += run.profile().turns(cell);
        }
    }
    let table = |noun: &str, counts: BTreeMap<usize, u64>, name: &dyn Fn(usize) -> String| {
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|&(_, turns)| Reverse(turns));
        counts.truncate(HOTTEST);
        let rest = total as u64 - counts.iter().map(|&(_, turns)| turns).sum::<u64>();
        let heading =
            Line::from(format!("the hottest {noun}, of {}:", narrate::count(total, "tick")));
        let rows = counts.iter().map(|&(key, turns)| row(turns, total, &name(key)));
        [heading]
            .into_iter()
            .chain(rows)
            .chain((rest > 0).then(|| row(rest, total, "all the rest")))
            .collect::<Vec<_>>()
    };
    let excerpt = |number: usize| {
        let text: String =
            map.line(number).trim().chars().take(EXCERPT).map(escape::cell).collect();
        format!("line {number}: {text}")
    };
    [
        table("lines", lines, &excerpt),
        table("instructions", instructions, &|index| map.describe(index)),
    ]
    .concat()
}

fn row(turns: u64, total: u128, what: &str) -> Line {
    format!("{turns:>12} {:5.1}%  {what}", 100.0 * turns as f64 / total as f64).into()
}

//! Writing things down as the commands that would make them again.

// The engine's enums may grow, so each match needs a last arm. This refuses one that is ever taken.
#![deny(clippy::wildcard_enum_match_arm)]

use scuttle_engine::{
    Axis, CellId, Comparison, Condition, Direction, Edit, Happening, Machine, Trigger,
};
use scuttle_io::Problem;
use scuttle_io::notes::{Entry, Pin};
use scuttle_io::text::escape;
use scuttle_io::text::names::{Names, name_of};

pub(crate) const HAPPENINGS: Names<Happening> = &[
    ("collision", Happening::Collision),
    ("shot", Happening::Shot),
    ("boarding", Happening::Boarding),
    ("output", Happening::Output),
    ("input", Happening::Input),
    ("halt", Happening::Halt),
];

pub(crate) const COMPARISONS: Names<Comparison> = &[
    ("==", Comparison::Equal),
    ("!=", Comparison::Unequal),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
    ("<=", Comparison::AtMost),
    (">=", Comparison::AtLeast),
];

pub(crate) const AXES: Names<Axis> = &[("row", Axis::Row), ("column", Axis::Column)];

/// What marks a note or a name that no longer fits. Its place is not checked against the field.
pub(crate) const LOOSE: &str = "--loose";

/// The line that ends a drawing.
pub(super) const END: &str = "end";

/// Whether `line` ends a drawing. Nobody can see spaces after the word, so they make no difference.
pub(crate) fn is_end(line: &str) -> bool {
    line.trim_end() == END
}

/// The command for `edit`. For a drawing, that is only its first line.
pub(crate) fn edit(edit: &Edit) -> String {
    match edit {
        Edit::Poke { address, value } => format!("poke {address} {value}"),
        Edit::Point { address, .. } => format!("point {address}"),
        Edit::Place { at, direction: Direction::East, text } => format!("place {at} {text}"),
        Edit::Place { at, direction, text } => format!("place {direction} {at} {text}"),
        Edit::Draw { at, .. } => format!("draw {at}"),
        Edit::Erase(area) if area.first() == area.last() => format!("erase {}", area.first()),
        Edit::Erase(area) => format!("erase {} {}", area.first(), area.last()),
        Edit::Shift { area, direction, distance } => {
            format!("shift {} {} {direction} {distance}", area.first(), area.last())
        }
        Edit::Resize(size) => format!("resize {size}"),
        Edit::Move { to, .. } => format!("move {to}"),
        Edit::Face { heading, .. } => format!("face {heading}"),
        Edit::Push { raft, course } => {
            format!("push {raft} {}", course.map_or("stop", Direction::name))
        }
        Edit::Regroup => "regroup".into(),
        Edit::Copy { area, to } => format!("copy {} {} {to}", area.first(), area.last()),
        Edit::Insert(band) => {
            format!("insert {} {} {}", name_of(AXES, &band.axis), band.first, band.count)
        }
        Edit::Remove(band) => {
            format!("remove {} {} {}", name_of(AXES, &band.axis), band.first, band.count)
        }
        _ => "an edit that has no command".into(),
    }
}

/// All the lines that make an edit. A row that reads `end` would end its drawing, so it is left out of
/// that and written by a `place` afterwards.
pub(super) fn in_full(own: &Edit) -> Vec<String> {
    let Edit::Draw { at, lines } = own else { return vec![edit(own)] };
    let rows = lines.iter().map(|row| if is_end(row) { String::new() } else { row.clone() });
    let ends = (at.y..).zip(lines).filter(|(_, row)| is_end(row));
    let ends = ends.map(|(y, row)| format!("place {},{y} {row}", at.x));
    [edit(own)].into_iter().chain(rows).chain([END.into()]).chain(ends).collect()
}

/// The command that makes a note or a name, at tick 0.
pub(super) fn entry(Entry { pin, text, is_loose }: &Entry) -> String {
    match (pin, is_loose) {
        (Pin::Cells(area), false) => format!("note {} {} {text}", area.first(), area.last()),
        (Pin::Cells(area), true) => format!("note {LOOSE} {} {} {text}", area.first(), area.last()),
        (Pin::Raft(home), false) => format!("name raft {home} {text}"),
        (Pin::Raft(home), true) => format!("name {LOOSE} {home} {text}"),
        (Pin::Memory(address), _) => format!("name mem {address} {text}"),
    }
}

/// What is wrong with a text that cannot be [unescaped](escape::unescape).
pub(crate) fn bad_escape() -> Problem {
    Problem::new("this backslash starts no escape")
        .with_help(r"the escapes are \n, \t, \\ and \xNN")
}

/// The lines that queue `bytes`.
pub(crate) fn input(bytes: &[u8]) -> impl Iterator<Item = String> {
    bytes.split_inclusive(|&byte| byte == b'\n').flat_map(|line| line.chunks(256)).map(|chunk| {
        let mut text = escape::bytes(chunk);
        // A dash could start a flag, and an editor could strip a final space.
        if text.trim_start().starts_with('-') {
            text = text.replacen('-', r"\x2d", 1);
        }
        if let Some(start) = text.strip_suffix(' ') {
            text = format!(r"{start}\x20");
        }
        format!("input {text}")
    })
}

/// The command that sets a breakpoint on `trigger`, while `machine` is as it is.
pub(super) fn trigger(trigger: Trigger, machine: &Machine) -> String {
    let cell = |cell: CellId| match machine.locate(cell) {
        Some(pos) => format!("break {pos}"),
        None => format!("break {} born {}", cell.home, cell.born),
    };
    match trigger {
        Trigger::Cell(id) => cell(id),
        Trigger::Heading(id, heading) => format!("{} heading {heading}", cell(id)),
        Trigger::Spot(pos) => format!("break at {pos}"),
        Trigger::Glyph(own) => format!("break glyph {}", glyph(own)),
        Trigger::On(own) => format!("break on {}", happening(own)),
        Trigger::Watch(address) => format!("watch {address}"),
        // Only searches and `finish` use these.
        Trigger::Change(_) | Trigger::Return(..) | _ => "# a breakpoint that has no command".into(),
    }
}

/// A character as the argument of a command.
fn glyph(glyph: char) -> String {
    match glyph {
        ' ' => "' '".into(),
        _ if glyph.is_ascii_control() => format!("'{}'", escape::bytes(&[glyph as u8])),
        _ if glyph.is_whitespace() => format!("'{glyph}'"),
        _ => glyph.into(),
    }
}

pub(crate) fn happening(happening: Happening) -> &'static str {
    name_of(HAPPENINGS, &happening)
}

/// What follows a breakpoint that has `condition`.
pub(crate) fn condition(condition: Option<Condition>) -> String {
    condition.map_or_else(String::new, |Condition { address, comparison, value }| {
        format!(" if mem {address} {} {value}", name_of(COMPARISONS, &comparison))
    })
}

//! What a cell does, and which others it has an eye on, whatever memory holds when it is reached.

use scuttle_engine::unstable::sight;
use scuttle_engine::{Direction, Field, Machine, Pos, scuttle, snusp};
use scuttle_io::text::narrate;
use scuttle_rafts::{ROCK, WATER};

use crate::session::inspect::memory::with_character;

/// What a cell does, in words, and the places that those name.
#[derive(Debug)]
pub(crate) struct Sight {
    pub(crate) words: String,
    pub(crate) seen: Vec<Pos>,
}

impl Sight {
    /// That of the cell at `pos`, for pointers that cross it with these `headings`.
    pub(crate) fn of(machine: &Machine, pos: Pos, headings: &[Direction]) -> Self {
        let mut seen = Vec::new();
        let words = match machine.field() {
            Some(field) => in_scuttle(machine, field, pos, &mut seen),
            None => in_snusp(machine, pos, headings, &mut seen),
        };
        Self { words, seen }
    }
}

fn in_scuttle(machine: &Machine, field: &Field, pos: Pos, seen: &mut Vec<Pos>) -> String {
    use scuttle::Instruction as Is;

    let mut look = |direction: Direction, mate: char| {
        let found = sight::partner(field, pos, mate, direction).ok();
        seen.extend(found);
        found.map_or_else(
            || format!("finds no {} {direction}", narrate::quoted(mate)),
            |to| format!("{direction} to {to}"),
        )
    };
    let words = match (field.glyph(pos), Is::of(field.glyph(pos))) {
        (WATER, _) => "drowns the pointer",
        (ROCK, _) => "stops rafts, and can be walked on",
        (scuttle::START, _) => "marks the start",
        (_, Is::Add(amount)) => adding(amount),
        (_, Is::Point(amount)) => pointing(amount),
        (_, Is::Zero) => "sets the current cell to 0",
        (_, Is::Read) => "reads a byte",
        (_, Is::PrintByte) => "prints the current cell as a byte",
        (_, Is::PrintNumber) => "prints the current cell in decimal",
        (_, Is::Anchor) => "stops its raft",
        (_, Is::Tar) => "is tar, and takes two ticks",
        (_, Is::Head(heading)) => return format!("heads {heading}"),
        (_, Is::Sail(course)) => return format!("sets its raft sailing {course}"),
        (_, Is::Jump { partner, on_zero }) => {
            return format!(
                "jumps: on 0 {}; otherwise {}",
                look(on_zero, partner),
                look(on_zero.opposite(), partner)
            );
        }
        (_, Is::Literal { closer, direction }) => {
            let way = look(direction, closer);
            return match sight::literal(field, pos, closer, direction, machine.settings().cells) {
                Ok(value) => format!("stores {}, read {way}", with_character(value)),
                Err(fault) => format!("is a literal that {fault}"),
            };
        }
        (_, Is::Cannon) => {
            let shots = sight::shots(field, pos);
            seen.extend(shots.iter().filter_map(|&(_, target)| target));
            let shot = |(direction, target): (Direction, Option<Pos>)| match target {
                Some(at) => {
                    format!("{direction} at the {} at {at}", narrate::quoted(field.glyph(at)))
                }
                None => format!("{direction} at nothing"),
            };
            let shots: Vec<String> = shots.into_iter().map(shot).collect();
            return if shots.is_empty() {
                "is a cannon with no barrel".into()
            } else {
                format!("shoots {}", shots.join(", and "))
            };
        }
        _ => "does nothing",
    };
    words.into()
}

fn in_snusp(machine: &Machine, pos: Pos, headings: &[Direction], seen: &mut Vec<Pos>) -> String {
    use snusp::Instruction as Is;

    let instruction = Is::of(machine.glyph(pos), machine.settings().level);
    if instruction.may_skip() {
        seen.extend(headings.iter().map(|&heading| pos.step(heading).step(heading)));
    }
    let landings = seen.iter().map(Pos::to_string).collect::<Vec<_>>().join(" or ");
    let words = match instruction {
        Is::Skip => return format!("skips to {landings}"),
        Is::SkipIfZero => return format!("skips to {landings} if the current cell is 0"),
        Is::Call => return format!("calls, and the return lands on {landings}"),
        Is::Split => return format!("starts a thread on the next cell, and skips to {landings}"),
        Is::Add(amount) => adding(amount),
        Is::Point(amount) => pointing(amount),
        Is::PointRow(..0) => "moves the memory pointer up a row",
        Is::PointRow(_) => "moves the memory pointer down a row",
        Is::Read => "reads a byte",
        Is::Print => "prints the current cell as a byte",
        Is::Slash => "is a mirror: east and north swap, as do west and south",
        Is::Backslash => "is a mirror: east and south swap, as do west and north",
        Is::Return => "returns from the call, or stops the thread",
        Is::Random => "draws a value from 0 to the current cell",
        _ if machine.glyph(pos) == snusp::START => "marks the start",
        _ => "does nothing",
    };
    words.into()
}

const fn adding(amount: i8) -> &'static str {
    if amount > 0 { "adds 1 to the current cell" } else { "takes 1 from the current cell" }
}

const fn pointing(amount: i8) -> &'static str {
    if amount > 0 {
        "makes the next memory cell current"
    } else {
        "makes the previous memory cell current"
    }
}

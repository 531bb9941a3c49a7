//! What a cell does where it lies: its meaning, filled in with the cells that it can see.

use scuttle_engine::scuttle::Instruction;
use scuttle_engine::unstable::sight;
use scuttle_engine::{Direction, Field, Machine, Pos};
use scuttle_io::text::meaning::{Meaning, Particular};
use scuttle_io::text::narrate;
use scuttle_rafts::WATER;

use super::literals::marks_over;
use super::phrases::with_character;

/// What a cell does, whatever memory holds when it is reached.
#[derive(Debug)]
pub(crate) struct Sight {
    pub(crate) words: String,
    /// The other cells that those words name.
    pub(crate) seen: Vec<Pos>,
}

impl Sight {
    /// That of the cell at `pos`, for pointers that cross it with these `headings`. If the pointer
    /// reaches some of the marks that read a digit, only those are named.
    pub(crate) fn of(
        machine: &Machine,
        pos: Pos,
        headings: &[Direction],
        is_reached: &dyn Fn(Pos) -> bool,
    ) -> Self {
        let digit =
            machine.field().and_then(|field| Self::of_digit(machine, field, pos, is_reached));
        digit.unwrap_or_else(|| Self::of_instruction(machine, pos, headings))
    }

    /// That of a hex digit, unless it is one of the three that are courses too, and serves as that.
    fn of_digit(
        machine: &Machine,
        field: &Field,
        pos: Pos,
        is_reached: &dyn Fn(Pos) -> bool,
    ) -> Option<Self> {
        let glyph = Some(field.glyph(pos)).filter(char::is_ascii_hexdigit)?;
        let mut marks = marks_over(field, pos);
        if Instruction::of(glyph) != Instruction::Nothing && (marks.is_empty() || is_reached(pos)) {
            return None;
        }
        if marks.iter().any(|&mark| is_reached(mark)) {
            marks.retain(|&mark| is_reached(mark));
        } else {
            marks.truncate(1);
        }
        let literal = |&at: &Pos| {
            let mark = field.glyph(at);
            let Instruction::Literal { closer, direction } = Instruction::of(mark) else {
                return None;
            };
            let value = sight::literal(field, at, closer, direction, machine.settings().cells);
            let value = value.map_or_else(|_| "too much".into(), with_character);
            Some(format!("the {} at {at}, which stores {value}", narrate::quoted(mark)))
        };
        let words = match &marks.iter().filter_map(literal).collect::<Vec<_>>()[..] {
            [] => "is a hex digit, but lies in no literal".into(),
            literals => format!("is a digit for {}", literals.join(", and for ")),
        };
        Some(Self { words, seen: marks })
    }

    fn of_instruction(machine: &Machine, pos: Pos, headings: &[Direction]) -> Self {
        let meaning = Meaning::of(machine.glyph(pos), machine.language(), machine.settings().level);
        let mut seen = Vec::new();
        let particular = match (&meaning.particular, machine.field()) {
            (_, Some(field)) if field.glyph(pos) == WATER => {
                return Self { words: "drowns the pointer".into(), seen };
            }
            (&Particular::Words(words), _) => words.into(),
            (Particular::Landing, _) => {
                seen.extend(headings.iter().map(|&heading| pos.step(heading).step(heading)));
                seen.iter().map(Pos::to_string).collect::<Vec<_>>().join(" or ")
            }
            (&Particular::Jump { mate, on_zero }, Some(field)) => {
                let [zero, other] =
                    [on_zero, on_zero.opposite()].map(|way| look(field, pos, mate, way, &mut seen));
                format!("on 0 {zero}; otherwise {other}")
            }
            (&Particular::Literal { mate, direction }, Some(field)) => {
                let way = look(field, pos, mate, direction, &mut seen);
                match sight::literal(field, pos, mate, direction, machine.settings().cells) {
                    Ok(value) => format!("{}, read {way}", with_character(value)),
                    Err(fault) => format!("nothing: it {fault}"),
                }
            }
            (Particular::Shots, Some(field)) => shots(field, pos, &mut seen),
            (_, None) => return Self { words: meaning.in_general(), seen },
        };
        Self { words: meaning.with(&particular), seen }
    }
}

/// Where the cell at `from` finds its `mate` in one `direction`.
fn look(field: &Field, from: Pos, mate: char, direction: Direction, seen: &mut Vec<Pos>) -> String {
    let found = sight::partner(field, from, mate, direction).ok();
    seen.extend(found);
    match found {
        Some(to) => format!("{direction} to {to}"),
        None => format!("finds no {} {direction}", narrate::quoted(mate)),
    }
}

/// What each barrel of the `cannon` points at.
fn shots(field: &Field, cannon: Pos, seen: &mut Vec<Pos>) -> String {
    let shots = sight::shots(field, cannon);
    if shots.is_empty() {
        return "nothing, since it has no barrel".into();
    }
    seen.extend(shots.iter().filter_map(|&(_, target)| target));
    let shot = |(direction, target): (Direction, Option<Pos>)| match target {
        Some(at) => format!("{direction} at the {} at {at}", narrate::quoted(field.glyph(at))),
        None => format!("{direction} at nothing"),
    };
    shots.into_iter().map(shot).collect::<Vec<_>>().join(", and ")
}

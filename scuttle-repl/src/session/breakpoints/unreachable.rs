//! Spotting a breakpoint that nothing in the program can set off.

use scuttle_engine::scuttle::Instruction as Scuttle;
use scuttle_engine::snusp::Instruction as Snusp;
use scuttle_engine::{
    Cells, Comparison, Condition, Happening, Language, Machine, Timeline, Trigger,
};
use scuttle_io::text::narrate;

use super::list::{Aim, Entry};

/// Why `entry` cannot be hit as the program stands, if that is certain.
pub(super) fn why_unreachable(entry: &Entry, timeline: &Timeline) -> Option<String> {
    let machine = timeline.machine();
    let is_snusp = machine.language() == Language::Snusp;
    // A cell that has been shot away counts, since the user may go back to before the shot.
    let has_cell = |is_such: &dyn Fn(char) -> bool| {
        let has = |machine: &Machine| machine.glyphs().any(|(_, glyph)| is_such(glyph));
        has(machine) || has(timeline.origin())
    };
    let has = |in_scuttle: &[Scuttle], in_snusp: &[Snusp]| {
        has_cell(&|glyph| {
            if is_snusp {
                in_snusp.contains(&Snusp::of(glyph, machine.settings().level))
            } else {
                in_scuttle.contains(&Scuttle::of(glyph))
            }
        })
    };
    let can_sail = || {
        machine.field().is_some_and(|field| !field.sailing().is_empty())
            || has_cell(&|glyph| matches!(Scuttle::of(glyph), Scuttle::Sail(_)))
    };
    let reason = match entry.aim {
        Aim::SourceGlyph(glyph) if entry.triggers.is_empty() => {
            format!("the source has no {}", narrate::quoted(glyph))
        }
        // A SNUSP thread executes spaces, though `glyphs` does not list them.
        Aim::Field(Trigger::Glyph(' ')) if is_snusp => return None,
        Aim::Field(Trigger::Glyph(glyph)) if !has_cell(&|own| own == glyph) => {
            format!("the field has no {}", narrate::quoted(glyph))
        }
        Aim::Field(Trigger::Cell(cell) | Trigger::Heading(cell, _))
            if is_snusp && cell.born > 0 =>
        {
            "SNUSP's cells are known by their place alone, so leave out `born`".into()
        }
        Aim::Field(Trigger::Spot(pos))
            if machine.size().contains(pos) && machine.cell_id(pos).is_none() && !can_sail() =>
        {
            format!("{pos} is water, and nothing can sail there")
        }
        Aim::Field(Trigger::On(Happening::Collision)) if !can_sail() => "nothing sets sail".into(),
        Aim::Field(Trigger::On(Happening::Shot)) if !has(&[Scuttle::Cannon], &[]) => {
            "there is no cannon".into()
        }
        Aim::Field(Trigger::On(Happening::Boarding))
            if machine.field().is_some_and(|field| field.rafts().nth(1).is_none()) =>
        {
            "there is no second raft".into()
        }
        Aim::Field(Trigger::On(Happening::Output))
            if !has(&[Scuttle::PrintByte, Scuttle::PrintNumber], &[Snusp::Print]) =>
        {
            "nothing prints".into()
        }
        Aim::Field(Trigger::On(Happening::Input)) if !has(&[Scuttle::Read], &[Snusp::Read]) => {
            "nothing reads".into()
        }
        _ if entry.condition.is_some_and(|own| is_impossible(own, machine.settings().cells)) => {
            "no value that a cell can hold meets its condition".into()
        }
        _ => return None,
    };
    Some(reason)
}

fn is_impossible(Condition { comparison, value, .. }: Condition, cells: Cells) -> bool {
    let (least, most) =
        if cells == Cells::Int { (i64::MIN, i64::MAX) } else { (0, cells.wrap(-1)) };
    match comparison {
        Comparison::Equal => !(least..=most).contains(&value),
        Comparison::Less => value <= least,
        Comparison::AtMost => value < least,
        Comparison::Greater => value >= most,
        Comparison::AtLeast => value > most,
        _ => false,
    }
}

//! Breakpoints that nothing in the program can set off.

use scuttle_engine::{Cells, Comparison, Condition, Happening, Trigger, scuttle, snusp};
use scuttle_io::text::narrate;

use crate::session::Debuggee;
use crate::session::breakpoints::list::{Aim, Entry};

impl Debuggee {
    /// Why `entry` cannot be hit as the program stands, if that is sure.
    pub(crate) fn why_idle(&self, entry: &Entry) -> Option<String> {
        let machine = self.machine();
        let can_sail = || {
            let is_sailing = machine.field().is_some_and(|field| !field.sailing().is_empty());
            is_sailing
                || self.has_cell(|glyph| {
                    matches!(scuttle::Instruction::of(glyph), scuttle::Instruction::Sail(_))
                })
        };
        let has = |ours: &[scuttle::Instruction], theirs: &[snusp::Instruction]| {
            self.has_cell(|glyph| match machine.field() {
                Some(_) => ours.contains(&scuttle::Instruction::of(glyph)),
                None => theirs.contains(&snusp::Instruction::of(glyph, machine.settings().level)),
            })
        };
        let prints = [scuttle::Instruction::PrintByte, scuttle::Instruction::PrintNumber];
        let reason = match entry.aim {
            Aim::SourceGlyph(glyph) if entry.triggers.is_empty() => {
                format!("the source has no {}", narrate::quoted(glyph))
            }
            // SNUSP's spaces are cells, though they are not listed.
            Aim::Field(Trigger::Glyph(' ')) if machine.field().is_none() => return None,
            Aim::Field(Trigger::Glyph(glyph)) if !self.has_cell(|own| own == glyph) => {
                format!("the field has no {}", narrate::quoted(glyph))
            }
            Aim::Field(Trigger::Spot(pos))
                if machine.size().contains(pos)
                    && machine.cell_id(pos).is_none()
                    && !can_sail() =>
            {
                format!("{pos} is water, and nothing can sail there")
            }
            Aim::Field(Trigger::On(Happening::Collision)) if !can_sail() => {
                "nothing sets sail".into()
            }
            Aim::Field(Trigger::On(Happening::Shot))
                if !has(&[scuttle::Instruction::Cannon], &[]) =>
            {
                "there is no cannon".into()
            }
            Aim::Field(Trigger::On(Happening::Boarding))
                if machine.field().is_some_and(|field| field.rafts().nth(1).is_none()) =>
            {
                "there is no second raft".into()
            }
            Aim::Field(Trigger::On(Happening::Output))
                if !has(&prints, &[snusp::Instruction::Print]) =>
            {
                "nothing prints".into()
            }
            Aim::Field(Trigger::On(Happening::Input))
                if !has(&[scuttle::Instruction::Read], &[snusp::Instruction::Read]) =>
            {
                "nothing reads".into()
            }
            _ if entry
                .condition
                .is_some_and(|condition| is_impossible(condition, machine.settings().cells)) =>
            {
                "no value that a cell can hold meets its condition".into()
            }
            _ => return None,
        };
        Some(reason)
    }

    /// Whether the field has such a cell now, or had at the start.
    fn has_cell(&self, is_such: impl Fn(char) -> bool) -> bool {
        let fields = [self.machine(), self.timeline.origin()];
        fields.iter().any(|machine| machine.glyphs().any(|(_, glyph)| is_such(glyph)))
    }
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

//! The breakpoints of a program.

use std::collections::HashMap;
use std::ops::Range;

use scuttle_engine::{Breakpoint, CellId, Condition, Machine, Pos, Trigger};
use scuttle_io::brainfuck::source_map::{Location, SourceMap};

use crate::session::spelling;

/// What a breakpoint is set on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::session) enum Aim {
    Field(Trigger),
    /// The first instruction of the Brainfuck source from here on.
    Line(Location),
    /// Wherever the Brainfuck source has this character.
    SourceGlyph(char),
}

impl Aim {
    /// What that comes to on the field.
    pub(in crate::session) fn triggers(self, map: Option<&SourceMap>) -> Vec<Trigger> {
        match (self, map) {
            (Self::Field(trigger), _) => vec![trigger],
            (Self::Line(location), Some(map)) => {
                map.first_from(location).and_then(|index| map.trigger(index)).into_iter().collect()
            }
            (Self::SourceGlyph(glyph), Some(map)) => map.triggers_for(glyph),
            (_, None) => Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) number: u64,
    pub(super) aim: Aim,
    pub(super) triggers: Vec<Trigger>,
    pub(super) condition: Option<Condition>,
    pub(super) is_enabled: bool,
}

/// Breakpoints by number. A number is never given out twice.
#[derive(Debug, Default)]
pub(crate) struct Breakpoints {
    entries: Vec<Entry>,
    last_number: u64,
}

impl Breakpoints {
    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// What the engine is to watch for, each with the entry that it comes from. A hit gives its
    /// index in this list.
    pub(super) fn armed(&self) -> impl Iterator<Item = (&Entry, Breakpoint)> {
        self.entries.iter().filter(|entry| entry.is_enabled).flat_map(|entry| {
            entry
                .triggers
                .iter()
                .map(move |&trigger| (entry, Breakpoint::new(trigger, entry.condition)))
        })
    }

    pub(crate) fn to_vec(&self) -> Vec<Breakpoint> {
        self.armed().map(|(_, breakpoint)| breakpoint).collect()
    }

    pub(super) fn add(
        &mut self,
        aim: Aim,
        condition: Option<Condition>,
        map: Option<&SourceMap>,
    ) -> Entry {
        self.last_number += 1;
        let entry = Entry {
            number: self.last_number,
            aim,
            triggers: aim.triggers(map),
            condition,
            is_enabled: true,
        };
        self.entries.push(entry.clone());
        entry
    }

    pub(super) fn delete(&mut self, indices: Range<usize>) {
        self.entries.drain(indices);
    }

    pub(super) fn enable(&mut self, indices: Range<usize>, is_enabled: bool) {
        for entry in &mut self.entries[indices] {
            entry.is_enabled = is_enabled;
        }
    }

    /// The commands that would set them all again on `machine`. A breakpoint on the Brainfuck source
    /// becomes one on each of its cells.
    pub(in crate::session) fn spell(&self, machine: &Machine) -> Vec<String> {
        let triggers = self
            .entries
            .iter()
            .flat_map(|entry| entry.triggers.iter().map(move |&own| (entry, own)));
        let spell = |(number, (entry, trigger)): (u64, (&Entry, Trigger))| {
            let set = spelling::trigger(trigger, machine) + &spelling::condition(entry.condition);
            [set].into_iter().chain((!entry.is_enabled).then(|| format!("disable {number}")))
        };
        (1..).zip(triggers).flat_map(spell).collect()
    }

    /// Whether one is on the cell at `pos`.
    pub(crate) fn is_on(&self, machine: &Machine, pos: Pos) -> bool {
        self.armed().any(|(_, breakpoint)| breakpoint.trigger.is_on(machine, pos))
    }

    /// Finds the cells of the breakpoints on the Brainfuck source again, in an unedited translation.
    pub(in crate::session) fn aim_afresh(&mut self, map: Option<&SourceMap>) {
        for entry in &mut self.entries {
            entry.triggers = entry.aim.triggers(map);
        }
    }

    /// Moves those on the first cell of each of these `pairs` to the second.
    pub(in crate::session) fn rename_cells(
        &mut self,
        pairs: impl Iterator<Item = (CellId, CellId)>,
    ) {
        let names: HashMap<CellId, CellId> = pairs.collect();
        self.follow(Some, |cell| Some(*names.get(&cell).unwrap_or(&cell)));
    }

    /// Moves each breakpoint to where `spot` or `cell` says that its place has gone. Those whose
    /// place is gone are deleted, and returned.
    pub(super) fn follow(
        &mut self,
        spot: impl Fn(Pos) -> Option<Pos>,
        cell: impl Fn(CellId) -> Option<CellId>,
    ) -> Vec<Entry> {
        let moved = |trigger| {
            Some(match trigger {
                Trigger::Spot(pos) => Trigger::Spot(spot(pos)?),
                Trigger::Cell(id) => Trigger::Cell(cell(id)?),
                Trigger::Heading(id, heading) => Trigger::Heading(cell(id)?, heading),
                other => other,
            })
        };
        let is_lost = |entry: &mut Entry| {
            let triggers: Vec<Trigger> = entry.triggers.iter().copied().filter_map(moved).collect();
            match (&mut entry.aim, &triggers[..]) {
                (_, []) => return !entry.triggers.is_empty(),
                (Aim::Field(own), [trigger, ..]) => *own = *trigger,
                _ => {}
            }
            entry.triggers = triggers;
            false
        };
        self.entries.extract_if(.., is_lost).collect()
    }

    /// Brings back `entries` that had been deleted.
    pub(super) fn revive(&mut self, entries: Vec<Entry>) {
        self.entries.extend(entries);
        self.entries.sort_by_key(|entry| entry.number);
    }
}

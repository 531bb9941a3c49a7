//! The breakpoints of a program.

use scuttle_engine::{Breakpoint, CellId, Condition, Machine, Pos, Trigger};
use scuttle_io::brainfuck::{Location, SourceMap};

/// What a breakpoint is set on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aim {
    Field(Trigger),
    /// The first instruction of the Brainfuck source from here on.
    Line(Location),
    /// Wherever the Brainfuck source has this character.
    SourceGlyph(char),
}

impl Aim {
    pub(crate) fn triggers(self, map: Option<&SourceMap>) -> Vec<Trigger> {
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
pub(crate) struct Entry {
    pub(crate) number: u64,
    pub(crate) aim: Aim,
    /// What that comes to on the field.
    pub(crate) triggers: Vec<Trigger>,
    pub(crate) condition: Option<Condition>,
    pub(crate) is_enabled: bool,
}

/// Breakpoints by number. A number is never given out twice.
#[derive(Debug, Default)]
pub(crate) struct Breakpoints {
    pub(crate) entries: Vec<Entry>,
    last_number: u64,
}

impl Breakpoints {
    /// Those that can stop a run, each with its entry, in the order that a hit indexes.
    pub(crate) fn armed(&self) -> impl Iterator<Item = (&Entry, Breakpoint)> {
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

    pub(crate) fn add(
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

    /// Whether one is on the cell at `pos`.
    pub(crate) fn is_on(&self, machine: &Machine, pos: Pos) -> bool {
        self.armed().any(|(_, breakpoint)| breakpoint.trigger.is_on(machine, pos))
    }

    /// Finds the places of those that are set on a source, whose translation is as it was read.
    pub(crate) fn aim_afresh(&mut self, map: Option<&SourceMap>) {
        for entry in &mut self.entries {
            entry.triggers = entry.aim.triggers(map);
        }
    }

    /// Moves each to where `spot` and `cell` say that its spot or cell has gone. Those whose is gone
    /// are deleted, and given.
    pub(crate) fn follow(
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
    pub(crate) fn revive(&mut self, entries: Vec<Entry>) {
        self.entries.extend(entries);
        self.entries.sort_by_key(|entry| entry.number);
    }
}

//! `break`, `watch`, and the commands on what they set.

use std::ops::Range;

use scuttle_engine::{Address, CellId, Condition, Direction, Happening, Hit, Pos, Trigger};
use scuttle_io::Problem;
use scuttle_io::brainfuck::Location;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use crate::session::breakpoints::list::{Aim, Entry};
use crate::session::host::Host;
use crate::session::{Debuggee, spelling};

/// The cells that a translation of Brainfuck executes. Any other character means the source's own.
const TRANSLATED: &str = "@+-()?\"=klj]";

/// What a breakpoint is asked to wait for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// The cell under the pointer.
    Here,
    /// The cell that lies here now, or that first appeared here at the tick that it was `born`.
    Cell {
        pos: Pos,
        born: Option<u64>,
        heading: Option<Direction>,
    },
    Spot(Pos),
    Glyph(char),
    Line(Location),
    On(Happening),
    Watch(Address),
}

/// The breakpoints that a command is for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Which {
    All,
    Number(u64),
}

impl Debuggee {
    pub(crate) fn add_breakpoint(
        &mut self,
        target: Target,
        condition: Option<Condition>,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let aim = self.aim(target)?;
        // It is not refused, since the field can grow.
        if let Target::Spot(pos) = target
            && let Err(problem) = self.vet_pos(pos)
        {
            host.say(format!("for now, {problem}").into());
        }
        condition.map(|condition| self.vet_address(condition.address)).transpose()?;
        let map = self.source_map();
        let entry = self.breakpoints.add(aim, condition, map.as_deref());
        host.say(self.describe_breakpoint(&entry).into());
        if let Some(reason) = self.why_idle(&entry) {
            host.warn(&Problem::warning(format_args!(
                "breakpoint {} cannot be hit: {reason}",
                entry.number
            )));
        }
        Ok(())
    }

    pub(crate) fn aim(&self, target: Target) -> Result<Aim, Problem> {
        Ok(Aim::Field(match target {
            Target::Here => {
                let source = self
                    .source_map()
                    .and_then(|map| Some(map.location(map.current(self.machine())?)));
                let cell =
                    Target::Cell { pos: self.live_thread()?.pos(), born: None, heading: None };
                return self.aim(source.map_or(cell, Target::Line));
            }
            Target::Cell { pos, born, heading } => {
                let cell =
                    born.map_or_else(|| self.cell_at(pos), |born| Ok(CellId { born, home: pos }))?;
                heading.map_or(Trigger::Cell(cell), |heading| Trigger::Heading(cell, heading))
            }
            Target::Spot(pos) => Trigger::Spot(pos),
            Target::Glyph(glyph) if self.source_map().is_some() && !TRANSLATED.contains(glyph) => {
                return Ok(Aim::SourceGlyph(glyph));
            }
            Target::Glyph(glyph) => Trigger::Glyph(glyph),
            Target::Line(location) => {
                let map = self.need_source()?;
                let index = map.first_from(location).ok_or_else(|| {
                    Problem::new(format_args!("there is no instruction from line {location} on"))
                        .with_help("`list` shows the source")
                })?;
                return Ok(Aim::Line(map.location(index)));
            }
            Target::On(happening @ (Happening::Output | Happening::Input | Happening::Halt)) => {
                Trigger::On(happening)
            }
            Target::On(happening) => self.rafts().map(|_| Trigger::On(happening))?,
            Target::Watch(address) => Trigger::Watch(self.vet_address(address)?),
        }))
    }

    fn cell_at(&self, pos: Pos) -> Result<CellId, Problem> {
        self.machine().cell_id(self.vet_pos(pos)?).ok_or_else(|| {
            Problem::new(format_args!("{pos} is water, so there is no cell to follow"))
                .with_help(format_args!("`break at {pos}` stops on whatever sails there"))
        })
    }

    /// Deletes those that are set on just what `target` is, or else sets one.
    pub(crate) fn toggle_breakpoint(
        &mut self,
        target: Target,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let spot = match target {
            Target::Cell { pos, .. } => Some(Target::Spot(pos)),
            _ => None,
        };
        let aims: Vec<Aim> =
            [target].into_iter().chain(spot).filter_map(|target| self.aim(target).ok()).collect();
        match self.breakpoints.entries.iter().find(|entry| aims.contains(&entry.aim)) {
            Some(entry) => self.delete_breakpoints(Which::Number(entry.number), host),
            None => self.add_breakpoint(
                spot.filter(|_| self.aim(target).is_err()).unwrap_or(target),
                None,
                host,
            ),
        }
    }

    pub(crate) fn list_breakpoints(&self, host: &mut dyn Host) {
        if self.breakpoints.entries.is_empty() {
            host.say("there are no breakpoints".into());
        }
        for entry in &self.breakpoints.entries {
            host.say(self.describe_breakpoint(entry).into());
        }
    }

    pub(crate) fn delete_breakpoints(
        &mut self,
        which: Which,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let (indices, name) = self.find_breakpoints(which)?;
        self.breakpoints.entries.drain(indices);
        host.say(format!("deleted {name}").into());
        Ok(())
    }

    pub(crate) fn enable_breakpoints(
        &mut self,
        which: Which,
        is_enabled: bool,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let (indices, name) = self.find_breakpoints(which)?;
        for entry in &mut self.breakpoints.entries[indices] {
            entry.is_enabled = is_enabled;
        }
        host.say(format!("{} {name}", if is_enabled { "enabled" } else { "disabled" }).into());
        Ok(())
    }

    /// Their places in the list, and what to call them.
    fn find_breakpoints(&self, which: Which) -> Result<(Range<usize>, String), Problem> {
        let entries = &self.breakpoints.entries;
        let Which::Number(number) = which else {
            return Ok((0..entries.len(), narrate::count(entries.len(), "breakpoint")));
        };
        let index = entries.iter().position(|entry| entry.number == number).ok_or_else(|| {
            Problem::new(format_args!("there is no breakpoint {number}"))
                .with_help("`breaks` lists them")
        })?;
        Ok((index..index + 1, format!("breakpoint {number}")))
    }

    /// Makes the thread that met a breakpoint the one that commands mean, and names the breakpoint,
    /// unless it was a run's own goal.
    pub(crate) fn take_hit(&mut self, hit: Hit) -> Option<String> {
        self.picked = Some(hit.thread);
        let (entry, _) = self.breakpoints.armed().nth(hit.index)?;
        Some(match hit.event.filter(|_| matches!(entry.aim, Aim::Field(_))) {
            Some(event) => format!("hit breakpoint {}: {}", entry.number, narrate::event(&event)),
            None => format!("hit {}", self.describe_breakpoint(entry)),
        })
    }

    /// Says which breakpoint was hit, or else that the run has come to its `goal`.
    pub(crate) fn tell_hit(&mut self, hit: Hit, goal: &str, host: &mut dyn Host) {
        host.say(Line::new(Style::Strong, self.take_hit(hit).as_deref().unwrap_or(goal)));
    }

    fn describe_breakpoint(&self, entry: &Entry) -> String {
        let cell = |cell: CellId| match self.machine().locate(cell) {
            Some(pos) => format!("before {}, now at {pos}", self.name_cell(pos)),
            None => format!(
                "before the cell that was at {} at tick {}, not on the field now",
                cell.home, cell.born
            ),
        };
        let what = match entry.aim {
            Aim::Line(location) => match self
                .source_map()
                .and_then(|map| Some(map.describe(map.first_from(location)?)))
            {
                Some(instruction) => format!("before {instruction}"),
                None => format!("before line {location}"),
            },
            Aim::SourceGlyph(glyph) | Aim::Field(Trigger::Glyph(glyph)) => {
                format!("before any {}", narrate::quoted(glyph))
            }
            Aim::Field(Trigger::Cell(id)) => cell(id),
            Aim::Field(Trigger::Heading(id, heading)) => format!("{}, heading {heading}", cell(id)),
            Aim::Field(Trigger::Spot(pos)) => format!("before whatever lies at {pos}"),
            Aim::Field(Trigger::On(happening)) => format!("on {}", spelling::happening(happening)),
            Aim::Field(Trigger::Watch(address)) => format!("on a change of mem {address}"),
            Aim::Field(trigger) => spelling::trigger(trigger, self.machine()),
        };
        let state = if entry.is_enabled { "" } else { " (disabled)" };
        format!(
            "breakpoint {}: {what}{}{state}",
            entry.number,
            spelling::condition(entry.condition)
        )
    }

    /// The commands that would set the breakpoints now, on the field alone.
    pub(crate) fn spell_breakpoints(&self) -> Vec<String> {
        let each = self
            .breakpoints
            .entries
            .iter()
            .flat_map(|entry| entry.triggers.iter().map(move |&trigger| (entry, trigger)));
        let spell = |(number, (entry, trigger)): (u64, (&Entry, Trigger))| {
            let set =
                spelling::trigger(trigger, self.machine()) + &spelling::condition(entry.condition);
            [set].into_iter().chain((!entry.is_enabled).then(|| format!("disable {number}")))
        };
        (1..).zip(each).flat_map(spell).collect()
    }
}

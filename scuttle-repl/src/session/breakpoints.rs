//! `break`, `watch`, `breaks` and `delete`.

use scuttle_engine::{Breakpoint, CellId, Condition, Happening, Hit, Machine, Pos, Trigger};
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::Debuggee;
use crate::command::Target;
use crate::session::host::Host;
use crate::session::spelling;

/// Breakpoints by number. A number is never given out twice.
#[derive(Debug, Default)]
pub(crate) struct Breakpoints {
    numbered: Vec<(u64, Breakpoint)>,
    last_number: u64,
}

impl Breakpoints {
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u64, Breakpoint)> {
        self.numbered.iter().copied()
    }

    /// In the order that a [`Hit`] indexes.
    pub(crate) fn to_vec(&self) -> Vec<Breakpoint> {
        self.iter().map(|(_, breakpoint)| breakpoint).collect()
    }

    fn add(&mut self, breakpoint: Breakpoint) -> u64 {
        self.last_number += 1;
        self.numbered.push((self.last_number, breakpoint));
        self.last_number
    }

    /// Whether one is on the cell at `pos`.
    pub(crate) fn is_on(&self, machine: &Machine, pos: Pos) -> bool {
        self.iter().any(|(_, breakpoint)| breakpoint.trigger.is_on(machine, pos))
    }

    /// Deletes those that are set on the cell or spot `pos` itself, or else sets one. Gives its
    /// number.
    pub(crate) fn toggle(&mut self, machine: &Machine, pos: Pos) -> Option<u64> {
        let on_cell = machine.cell_id(pos).map_or(Trigger::Spot(pos), Trigger::Cell);
        let count = self.numbered.len();
        self.numbered
            .retain(|(_, breakpoint)| ![on_cell, Trigger::Spot(pos)].contains(&breakpoint.trigger));
        (self.numbered.len() == count).then(|| self.add(Breakpoint::new(on_cell, None)))
    }
}

impl Debuggee {
    pub(super) fn add_breakpoint(
        &mut self,
        target: Target,
        condition: Option<Condition>,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let trigger = match target {
            Target::Cell(pos) => {
                Trigger::Cell(self.machine().cell_id(self.vet_pos(pos)?).ok_or_else(|| {
                    Problem::new(format_args!("{pos} is water, so there is no cell to follow"))
                        .with_help(format_args!("`break at {pos}` stops on whatever sails there"))
                })?)
            }
            Target::Born(home, born) => Trigger::Cell(CellId { born, home }),
            Target::Spot(pos) => {
                // It is not refused, since the field can grow.
                if let Err(problem) = self.vet_pos(pos) {
                    host.say(format!("for now, {problem}").into());
                }
                Trigger::Spot(pos)
            }
            Target::Glyph(glyph) => Trigger::Glyph(glyph),
            Target::On(happening @ (Happening::Output | Happening::Input)) => {
                Trigger::On(happening)
            }
            Target::On(happening) => self.rafts().map(|_| Trigger::On(happening))?,
            Target::Watch(address) => Trigger::Watch(self.vet_address(address)?),
        };
        condition.map(|condition| self.vet_address(condition.address)).transpose()?;
        let breakpoint = Breakpoint::new(trigger, condition);
        let number = self.breakpoints.add(breakpoint);
        host.say(self.describe_breakpoint(number, breakpoint).into());
        Ok(())
    }

    pub(super) fn list_breakpoints(&self, host: &mut dyn Host) {
        if self.breakpoints.numbered.is_empty() {
            host.say("there are no breakpoints".into());
        }
        self.breakpoints.iter().for_each(|(number, breakpoint)| {
            host.say(self.describe_breakpoint(number, breakpoint).into());
        });
    }

    pub(super) fn delete_breakpoint(
        &mut self,
        number: u64,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let index = self.breakpoints.iter().position(|(own, _)| own == number);
        let index = index.ok_or_else(|| {
            Problem::new(format_args!("there is no breakpoint {number}"))
                .with_help("`breaks` lists them")
        })?;
        self.breakpoints.numbered.remove(index);
        host.say(format!("deleted breakpoint {number}").into());
        Ok(())
    }

    pub(super) fn delete_breakpoints(&mut self, host: &mut dyn Host) {
        host.say(
            format!(
                "deleted {}",
                narrate::count(self.breakpoints.numbered.drain(..).count(), "breakpoint")
            )
            .into(),
        );
    }

    /// Makes the thread that met a breakpoint the one that commands mean, and names the breakpoint.
    pub(crate) fn take_hit(&mut self, hit: Hit) -> String {
        self.picked = Some(hit.thread);
        match (self.breakpoints.iter().nth(hit.index), hit.event) {
            (Some((number, _)), Some(event)) => {
                format!("hit breakpoint {number}: {}", narrate::event(&event))
            }
            (Some((number, breakpoint)), None) => {
                format!("hit {}", self.describe_breakpoint(number, breakpoint))
            }
            (None, _) => "the call is over".into(),
        }
    }

    pub(super) fn tell_hit(&mut self, hit: Hit, host: &mut dyn Host) {
        host.say(Line::new(Style::Strong, self.take_hit(hit)));
    }

    fn describe_breakpoint(&self, number: u64, breakpoint: Breakpoint) -> String {
        let what = match breakpoint.trigger {
            Trigger::Cell(cell) => match self.machine().locate(cell) {
                Some(pos) => format!("before {}, now at {pos}", self.name_cell(pos)),
                None => format!(
                    "before the cell that was at {} at tick {}, not on the field now",
                    cell.home, cell.born
                ),
            },
            Trigger::Spot(pos) => format!("before whatever lies at {pos}"),
            Trigger::Glyph(glyph) => format!("before any {}", narrate::quoted(glyph)),
            Trigger::On(happening) => format!("on {}", spelling::happening(happening)),
            Trigger::Watch(address) => format!("on a change of mem {address}"),
            other => format!("{other:?}"),
        };
        format!("breakpoint {number}: {what}{}", spelling::condition(breakpoint.condition))
    }

    /// The command that would set `breakpoint` now.
    pub(super) fn spell_breakpoint(&self, breakpoint: Breakpoint) -> String {
        let command = match breakpoint.trigger {
            Trigger::Cell(cell) => match self.machine().locate(cell) {
                Some(pos) => format!("break {pos}"),
                None => format!("break {} born {}", cell.home, cell.born),
            },
            Trigger::Spot(pos) => format!("break at {pos}"),
            Trigger::Glyph(glyph) => format!("break glyph {}", spelling::glyph(glyph)),
            Trigger::On(happening) => format!("break on {}", spelling::happening(happening)),
            Trigger::Watch(address) => format!("watch {address}"),
            other => format!("# {other:?}"),
        };
        command + &spelling::condition(breakpoint.condition)
    }
}

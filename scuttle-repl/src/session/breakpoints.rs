//! `break`, `watch`, `breaks` and `delete`.

use scuttle_engine::{Address, Breakpoint, CellId, Condition, Happening, Hit, Pos, Trigger};
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::Debuggee;
use super::host::Host;
use super::spelling;

/// What a breakpoint is asked to wait for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// The cell that lies here now.
    Cell(Pos),
    /// The cell that first appeared here, at this tick.
    Born(Pos, u64),
    Spot(Pos),
    Glyph(char),
    On(Happening),
    Watch(Address),
}

impl Debuggee {
    pub(crate) fn add_breakpoint(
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

    pub(crate) fn list_breakpoints(&self, host: &mut dyn Host) {
        if self.breakpoints.numbered.is_empty() {
            host.say("there are no breakpoints".into());
        }
        self.breakpoints.iter().for_each(|(number, breakpoint)| {
            host.say(self.describe_breakpoint(number, breakpoint).into());
        });
    }

    pub(crate) fn delete_breakpoint(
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

    pub(crate) fn delete_breakpoints(&mut self, host: &mut dyn Host) {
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

    pub(crate) fn tell_hit(&mut self, hit: Hit, host: &mut dyn Host) {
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

    /// The commands that would set the breakpoints now.
    pub(super) fn spell_breakpoints(&self) -> Vec<String> {
        self.breakpoints.iter().map(|(_, breakpoint)| self.spell_breakpoint(breakpoint)).collect()
    }

    /// The command that would set `breakpoint` now.
    pub(crate) fn spell_breakpoint(&self, breakpoint: Breakpoint) -> String {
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

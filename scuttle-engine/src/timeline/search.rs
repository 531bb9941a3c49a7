//! Looking back for the last time that something happened.

use scuttle_grid::Pos;
use scuttle_rafts::CellId;

use super::Timeline;
use super::history::{History, Moment};
use super::pace::{Interrupted, Pace};
use crate::TimedEdit;
use crate::hit::hit_on_cell;
use crate::{Address, Breakpoint, Event, Hit, Machine, Trigger, Turn};

/// Something that can have been changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// What lies at this spot of the field.
    Spot(Pos),
    /// The value at this address.
    Memory(Address),
}

/// What last changed a [`Subject`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The program did.
    Tick {
        /// The tick in which it did.
        number: u64,
        /// The turn that the event goes with.
        turn: Turn,
        /// The write, shot or move.
        event: Event,
    },
    /// An edit did.
    Edit(TimedEdit),
}

#[derive(PartialEq)]
enum Reading {
    Cell(char, Option<CellId>),
    Value(i64),
}

impl Subject {
    fn read(self, machine: &Machine) -> Reading {
        match self {
            Self::Spot(pos) => Reading::Cell(machine.glyph(pos), machine.cell_id(pos)),
            Self::Memory(address) => Reading::Value(machine.memory().get(address)),
        }
    }

    const fn trigger(self) -> Trigger {
        match self {
            Self::Spot(pos) => Trigger::Change(pos),
            Self::Memory(address) => Trigger::Watch(address),
        }
    }
}

impl Timeline {
    /// The last tick before this one at which a breakpoint is hit, and that hit.
    pub fn previous_hit(
        &mut self,
        breakpoints: &[Breakpoint],
        pace: &mut Pace<'_>,
    ) -> Result<Option<(u64, Hit)>, Interrupted> {
        let (first, now) = (self.origin().ticks(), self.machine().ticks());
        if now == first || breakpoints.is_empty() {
            return Ok(None);
        }
        Ok(match self.history.last_hit(first, now - 1, breakpoints, pace)? {
            Some((moment, hit)) => Some((moment.machine.ticks(), hit)),
            None => hit_on_cell(breakpoints, &self.source(), |_| true).map(|hit| (first, hit)),
        })
    }

    /// What last changed `subject`, if anything has.
    pub fn why(
        &mut self,
        subject: Subject,
        pace: &mut Pace<'_>,
    ) -> Result<Option<Cause>, Interrupted> {
        let breakpoints = [Breakpoint::new(subject.trigger(), None)];
        let mut edited: Vec<u64> =
            self.edits()[..self.now.edits].iter().map(|edit| edit.tick).collect();
        edited.insert(0, self.origin().ticks());
        edited.dedup();
        let mut upto = self.machine().ticks();
        for &tick in edited.iter().rev() {
            if let Some((moment, hit)) = self.history.last_hit(tick, upto, &breakpoints, pace)? {
                return self.explain(moment.machine.ticks(), hit, pace);
            }
            let mut moment = self.history.recall(tick, pace)?;
            let (mut reading, mut cause) = (subject.read(&moment.machine), None);
            while let Some(edit) = self.history.edit_once(&mut moment) {
                if std::mem::replace(&mut reading, subject.read(&moment.machine)) != reading {
                    cause = Some(Cause::Edit(edit.clone()));
                }
            }
            if cause.is_some() {
                return Ok(cause);
            }
            upto = tick;
        }
        Ok(None)
    }

    fn explain(
        &mut self,
        number: u64,
        hit: Hit,
        pace: &mut Pace<'_>,
    ) -> Result<Option<Cause>, Interrupted> {
        let mut cause = None;
        self.replay(number - 1, number, pace, |tick| {
            for (&turn, events) in tick.turns() {
                // Several threads can write one cell in a tick, and the last has the say.
                let same = |event: &&Event| match (**event, hit.event) {
                    (
                        Event::Wrote { address, old, new },
                        Some(Event::Wrote { address: watched, .. }),
                    ) => address == watched && old != new,
                    (Event::Moved { .. } | Event::Shot { .. }, found) => Some(**event) == found,
                    _ => false,
                };
                if let Some(&event) = events.iter().rfind(same) {
                    cause = Some(Cause::Tick { number, turn, event });
                }
            }
        })?;
        Ok(cause)
    }
}

impl History {
    /// The last hit after tick `after`, up to and including tick `upto`.
    fn last_hit(
        &mut self,
        after: u64,
        mut upto: u64,
        breakpoints: &[Breakpoint],
        pace: &mut Pace<'_>,
    ) -> Result<Option<(Moment, Hit)>, Interrupted> {
        while upto > after {
            let from = self.checkpoints.up_to(upto - 1).ticks().max(after);
            let start = self.recall(from, pace)?;
            let Some(mut found) = self.first_hit(start, upto, breakpoints, pace)? else {
                upto = from;
                continue;
            };
            // There may be billions of hits, and each takes the stepper, so close in by halves.
            while found.0.machine.ticks() < upto {
                let middle = found.0.machine.ticks().midpoint(upto);
                let mut probe = found.0.clone();
                self.approach(&mut probe, middle, pace)?;
                match self.first_hit(probe, upto, breakpoints, pace)? {
                    Some(later) => found = later,
                    None => upto = middle,
                }
            }
            return Ok(Some(found));
        }
        Ok(None)
    }

    fn first_hit(
        &mut self,
        mut moment: Moment,
        upto: u64,
        breakpoints: &[Breakpoint],
        pace: &mut Pace<'_>,
    ) -> Result<Option<(Moment, Hit)>, Interrupted> {
        while moment.machine.ticks() < upto {
            pace(moment.machine.ticks())?;
            match self.stretch(&mut moment, upto, breakpoints) {
                Ok(None) => {}
                Ok(Some(hit)) => return Ok(Some((moment, hit))),
                Err(_) => break,
            }
        }
        Ok(None)
    }
}

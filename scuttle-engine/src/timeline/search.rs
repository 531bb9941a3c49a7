//! Looking back for the last time that something happened.

use scuttle_grid::Pos;

use super::Timeline;
use super::history::History;
use super::moment::{Moment, Timestamp};
use super::pace::{Interrupted, Pace};
use crate::TimedEdit;
use crate::breakpoint::hit::hit_on_cell;
use crate::{Address, Breakpoint, Event, Hit, Machine, Trigger, Turn};

/// Something that can have been changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// What lies at this spot of the field.
    Spot(Pos),
    /// The value at this address.
    Memory(Address),
    /// The byte of the output with this index. Its cause is the tick that printed it.
    Output(u64),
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
        /// The write, shot, move or print.
        event: Event,
    },
    /// An edit did.
    Edit(TimedEdit),
}

/// The last change to a subject in some part of history.
enum LastChange {
    /// The edit with this index.
    Edit(usize),
    /// A tick later than `after`, and no later than `upto`.
    Ticks { after: u64, upto: u64 },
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
        match subject {
            Subject::Spot(pos) => self.last_change(
                Trigger::Change(pos),
                |machine| (machine.glyph(pos), machine.cell_id(pos)),
                pace,
            ),
            Subject::Memory(address) => self.last_change(
                Trigger::Watch(address),
                |machine| machine.memory().get(address),
                pace,
            ),
            Subject::Output(index) => self.printing(index, pace),
        }
    }

    /// The last tick that met `trigger`, or the last edit that changed what `read` returns. It
    /// searches the intervals between checkpoints, newest first.
    fn last_change<T: PartialEq>(
        &mut self,
        trigger: Trigger,
        read: impl Fn(&Machine) -> T,
        pace: &mut Pace<'_>,
    ) -> Result<Option<Cause>, Interrupted> {
        let breakpoints = [Breakpoint::new(trigger, None)];
        let mut end = self.now.timestamp();
        loop {
            let is_earlier = |moment: &Moment| {
                moment.timestamp().is_at_or_before(end) && moment.timestamp() != end
            };
            let moment = self.history.checkpoints.around(is_earlier).0.clone();
            let start = moment.timestamp();
            match self.history.last_change_until(moment, end, &breakpoints, &read, pace)? {
                Some(LastChange::Edit(index)) => {
                    return Ok(Some(Cause::Edit(self.edits()[index].clone())));
                }
                Some(LastChange::Ticks { after, upto }) => {
                    let Some((moment, hit)) =
                        self.history.last_hit(after, upto, &breakpoints, pace)?
                    else {
                        return Ok(None);
                    };
                    return self.explain(moment.machine.ticks(), hit, pace);
                }
                None if start == end => return Ok(None),
                None => end = start,
            }
        }
    }

    /// The tick that printed byte `index`, found by binary search.
    fn printing(&mut self, index: u64, pace: &mut Pace<'_>) -> Result<Option<Cause>, Interrupted> {
        let is_before = |moment: &Moment| moment.machine.state.io_counts.printed <= index;
        if is_before(&self.now) {
            return Ok(None);
        }
        let (before, after) = self.history.checkpoints.around(is_before);
        let now = self.machine().ticks();
        let (mut before, mut number) =
            (before.clone(), after.map_or(now, |after| after.timestamp().tick.min(now)));
        while number - before.timestamp().tick > 1 {
            let (mut probe, middle) = (before.clone(), before.timestamp().tick.midpoint(number));
            self.history.approach(&mut probe, middle, pace)?;
            if is_before(&probe) {
                before = probe;
            } else {
                number = middle;
            }
        }
        let (mut printed, mut cause) = (before.machine.state.io_counts.printed, None);
        self.replay(number - 1, number, pace, |tick| {
            for (&turn, events) in tick.turns() {
                for &event in events {
                    if let Event::Printed(print) = event
                        && printed <= index
                    {
                        printed += print.length();
                        cause = Some(Cause::Tick { number, turn, event });
                    }
                }
            }
        })?;
        Ok(cause)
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
                // Several threads can write one cell in a tick, and the last write is the one that
                // counts.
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
    /// Runs `moment` on to `end`, and gives the last change on the way.
    fn last_change_until<T: PartialEq>(
        &mut self,
        mut moment: Moment,
        end: Timestamp,
        breakpoints: &[Breakpoint],
        read: impl Fn(&Machine) -> T,
        pace: &mut Pace<'_>,
    ) -> Result<Option<LastChange>, Interrupted> {
        let mut last = None;
        while moment.timestamp() != end {
            let from = moment.machine.ticks();
            pace(from)?;
            let before = read(&moment.machine);
            if self.edit_once(&mut moment) {
                if read(&moment.machine) != before {
                    last = Some(LastChange::Edit(moment.edits - 1));
                }
                continue;
            }
            let to = end.tick.min(self.next_edit(&moment));
            match self.drive(&mut moment, to, |machine, io, until| {
                machine.run_slice(io, until, breakpoints)
            }) {
                Ok(None) => {}
                Ok(Some(_)) => {
                    last = Some(LastChange::Ticks { after: from, upto: to });
                    if to == end.tick && moment.edits == end.edits {
                        break;
                    }
                    self.approach(&mut moment, to, pace)?;
                }
                Err(_) => break,
            }
        }
        Ok(last)
    }

    /// The last hit after tick `after`, up to and including tick `upto`.
    fn last_hit(
        &mut self,
        after: u64,
        mut upto: u64,
        breakpoints: &[Breakpoint],
        pace: &mut Pace<'_>,
    ) -> Result<Option<(Moment, Hit)>, Interrupted> {
        while upto > after {
            let from =
                self.checkpoints.up_to(Timestamp::end_of(upto - 1)).timestamp().tick.max(after);
            let start = self.recall(from, pace)?;
            let Some(mut found) = self.first_hit(start, upto, breakpoints, pace)? else {
                upto = from;
                continue;
            };
            // There may be billions of hits, each of which needs the stepper, so this is a binary
            // search.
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
            match self.run_slice(&mut moment, upto, breakpoints) {
                Ok(None) => {}
                Ok(Some(hit)) => return Ok(Some((moment, hit))),
                Err(_) => break,
            }
        }
        Ok(None)
    }
}

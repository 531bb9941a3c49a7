//! Whether a machine has met a breakpoint.

use scuttle_grid::Pos;

use super::has_changed;
use crate::{
    Action, Breakpoint, Comparison, Condition, Event, Happening, Hit, Machine, ThreadId, Tick,
    Trigger,
};

impl Condition {
    fn holds(self, machine: &Machine) -> bool {
        let value = machine.memory().get(self.address);
        match self.comparison {
            Comparison::Equal => value == self.value,
            Comparison::Unequal => value != self.value,
            Comparison::Less => value < self.value,
            Comparison::Greater => value > self.value,
            Comparison::AtMost => value <= self.value,
            Comparison::AtLeast => value >= self.value,
        }
    }
}

impl Trigger {
    /// Whether it is on the cell that lies at `pos`.
    pub fn is_on(self, machine: &Machine, pos: Pos) -> bool {
        self.marks(&machine.program, pos)
    }

    /// Whether it waits for `event`, which happened in a turn of `thread` in the tick that led to
    /// `machine`.
    #[inline]
    fn awaits(self, event: Event, thread: ThreadId, machine: &Machine) -> bool {
        match (self, event) {
            (Self::On(Happening::Collision), Event::Collided { .. })
            | (Self::On(Happening::Shot), Event::Shot { .. })
            | (Self::On(Happening::Boarding), Event::Boarded { .. })
            | (Self::On(Happening::Output), Event::Printed(_))
            | (Self::On(Happening::Input), Event::Read(_))
            | (Self::On(Happening::Halt), Event::Halted) => true,
            (Self::Watch(watched), Event::Wrote { address, old, new }) => {
                address == watched && old != new
            }
            (Self::Change(spot), Event::Shot { at, .. }) => at == spot,
            (Self::Change(spot), Event::Moved { raft, course }) => {
                has_changed(spot, raft, course, |pos| machine.field()?.raft_at(pos))
            }
            (Self::Return(id, most), Event::Returned { depth, .. }) => {
                id == thread && depth <= most
            }
            (Self::Return(id, _), Event::Stopped { .. }) => id == thread,
            _ => false,
        }
    }
}

fn armed(breakpoints: &[Breakpoint], machine: &Machine) -> impl Iterator<Item = (usize, Trigger)> {
    let is_armed =
        |breakpoint: &Breakpoint| breakpoint.condition.is_none_or(|test| test.holds(machine));
    (0..).zip(breakpoints).filter(move |(_, b)| is_armed(b)).map(|(index, b)| (index, b.trigger))
}

/// The breakpoint that stops a run once `tick` has led to `machine`. Events come before cells.
#[inline]
pub(crate) fn hit_after(breakpoints: &[Breakpoint], machine: &Machine, tick: &Tick) -> Option<Hit> {
    if !tick.events().is_empty() {
        for (index, trigger) in armed(breakpoints, machine) {
            for (turn, events) in tick.turns() {
                let awaited = |&event: &Event| trigger.awaits(event, turn.thread, machine);
                if let Some(event) = events.iter().copied().find(awaited) {
                    return Some(Hit { index, thread: turn.thread, event: Some(event) });
                }
            }
        }
    }
    // A thread that is waiting for input has already been stopped on that cell once.
    let waited =
        |id| tick.turns().any(|(turn, _)| turn.thread == id && turn.action == Action::Waited);
    hit_on_cell(breakpoints, machine, |id| !waited(id))
}

/// The breakpoint on a cell that a thread has `arrived` at, and is about to execute.
#[inline]
pub(crate) fn hit_on_cell(
    breakpoints: &[Breakpoint],
    machine: &Machine,
    arrived: impl Fn(ThreadId) -> bool,
) -> Option<Hit> {
    let hit = armed(breakpoints, machine).find_map(|(index, trigger)| {
        let mut threads = machine.threads().iter();
        let thread = threads.find(|thread| {
            trigger.stops(&machine.program, thread.pos, thread.heading) && arrived(thread.id)
        })?;
        Some(Hit { index, thread: thread.id, event: None })
    });
    hit.filter(|_| !machine.is_in_tar() && !machine.is_halted())
}

//! Reasons to stop a run that could go on.

use scuttle_grid::Pos;
use scuttle_rafts::CellId;

use crate::machine::World;
use crate::{Action, Address, Event, Machine, ThreadId, Tick};

/// A trigger, which counts only while its condition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Breakpoint {
    /// What it waits for.
    pub trigger: Trigger,
    /// What must hold of the state in which the run would stop.
    pub condition: Option<Condition>,
}

impl Breakpoint {
    /// A breakpoint with these parts.
    pub const fn new(trigger: Trigger, condition: Option<Condition>) -> Self {
        Self { trigger, condition }
    }
}

/// What a breakpoint waits for. Those on a cell stop a run before it executes; the others stop it
/// after the tick in which they happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trigger {
    /// This cell, wherever its raft takes it.
    Cell(CellId),
    /// Whichever cell lies at this spot.
    Spot(Pos),
    /// Any cell with this character.
    Glyph(char),
    /// An event of this kind.
    On(Happening),
    /// A change of the value at this address.
    Watch(Address),
    /// A shot or a raft's move that changes what lies at this spot.
    Change(Pos),
    /// This thread stops, or returns so that its stack is no deeper than this.
    Return(ThreadId, usize),
}

/// A kind of event to stop at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Happening {
    /// A raft loses its course to a raft, a rock or the edge.
    Collision,
    /// A cannon destroys something.
    Shot,
    /// A tick ends on a raft other than the last one ridden.
    Boarding,
    /// Something is printed.
    Output,
    /// A byte, or the end of input, is read.
    Input,
}

/// A test of one memory cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    /// The cell on the left of the comparison.
    pub address: Address,
    /// The comparison.
    pub comparison: Comparison,
    /// The value on its right.
    pub value: i64,
}

/// How a [`Condition`] compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// `==`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `>`
    Greater,
}

impl Condition {
    fn holds(self, machine: &Machine) -> bool {
        let value = machine.memory().get(self.address);
        match self.comparison {
            Comparison::Equal => value == self.value,
            Comparison::Unequal => value != self.value,
            Comparison::Less => value < self.value,
            Comparison::Greater => value > self.value,
        }
    }
}

/// A breakpoint that stopped a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit {
    /// Its place in the list that the run was given.
    pub index: usize,
    /// The thread that met it.
    pub thread: ThreadId,
    /// The event that it waited for, unless it is on a cell.
    pub event: Option<Event>,
}

impl Trigger {
    /// Whether it is on the cell that lies at `pos`.
    pub fn is_on(self, machine: &Machine, pos: Pos) -> bool {
        self.marks(&machine.world, pos)
    }

    #[inline]
    pub(crate) fn marks(self, world: &World, pos: Pos) -> bool {
        match self {
            Self::Cell(cell) => world.cell_id(pos) == Some(cell),
            Self::Spot(spot) => pos == spot,
            Self::Glyph(glyph) => world.glyph(pos) == glyph,
            Self::On(_) | Self::Watch(_) | Self::Change(_) | Self::Return(..) => false,
        }
    }

    /// Whether it waits for `event`, of a turn of `thread` that has led to `machine`.
    #[inline]
    fn awaits(self, event: Event, thread: ThreadId, machine: &Machine) -> bool {
        match (self, event) {
            (Self::On(Happening::Collision), Event::Collided { .. })
            | (Self::On(Happening::Shot), Event::Shot { .. })
            | (Self::On(Happening::Boarding), Event::Boarded { .. })
            | (Self::On(Happening::Output), Event::Printed(_))
            | (Self::On(Happening::Input), Event::Read(_)) => true,
            (Self::Watch(watched), Event::Wrote { address, old, new }) => {
                address == watched && old != new
            }
            (Self::Change(spot), Event::Shot { at, .. }) => at == spot,
            (Self::Change(spot), Event::Moved { raft, course }) => {
                machine.field().is_some_and(|field| {
                    [spot, spot.step(course)]
                        .into_iter()
                        .any(|pos| field.raft_at(pos) == Some(raft))
                })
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
    // A reader that waits has had its stop on that cell already.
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
        let thread =
            threads.find(|thread| trigger.is_on(machine, thread.pos) && arrived(thread.id))?;
        Some(Hit { index, thread: thread.id, event: None })
    });
    hit.filter(|_| !machine.is_in_tar() && !machine.is_halted())
}

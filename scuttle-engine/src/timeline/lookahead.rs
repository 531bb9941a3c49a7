//! A copy of the run, which can run ahead without affecting the timeline.

use std::collections::VecDeque;

use super::Timeline;
use super::input::Arrival;
use crate::{Edit, EditError, Io, Limit, Machine, Stop, Tick, TimedEdit};

/// Where a [`Lookahead`] begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outset {
    /// At the timeline's first tick, after the edits there.
    Start,
    /// Where the timeline stands.
    Now,
}

/// Which future a [`Lookahead`] runs into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Future {
    /// The later edits, and each arrival of input at its tick, as running would meet them.
    Recorded,
    /// What an edit now would leave: no later edits, and all input there at once.
    Dropped,
}

/// A copy of a run, with what lies ahead of it.
#[derive(Debug)]
pub struct Lookahead {
    machine: Machine,
    edits: VecDeque<TimedEdit>,
    /// The input that was unread at the start, and how much had been read by then.
    input: Vec<u8>,
    read_before: usize,
    /// The arrival that is in force now, and those to come.
    arrived: Arrival,
    arrivals: VecDeque<Arrival>,
    output: Vec<u8>,
}

impl Lookahead {
    /// A copy of the run on `timeline` from its `outset`, with this `future`. It may read
    /// `max_input` bytes, and take `max_growth` bytes more memory than it begins with.
    pub fn new(
        timeline: &Timeline,
        outset: Outset,
        future: Future,
        max_input: usize,
        max_growth: u64,
    ) -> Self {
        let is_there =
            outset == Outset::Now || timeline.machine().ticks() == timeline.origin().ticks();
        let mut machine = if is_there { timeline.machine().clone() } else { timeline.source() };
        let (edits, read_before) = (timeline.edits(), machine.state.io_counts.read as usize);
        let made = edits.partition_point(|timed| timed.tick <= machine.ticks());
        machine.limit_growth(max_growth);
        let (edits, horizon) = match future {
            Future::Recorded => (&edits[made..], machine.ticks()),
            Future::Dropped => (&[][..], u64::MAX),
        };
        let (arrived, to_come) = timeline.history.input.as_of(horizon);
        Self {
            edits: edits.iter().cloned().collect(),
            input: timeline.input()[read_before..].iter().copied().take(max_input).collect(),
            read_before,
            arrived,
            arrivals: to_come.iter().copied().collect(),
            output: Vec::new(),
            machine,
        }
    }

    /// The machine, as far as it has got.
    pub const fn machine(&self) -> &Machine {
        &self.machine
    }

    /// What it has printed since it was copied.
    pub fn output(&self) -> &[u8] {
        &self.output
    }

    /// Makes `edit` to the copy alone.
    pub fn apply(&mut self, edit: &Edit) -> Result<(), EditError> {
        self.machine.apply(edit)
    }

    /// Takes one tick, puts the account of it in `tick`, and makes the edits that are then due.
    pub fn step(&mut self, tick: &mut Tick) -> Result<(), Stop> {
        let index = |count: usize| (count - self.read_before).min(self.input.len());
        let ready = &self.input
            [index(self.machine.state.io_counts.read as usize)..index(self.arrived.length)];
        let mut io = Io::new(ready, self.arrived.supply());
        io.output = std::mem::take(&mut self.output);
        let outcome = self.machine.tick_into(&mut io, tick);
        self.output = io.output;
        let now = self.machine.ticks();
        if let Some(arrival) = self.arrivals.pop_front_if(|next| next.tick == now) {
            self.arrived = arrival;
        }
        while let Some(due) = self.edits.pop_front_if(|next| next.tick == now) {
            // Only the copy's lower memory limit can refuse an edit that the run has accepted.
            self.machine.apply(&due.edit).map_err(|_| Limit::Memory)?;
        }
        outcome
    }
}

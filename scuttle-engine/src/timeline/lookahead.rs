//! A copy of the run from now on, which can go ahead without the timeline's knowing.

use std::collections::VecDeque;

use super::Timeline;
use super::input::Arrival;
use crate::{Io, Limit, Machine, Stop, Tick, TimedEdit};

/// What a [`Lookahead`] takes to lie ahead.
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
    /// The arrival that holds now, and those to come.
    arrived: Arrival,
    arrivals: VecDeque<Arrival>,
    output: Vec<u8>,
}

impl Timeline {
    /// A copy that has this `future`. It may read `most_input` bytes, and take `most_growth` bytes
    /// more memory than the run has now.
    #[doc(hidden)]
    pub fn look_ahead(&self, future: Future, most_input: usize, most_growth: u64) -> Lookahead {
        let mut machine = self.machine().clone();
        machine.limit_growth(most_growth);
        let (edits, horizon) = match future {
            Future::Recorded => (&self.edits()[self.now.edits..], machine.ticks()),
            Future::Dropped => (&[][..], u64::MAX),
        };
        let (arrived, to_come) = self.history.input.as_of(horizon);
        Lookahead {
            edits: edits.iter().cloned().collect(),
            input: self.unread().iter().copied().take(most_input).collect(),
            read_before: machine.state.io_counts.read as usize,
            arrived,
            arrivals: to_come.iter().copied().collect(),
            output: Vec::new(),
            machine,
        }
    }
}

impl Lookahead {
    /// The machine, as far as it has got.
    pub const fn machine(&self) -> &Machine {
        &self.machine
    }

    /// What it has printed since it was copied.
    pub fn output(&self) -> &[u8] {
        &self.output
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

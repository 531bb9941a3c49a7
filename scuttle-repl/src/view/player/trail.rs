//! What the last few ticks leave to be seen: the cells that they executed, their events, and flashes.

use std::collections::{HashMap, VecDeque};
use std::time::Duration;

use scuttle_engine::{Action, CellId, Event, Pos, Tick};

use crate::session::run::recap::is_notable;
use crate::view::scene::TRAIL;

const FLASH: Duration = Duration::from_millis(350);
const MAX_EVENTS: usize = 32;
/// The most marks of one kind, however many threads or rafts make them.
const MAX_MARKS: usize = 4096;

#[derive(Debug, Default)]
pub(super) struct Trail {
    /// The cells that were executed, with their ticks, oldest first.
    cells: VecDeque<(u64, CellId)>,
    events: VecDeque<(u64, Event)>,
    /// Where a shot or a collision was, and for how much longer that shows.
    flashes: Vec<(Pos, Duration)>,
    has_waiter: bool,
}

impl Trail {
    pub(super) fn note(&mut self, tick: &Tick) {
        let number = tick.number();
        self.cells.extend(tick.turns().take(MAX_MARKS).map(|(turn, _)| (number, turn.cell)));
        let faded = self.cells.partition_point(|&(then, _)| number - then >= TRAIL);
        self.cells.drain(..faded);
        let events = tick.events().iter().filter(|event| is_notable(event));
        self.events.extend(events.map(|&event| (number, event)));
        self.events.drain(..self.events.len().saturating_sub(MAX_EVENTS));
        self.has_waiter = tick.turns().any(|(turn, _)| turn.action == Action::Waited);
    }

    /// Starts a flash for each shot and collision of `tick`.
    pub(super) fn flash(&mut self, tick: &Tick) {
        let impacts = tick.events().iter().filter_map(|event| match *event {
            Event::Shot { at, .. } => Some(at),
            Event::Collided { collision, course, .. } => Some(collision.at.step(course.opposite())),
            _ => None,
        });
        let room = MAX_MARKS.saturating_sub(self.flashes.len());
        self.flashes.extend(impacts.take(room).map(|pos| (pos, FLASH)));
    }

    /// Lets so much `time` pass for the flashes.
    pub(super) fn fade(&mut self, time: Duration) {
        self.flashes.retain_mut(|(_, left)| {
            *left = left.saturating_sub(time);
            !left.is_zero()
        });
    }

    /// Forgets all but the flashes, which go by the clock and not by ticks.
    pub(super) fn forget_ticks(&mut self) {
        *self = Self { flashes: std::mem::take(&mut self.flashes), ..Self::default() };
    }

    /// For each cell of the trail, how many ticks before `now` it was last executed.
    pub(super) fn ages(&self, now: u64) -> HashMap<CellId, u64> {
        let ages = self.cells.iter().map(|&(tick, cell)| (cell, now.wrapping_sub(tick)));
        ages.filter(|&(_, age)| age < TRAIL).collect()
    }

    pub(super) fn flashes(&self) -> impl Iterator<Item = Pos> {
        self.flashes.iter().map(|&(pos, _)| pos)
    }

    /// The last few events with their ticks, oldest first.
    pub(super) fn events(&self) -> impl DoubleEndedIterator<Item = &(u64, Event)> {
        self.events.iter()
    }

    /// Whether a thread waited for input in the last tick.
    pub(super) const fn has_waiter(&self) -> bool {
        self.has_waiter
    }
}

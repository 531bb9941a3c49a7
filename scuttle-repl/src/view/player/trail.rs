//! What the last few ticks leave behind.

use std::collections::VecDeque;
use std::time::Duration;

use scuttle_engine::{Action, CellId, Event, Pos, Tick};

use crate::session::is_notable;

/// How many ticks long the trail is.
pub(super) const TRAIL: u64 = 10;

const FLASH: Duration = Duration::from_millis(350);
const MAX_EVENTS: usize = 32;
/// The most marks of one kind, however many threads or rafts make them.
const MAX_MARKS: usize = 4096;

/// What recent ticks have left to be seen.
#[derive(Debug, Default)]
pub(super) struct Wake {
    /// The cells executed, with their ticks, oldest first.
    pub(super) trail: VecDeque<(u64, CellId)>,
    pub(super) events: VecDeque<(u64, Event)>,
    /// Where a shot or a collision was, and how much longer that shows.
    pub(super) flashes: Vec<(Pos, Duration)>,
    /// Whether a thread waited for input in the last tick.
    pub(super) has_waiter: bool,
}

impl Wake {
    pub(super) fn note(&mut self, tick: &Tick) {
        let number = tick.number();
        self.trail.extend(tick.turns().take(MAX_MARKS).map(|(turn, _)| (number, turn.cell)));
        let faded = self.trail.partition_point(|&(then, _)| number - then >= TRAIL);
        self.trail.drain(..faded);
        self.events.extend(
            tick.events().iter().filter(|event| is_notable(event)).map(|&event| (number, event)),
        );
        self.events.drain(..self.events.len().saturating_sub(MAX_EVENTS));
        self.has_waiter = tick.turns().any(|(turn, _)| turn.action == Action::Waited);
    }

    pub(super) fn flash(&mut self, tick: &Tick) {
        let impacts = tick.events().iter().filter_map(|event| match *event {
            Event::Shot { at, .. } => Some(at),
            Event::Collided { collision, course, .. } => Some(collision.at.step(course.opposite())),
            _ => None,
        });
        let room = MAX_MARKS.saturating_sub(self.flashes.len());
        self.flashes.extend(impacts.take(room).map(|pos| (pos, FLASH)));
    }
}

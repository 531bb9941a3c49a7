//! Working a route out, a slice at a time.

use scuttle_engine::unstable::{Future, Lookahead, Outset, tick_weight};
use scuttle_engine::{
    CellId, Edit, EditError, Event, Field, Interrupted, Machine, Pace, Pos, Stop, Thread, Tick,
    Timeline, Turn,
};

use super::reversals::Reversals;
use super::shots::Shots;
use super::visits::Visits;
use super::voyages::Voyages;
use crate::session::run::recap::is_notable;

/// How far a route looks ahead, in units of work. Each thread's turn is one unit, so this is a million
/// ticks of a plain program. Events add to the work too, which bounds a field where many rafts move.
pub(crate) const MAX_WORK: u64 = 1_000_000;
const EVENTS_PER_WORK: u64 = 4;

/// How much work is done at a time. It takes a small part of a millisecond.
const SLICE: u64 = 1 << 11;
const MOST_WEIGHT: u64 = 8 * SLICE;

/// How much more memory the copy may take than the real run has.
const MAX_GROWTH: u64 = 64 << 20;

/// How many times further a route goes once it is extended.
const EXTENSION: u64 = 4;

/// The emptied lists of an old route. They can take tens of megabytes, and giving so much back to the
/// system would hold up a key.
#[derive(Debug, Default)]
pub(crate) struct Storage {
    events: Vec<(u64, Event)>,
    voyages: Voyages,
}

/// A look along the run.
#[derive(Debug)]
pub(crate) struct Route {
    ahead: Lookahead,
    first_tick: u64,
    work: u64,
    /// How many bytes it had printed when it was extended, if it has been.
    printed_at_extension: Option<usize>,
    visits: Visits,
    voyages: Voyages,
    shots: Shots,
    reversals: Reversals,
    /// The events that are worth going to, with their ticks, in order.
    events: Vec<(u64, Event)>,
    last_tick: Tick,
    stop: Option<Stop>,
    /// Once the pointer has stopped, the field in which the rafts sail on without it. That shows where
    /// they were bound.
    coasting: Option<Field>,
}

impl Route {
    /// The route along `timeline` from its `outset`. It meets later edits if `future` says so.
    pub(crate) fn new(timeline: &Timeline, outset: Outset, future: Future) -> Self {
        // A route copies as much input as it could read. Only the routes that an edit's impact
        // compares are ever extended, so the one that the editor makes after every key copies less.
        let reach = if future == Future::Dropped { EXTENSION * MAX_WORK } else { MAX_WORK };
        let ahead = Lookahead::new(timeline, outset, future, 2 * reach as usize, MAX_GROWTH);
        Self {
            first_tick: ahead.machine().ticks(),
            ahead,
            work: 0,
            printed_at_extension: None,
            visits: Visits::default(),
            voyages: Voyages::default(),
            shots: Shots::default(),
            reversals: Reversals::default(),
            events: Vec::new(),
            last_tick: Tick::default(),
            stop: None,
            coasting: None,
        }
    }

    /// The route that there would be after these `edits`, if they were made now.
    pub(crate) fn after(timeline: &Timeline, edits: &[Edit]) -> Result<Self, EditError> {
        let mut route = Self::new(timeline, Outset::Now, Future::Dropped);
        edits.iter().try_for_each(|edit| route.ahead.apply(edit)).map(|()| route)
    }

    /// The route of the whole run. If that cannot get as far as the run has, it is the one from now.
    /// Whether it can may only show once it is done, so ask [`retry`](Self::retry) then.
    pub(crate) fn whole(timeline: &Timeline) -> Self {
        let is_near = timeline.machine().ticks() <= MAX_WORK;
        Self::new(timeline, if is_near { Outset::Start } else { Outset::Now }, Future::Recorded)
    }

    /// The route from now, if this one has fallen short of now.
    pub(crate) fn retry(&self, timeline: &Timeline) -> Option<Self> {
        let is_short = !self.covers(timeline.machine().ticks());
        is_short.then(|| Self::new(timeline, Outset::Now, Future::Recorded))
    }

    /// Gives up the room that its lists have taken.
    pub(crate) fn into_storage(mut self) -> Storage {
        self.events.clear();
        Storage { events: self.events, voyages: self.voyages.emptied() }
    }

    /// This route, which has not begun, with the `storage` of an old one.
    pub(crate) fn with_storage(self, Storage { events, voyages }: Storage) -> Self {
        Self { voyages, events, ..self }
    }

    /// Whether it shows what happens at `tick`, and what comes next.
    pub(crate) fn covers(&self, tick: u64) -> bool {
        let last = self.machine().ticks();
        tick == self.first_tick
            || (self.first_tick..last).contains(&tick)
            || (tick == last && self.stop.is_some())
    }

    pub(crate) const fn is_done(&self) -> bool {
        self.coasting.is_none() && (self.stop.is_some() || self.work >= self.most_work())
    }

    /// Lets it go further than a route usually does.
    pub(crate) fn extend(&mut self) {
        self.printed_at_extension = Some(self.output().len());
    }

    pub(crate) const fn is_extended(&self) -> bool {
        self.printed_at_extension.is_some()
    }

    /// Whether it has printed nothing since it was extended.
    pub(crate) fn has_fallen_silent(&self) -> bool {
        self.printed_at_extension == Some(self.output().len())
    }

    const fn most_work(&self) -> u64 {
        if self.is_extended() { EXTENSION * MAX_WORK } else { MAX_WORK }
    }

    /// Works all of it out.
    pub(crate) fn finish(mut self, pace: &mut Pace<'_>) -> Result<Self, Interrupted> {
        while !self.is_done() {
            pace(self.machine().ticks())?;
            self.advance();
        }
        Ok(self)
    }

    /// Looks a little further.
    pub(crate) fn advance(&mut self) {
        let end = self.most_work().min(self.work + SLICE);
        // A large raft takes long to sail, though it counts for little work. It ends a slice sooner.
        let mut weight = 0;
        while self.work < end && weight < MOST_WEIGHT && self.stop.is_none() {
            weight += tick_weight(self.machine());
            self.step();
        }
        if let Some(field) = &mut self.coasting {
            while self.work < end && weight < MOST_WEIGHT && !field.sailing().is_empty() {
                weight += field.sailing_cost() as u64;
                self.work += 1 + field.sailing().len() as u64 / EVENTS_PER_WORK;
                self.voyages.coast(field);
            }
            if field.sailing().is_empty() || self.work >= self.most_work() {
                self.coasting = None;
            }
        }
    }

    fn step(&mut self) {
        self.visits.before(self.ahead.machine());
        self.shots.before(self.ahead.machine());
        self.stop = self.ahead.step(&mut self.last_tick).err();
        let (machine, tick) = (self.ahead.machine(), &self.last_tick);
        if self.stop.is_some() {
            self.visits.stick(self.stuck_at().and_then(|pos| machine.cell_id(pos)));
            self.coasting = machine.field().filter(|own| !own.sailing().is_empty()).cloned();
            return;
        }
        self.visits.note(tick);
        if let Some((field, pointer)) = machine.field().zip(machine.threads().first()) {
            self.voyages.note(tick, field, pointer.pos());
            self.shots.note(tick);
            self.reversals.note(tick);
        }
        let is_worth_going_to = |own: &&Event| is_notable(own) || matches!(own, Event::Printed(_));
        let events = tick.events().iter().filter(is_worth_going_to);
        self.events.extend(events.map(|&event| (tick.number(), event)));
        self.work += tick.turns().count() as u64 + tick.events().len() as u64 / EVENTS_PER_WORK;
    }

    /// The tick that it starts from.
    pub(crate) const fn first_tick(&self) -> u64 {
        self.first_tick
    }

    /// The machine at the far end.
    pub(crate) const fn machine(&self) -> &Machine {
        self.ahead.machine()
    }

    pub(crate) const fn stop(&self) -> Option<Stop> {
        self.stop
    }

    pub(crate) fn output(&self) -> &[u8] {
        self.ahead.output()
    }

    pub(crate) const fn visits(&self) -> &Visits {
        &self.visits
    }

    pub(crate) const fn voyages(&self) -> &Voyages {
        &self.voyages
    }

    pub(crate) const fn shots(&self) -> &Shots {
        &self.shots
    }

    pub(crate) const fn reversals(&self) -> &Reversals {
        &self.reversals
    }

    pub(crate) fn events(&self) -> &[(u64, Event)] {
        &self.events
    }

    /// The last turn that was taken with its events, if the program halted after it.
    pub(super) fn last_turn(&self) -> Option<(&Turn, &[Event])> {
        self.last_tick.turns().last().filter(|_| self.stop == Some(Stop::Halted))
    }

    /// The cell that it cannot get past, or else the one after which it halts.
    pub(crate) fn last_cell(&self) -> Option<CellId> {
        let stuck = self.stuck_at().and_then(|pos| self.machine().cell_id(pos));
        stuck.or(self.last_turn().map(|(turn, _)| turn.cell))
    }

    /// The cell that cannot be executed, if that is what ends it.
    pub(super) fn stuck_at(&self) -> Option<Pos> {
        let is_stuck = matches!(self.stop, Some(Stop::Fault(_) | Stop::Starved));
        self.machine().threads().first().filter(|_| is_stuck).map(Thread::pos)
    }
}

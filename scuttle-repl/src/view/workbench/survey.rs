//! A look over the whole run, for a slider: how far it goes, and where its events are.

use scuttle_engine::Event;
use scuttle_engine::unstable::{self, Future, Outset};
use scuttle_io::text::markup::Line;
use scuttle_io::text::narrate;

use crate::session::debuggee::Debuggee;
use crate::session::route::cause::Cause;
use crate::session::route::state::Route;
use crate::session::route::words::Teller;
use crate::session::state::Session;

/// How many parts the run is cut into. Each has one landmark at most.
const PARTS: u128 = 200;

/// How many characters of the output its summary quotes.
const QUOTED: usize = 48;

/// What a run comes to, as far as a route looks ahead.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Survey {
    /// The last tick that was looked at.
    pub last_tick: u64,
    /// Whether the run goes on after that.
    pub goes_on: bool,
    /// Its weightiest events, in order.
    pub landmarks: Vec<Landmark>,
    /// What it prints, how it ends, and why.
    pub summary: Vec<Line>,
}

/// An event that is worth a mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Landmark {
    /// When it happens.
    pub tick: u64,
    /// What kind it is of.
    pub kind: LandmarkKind,
    /// What happens.
    pub words: String,
}

/// The kinds of [`Landmark`], from the least weighty on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LandmarkKind {
    /// Anything else, such as a read or a call.
    Other,
    /// Something is printed.
    Output,
    /// A raft sets sail or drops anchor.
    Sailing,
    /// A raft hits something.
    Collision,
    /// A cannon destroys a cell.
    Shot,
}

impl LandmarkKind {
    const fn of(event: &Event) -> Self {
        match event {
            Event::Printed(_) => Self::Output,
            Event::SetSail { .. } | Event::Anchored { .. } => Self::Sailing,
            Event::Collided { .. } => Self::Collision,
            Event::Shot { .. } => Self::Shot,
            _ => Self::Other,
        }
    }
}

impl Survey {
    fn of(route: &Route, program: &Debuggee) -> Self {
        let (last_tick, names) = (route.machine().ticks(), &program.names());
        let part = |tick: u64| u128::from(tick) * PARTS / u128::from(last_tick.max(1));
        let parts = route.events().chunk_by(|a, b| part(a.0) == part(b.0));
        let weightiest =
            parts.filter_map(|own| own.iter().rev().max_by_key(|own| LandmarkKind::of(&own.1)));
        let landmarks = weightiest.map(|(tick, event)| Landmark {
            tick: *tick,
            kind: LandmarkKind::of(event),
            words: narrate::event(event, names),
        });
        let cause = Cause::of(route).filter(|cause| !matches!(cause, Cause::LastCell(_)));
        let cause = cause.map(|cause| Teller { route, names }.cause(cause).into());
        Self {
            last_tick,
            goes_on: route.stop().is_none(),
            landmarks: landmarks.collect(),
            summary: [route.summary(QUOTED)].into_iter().chain(cause).collect(),
        }
    }
}

/// It changes whenever a survey could: with the program, its edits, its input or its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Version {
    loads: u64,
    rewrites: u64,
    edits: usize,
    input: (usize, bool),
    notes: u64,
}

impl Version {
    fn of(Session { context, program }: &Session) -> Self {
        let timeline = program.run().timeline();
        Self {
            loads: context.loads,
            rewrites: unstable::rewrites(timeline),
            edits: timeline.edits().len(),
            input: (timeline.input().len(), timeline.is_input_ended()),
            notes: program.notes_version(),
        }
    }
}

/// Keeps a survey up to date, a slice of work at a time.
#[derive(Debug, Default)]
pub(super) struct Surveyor {
    /// The last that was finished. It stays in view until the next one is, unless that is of
    /// another program.
    survey: Survey,
    /// What the latest was begun on.
    version: Option<Version>,
    under_way: Option<Box<Route>>,
    /// How many have been finished.
    count: u64,
}

impl Surveyor {
    pub(super) const fn survey(&self) -> &Survey {
        &self.survey
    }

    pub(super) const fn count(&self) -> u64 {
        self.count
    }

    pub(super) fn is_done(&self, session: &Session) -> bool {
        self.under_way.is_none() && self.version == Some(Version::of(session))
    }

    /// Works for a small part of a millisecond.
    pub(super) fn advance(&mut self, session: &Session) {
        let (program, version) = (&session.program, Version::of(session));
        let old = self.version.replace(version);
        if old.is_some_and(|old| old.loads != version.loads) {
            self.survey = Survey::default();
        }
        if old != Some(version) {
            let route = Route::new(program.run().timeline(), Outset::Start, Future::Recorded);
            self.under_way = Some(Box::new(route));
        }
        self.under_way.iter_mut().for_each(|route| route.advance());
        if let Some(route) = self.under_way.take_if(|route| route.is_done()) {
            (self.survey, self.count) = (Survey::of(&route, program), self.count + 1);
        }
    }
}

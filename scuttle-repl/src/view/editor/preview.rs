//! Running the program ahead between keys: its route, and what the latest edits have done to that.

use std::cell::OnceCell;
use std::collections::VecDeque;

use scuttle_engine::Machine;

use crate::session::edit::impact::Impact;
use crate::session::host::Host;
use crate::session::route::cause::Cause;
use crate::session::route::state::{Route, Storage};
use crate::session::run::state::Run;

/// Each impact holds two copies of the machine, and a key that is held down makes many.
const MOST_IMPACTS: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Preview {
    /// The last route that was finished. It stays in view until the next one is.
    route: Option<Route>,
    cause: Option<Cause>,
    next: Next,
    /// What the next route can reuse.
    spare: Storage,
    /// The inserts and removals whose effect is yet to be worked out, oldest first.
    impacts: VecDeque<Impact>,
    /// The machine at tick 0, once it has been needed at a later tick.
    source: OnceCell<Machine>,
}

#[derive(Debug, Default)]
enum Next {
    #[default]
    NotBegun,
    UnderWay(Box<Route>),
    NotNeeded,
}

impl Preview {
    pub(super) const fn route(&self) -> Option<&Route> {
        self.route.as_ref()
    }

    /// Why that route ends.
    pub(super) const fn cause(&self) -> Option<Cause> {
        self.cause
    }

    pub(super) fn source(&self, run: &Run) -> &Machine {
        self.source.get_or_init(|| run.source())
    }

    /// Has all worked out afresh.
    pub(super) fn outdate(&mut self) {
        self.source = OnceCell::new();
        self.start_again();
    }

    fn start_again(&mut self) {
        if let Next::UnderWay(route) = std::mem::take(&mut self.next) {
            self.spare = route.into_storage();
        }
    }

    /// Has the route worked out afresh, unless it shows `tick`.
    pub(super) fn cover(&mut self, tick: u64) {
        if !self.route.as_ref().is_some_and(|route| route.covers(tick)) {
            self.start_again();
        }
    }

    pub(super) fn add_impact(&mut self, impact: Impact) {
        self.impacts.truncate(MOST_IMPACTS - 1);
        self.impacts.push_back(impact);
    }

    pub(super) fn drop_last_impact(&mut self) {
        self.impacts.pop_back();
    }

    pub(super) fn drop_impacts(&mut self) {
        self.impacts.clear();
    }

    pub(super) fn is_done(&self) -> bool {
        matches!(self.next, Next::NotNeeded) && self.impacts.is_empty()
    }

    /// Works for a small part of a millisecond.
    pub(super) fn advance(&mut self, run: &Run, host: &mut dyn Host) {
        if let Some(impact) = self.impacts.front_mut() {
            if !impact.advance() {
                impact.warning().inspect(|warning| host.warn(warning));
                self.impacts.pop_front();
            }
            return;
        }
        let mut route = match std::mem::replace(&mut self.next, Next::NotNeeded) {
            Next::NotBegun => {
                Box::new(Route::whole(run.timeline()).with_storage(std::mem::take(&mut self.spare)))
            }
            Next::UnderWay(route) => route,
            Next::NotNeeded => return,
        };
        route.advance();
        if !route.is_done() {
            self.next = Next::UnderWay(route);
        } else if let Some(retry) = route.retry(run.timeline()) {
            self.next = Next::UnderWay(Box::new(retry));
        } else {
            self.cause = Cause::of(&route);
            self.spare = self.route.replace(*route).map(Route::into_storage).unwrap_or_default();
        }
    }

    /// Does all the work that is left, for a key that needs the route.
    pub(super) fn finish(&mut self, run: &Run, host: &mut dyn Host) -> &Route {
        while !self.is_done() {
            self.advance(run, host);
        }
        self.route.as_ref().expect("a preview is done only once it has a route")
    }
}

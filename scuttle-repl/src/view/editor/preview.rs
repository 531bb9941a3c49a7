//! Running the program ahead between keys: its route, and what the latest edits have done to that.

use std::collections::VecDeque;

use scuttle_engine::unstable::Future;

use crate::session::edit::impact::Impact;
use crate::session::host::Host;
use crate::session::run::route::Route;
use crate::session::run::state::Run;

/// Each impact holds two copies of the machine, and a key that is held down makes many.
const MOST_IMPACTS: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Preview {
    /// The last route that was finished. It stays in view until the next one is.
    route: Option<Route>,
    next: Next,
    /// The inserts and removals whose effect is yet to be worked out, oldest first.
    impacts: VecDeque<Impact>,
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

    /// Has the route worked out afresh.
    pub(super) fn outdate(&mut self) {
        self.next = Next::NotBegun;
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
            Next::NotBegun => Box::new(Route::new(run.timeline(), Future::Recorded)),
            Next::UnderWay(route) => route,
            Next::NotNeeded => return,
        };
        route.advance();
        if route.is_done() {
            self.route = Some(*route);
        } else {
            self.next = Next::UnderWay(route);
        }
    }
}

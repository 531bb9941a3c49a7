//! Whether an `insert` or a `remove` has changed what a program does. Distances decide where rafts
//! stop and what a cannon hits, so only running the program both ways can tell.

use scuttle_engine::unstable::{Future, Outset};
use scuttle_engine::{CellId, Edit, Language, Stop, Thread};
use scuttle_io::Problem;

use crate::session::host::Host;
use crate::session::route::state::Route;
use crate::session::run::state::Run;

/// How many characters of each output are quoted, and how many of those come before they differ.
const QUOTED: usize = 24;
const LEAD: usize = 8;

/// The route before an edit.
#[derive(Debug)]
pub(crate) struct Baseline {
    route: Route,
    edit: Edit,
    is_in_source: bool,
}

/// The routes before and after an edit, which are worked out a slice at a time.
#[derive(Debug)]
pub(crate) struct Impact {
    baseline: Baseline,
    route: Route,
}

impl Baseline {
    /// The baseline for `edit`, which is about to be made, if it is an `insert` or a `remove`.
    pub(crate) fn before(edit: &Edit, run: &Run) -> Option<Self> {
        matches!(edit, Edit::Insert(_) | Edit::Remove(_)).then(|| Self {
            route: Route::new(run.timeline(), Outset::Now, Future::Dropped),
            edit: edit.clone(),
            is_in_source: run.ticks() == 0,
        })
    }

    /// The comparison with `run`, which has had the edit by now.
    pub(crate) fn against(self, run: &Run) -> Impact {
        Impact { baseline: self, route: Route::new(run.timeline(), Outset::Now, Future::Dropped) }
    }

    /// Whether `new` is what the cell `old` has become by the edit. Any cell will do if the edit has
    /// removed `old`.
    fn is_same_cell(&self, old: Option<CellId>, new: Option<CellId>) -> bool {
        let home = old.map(|old| match self.edit {
            Edit::Insert(band) => Some(band.after_insert(old.home)),
            Edit::Remove(band) => band.after_remove(old.home),
            _ => Some(old.home),
        });
        match home {
            Some(None) => true,
            _ if old == new && !self.is_in_source => true,
            _ => home.flatten().map(CellId::source) == new,
        }
    }
}

impl Impact {
    /// Works it all out, unless that is interrupted, and warns of any change.
    pub(super) fn tell(mut self, host: &mut dyn Host) {
        while self.advance() {
            if host.pace(self.route.machine().ticks()).is_err() {
                return;
            }
        }
        self.warning().inspect(|warning| host.warn(warning));
    }

    /// Works on it for a small part of a millisecond, and returns whether there was anything to do.
    pub(crate) fn advance(&mut self) -> bool {
        let [old, new] = [&mut self.baseline.route, &mut self.route];
        let is_due = [(&*old, &*new), (&*new, &*old)].map(|(route, other)| is_due(route, other));
        let Some((route, _)) = [old, new].into_iter().zip(is_due).find(|&(_, is_due)| is_due)
        else {
            return false;
        };
        if route.is_done() {
            route.extend();
        }
        route.advance();
        true
    }

    /// The warning of what has changed, if anything has. Call it once `advance` has nothing left to do.
    pub(crate) fn warning(&self) -> Option<Problem> {
        let (old, new) = (&self.baseline.route, &self.route);
        let shared = shared_output(old, new);
        let what = match (self.prints_the_same(shared), self.ends_the_same()) {
            (true, true) => return None,
            (false, true) => "what the route prints",
            (true, false) => "how the route ends",
            (false, false) => "what the route prints and how it ends",
        };
        let first =
            if shared < QUOTED - LEAD || old.output() == new.output() { 0 } else { shared - LEAD };
        let [old, new] = [old, new].map(|route| route.summary_from(first, QUOTED));
        let problem = Problem::warning(format_args!("that changes {what}: it now {new}"));
        Some(problem.with_help(format_args!("without the edit it {old}; `undo` takes that back")))
    }

    /// Whether the outputs agree as far as can be told, given that their first `shared` bytes do.
    fn prints_the_same(&self, shared: usize) -> bool {
        let mut routes = [&self.baseline.route, &self.route];
        routes.sort_by_key(|route| route.output().len());
        let [short, long] = routes.map(|route| route.output().len());
        let may_catch_up = match routes[0].stop() {
            None => !routes[0].has_fallen_silent(),
            Some(stop) => matches!(stop, Stop::Limit(_)),
        };
        shared == short && (short == long || may_catch_up)
    }

    fn ends_the_same(&self) -> bool {
        let (old, new) = (&self.baseline.route, &self.route);
        // Where a SNUSP thread leaves the field does not matter, but its result does.
        let is_same_place = if old.machine().language() == Language::Snusp {
            old.machine().result() == new.machine().result()
        } else {
            let heading = |route: &Route| route.machine().threads().first().map(Thread::heading);
            heading(old) == heading(new)
                && self.baseline.is_same_cell(old.last_cell(), new.last_cell())
        };
        match (old.stop(), new.stop()) {
            (None | Some(Stop::Limit(_)), None | Some(Stop::Limit(_))) => true,
            (Some(Stop::Fault(old)), Some(Stop::Fault(new))) => {
                old.kind == new.kind && is_same_place
            }
            (old, new) => old == new && is_same_place,
        }
    }
}

/// Whether `route` has further to go. The edit makes paths longer or shorter, so a route that has
/// printed less than the `other`, or has not ended yet when the other has, may only be lagging. Such
/// a route is extended.
fn is_due(route: &Route, other: &Route) -> bool {
    let (printed, to_match) = (route.output().len(), other.output().len());
    let is_behind = match other.stop() {
        Some(_) => printed <= to_match,
        None => printed < to_match && other.is_done() && !other.is_extended(),
    };
    match (route.is_extended(), route.is_done()) {
        (false, false) => true,
        (false, true) => route.stop().is_none() && is_behind,
        (true, is_done) => !is_done && is_behind,
    }
}

/// How many bytes the two outputs begin with alike.
fn shared_output(old: &Route, new: &Route) -> usize {
    old.output().iter().zip(new.output()).take_while(|(old, new)| old == new).count()
}

//! `route` and `voyages`.

use scuttle_engine::unstable::{Future, Outset};
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::picture::{self, Paint};

use super::cause::Cause;
use super::state::Route;
use super::words::Teller;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host, interruptibly};
use crate::session::inspect::overview::room;

/// How many characters of the output `route` quotes.
const QUOTED_OUTPUT: usize = 200;

/// Of a long list, `voyages` shows so many lines from the start, and so many from the end.
const FIRST: usize = 80;
const LAST: usize = 20;

pub(crate) fn show(program: &Debuggee, host: &mut dyn Host) -> Result<(), Abort> {
    let run = program.run();
    let route = Route::new(run.timeline(), Outset::Now, Future::Recorded);
    let route = interruptibly(host, |pace| route.finish(pace))?;
    let paint = Paint::Only(&route.visits().cells().collect());
    host.say_all(picture::draw(run.machine(), run.pointer(), room(program, host), paint));
    host.say(route.summary(QUOTED_OUTPUT));
    Ok(())
}

/// The route of the whole run, as the editor shows it.
pub(crate) fn whole(program: &Debuggee, host: &mut dyn Host) -> Result<Route, Abort> {
    let timeline = program.run().timeline();
    interruptibly(host, |pace| {
        let route = Route::whole(timeline).finish(pace)?;
        route.retry(timeline).map_or(Ok(route), |retry| retry.finish(pace))
    })
}

pub(crate) fn list_voyages(program: &Debuggee, host: &mut dyn Host) -> Result<(), Abort> {
    program.run().need_rafts()?;
    let (route, names) = (whole(program, host)?, host.wording().names(program));
    let teller = Teller { route: &route, names: &names };
    let (voyages, shots) = (route.voyages().all(), route.shots().all());
    // A shot comes before the sailing of its tick, and the sort keeps that order.
    let ticks = shots.iter().map(|shot| shot.tick).chain(voyages.iter().map(|own| own.first_tick));
    let mut order: Vec<(u64, usize)> = ticks.zip(0..).collect();
    order.sort_unstable();
    let tell = |&(tick, index): &(u64, usize)| {
        let words = match index.checked_sub(shots.len()) {
            Some(index) => teller.voyage(&voyages[index]),
            None => teller.shot(&shots[index]),
        };
        Line::new(Style::Faint, format_args!("at {tick}: ")).and(Style::Plain, words)
    };
    if route.first_tick() > 0 {
        host.say(format!("from tick {} on:", route.first_tick()).into());
    }
    let (first, rest) = order.split_at(order.len().min(FIRST));
    let (left_out, last) = rest.split_at(rest.len().saturating_sub(LAST));
    host.say_all(first.iter().map(tell).collect());
    match (order.len(), left_out.len()) {
        (0, _) => host.say("no raft sails, and nothing is shot".into()),
        (_, 0) => {}
        (_, count) => host.say(Line::new(Style::Faint, format_args!("({count} more)"))),
    }
    host.say_all(last.iter().map(tell).collect());
    let cause = Cause::of(&route).map(|cause| format!(": {}", teller.cause(cause)));
    host.say(
        Line::from("the route ").join(&route.ending()).and(Style::Plain, cause.unwrap_or_default()),
    );
    Ok(())
}

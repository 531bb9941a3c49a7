//! The loop that gives the view its time and its events, and draws it.

use std::io;
use std::time::{Duration, Instant};

use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::signals;

use super::tty::{IDLE, Tty};
use crate::view::{Demand, Departure, FRAME, View};

/// The journal gets a tenth of the time at most, but is never further behind than this.
const JOURNAL_DELAY: Duration = Duration::from_millis(500);

/// Shows `view` until it is left. Unless that ends the session, the journal is then up to date.
pub(super) fn run(view: &mut View, tty: &mut Tty) -> io::Result<Departure> {
    let departure = serve(view, tty);
    if !matches!(departure, Ok(Departure::Quit)) {
        view.keep_journal(tty);
    }
    departure
}

fn serve(view: &mut View, tty: &mut Tty) -> io::Result<Departure> {
    let (mut last_frame, mut next_journal) = (Instant::now(), Instant::now());
    let mut has_had_event = true;
    while !Interrupt::of_process().is_raised() {
        let now = Instant::now();
        if now >= next_journal {
            view.keep_journal(tty);
            next_journal = now + (10 * now.elapsed()).min(JOURNAL_DELAY);
        }
        view.elapse(now - std::mem::replace(&mut last_frame, now), tty);
        let demand = view.demand();
        if std::mem::take(&mut has_had_event) || demand != Demand::Work {
            tty.draw(view)?;
        }
        let mut patience = match demand {
            Demand::Work => Duration::ZERO,
            Demand::Animation => FRAME.saturating_sub(now.elapsed()),
            Demand::Nothing => IDLE,
        };
        while let Some(event) = tty.next(std::mem::take(&mut patience))? {
            if std::mem::replace(&mut has_had_event, true) && view.may_call_back(&event) {
                tty.draw(view)?;
            }
            match view.handle(event, tty) {
                None => {}
                Some(Departure::Suspended) => signals::suspend_job(),
                Some(departure) => return Ok(departure),
            }
        }
    }
    Ok(Departure::Interrupted)
}

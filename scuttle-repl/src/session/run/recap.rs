//! The last few events of a stretch of ticks, which a command tells once it has run them.

use std::collections::VecDeque;

use scuttle_engine::{Event, Tick};
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::state::Run;
use crate::session::host::Host;

/// How many events a recap holds.
const EVENTS: usize = 5;

/// How many ticks back it looks for them. After a long run, that many are replayed.
pub(super) const RECAP_TICKS: u64 = 1000;

/// Whether `event` deserves a mention among those of many ticks.
pub(crate) const fn is_notable(event: &Event) -> bool {
    !matches!(
        event,
        Event::Wrote { .. }
            | Event::Printed(_)
            | Event::Moved { .. }
            | Event::Jumped { .. }
            | Event::Missed { .. }
            | Event::Halted
    )
}

#[derive(Debug, Default)]
pub(super) struct Recap {
    ticks: u64,
    notable: VecDeque<(u64, Event)>,
    /// Every event of the first tick, which are all told if that tick is the only one.
    first_tick: Vec<(u64, Event)>,
}

impl Recap {
    /// That of the ticks after `from` and up to `to`. It is found by replay, so it is the same
    /// however those ticks were first run. If the replay is interrupted, the recap is empty.
    pub(super) fn of(run: &mut Run, from: u64, to: u64, host: &mut dyn Host) -> Self {
        let (mut recap, from) = (Self::default(), from.max(to.saturating_sub(RECAP_TICKS)));
        let replayed =
            run.replay(from, to, &mut |tick| host.pace(tick), &mut |tick| recap.note(tick));
        replayed.map_or_else(|_| Self::default(), |()| recap)
    }

    pub(super) fn note(&mut self, tick: &Tick) {
        let events = tick.events().iter().map(|&event| (tick.number(), event));
        self.ticks += 1;
        if self.ticks == 1 {
            let is_told_elsewhere =
                |event: &Event| matches!(event, Event::Printed(_) | Event::Halted);
            self.first_tick =
                events.clone().filter(|(_, event)| !is_told_elsewhere(event)).collect();
        }
        self.notable.extend(events.filter(|(_, event)| is_notable(event)));
        self.notable.drain(..self.notable.len().saturating_sub(EVENTS));
    }

    pub(super) fn forget(&mut self, tick: u64, event: Event) {
        self.notable.retain(|&noted| noted != (tick, event));
        self.first_tick.retain(|&noted| noted != (tick, event));
    }

    /// Says each event, with `label` before its tick.
    pub(super) fn tell(mut self, label: &str, names: &GivenNames, host: &mut dyn Host) {
        let is_brief = self.ticks == 1 && self.first_tick.len() <= EVENTS;
        if self.ticks == 1 && !is_brief && self.notable.is_empty() {
            self.notable.extend(&self.first_tick[..EVENTS]);
        }
        for (tick, event) in if is_brief { self.first_tick } else { self.notable.into() } {
            host.say(
                Line::new(Style::Faint, format_args!("  {label}{tick}: "))
                    .and(Style::Plain, narrate::event(&event, names)),
            );
        }
    }
}

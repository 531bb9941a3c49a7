//! Saying what came of a command, and where things stand. Snapshots hold these lines, so their
//! wording is fixed; only what is shown at a terminal alone may change.

use std::collections::VecDeque;

use scuttle_engine::{Dropped, Event, Pos, Stop, Thread, Tick, Tile, TimedEdit};
use scuttle_io::diagnostic::stops;
use scuttle_io::text::escape;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;
use scuttle_io::text::picture::{self, Paint, Room};

use super::Debuggee;
use super::host::Host;
use super::spelling;

/// How many events a recap holds.
const RECAP_EVENTS: usize = 5;
/// How far back it looks for them. A long run has to replay so many ticks.
pub(super) const RECAP_TICKS: u64 = 1000;

/// How much a terminal is shown after each command, so that it all fits in 24 rows.
const GLANCE_ROWS: usize = 7;
const GLANCE_OUTPUT_LINES: usize = 5;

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

/// The last few events of some ticks.
#[derive(Debug, Default)]
pub(super) struct Recap {
    ticks: u64,
    notable: VecDeque<(u64, Event)>,
    /// Of a single tick, every event is worth telling.
    first_tick: Vec<(u64, Event)>,
}

impl Recap {
    pub(crate) fn note(&mut self, tick: &Tick) {
        let events = tick.events().iter().map(|&event| (tick.number(), event));
        self.ticks += 1;
        if self.ticks == 1 {
            let is_told_elsewhere =
                |event: &Event| matches!(event, Event::Printed(_) | Event::Halted);
            self.first_tick =
                events.clone().filter(|(_, event)| !is_told_elsewhere(event)).collect();
        }
        self.notable.extend(events.filter(|(_, event)| is_notable(event)));
        self.notable.drain(..self.notable.len().saturating_sub(RECAP_EVENTS));
    }

    pub(crate) fn forget(&mut self, tick: u64, event: Event) {
        self.notable.retain(|&noted| noted != (tick, event));
        self.first_tick.retain(|&noted| noted != (tick, event));
    }

    pub(crate) fn tell(mut self, label: &str, host: &mut dyn Host) {
        let is_brief = self.ticks == 1 && self.first_tick.len() <= RECAP_EVENTS;
        if self.ticks == 1 && !is_brief && self.notable.is_empty() {
            self.notable.extend(&self.first_tick[..RECAP_EVENTS]);
        }
        for (tick, event) in if is_brief { self.first_tick } else { self.notable.into() } {
            host.say(
                Line::new(Style::Faint, format_args!("  {label}{tick}: "))
                    .and(Style::Plain, narrate::event(&event)),
            );
        }
    }
}

/// Shows `bytes`, printed by `tick`, a line at a time, with the escapes of `expect output`.
pub(super) fn tell_output(bytes: &[u8], tick: u64, host: &mut dyn Host) {
    // There can be a gigabyte of it, in a single line too.
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').flat_map(|line| line.chunks(4096));
    for (number, line) in (1..).zip(lines) {
        if number % 1024 == 0 && host.pace(tick).is_err() {
            return;
        }
        let text = escape::bytes(line);
        let (text, end) = match text.strip_suffix(' ') {
            Some(start) => (start, r"\x20"),
            None if line.ends_with(b"\n") => text.split_at(text.len() - 2),
            None => (text.as_str(), ""),
        };
        host.say(Line::new(Style::Faint, "output: ").and(Style::Good, text).and(Style::Faint, end));
    }
}

/// Says what an edit in the past, or the like, has cost.
pub(super) fn tell_dropped(dropped: &Dropped, host: &mut dyn Host) {
    if let Some(horizon) = dropped.horizon {
        host.say(format!("dropped the recorded future, which reached to tick {horizon}").into());
    }
    tell_edits("dropped", &dropped.edits, host);
    if !dropped.edits.is_empty() {
        host.say("`undo` brings back what was dropped".into());
    }
}

pub(super) fn tell_edits(verb: &str, edits: &[TimedEdit], host: &mut dyn Host) {
    for TimedEdit { tick, edit, .. } in edits {
        host.say(format!("  {verb} the edit at tick {tick}: {}", spelling::edit(edit)).into());
    }
}

impl Debuggee {
    /// Shows what has been printed beyond the first `known` bytes.
    pub(crate) fn tell_new_output(&self, known: usize, host: &mut dyn Host) {
        let mut new = self.timeline.output().get(known..).unwrap_or_default();
        if let Some(screen) = host.screen() {
            let lines = new.split_inclusive(|&byte| byte == b'\n').rev().take(GLANCE_OUTPUT_LINES);
            let length =
                lines.map(<[u8]>::len).sum::<usize>().min(GLANCE_OUTPUT_LINES * screen.columns);
            if length < new.len() {
                let skipped = narrate::count(new.len() - length, "byte");
                host.say(Line::new(
                    Style::Faint,
                    format_args!("({skipped} before this; `output` shows all)"),
                ));
            }
            new = &new[new.len() - length..];
        }
        tell_output(new, self.machine().ticks(), host);
    }

    /// Why the machine cannot go on, in a few words.
    pub(crate) fn stop_in_words(&self, stop: Stop) -> String {
        stops::in_words(self.machine(), stop)
    }

    pub(crate) fn tell_stop(&self, stop: Stop, host: &mut dyn Host) {
        let problem = stops::problem(self.name(), self.machine(), stop);
        match (problem, host.screen()) {
            (Some(problem), Some(_)) => host.warn(&problem),
            (_, Some(_)) if stop == Stop::Halted && self.machine().ticks() == 0 => {
                let advice =
                    ": there is nothing to start on; `place` some cells, or `load` a program";
                host.say(
                    Line::new(Style::Strong, self.stop_in_words(stop)).and(Style::Plain, advice),
                );
            }
            _ if stop == Stop::Starved => {
                let advice = ": `input TEXT` queues some, and `input --end` ends it";
                host.say(
                    Line::new(Style::Strong, self.stop_in_words(stop)).and(Style::Plain, advice),
                );
            }
            _ => host.say(Line::new(Style::Strong, self.stop_in_words(stop))),
        }
    }

    /// What lies at `pos`, such as "`+`" or "water".
    pub(crate) fn name_cell(&self, pos: Pos) -> String {
        let machine = self.machine();
        match (machine.field().map(|field| field.tile(pos)), machine.glyph(pos)) {
            (Some(Tile::Water), _) => "water".into(),
            (Some(Tile::Rock), _) => "a rock".into(),
            (_, ' ') => "a space".into(),
            (_, glyph) => narrate::quoted(glyph),
        }
    }

    /// Where `thread` is, and what its current cell holds.
    pub(crate) fn locate_thread(&self, thread: &Thread) -> String {
        let (machine, pos, address) = (self.machine(), thread.pos(), thread.address());
        let who = if machine.field().is_some() {
            "pointer".into()
        } else {
            format!("thread {}", thread.id())
        };
        let ground = match self.name_cell(pos) {
            _ if !machine.size().contains(pos) => "off the field".into(),
            name if machine.is_in_tar() => format!("stuck in {name}"),
            name => format!("on {name}"),
        };
        format!(
            "{who} at {pos} heading {} {ground}, mem {address} = {}",
            thread.heading(),
            machine.memory().get(address)
        )
    }

    /// One line on where things stand.
    pub(crate) fn whereabouts(&self) -> Line {
        let machine = self.machine();
        let place = match (self.thread(), machine.threads().len()) {
            (None, _) => "no thread is left".into(),
            (Some(thread), 1) => self.locate_thread(thread),
            (Some(thread), count) => format!("{} ({count} threads)", self.locate_thread(thread)),
        };
        Line::new(Style::Strong, format_args!("tick {}: ", machine.ticks()))
            .and(Style::Plain, place)
    }

    /// Says where things stand, and at a terminal shows it too.
    pub(crate) fn glance(&self, host: &mut dyn Host) {
        self.glance_at(self.centre(), host);
    }

    pub(crate) fn glance_at(&self, centre: Pos, host: &mut dyn Host) {
        // A fault's diagnostic has just shown the grid.
        if host.screen().is_some() && !matches!(self.stop, Some(Stop::Fault(_))) {
            let room = Room { rows: GLANCE_ROWS, ..self.room(host) };
            host.say_all(picture::draw(self.machine(), centre, room, Paint::Glyphs));
            host.say(self.memory_strip(room.columns));
        }
        host.say(self.whereabouts());
    }

    /// What a picture is of, unless it is told otherwise.
    pub(crate) fn centre(&self) -> Pos {
        self.thread().map_or(Pos::ORIGIN, Thread::pos)
    }

    /// How large a picture may be.
    pub(crate) fn room(&self, host: &dyn Host) -> Room {
        host.screen().map_or(Room { columns: 100, rows: 40 }, |screen| Room {
            columns: screen.columns.saturating_sub(picture::margin(self.machine())).max(1),
            rows: screen.rows.saturating_sub(7).max(1),
        })
    }
}

//! Saying what came of a command, and where things stand. Snapshots hold these lines, so their
//! wording is fixed; only what is shown at a terminal alone may change.

use std::collections::VecDeque;

use scuttle_engine::{Dropped, Event, Interrupted, Pos, Stop, Thread, Tick, TimedEdit};
use scuttle_io::diagnostic::stops;
use scuttle_io::text::escape;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;
use scuttle_io::text::picture::{self, Caption, Paint, Room};
use scuttle_rafts::{ROCK, WATER};

use crate::session::Debuggee;
use crate::session::host::{Abort, Host};
use crate::session::spelling;

/// How many events a recap holds.
const RECAP_EVENTS: usize = 5;
/// How far back it looks for them. A long run has to replay so many ticks.
pub(crate) const RECAP_TICKS: u64 = 1000;

/// The rows that a terminal needs around a picture: rulers, captions, memory and the prompt.
const FRAME_ROWS: usize = 7;
/// The fewest rows of the field that are worth showing, even if a command's own lines scroll away.
const LEAST_ROWS: usize = 5;
/// How much of its output a terminal is shown after each command.
const GLANCE_OUTPUT_LINES: usize = 5;
/// How many bytes of its output the player leaves behind.
const LEFT_OUTPUT: usize = 1 << 16;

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
pub(crate) struct Recap {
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
pub(crate) fn tell_output(bytes: &[u8], tick: u64, host: &mut dyn Host) {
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

/// What an edit in the past, or the like, has cost.
pub(crate) fn describe_dropped(dropped: &Dropped) -> Vec<Line> {
    let future = dropped.horizon.map(|horizon| {
        format!("dropped the recorded future, which reached to tick {horizon}").into()
    });
    let advice = (!dropped.edits.is_empty()).then(|| "`undo` brings back what was dropped".into());
    future.into_iter().chain(describe_edits("dropped", &dropped.edits)).chain(advice).collect()
}

pub(crate) fn describe_edits(verb: &str, edits: &[TimedEdit]) -> Vec<Line> {
    let describe = |timed: &TimedEdit| {
        format!("  {verb} the edit at tick {}: {}", timed.tick, spelling::edit(&timed.edit)).into()
    };
    edits.iter().map(describe).collect()
}

/// Passes on the result of a job that an interrupt leaves no trace of, and says so if one came.
pub(crate) fn unless_interrupted<T>(
    result: Result<T, Interrupted>,
    host: &mut dyn Host,
) -> Result<T, Abort> {
    result.map_err(|_| {
        host.say(Line::new(Style::Strong, "interrupted; nothing has changed"));
        Abort::Interrupted
    })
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
        let problem = stops::problem(self.grid_file(), self.machine(), stop).map(|problem| {
            match self.source_map() {
                Some(map) => map.blame_for(problem, self.name(), self.machine(), stop),
                None => problem,
            }
        });
        match (problem, host.screen()) {
            (Some(problem), Some(_)) => host.warn(&problem),
            (_, Some(_)) if stop == Stop::Halted && self.machine().ticks() == 0 => {
                let advice = ": there is nothing to start on; `draw` a program, or `load` one";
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
        match (self.machine().field().is_some(), self.machine().glyph(pos)) {
            (true, WATER) => "water".into(),
            (true, ROCK) => "a rock".into(),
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

    /// Leaves on the screen what the player showed: what a run has printed, and where it stands.
    pub(crate) fn take_leave(&self, host: &mut dyn Host) {
        let output = self.timeline.output();
        let tail = &output[output.len().saturating_sub(LEFT_OUTPUT)..];
        if tail.len() < output.len() {
            host.say(
                format!("({} before this)", narrate::count(output.len() - tail.len(), "byte"))
                    .into(),
            );
        }
        for line in String::from_utf8_lossy(tail).lines() {
            host.say(line.into());
        }
        if self.machine().ticks() > 0 {
            host.say(
                self.source_map()
                    .map_or_else(|| self.whereabouts(), |map| self.whereabouts_in(&map)),
            );
        }
    }

    /// Says where things stand, and at a terminal shows it too.
    pub(crate) fn glance(&self, host: &mut dyn Host) {
        self.glance_at(self.centre(), host);
    }

    pub(crate) fn glance_at(&self, centre: Pos, host: &mut dyn Host) {
        let source = self.source_map().filter(|_| host.screen().is_some());
        // A fault's diagnostic has just shown the grid.
        if host.screen().is_some_and(|screen| !screen.shows_field)
            && !matches!(self.stop, Some(Stop::Fault(_)))
        {
            let room = self.room(host);
            host.say_all(match &source {
                Some(map) => self.listing(map, None, room),
                None => picture::draw(self.machine(), centre, room, Paint::Glyphs),
            });
            host.say(self.memory_strip(room.columns));
        }
        host.say_all(self.displayed().into_iter().collect());
        host.say(source.map_or_else(|| self.whereabouts(), |map| self.whereabouts_in(&map)));
    }

    /// What a picture is of, unless it is told otherwise.
    pub(crate) fn centre(&self) -> Pos {
        self.thread().map_or(Pos::ORIGIN, Thread::pos)
    }

    /// How large a picture may be.
    pub(crate) fn room(&self, host: &dyn Host) -> Room {
        let Some(screen) = host.screen() else {
            return Room { columns: 100, rows: 40, caption: Caption::Window };
        };
        let rows = screen.rows.saturating_sub(FRAME_ROWS + usize::from(!self.displays.is_empty()));
        Room {
            columns: screen.columns.saturating_sub(picture::margin(self.machine())).max(1),
            rows: rows.saturating_sub(screen.rows_used).max(LEAST_ROWS.min(rows)).max(1),
            caption: Caption::Drawn,
        }
    }
}

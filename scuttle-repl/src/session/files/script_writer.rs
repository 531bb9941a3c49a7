//! Writing a history down as the commands that make it again.

use scuttle_engine::{Arrival, Edit, Pos, Settings, ThreadId, TimedEdit, Timeline};
use scuttle_io::load::options::flags_for;

use crate::session::spelling;

pub(crate) const HEADING: &str =
    "# A recorded Scuttle session, format 1. Open it with `source`, or `scuttle script`.";

/// The lines that have yet to be taken, and the state that all so far lead to.
#[derive(Debug, Default)]
pub(crate) struct Recorder {
    lines: Vec<String>,
    tick: u64,
    pub(crate) picked: ThreadId,
    input: Arrival,
    /// How many edits it has been through.
    edits: usize,
}

impl Recorder {
    /// Begins with the settings and the grid that `timeline` began with.
    pub(crate) fn new(timeline: &Timeline, settings: &Settings) -> Self {
        let (origin, language) = (timeline.origin(), settings.language.name());
        let mut recorder = Self::default();
        recorder.add(HEADING);
        recorder.add(format!("new {language} {} {}", origin.size(), flags_for(settings).join(" ")));
        let mut lines: Vec<String> = origin.to_grid().lines().collect();
        lines.truncate(lines.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
        if !lines.is_empty() {
            recorder.lines.extend(spelling::in_full(&Edit::Draw { at: Pos::ORIGIN, lines }));
        }
        recorder
    }

    pub(crate) fn add(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    /// The lines since this was last called, as text.
    pub(crate) fn take(&mut self) -> String {
        // A NUL is a blank cell, and in a file it is a sign of damage.
        self.lines.drain(..).map(|line| line.replace('\0', " ") + "\n").collect()
    }

    /// Every edit that it has not had yet at its tick, those in the future too, with the input that
    /// came before.
    pub(crate) fn add_edits(&mut self, timeline: &Timeline) {
        for timed in &timeline.edits()[self.edits..] {
            self.add_input(timeline, timed.tick);
            self.edit(timed);
        }
        self.edits = timeline.edits().len();
    }

    /// The input that it has not had yet, up to that which arrived at tick `last`.
    pub(crate) fn add_input(&mut self, timeline: &Timeline, last: u64) {
        let arrivals = timeline.arrivals();
        let unseen =
            &arrivals[arrivals.partition_point(|arrival| arrival.tick < self.input.tick)..];
        for &arrival in unseen.iter().take_while(|arrival| arrival.tick <= last) {
            if arrival != self.input {
                self.feed(arrival, timeline.input());
            }
        }
    }

    pub(crate) fn goto(&mut self, tick: u64) {
        if std::mem::replace(&mut self.tick, tick) != tick {
            self.lines.push(format!("goto {tick}"));
        }
    }

    pub(crate) fn pick(&mut self, thread: ThreadId) {
        if std::mem::replace(&mut self.picked, thread) != thread {
            self.lines.push(format!("thread {thread}"));
        }
    }

    fn feed(&mut self, arrival: Arrival, input: &[u8]) {
        self.goto(arrival.tick);
        let before = std::mem::replace(&mut self.input, arrival);
        let bytes = &input[before.length..arrival.length];
        self.lines.extend(spelling::input(bytes));
        match (before.is_ended && bytes.is_empty(), arrival.is_ended) {
            (false, true) => self.lines.push("input --end".into()),
            (true, false) => self.lines.push("input --open".into()),
            _ => {}
        }
    }

    fn edit(&mut self, TimedEdit { tick, edit, .. }: &TimedEdit) {
        self.goto(*tick);
        if let Edit::Point { thread, .. }
        | Edit::Face { thread, .. }
        | Edit::Move { thread: Some(thread), .. } = *edit
        {
            self.pick(thread);
        }
        self.lines.extend(spelling::in_full(edit));
    }
}

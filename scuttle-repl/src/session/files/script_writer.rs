//! Writing a history down as the commands that make it again.

use scuttle_engine::{Arrival, Edit, Pos, Settings, ThreadId, TimedEdit, Timeline};
use scuttle_io::load::options::flags_for;
use scuttle_io::notes::Notes;

use crate::session::spelling;

pub(in crate::session) const HEADING: &str =
    "# A recorded Scuttle session, format 1. Open it with `source`, or `scuttle script`.";

/// Writes a script a part at a time. It knows the tick, the thread and the input that the lines so far
/// lead to, and so writes a command for those only when they change.
#[derive(Debug, Default)]
pub(in crate::session) struct ScriptWriter {
    lines: Vec<String>,
    tick: u64,
    picked: ThreadId,
    input: Arrival,
    /// How many of the timeline's edits it has written.
    edits: usize,
}

impl ScriptWriter {
    /// Begins with the settings and the grid that `timeline` began with, and adds its edits. The
    /// `notes` come as soon as the source is whole.
    pub(in crate::session) fn new(timeline: &Timeline, notes: &Notes, settings: &Settings) -> Self {
        let (origin, language) = (timeline.origin(), settings.language.name());
        let mut writer = Self::default();
        writer.add(HEADING);
        writer.add(format!("new {language} {} {}", origin.size(), flags_for(settings).join(" ")));
        let mut lines: Vec<String> = origin.to_grid().lines().collect();
        lines.truncate(lines.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
        if !lines.is_empty() {
            writer.lines.extend(spelling::in_full(&Edit::Draw { at: Pos::ORIGIN, lines }));
        }
        writer.add_history(timeline, notes);
        writer
    }

    /// Adds all the edits of `timeline`, with the `notes` after those to the source.
    pub(super) fn add_history(&mut self, timeline: &Timeline, notes: &Notes) {
        self.add_edits_up_to(timeline, 0);
        self.lines.extend(notes.entries().iter().map(spelling::entry));
        self.add_edits(timeline);
    }

    pub(in crate::session) fn add(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    /// The lines since this was last called, as text.
    pub(in crate::session) fn take(&mut self) -> String {
        // A NUL is a blank cell, as a space is. In a journal it would be taken for damage.
        self.lines.drain(..).map(|line| line.replace('\0', " ") + "\n").collect()
    }

    /// Adds each edit that it has not written yet, even those after the present tick. Each comes after
    /// the input that had arrived by its tick.
    pub(in crate::session) fn add_edits(&mut self, timeline: &Timeline) {
        self.add_edits_up_to(timeline, u64::MAX);
    }

    fn add_edits_up_to(&mut self, timeline: &Timeline, last: u64) {
        for timed in timeline.edits()[self.edits..].iter().take_while(|timed| timed.tick <= last) {
            self.add_input(timeline, timed.tick);
            self.edit(timed);
            self.edits += 1;
        }
    }

    /// Adds the input that it has not written yet, as far as it had arrived by tick `last`.
    pub(in crate::session) fn add_input(&mut self, timeline: &Timeline, last: u64) {
        let arrivals = timeline.arrivals();
        let unseen =
            &arrivals[arrivals.partition_point(|arrival| arrival.tick < self.input.tick)..];
        for &arrival in unseen.iter().take_while(|arrival| arrival.tick <= last) {
            if arrival != self.input {
                self.feed(arrival, timeline.input());
            }
        }
    }

    pub(in crate::session) fn goto(&mut self, tick: u64) {
        if std::mem::replace(&mut self.tick, tick) != tick {
            self.lines.push(format!("goto {tick}"));
        }
    }

    /// Whether the lines so far leave a thread other than the first one picked.
    pub(super) fn has_picked(&self) -> bool {
        self.picked != ThreadId(0)
    }

    pub(in crate::session) fn pick(&mut self, thread: ThreadId) {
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

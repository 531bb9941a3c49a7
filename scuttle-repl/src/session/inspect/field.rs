//! Looking at the field, its rafts and its threads.

use scuttle_engine::{Pos, Raft, RaftId, Rect, Thread, ThreadId};
use scuttle_io::Problem;
use scuttle_io::load::options::flags_for;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;
use scuttle_io::text::picture::{self, Paint};

use crate::session::Debuggee;
use crate::session::host::Host;
use crate::session::inspect::overview::tell_output;

/// The most lines of a list, since there can be millions of rafts, threads or calls.
const MAX_LINES: usize = 1000;

/// Shows a line for each of `total` items, up to the most that a list may have.
fn list(lines: impl Iterator<Item = Line>, total: usize, noun: &str, host: &mut dyn Host) {
    lines.take(MAX_LINES).for_each(|line| host.say(line));
    match total {
        0 => host.say(format!("there are no {noun}").into()),
        1..=MAX_LINES => {}
        _ => host.say(format!("and {} more {noun}", total - MAX_LINES).into()),
    }
}

/// What `show` puts on the cells of a raft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Labels {
    Glyphs,
    RaftNumbers,
}

impl Debuggee {
    pub(crate) fn show(
        &self,
        centre: Option<Pos>,
        labels: Labels,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let centre = centre.map_or(Ok(self.centre()), |pos| self.vet_pos(pos))?;
        let paint = match labels {
            Labels::Glyphs => Paint::Glyphs,
            Labels::RaftNumbers => self.rafts().map(|_| Paint::RaftNumbers)?,
        };
        host.say_all(picture::draw(self.machine(), centre, self.room(host), paint));
        host.say(self.whereabouts());
        Ok(())
    }

    pub(crate) fn status(&self, host: &mut dyn Host) {
        let unsaved = match self.unwritten_edits() {
            0 => String::new(),
            count => format!(" ({count} to the grid not saved)"),
        };
        let lines = [
            self.summary(),
            format!("flags: {}", flags_for(&self.settings()).join(" ")),
            format!("state: {}", self.state()),
            self.describe_input(),
            format!("printed: {}", narrate::count(self.timeline.output().len(), "byte")),
            format!("edits: {}{unsaved}", self.timeline.edits().len()),
        ];
        host.say_all(lines.map(Line::from).into());
        host.say(self.whereabouts());
    }

    pub(crate) fn show_output(&self, host: &mut dyn Host) {
        match self.timeline.output() {
            [] => host.say("nothing has been printed".into()),
            output => tell_output(output, self.machine().ticks(), host),
        }
    }

    pub(crate) fn describe_course(&self, raft: RaftId) -> String {
        let course =
            self.machine().field().and_then(|field| field.raft(raft)).and_then(Raft::course);
        course.map_or_else(|| "at rest".into(), |course| format!("sailing {course}"))
    }

    pub(crate) fn list_rafts(&self, host: &mut dyn Host) -> Result<(), Problem> {
        let field = self.rafts()?;
        let lines = field.rafts().map(|(id, raft)| {
            let bounds = Rect::around(field.cells(id)).unwrap_or_default();
            let cells = narrate::count(raft.cell_count(), "cell");
            let rider =
                if field.raft_at(self.centre()) == Some(id) { ", with the pointer" } else { "" };
            let facts = format!(
                ": {cells} within {} to {}, {}{rider}",
                bounds.first(),
                bounds.last(),
                self.describe_course(id)
            );
            Line::new(Style::Raft(id), format_args!("raft {id}")).and(Style::Plain, facts)
        });
        list(lines, field.rafts().count(), "rafts", host);
        Ok(())
    }

    pub(crate) fn list_threads(&self, host: &mut dyn Host) -> Result<(), Problem> {
        self.need_snusp("threads")?;
        let threads = self.machine().threads();
        let lines = threads.iter().map(|thread| {
            let mark = if Some(thread.id()) == self.thread().map(Thread::id) { '*' } else { ' ' };
            format!("{mark} {}, depth {}", self.locate_thread(thread), thread.stack().len()).into()
        });
        list(lines, threads.len(), "threads", host);
        Ok(())
    }

    /// As [`list_threads`](Self::list_threads), but Scuttle's pointer counts as one.
    pub(crate) fn list_pointers(&self, host: &mut dyn Host) -> Result<(), Problem> {
        match self.thread().filter(|_| self.machine().field().is_some()) {
            Some(pointer) => host.say(format!("* {}", self.locate_thread(pointer)).into()),
            None => self.list_threads(host)?,
        }
        Ok(())
    }

    pub(crate) fn pick(&mut self, id: ThreadId, host: &mut dyn Host) -> Result<(), Problem> {
        self.need_snusp("threads")?;
        if self.machine().thread(id).is_none() {
            return Err(Problem::new(format_args!("thread {id} is not running"))
                .with_help("`threads` lists those that are"));
        }
        self.picked = Some(id);
        self.glance(host);
        Ok(())
    }

    pub(crate) fn list_calls(&self, host: &mut dyn Host) -> Result<(), Problem> {
        self.need_snusp("call stack")?;
        let stack = self.thread().map(Thread::stack).unwrap_or_default();
        let lines = stack.iter().enumerate().rev().map(|(index, frame)| {
            format!(
                "depth {}: called at {} heading {}, goes on at {}",
                index + 1,
                frame.pos,
                frame.heading,
                frame.landing()
            )
            .into()
        });
        list(lines, stack.len(), "calls", host);
        Ok(())
    }
}

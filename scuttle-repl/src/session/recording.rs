//! `record`: a script that needs no other file, and rebuilds the state.

use scuttle_engine::{Arrival, Edit, Stop, ThreadId, TimedEdit};
use scuttle_io::load::options::flags_for;
use scuttle_io::{Lang, Problem};

use super::host::Host;
use super::spelling::{self, END};
use super::{Debuggee, Session};

/// Lines so far, and the state that they lead to.
#[derive(Default)]
struct Script {
    lines: Vec<String>,
    tick: u64,
    picked: ThreadId,
    input: Arrival,
}

impl Session {
    pub(crate) fn record(&mut self, name: &str, host: &mut dyn Host) -> Result<(), Problem> {
        let file = self.context.file(name);
        self.program.protect_source(&file)?;
        if Lang::of(&file.path).is_some() {
            return Err(Problem::new(format_args!("`{name}` is not a name for a script"))
                .with_help("end it in .repl; `save` writes grids"));
        }
        let mut script = Script::default();
        script.set_up(&self.program);
        script.relive(&self.program);
        script.settle(&self.program);
        if self.context.is_tracing {
            script.lines.push("trace on".into());
        }
        file.write_text(&(script.lines.join("\n") + "\n"))?;
        self.program.mark_written(u64::MAX);
        host.say(format!("recorded tick {} to {name}", self.program.machine().ticks()).into());
        Ok(())
    }
}

impl Script {
    fn set_up(&mut self, program: &Debuggee) {
        let (origin, settings) = (program.timeline.origin(), program.settings());
        let language = settings.language.name();
        self.lines.push(
            "# A recorded Scuttle session, format 1. Open it with `source`, or `scuttle script`."
                .into(),
        );
        self.lines.push(format!(
            "new {language} {} {}",
            origin.size(),
            flags_for(&settings).join(" ")
        ));
        let mut rows: Vec<String> = origin.to_grid().lines().collect();
        rows.truncate(rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
        if rows.is_empty() {
            return;
        }
        self.lines.push("draw 0,0".into());
        self.lines.extend(
            rows.iter().map(|row| if spelling::is_end(row) { String::new() } else { row.clone() }),
        );
        self.lines.push(END.into());
        let ends = rows.iter().enumerate().filter(|(_, row)| spelling::is_end(row));
        self.lines.extend(ends.map(|(y, row)| format!("place 0,{y} {row}")));
    }

    /// Every edit and all input at their ticks, those in the future too.
    fn relive(&mut self, program: &Debuggee) {
        let timeline = &program.timeline;
        let mut arrivals = timeline.arrivals().iter().peekable();
        for timed in timeline.edits() {
            while let Some(arrival) = arrivals.next_if(|arrival| arrival.tick <= timed.tick) {
                self.feed(*arrival, timeline.input());
            }
            self.edit(timed);
        }
        arrivals.for_each(|arrival| self.feed(*arrival, timeline.input()));
    }

    fn settle(&mut self, program: &Debuggee) {
        self.goto(program.machine().ticks());
        if let Some(Stop::Fault(_) | Stop::Limit(_)) = program.stop {
            self.lines.push("tick".into());
        }
        self.lines.extend(
            program.breakpoints.iter().map(|(_, breakpoint)| program.spell_breakpoint(breakpoint)),
        );
        // A thread that is meant only for being the oldest is left that way.
        let is_picked = program.picked.is_some() || self.picked != ThreadId(0);
        if let Some(thread) = program.thread().filter(|_| is_picked) {
            self.pick(thread.id());
        }
    }

    fn goto(&mut self, tick: u64) {
        if std::mem::replace(&mut self.tick, tick) != tick {
            self.lines.push(format!("goto {tick}"));
        }
    }

    fn pick(&mut self, thread: ThreadId) {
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
        self.lines.push(spelling::edit(edit));
        if let Edit::Draw { lines, .. } = edit {
            self.lines.extend(lines.iter().cloned().chain([END.into()]));
        }
    }
}

//! Saying where things stand: `status`, and the lines that most commands end with.

use scuttle_engine::{Pos, Stop};
use scuttle_io::Origin;
use scuttle_io::diagnostic::stops;
use scuttle_io::load::options::flags_for;
use scuttle_io::text::layout::wrap;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;
use scuttle_io::text::picture::{self, Caption, Paint, Room};

use super::phrases::{describe_input, describe_state, locate_thread};
use super::{brainfuck, memory};
use crate::session::debuggee::Debuggee;
use crate::session::host::{Host, Wording};
use crate::session::run::state::Run;

/// The rows that a window needs around a picture: rulers, captions, memory and the prompt.
const FRAME_ROWS: usize = 7;

/// The fewest rows of the field that are worth showing, even if a command's own lines scroll away.
const LEAST_ROWS: usize = 5;

/// The size of a picture in a transcript.
const FIXED_ROOM: Room = Room { columns: 100, rows: 40, caption: Caption::Window };

pub(crate) fn status(program: &Debuggee, host: &mut dyn Host) {
    let run = program.run();
    let unsaved = match program.unsaved().made {
        0 => String::new(),
        count => format!(" ({count} to the grid not saved)"),
    };
    let lines = [
        summary(program),
        format!("flags: {}", flags_for(&program.settings()).join(" ")),
        format!("state: {}", describe_state(run)),
        describe_input(run),
        format!("printed: {}", narrate::count(run.output().len(), "byte")),
        format!("edits: {}{unsaved}", run.timeline().edits().len()),
    ];
    host.say_all(lines.map(Line::from).into());
    host.say(whereabouts(run));
}

/// The program's name, language and size.
pub(crate) fn summary(program: &Debuggee) -> String {
    let (machine, provenance) = (program.machine(), program.provenance());
    let translated =
        if provenance.origin() == Origin::Translation { " from Brainfuck" } else { "" };
    let rafts =
        machine.field().map(|field| format!(", {}", narrate::count(field.rafts().count(), "raft")));
    let (name, language, size) = (provenance.name(), machine.language(), machine.size());
    format!("{name}: {language}{translated}, {size}{}", rafts.unwrap_or_default())
}

/// Says what keeps the program from going on, if anything does.
pub(crate) fn tell_stop(program: &Debuggee, host: &mut dyn Host) {
    let Some(stop) = program.run().stop() else { return };
    let (machine, file) = (program.machine(), program.provenance().grid_file());
    let is_helpful = host.wording() == Wording::Helpful;
    if is_helpful && let Some(problem) = stops::problem(file, machine, stop) {
        return host.warn(&match program.source_map() {
            Some(map) => map.blame_for(problem, file.name, machine, stop),
            None => problem,
        });
    }
    let advice = match stop {
        Stop::Halted if is_helpful && machine.ticks() == 0 => {
            ": there is nothing to start on; `draw` a program, or `load` one"
        }
        Stop::Starved => ": `input TEXT` queues some, and `input --end` ends it",
        _ => "",
    };
    host.say(Line::new(Style::Strong, stops::in_words(machine, stop)).and(Style::Plain, advice));
}

/// One line on where things stand on the field.
pub(super) fn whereabouts(run: &Run) -> Line {
    let machine = run.machine();
    let place = match (run.thread(), machine.threads().len()) {
        (None, _) => "no thread is left".into(),
        (Some(thread), 1) => locate_thread(machine, thread),
        (Some(thread), count) => format!("{} ({count} threads)", locate_thread(machine, thread)),
    };
    Line::new(Style::Strong, format_args!("tick {}: ", machine.ticks())).and(Style::Plain, place)
}

/// The same for a person, to whom Brainfuck is named by its source.
pub(crate) fn helpful_whereabouts(program: &Debuggee) -> Line {
    match program.source_map() {
        Some(map) => brainfuck::whereabouts(program.run(), &map),
        None => whereabouts(program.run()),
    }
}

/// Says where things stand, after a picture of the field if the host wants one.
pub(crate) fn glance(program: &Debuggee, host: &mut dyn Host) {
    glance_at(program, program.run().pointer(), host);
}

/// The same, with the picture around `centre`.
pub(in crate::session) fn glance_at(program: &Debuggee, centre: Pos, host: &mut dyn Host) {
    let run = program.run();
    // After a fault, the diagnostic has just shown the grid.
    if host.wants_pictures() && !matches!(run.stop(), Some(Stop::Fault(_))) {
        let room = room(program, host);
        host.say_all(match program.source_map() {
            Some(map) => brainfuck::listing(run.machine(), &map, None, room),
            None => picture::draw(run.machine(), centre, room, Paint::Glyphs),
        });
        tell_caption(program, host);
        host.say(memory::strip(run, &program.names(), room.columns));
    }
    host.say_all(memory::displayed(program, host.wording()).into_iter().collect());
    host.say(match host.wording() {
        Wording::Fixed => whereabouts(run),
        Wording::Helpful => helpful_whereabouts(program),
    });
}

/// Says the note that the pointer is in, as the caption of a picture. Transcripts have none.
pub(super) fn tell_caption(program: &Debuggee, host: &mut dyn Host) {
    host.say_all(caption(program, host));
}

fn caption(program: &Debuggee, host: &dyn Host) -> Vec<Line> {
    let Some((window, note)) = host.window().zip(program.caption()) else { return Vec::new() };
    wrap(&Line::new(Style::Note, note.text), window.columns)
}

/// How large a picture may be.
pub(in crate::session) fn room(program: &Debuggee, host: &dyn Host) -> Room {
    let Some(window) = host.window() else { return FIXED_ROOM };
    let extra = usize::from(!program.displays().is_empty()) + caption(program, host).len();
    let rows = window.rows.saturating_sub(FRAME_ROWS + extra);
    Room {
        columns: window.columns.saturating_sub(picture::margin(program.machine())).max(1),
        rows: rows.saturating_sub(window.rows_used).max(LEAST_ROWS.min(rows)).max(1),
        caption: Caption::Drawn,
    }
}

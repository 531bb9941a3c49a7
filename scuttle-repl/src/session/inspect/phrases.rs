//! The words for parts of the state, which many answers share.

use scuttle_engine::{Language, Machine, Pos, Raft, RaftId, Stop, Thread};
use scuttle_io::diagnostic::stops;
use scuttle_io::text::markup::Line;
use scuttle_io::text::narrate;
use scuttle_rafts::{ROCK, WATER};

use crate::session::host::Host;
use crate::session::run::state::Run;

/// What lies at `pos`, such as "`+`" or "water".
pub(crate) fn name_cell(machine: &Machine, pos: Pos) -> String {
    match (machine.language(), machine.glyph(pos)) {
        (Language::Scuttle, WATER) => "water".into(),
        (Language::Scuttle, ROCK) => "a rock".into(),
        (_, ' ') => "a space".into(),
        (_, glyph) => narrate::quoted(glyph),
    }
}

/// A value, with its character if it has a visible one.
pub(crate) fn with_character(value: i64) -> String {
    match u8::try_from(value) {
        Ok(byte @ b' '..=b'~') => format!("{value} {}", narrate::byte(byte)),
        _ => value.to_string(),
    }
}

/// "at rest", or "sailing east" and the like.
pub(crate) fn describe_course(machine: &Machine, raft: RaftId) -> String {
    let course = machine.field().and_then(|field| field.raft(raft)).and_then(Raft::course);
    course.map_or_else(|| "at rest".into(), |course| format!("sailing {course}"))
}

/// Where `thread` is, and what its current memory cell holds.
pub(super) fn locate_thread(machine: &Machine, thread: &Thread) -> String {
    let (pos, address) = (thread.pos(), thread.address());
    let who = match machine.language() {
        Language::Snusp => format!("thread {}", thread.id()),
        _ => "pointer".into(),
    };
    let ground = match name_cell(machine, pos) {
        _ if !machine.size().contains(pos) => "off the field".into(),
        name if machine.is_in_tar() => format!("stuck in {name}"),
        name => format!("on {name}"),
    };
    let (heading, value) = (thread.heading(), machine.memory().get(address));
    format!("{who} at {pos} heading {heading} {ground}, mem {address} = {value}")
}

/// Whether the program can go on, and if not, why.
pub(crate) fn describe_state(run: &Run) -> String {
    let stop = run.machine().is_halted().then_some(Stop::Halted).or(run.stop());
    stop.map_or_else(|| "paused".into(), |stop| stops::in_words(run.machine(), stop))
}

pub(crate) fn describe_input(run: &Run) -> String {
    let timeline = run.timeline();
    let end = if timeline.is_input_ended() { ", and then it ends" } else { "" };
    format!("input: {} unread{end}", narrate::count(timeline.unread().len(), "byte"))
}

/// Shows the `lines` of a list of so many things, which are `noun`. There can be millions, so a long
/// list is cut short.
pub(super) fn tell_list(
    lines: impl Iterator<Item = Line>,
    total: usize,
    noun: &str,
    host: &mut dyn Host,
) {
    const MAX_LINES: usize = 1000;
    lines.take(MAX_LINES).for_each(|line| host.say(line));
    match total {
        0 => host.say(format!("there are no {noun}").into()),
        1..=MAX_LINES => {}
        _ => host.say(format!("and {} more {noun}", total - MAX_LINES).into()),
    }
}

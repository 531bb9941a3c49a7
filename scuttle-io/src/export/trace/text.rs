//! The text layout. No column's width depends on another line, so a diff shows only what differs.

use scuttle_engine::{Event, Grid, Language, Tick, Turn};

use crate::brainfuck::source_map::SourceMap;
use crate::text::escape;
use crate::text::given_names::GivenNames;
use crate::text::narrate;

/// The line for `tick`, without its line end. With a `source`, that has a column of its own.
pub fn trace_line(language: Language, tick: &Tick, source: Option<&SourceMap>) -> String {
    let turns: Vec<String> =
        tick.turns().map(|(turn, events)| describe(language, turn, events)).collect();
    let column = source.map(|map| {
        match tick.turns().next().and_then(|(turn, _)| map.instruction_on(turn.cell)) {
            Some(index) => format!("{:<7} {}  ", map.location(index), map.glyph(index)),
            None => " ".repeat(11),
        }
    });
    format!("{:>6}  {}{}", tick.number(), column.unwrap_or_default(), turns.join(" | ").trim_end())
}

fn describe(language: Language, turn: &Turn, events: &[Event]) -> String {
    let thread =
        if language == Language::Snusp { format!("t{:<2} ", turn.thread.0) } else { String::new() };
    let glyph = if turn.glyph == ' ' { '␣' } else { escape::glyph(turn.glyph) };
    let cell = format!("[{}]={}", turn.address, turn.value);
    // The column for the current cell already shows a write.
    let events = events
        .iter()
        .filter(|event| !matches!(event, Event::Wrote { .. }))
        .map(|event| narrate::event(event, GivenNames::NONE));
    let words: Vec<String> =
        narrate::action(turn.action).map(String::from).into_iter().chain(events).collect();
    format!(
        "{thread}{:<7} {:<6} {glyph}  {cell:<10} {}",
        turn.at.to_string(),
        turn.heading,
        words.join("; ")
    )
}

pub(super) fn write(
    language: Language,
    tick: &Tick,
    source: Option<&SourceMap>,
    frame: Option<&Grid>,
    out: &mut Vec<u8>,
) {
    out.extend(trace_line(language, tick, source).bytes().chain(*b"\n"));
    for row in frame.iter().flat_map(|grid| grid.lines()) {
        let row: String = row.chars().map(escape::cell).collect();
        out.extend(format!("        |{row}\n").bytes());
    }
}

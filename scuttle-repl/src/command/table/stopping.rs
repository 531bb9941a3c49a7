//! The commands on breakpoints.

use scuttle_engine::Condition;

use crate::command::spec::{Parsed, Spec, act, spec};
use crate::command::words::{ParseError, Reading, Words};
use crate::session::breakpoints::commands::{self as breakpoints, Which};
use crate::session::breakpoints::target::Target;
use crate::session::spelling::{COMPARISONS, HAPPENINGS};

pub(super) const COMMANDS: &[Spec] = &[
    spec(
        "break",
        &[
            ("", "Stop before the cell that the pointer is on"),
            ("X,Y [born TICK]", "Stop before that cell, wherever its raft takes it"),
            ("at X,Y", "Stop before whichever cell lies on that spot"),
            ("glyph C", "Stop before any cell with that character"),
            ("line N[:COLUMN]", "Stop before that place in the source file"),
            ("on collision|shot|boarding|output|input|halt", "Stop after such an event"),
        ],
        |words| target(words).and_then(|target| breakpoint(target, words)),
    )
    .details(
        "Any of them may end in `if mem ADDR == VALUE`, or with !=, <, >, <= or >=. `born` \
         names a cell that has sailed away or been shot: TICK is when it was written (0 for \
         the source), and X,Y is where. A further `heading DIRECTION` stops only a pointer that \
         comes that way. In Brainfuck, `glyph #` stops wherever the source has a `#`. In a \
         grid, a line means its first cell that the route reaches. The word `line` may be left out.",
    )
    .alias(&["b"]),
    spec("watch", &[("ADDR", "Stop after that memory cell changes")], |words| {
        breakpoint(Target::Watch(words.address()?), words)
    })
    .details("It takes an `if`, as `break` does."),
    spec("breaks", &[("", "List the breakpoints")], |_| {
        act(|session, host| breakpoints::list(&session.program, host))
    }),
    spec("delete", &[("N|all", "Delete a breakpoint, or all of them")], |words| {
        let Some(which) = words.optional(which)? else {
            return act(|session, host| breakpoints::offer_to_delete_all(&mut session.program, host));
        };
        act(move |session, host| breakpoints::delete(&mut session.program, which, host))
    })
    .alias(&["d"])
    .details("On its own it means all of them, and asks first."),
    spec("disable", &[("N|all", "Keep a breakpoint from stopping a run")], |words| {
        enable(words, false)
    }),
    spec("enable", &[("N|all", "Let it stop runs again")], |words| enable(words, true)),
];

fn target(words: &mut Words<'_>) -> Result<Target, ParseError> {
    let kinds: &[(&str, Reading<Target>)] = &[
        ("at", |words| Ok(Target::Spot(words.pos()?))),
        ("glyph", |words| Ok(Target::Glyph(words.glyph()?))),
        ("line", |words| Ok(Target::Line(words.location()?))),
        ("on", |words| Ok(Target::On(words.keyword(HAPPENINGS)?))),
    ];
    if words.peek().is_some_and(|word| word.eq_ignore_ascii_case("if")) {
        return Ok(Target::Here);
    }
    if let Some(read) = words.optional_keyword(kinds)? {
        return read(words);
    }
    if is_at_line(words) {
        return Ok(Target::Line(words.location()?));
    }
    let Some(pos) = words.optional(Words::pos)? else { return Ok(Target::Here) };
    let born = words.accept("born").then(|| words.count()).transpose()?;
    let heading = words.accept("heading").then(|| words.direction()).transpose()?;
    Ok(Target::Cell { pos, born, heading })
}

/// Whether a line comes next, as in gdb's `b 12`. A position has a comma, or a second number.
fn is_at_line(words: &Words<'_>) -> bool {
    let mut ahead = words.ahead();
    ahead.next().is_some_and(|word| word.chars().all(|c| c.is_ascii_digit() || c == ':'))
        && ahead.next().is_none_or(|word| word.eq_ignore_ascii_case("if"))
}

fn breakpoint(target: Target, words: &mut Words<'_>) -> Parsed {
    let condition = words.optional(condition)?;
    act(move |session, host| breakpoints::add(&mut session.program, target, condition, host))
}

fn condition(words: &mut Words<'_>) -> Result<Condition, ParseError> {
    words.keyword(&[("if", ())])?;
    words.keyword(&[("mem", ())])?;
    Ok(Condition {
        address: words.address()?,
        comparison: words.keyword(COMPARISONS)?,
        value: words.value()?,
    })
}

fn which(words: &mut Words<'_>) -> Result<Which, ParseError> {
    if words.accept("all") { Ok(Which::All) } else { words.count().map(Which::Number) }
}

fn enable(words: &mut Words<'_>, is_enabled: bool) -> Parsed {
    let which = which(words)?;
    act(move |session, host| breakpoints::enable(&mut session.program, which, is_enabled, host))
}

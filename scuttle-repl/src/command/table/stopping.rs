//! The commands on breakpoints.

use scuttle_engine::Condition;

use crate::command::spec::{Parsed, Spec, act, spec};
use crate::command::words::{ParseError, Reading, Words};
use crate::session::spelling::{COMPARISONS, HAPPENINGS};
use crate::session::{Target, Which};

pub(super) const COMMANDS: &[Spec] = &[
    spec(
        "break",
        &[
            ("", "Stop before the cell that the pointer is on"),
            ("X,Y [born TICK]", "Stop before that cell, wherever its raft takes it"),
            ("at X,Y", "Stop before whichever cell lies on that spot"),
            ("glyph C", "Stop before any cell with that character"),
            ("line N[:COLUMN]", "Stop before that Brainfuck instruction"),
            ("on collision|shot|boarding|output|input|halt", "Stop after such an event"),
        ],
        |words| target(words).and_then(|target| breakpoint(target, words)),
    )
    .details(
        "Any of them may end in `if mem ADDR == VALUE`, or with !=, <, >, <= or >=. With \
         `born`, X,Y is where the cell first appeared at that tick (0 for the source), and not \
         where it is now; a further `heading DIRECTION` stops only a pointer that comes that \
         way. In Brainfuck, `glyph #` stops wherever the source has a `#`.",
    )
    .alias(&["b"]),
    spec("watch", &[("ADDR", "Stop after that memory cell changes")], |words| {
        breakpoint(Target::Watch(words.address()?), words)
    })
    .details("It takes an `if`, as `break` does."),
    spec("breaks", &[("", "List the breakpoints")], |_| {
        act(|session, host| session.program.list_breakpoints(host))
    }),
    spec("delete", &[("N|all", "Delete a breakpoint, or all of them")], |words| {
        let which = which(words)?;
        act(move |session, host| session.program.delete_breakpoints(which, host))
    }),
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
    let Some(pos) = words.optional(Words::pos)? else { return Ok(Target::Here) };
    let born = words.accept("born").then(|| words.count()).transpose()?;
    let heading = words.accept("heading").then(|| words.direction()).transpose()?;
    Ok(Target::Cell { pos, born, heading })
}

fn breakpoint(target: Target, words: &mut Words<'_>) -> Parsed {
    let condition = words.optional(condition)?;
    act(move |session, host| session.program.add_breakpoint(target, condition, host))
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
    act(move |session, host| session.program.enable_breakpoints(which, is_enabled, host))
}

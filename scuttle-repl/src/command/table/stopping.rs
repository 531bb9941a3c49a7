//! The commands on breakpoints.

use scuttle_engine::Condition;

use crate::command::spec::{Parsed, Spec, act, spec};
use crate::command::words::{ParseError, Reading, Words};
use crate::session::Target;
use crate::session::spelling::{COMPARISONS, HAPPENINGS};

pub(super) const COMMANDS: &[Spec] = &[
    spec(
        "break",
        &[
            ("X,Y [born TICK]", "Stop before that cell, wherever its raft takes it"),
            ("at X,Y", "Stop before whichever cell lies on that spot"),
            ("glyph C", "Stop before any cell with that character"),
            ("on collision|shot|boarding|output|input", "Stop after such an event"),
        ],
        |words| target(words).and_then(|target| breakpoint(target, words)),
    )
    .details(
        "Any of them may end in `if mem ADDR == VALUE`, or with !=, < or >. With `born`, X,Y \
         is where the cell first appeared at that tick (0 for the source), and not where it \
         is now.",
    ),
    spec("watch", &[("ADDR", "Stop after that memory cell changes")], |words| {
        breakpoint(Target::Watch(words.address()?), words)
    })
    .details("It takes an `if`, as `break` does."),
    spec("breaks", &[("", "List the breakpoints")], |_| {
        act(|session, host| session.program.list_breakpoints(host))
    }),
    spec("delete", &[("N|all", "Delete a breakpoint, or all of them")], delete),
];

fn target(words: &mut Words<'_>) -> Result<Target, ParseError> {
    let kinds: &[(&str, Reading<Target>)] = &[
        ("at", |words| Ok(Target::Spot(words.pos()?))),
        ("glyph", |words| Ok(Target::Glyph(words.glyph()?))),
        ("on", |words| Ok(Target::On(words.keyword(HAPPENINGS)?))),
    ];
    if let Some(read) = words.optional_keyword(kinds)? {
        return read(words);
    }
    let pos = words.pos()?;
    Ok(if words.accept("born") { Target::Born(pos, words.count()?) } else { Target::Cell(pos) })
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

fn delete(words: &mut Words<'_>) -> Parsed {
    if words.accept("all") {
        return act(|session, host| session.program.delete_breakpoints(host));
    }
    let number = words.count()?;
    act(move |session, host| session.program.delete_breakpoint(number, host))
}

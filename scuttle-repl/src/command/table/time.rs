//! The commands that go back, or look back.

use crate::command::spec::{Parsed, Repeat, Spec, act, spec};
use crate::command::words::{Reading, Words};
use crate::session::inspect::why::{self, Query};
use crate::session::run::backward;

pub(super) const COMMANDS: &[Spec] = &[
    spec("back", &[("[N]", "Go back N ticks, or one")], |words| {
        let count = words.optional(Words::count)?.unwrap_or(1);
        act(move |session, host| backward::back(session, count, host))
    })
    .repeat(Repeat::This)
    .alias(&["reverse-step", "rs"])
    .details("Output is taken back too, and bytes that were read return to the queue."),
    spec(
        "goto",
        &[
            ("TICK", "Go to any tick, passing breakpoints"),
            ("end", "Go to the furthest tick so far"),
        ],
        |words| {
            let tick = if words.accept("end") { None } else { Some(words.count()?) };
            act(move |session, host| {
                backward::goto(
                    session,
                    tick.unwrap_or(session.program.run().timeline().horizon()),
                    host,
                )
            })
        },
    ),
    spec("rewind", &[("", "Go back to the previous breakpoint hit")], |_| {
        act(|session, host| backward::rewind(&mut session.program, host))
    })
    .alias(&["reverse-continue", "rc"]),
    spec("reset", &[("", "Go to tick 0, and drop the later edits")], |_| {
        act(|session, host| backward::reset(&mut session.program, host))
    }),
    spec(
        "why",
        &[
            ("X,Y", "Find what last changed that spot"),
            ("mem ADDR", "Find what last changed that memory cell"),
            ("output [N]", "Find what printed byte N, counted from 0, or the last"),
        ],
        why,
    )
    .details("A final --source names Brainfuck's own instructions, as a terminal always does."),
];

fn why(words: &mut Words<'_>) -> Parsed {
    let kinds: &[(&str, Reading<Query>)] = &[
        ("mem", |words| words.address().map(Query::Memory)),
        ("output", |words| words.optional_before_flags(Words::count).map(Query::Output)),
    ];
    let query = match words.optional_keyword(kinds)? {
        Some(read) => read(words)?,
        None => Query::Spot(words.pos()?),
    };
    let terms = words.terms();
    act(move |session, host| why::why(&mut session.program, query, terms, host))
}

//! The commands that go back, or look back.

use scuttle_engine::Subject;

use crate::command::spec::{Parsed, Repeat, Spec, act, spec};
use crate::command::words::Words;

pub(super) const COMMANDS: &[Spec] = &[
    spec("back", &[("[N]", "Go back N ticks, or one")], |words| {
        let count = words.optional(Words::count)?.unwrap_or(1);
        act(move |session, host| session.back(count, host))
    })
    .repeat(Repeat::This)
    .details("Output is taken back too, and bytes that were read return to the queue."),
    spec("goto", &[("TICK", "Go to any tick, passing breakpoints")], |words| {
        let tick = words.count()?;
        act(move |session, host| session.goto(tick, host))
    }),
    spec("rewind", &[("", "Go back to the previous breakpoint hit")], |_| {
        act(|session, host| session.program.rewind(host))
    }),
    spec("reset", &[("", "Go to tick 0, and drop the later edits")], |_| {
        act(|session, host| session.program.reset(host))
    }),
    spec(
        "why",
        &[
            ("X,Y", "Find what last changed that spot"),
            ("mem ADDR", "Find what last changed that memory cell"),
        ],
        why,
    ),
];

fn why(words: &mut Words<'_>) -> Parsed {
    let subject = match words.optional_keyword(&[("mem", ())])? {
        Some(()) => Subject::Memory(words.address()?),
        None => Subject::Spot(words.pos()?),
    };
    act(move |session, host| session.program.why(subject, host))
}

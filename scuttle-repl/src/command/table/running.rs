//! The commands that go forward.

use crate::command::spec::{Repeat, Spec, act, spec};
use crate::command::words::Words;
use crate::session::breakpoints::target::Target;
use crate::session::host::Mode;
use crate::session::run::forward;

pub(super) const COMMANDS: &[Spec] = &[
    spec("tick", &[("[N]", "Take N ticks, or one")], |words| {
        let count = words.optional(Words::count)?.unwrap_or(1);
        act(move |session, host| forward::run(session, Some(count), host))
    })
    .repeat(Repeat::This)
    .alias(&["step", "s", "t"])
    .details("At the prompt, an empty line repeats the last `tick`, `next` or `back`."),
    spec("run", &[("[MAX]", "Run to the end or a breakpoint, or for MAX ticks")], |words| {
        let most = words.optional(Words::count)?;
        act(move |session, host| forward::run(session, most, host))
    })
    .alias(&["continue", "c", "r"])
    .details("Ctrl-C stops it at the tick that it has reached."),
    spec("next", &[("", "Run over a SNUSP call, or take a Brainfuck instruction")], |_| {
        act(forward::next)
    })
    .repeat(Repeat::This)
    .details("On any other SNUSP cell it takes a tick."),
    spec("n", &[("", "As `next`, and in Scuttle a tick")], |_| act(forward::step_over))
        .repeat(Repeat::This),
    spec("finish", &[("", "Run out of the innermost SNUSP call or Brainfuck loop")], |_| {
        act(forward::finish)
    }),
    spec(
        "until",
        &[
            ("X,Y", "Run to that cell, once"),
            ("line N[:COLUMN]", "Run to that Brainfuck instruction, once"),
        ],
        |words| {
            let target = match words.optional_keyword(&[("line", ())])? {
                Some(()) => Target::Line(words.location()?),
                None => Target::cell(words.pos()?),
            };
            act(move |session, host| forward::until(session, target, host))
        },
    ),
    spec(
        "trace",
        &[
            ("on|off", "Print a line for each tick that is run"),
            ("on --source", "Add each tick's place in the Brainfuck source"),
        ],
        |words| {
            let tracing = words.keyword(&[("on", true), ("off", false)])?.then(|| words.terms());
            act(move |session, host| forward::set_tracing(session, tracing, host))
        },
    ),
    spec("play", &[("", "Watch it run, full screen")], |_| {
        act(|session, host| host.open(Mode::Player, session))
    })
    .details("There, `?` lists the keys and `q` comes back here, at the tick reached."),
];

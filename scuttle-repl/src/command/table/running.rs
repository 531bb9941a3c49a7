//! The commands that go forward.

use crate::command::spec::{Repeat, Spec, act, spec};
use crate::command::words::Words;
use crate::session::host::View;

pub(super) const COMMANDS: &[Spec] = &[
    spec("tick", &[("[N]", "Take N ticks, or one")], |words| {
        let count = words.optional(Words::count)?.unwrap_or(1);
        act(move |session, host| session.run(Some(count), None, host))
    })
    .repeat(Repeat::This)
    .alias(&["step", "t"])
    .details("At the prompt, an empty line repeats the last `tick` or `back`."),
    spec("run", &[("[MAX]", "Run to the end or a breakpoint, or for MAX ticks")], |words| {
        let most = words.optional(Words::count)?;
        act(move |session, host| session.run(most, None, host))
    })
    .alias(&["continue", "c"])
    .details("Ctrl-C stops it at the tick that it has reached."),
    spec("next", &[("", "Take a tick, or run over a SNUSP call")], |_| {
        act(|session, host| session.next(host))
    })
    .repeat(Repeat::This),
    spec("finish", &[("", "Run out of the innermost SNUSP call")], |_| {
        act(|session, host| session.finish(host))
    }),
    spec("trace", &[("on|off", "Print a line for each tick that is run")], |words| {
        let is_on = words.keyword(&[("on", true), ("off", false)])?;
        act(move |session, host| session.set_tracing(is_on, host))
    }),
    spec("play", &[("", "Watch it run, full screen")], |_| {
        act(|session, host| session.open(View::Player, host))
    })
    .details("There, `?` lists the keys and `q` comes back here, at the tick reached."),
];

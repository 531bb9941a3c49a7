//! The commands that look at the state.

use scuttle_engine::ThreadId;

use crate::command::spec::{Parsed, Spec, act, spec};
use crate::command::words::Words;
use crate::session::{Labels, Overwrite};

pub(super) const COMMANDS: &[Spec] = &[
    spec("show", &[("[X,Y] [--rafts]", "Draw the grid, around X,Y or the pointer")], show).details(
        "Arrows in the rulers give the pointer's column, row and heading. With --rafts, each \
             cell shows its raft's number as one digit: 0 to 9, then A to Z, then round again.",
    ),
    spec("status", &[("", "Sum up the program, its settings and its state")], |_| {
        act(|session, host| session.program.status(host))
    }),
    spec(
        "mem",
        &[("[ADDR [COUNT]]", "List memory, from ADDR or around the current cell")],
        |words| {
            let (from, count) = (words.optional(Words::address)?, words.optional(Words::count)?);
            act(move |session, host| session.program.list_memory(from, count, host))
        },
    )
    .details("The current cell is in brackets. In SNUSP an address may be X,Y."),
    spec("peek", &[("ADDR", "Give the value of one memory cell")], |words| {
        let address = words.address()?;
        act(move |session, host| session.program.peek(address, host))
    }),
    spec("cell", &[("X,Y", "Say what lies there, and what it would do now")], |words| {
        let pos = words.pos()?;
        act(move |session, host| session.program.describe_cell(pos, host))
    }),
    spec("output", &[("", "Give all that has been printed")], |_| {
        act(|session, host| session.program.show_output(host))
    }),
    spec("rafts", &[("", "List Scuttle's rafts")], |_| {
        act(|session, host| session.program.list_rafts(host))
    }),
    spec("threads", &[("", "List SNUSP's threads")], |_| {
        act(|session, host| session.program.list_threads(host))
    }),
    spec("thread", &[("N", "Pick the thread that other commands mean")], |words| {
        let id = ThreadId(words.count()?);
        act(move |session, host| session.program.pick(id, host))
    })
    .details("By default that is the oldest, or the one that last hit a breakpoint."),
    spec("stack", &[("", "List the thread's calls, innermost first")], |_| {
        act(|session, host| session.program.list_calls(host))
    }),
    spec("report", &[("FILE", "Write the state as JSON")], |words| {
        let (file, overwrite) = words.destination(Overwrite::Ask)?;
        act(move |session, host| session.report(&file, overwrite, host))
    }),
];

fn show(words: &mut Words<'_>) -> Parsed {
    let mut by_number = words.accept("--rafts");
    let centre = words.optional_before_flags(Words::pos)?;
    by_number |= words.optional(|words| words.keyword(&[("--rafts", ())]))?.is_some();
    let labels = if by_number { Labels::RaftNumbers } else { Labels::Glyphs };
    act(move |session, host| session.program.show(centre, labels, host))
}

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
    spec(
        "list",
        &[("[LINE]", "Show the Brainfuck source, with the current instruction")],
        |words| {
            let line = words.optional(Words::count)?;
            act(move |session, host| session.program.list(line, host))
        },
    )
    .details("Lines and columns count from 1. For a grid, this is `show`."),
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
    .alias(&["x"])
    .details("The current cell is in brackets. In SNUSP an address may be X,Y."),
    spec("peek", &[("ADDR", "Give the value of one memory cell")], |words| {
        let address = words.address()?;
        act(move |session, host| session.program.peek(address, host))
    })
    .alias(&["print", "p"]),
    spec(
        "display",
        &[("[ADDR]", "Show a memory cell after every step, and in the player")],
        |words| {
            let address = words.optional(Words::address)?;
            act(move |session, host| session.program.display(address, host))
        },
    ),
    spec("undisplay", &[("[ADDR]", "Stop showing it, or all of them")], |words| {
        let address = if words.accept("all") { None } else { words.optional(Words::address)? };
        act(move |session, host| session.program.undisplay(address, host))
    }),
    spec("route", &[("", "Draw the way ahead, and say how the run would end")], |_| {
        act(|session, host| session.program.show_route(host))
    })
    .details(
        "Cells that the pointer would never execute are dots. It uses the queued input, looks up \
         to a million ticks ahead, and leaves the run as it is.",
    ),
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
    spec("backtrace", &[("", "List the calls, or the Brainfuck loops, around here")], |_| {
        act(|session, host| session.program.backtrace(host))
    })
    .alias(&["bt", "where"]),
    spec(
        "info",
        &[("breaks|threads|display", "List the breakpoints, the pointers or the pinned cells")],
        info,
    ),
    spec("report", &[("FILE", "Write the state as JSON")], |words| {
        let (file, overwrite) = words.destination(Overwrite::Ask)?;
        act(move |session, host| session.report(&file, overwrite, host))
    }),
];

fn info(words: &mut Words<'_>) -> Parsed {
    if words.peek().is_some()
        && ["b", "break", "breakpoints", "watchpoints"].into_iter().any(|name| words.accept(name))
    {
        return act(|session, host| session.program.list_breakpoints(host));
    }
    words.keyword::<fn() -> Parsed>(&[
        ("breaks", || act(|session, host| session.program.list_breakpoints(host))),
        ("threads", || act(|session, host| session.program.list_pointers(host))),
        ("display", || act(|session, host| session.program.display(None, host))),
    ])?()
}

fn show(words: &mut Words<'_>) -> Parsed {
    let mut by_number = words.accept("--rafts");
    let centre = words.optional_before_flags(Words::pos)?;
    by_number |= words.optional(|words| words.keyword(&[("--rafts", ())]))?.is_some();
    let labels = if by_number { Labels::RaftNumbers } else { Labels::Glyphs };
    act(move |session, host| session.program.show(centre, labels, host))
}

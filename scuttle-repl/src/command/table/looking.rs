//! The commands that look at the state.

use scuttle_engine::ThreadId;

use crate::command::spec::{Parsed, Spec, act, spec};
use crate::command::words::Words;
use crate::session::breakpoints::commands as breakpoints;
use crate::session::files::export::report;
use crate::session::files::overwrite::Overwrite;
use crate::session::inspect::field::{self, Labels};
use crate::session::inspect::{cell, compiled, memory, output, overview, threads};
use crate::session::route::commands as route;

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
            act(move |session, host| field::list(&session.program, line, host))
        },
    )
    .alias(&["l"])
    .details("Lines and columns count from 1. For a grid, this is `show`."),
    spec("status", &[("", "Sum up the program, its settings and its state")], |_| {
        act(|session, host| overview::status(&session.program, host))
    }),
    spec(
        "mem",
        &[("[ADDR [COUNT]]", "List memory, from ADDR or around the current cell")],
        |words| {
            let (from, count) = (words.optional(Words::address)?, words.optional(Words::count)?);
            act(move |session, host| memory::list(session.program.run(), from, count, host))
        },
    )
    .alias(&["x"])
    .details("The current cell is in brackets. In SNUSP an address may be X,Y."),
    spec("peek", &[("ADDR", "Give the value of one memory cell")], |words| {
        let address = words.address()?;
        act(move |session, host| memory::peek(&session.program, address, host))
    })
    .alias(&["print", "p"]),
    spec(
        "display",
        &[("[ADDR]", "Show a memory cell after every step, and in the player")],
        |words| {
            let address = words.optional(Words::address)?;
            act(move |session, host| memory::display(&mut session.program, address, host))
        },
    ),
    spec("undisplay", &[("[ADDR]", "Stop showing it, or all of them")], |words| {
        let address = if words.accept("all") { None } else { words.optional(Words::address)? };
        act(move |session, host| memory::undisplay(&mut session.program, address, host))
    }),
    spec("route", &[("", "Draw the way ahead, and say how the run would end")], |_| {
        act(|session, host| route::show(&session.program, host))
    })
    .details(
        "Cells that the pointer would never execute are dots. It uses the queued input, looks up \
         to a million ticks ahead, and leaves the run as it is.",
    ),
    spec("voyages", &[("", "List the route's voyages and shots, and why it ends")], |_| {
        act(|session, host| route::list_voyages(&session.program, host))
    })
    .details(
        "A voyage is one raft's way on one course. The list covers the run from its start, and \
         leaves the run as it is.",
    ),
    spec(
        "compiled",
        &[("[N]", "List the compiled code for the way ahead: 8 blocks, or N")],
        |words| {
            let count = words.optional(Words::count)?;
            act(move |session, host| compiled::list(session.program.run(), count, host))
        },
    )
    .details(
        "A block is a piece of the path up to a test of memory, a read, a print or a call. m[0] \
         is the current memory cell, and m[1] the next. Rafts are given by how far they are from \
         where they lie now. It ignores breakpoints, and leaves the run as it is. Its wording may \
         change between releases.",
    ),
    spec("cell", &[("X,Y", "Say what lies there, and what it would do now")], |words| {
        let pos = words.pos()?;
        act(move |session, host| cell::describe(session.program.run(), pos, host))
    }),
    spec("output", &[("", "Give all that has been printed")], |_| {
        act(|session, host| output::show(session.program.run(), host))
    }),
    spec("rafts", &[("", "List Scuttle's rafts")], |_| {
        act(|session, host| field::list_rafts(&session.program, host))
    }),
    spec("threads", &[("", "List SNUSP's threads")], |_| {
        act(|session, host| threads::list(session.program.run(), host))
    }),
    spec("thread", &[("N", "Pick the thread that other commands mean")], |words| {
        let id = ThreadId(words.count()?);
        act(move |session, host| threads::pick(&mut session.program, id, host))
    })
    .details("By default that is the oldest, or the one that last hit a breakpoint."),
    spec("stack", &[("", "List the thread's calls, innermost first")], |_| {
        act(|session, host| threads::list_calls(session.program.run(), host))
    }),
    spec("backtrace", &[("", "List the calls, or the Brainfuck loops, around here")], |_| {
        act(|session, host| threads::backtrace(&session.program, host))
    })
    .alias(&["bt", "where"]),
    spec(
        "info",
        &[("breaks|threads|display", "List the breakpoints, the pointers or the pinned cells")],
        info,
    ),
    spec("report", &[("FILE", "Write the state as JSON")], |words| {
        let (file, overwrite) = words.destination(Overwrite::Ask)?;
        act(move |session, host| report(session, &file, overwrite, host))
    }),
];

fn info(words: &mut Words<'_>) -> Parsed {
    if words.peek().is_some()
        && ["b", "break", "breakpoints", "watchpoints"].into_iter().any(|name| words.accept(name))
    {
        return act(|session, host| breakpoints::list(&session.program, host));
    }
    words.keyword::<fn() -> Parsed>(&[
        ("breaks", || act(|session, host| breakpoints::list(&session.program, host))),
        ("threads", || act(|session, host| threads::list_pointers(session.program.run(), host))),
        ("display", || act(|session, host| memory::display(&mut session.program, None, host))),
    ])?()
}

fn show(words: &mut Words<'_>) -> Parsed {
    let mut by_number = words.accept("--rafts");
    let centre = words.optional_before_flags(Words::pos)?;
    by_number |= words.optional(|words| words.keyword(&[("--rafts", ())]))?.is_some();
    let labels = if by_number { Labels::RaftNumbers } else { Labels::Glyphs };
    act(move |session, host| field::show(&session.program, centre, labels, host))
}

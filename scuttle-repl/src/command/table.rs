//! The one table of commands, which the parser, `help`, completion and hints all draw on.

#![expect(
    clippy::redundant_closure_for_method_calls,
    reason = "a method is not general enough over lifetimes"
)]

use scuttle_engine::{Edit, ThreadId};

use super::words::Words;
use super::{Command, ParseError, Target};

/// All that there is to know of a command.
pub(crate) struct Spec {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    /// Each way to use it: its arguments, and what that does. In the arguments, capitals stand for
    /// values, `|` parts choices and brackets enclose what may be left out.
    pub(crate) forms: &'static [(&'static str, &'static str)],
    /// What else its help says.
    pub(crate) details: &'static str,
    pub(super) parse: Parser,
}

type Parser = fn(&mut Words<'_>) -> Result<Command, ParseError>;

const fn spec(
    name: &'static str,
    forms: &'static [(&'static str, &'static str)],
    parse: Parser,
) -> Spec {
    Spec { name, aliases: &[], forms, details: "", parse }
}

impl Spec {
    const fn alias(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    const fn details(self, details: &'static str) -> Self {
        Self { details, ..self }
    }

    pub(crate) fn all() -> impl Iterator<Item = &'static Self> + Clone {
        GROUPS.iter().flat_map(|(_, specs)| *specs)
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|spec| {
            spec.aliases.iter().chain([&spec.name]).any(|own| own.eq_ignore_ascii_case(name))
        })
    }

    /// Every name, and every alias that is a whole word.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        let aliases =
            Self::all().flat_map(|spec| spec.aliases).copied().filter(|alias| alias.len() > 1);
        Self::all().map(|spec| spec.name).chain(aliases)
    }

    /// Each form as it would be typed, with what it does.
    pub(crate) fn synopses(&self) -> impl Iterator<Item = (String, &'static str)> {
        self.forms.iter().map(|&(arguments, what)| {
            (format!("{} {arguments}", self.name).trim_end().into(), what)
        })
    }

    pub(crate) fn usage(&self) -> String {
        self.synopses().map(|(synopsis, _)| synopsis).collect::<Vec<_>>().join(", or ")
    }
}

pub(crate) static GROUPS: &[(&str, &[Spec])] = &[
    ("Programs", PROGRAMS),
    ("Looking", LOOKING),
    ("Editing", EDITING),
    ("Input", INPUT),
    ("Running", RUNNING),
    ("Time", TIME),
    ("Stopping", STOPPING),
    ("Checking", CHECKING),
    ("Other", OTHER),
];

const PROGRAMS: &[Spec] = &[
    spec("load", &[("FILE [flags]", "Load a program, or example:NAME")], |words| {
        Ok(Command::Load { file: words.file()?, options: words.flags()? })
    })
    .details(
        "The extension tells the language: .snusp, .b or .bf, and otherwise Scuttle. Quote a \
         name that has spaces. `help flags` lists the flags.",
    ),
    spec("reload", &[("", "Read the file again, and keep the breakpoints")], |_| {
        Ok(Command::Reload)
    }),
    spec("edit", &[("", "Open the file in $EDITOR, then reload")], |_| Ok(Command::EditSource)),
    spec("examples", &[("", "List the built-in examples")], |_| Ok(Command::Examples)),
    spec(
        "new",
        &[("[scuttle|snusp] [WxH] [flags]", "Start on an empty field, 80x25 by default")],
        |words| words.new_field(),
    ),
    spec(
        "save",
        &[
            ("[FILE]", "Write the source: the grid at tick 0"),
            ("--now FILE", "Write the grid as it stands"),
        ],
        |words| words.save(),
    )
    .details(
        "A source file holds only a grid. To keep later edits, memory and flags as well, use \
         `record`.",
    ),
    spec("record", &[("FILE", "Write a script that rebuilds this exact state")], |words| {
        Ok(Command::Record(words.new_file()?))
    }),
    spec("source", &[("FILE", "Run a script of commands")], |words| {
        Ok(Command::Source(words.file()?))
    })
    .details("Its file names are relative to the script, and its first failed command ends it."),
];

const LOOKING: &[Spec] = &[
    spec("show", &[("[X,Y] [--rafts]", "Draw the grid, around X,Y or the pointer")], |words| {
        words.show()
    })
    .details(
        "Arrows in the rulers give the pointer's column, row and heading. With --rafts, each \
             cell shows its raft's number as one digit: 0 to 9, then A to Z, then round again.",
    ),
    spec("status", &[("", "Sum up the program, its settings and its state")], |_| {
        Ok(Command::Status)
    }),
    spec(
        "mem",
        &[("[ADDR [COUNT]]", "List memory, from ADDR or around the current cell")],
        |words| {
            Ok(Command::Mem {
                from: words.optional(Words::address)?,
                count: words.optional(Words::count)?,
            })
        },
    )
    .details("The current cell is in brackets. In SNUSP an address may be X,Y."),
    spec("peek", &[("ADDR", "Give the value of one memory cell")], |words| {
        Ok(Command::Peek(words.address()?))
    }),
    spec("cell", &[("X,Y", "Say what lies there, and what it would do now")], |words| {
        Ok(Command::Cell(words.pos()?))
    }),
    spec("output", &[("", "Give all that has been printed")], |_| Ok(Command::Output)),
    spec("rafts", &[("", "List Scuttle's rafts")], |_| Ok(Command::Rafts)),
    spec("threads", &[("", "List SNUSP's threads")], |_| Ok(Command::Threads)),
    spec("thread", &[("N", "Pick the thread that other commands mean")], |words| {
        Ok(Command::Thread(ThreadId(words.count()?)))
    })
    .details("By default that is the oldest, or the one that last hit a breakpoint."),
    spec("stack", &[("", "List the thread's calls, innermost first")], |_| Ok(Command::Stack)),
    spec("report", &[("FILE", "Write the state as JSON")], |words| {
        Ok(Command::Report(words.new_file()?))
    }),
];

const EDITING: &[Spec] = &[
    spec("poke", &[("ADDR VALUE", "Set a memory cell")], |words| {
        Ok(Command::Edit(Edit::Poke { address: words.address()?, value: words.value()? }))
    })
    .details("A VALUE is decimal, 0x41 or 'A'."),
    spec("point", &[("ADDR", "Make a memory cell the current one")], |words| {
        Ok(Command::Point(words.address()?))
    }),
    spec(
        "place",
        &[("[DIRECTION] X,Y TEXT", "Write cells from X,Y on, eastward by default")],
        |words| words.place().map(Command::Edit),
    )
    .details(
        "At tick 0 this edits the source, and rafts form again. Later it changes this run \
         only: a cell belongs to the raft that it replaces a cell of, or else to the \
         lowest-numbered one that it touches. A space erases. The field grows east and south \
         as needed.",
    ),
    spec("draw", &[("X,Y", "Place the lines that follow, up to `end`")], |words| {
        Ok(Command::Edit(Edit::Draw { at: words.pos()?, lines: Vec::new() }))
    })
    .details("Each line is placed exactly as it is, `#` lines and empty ones too."),
    spec("erase", &[("X,Y [X,Y]", "Clear a cell, or a rectangle by its corners")], |words| {
        words.erase().map(Command::Edit)
    }),
    spec("shift", &[("X,Y X,Y DIRECTION [N]", "Slide a rectangle by N cells, or one")], |words| {
        words.shift().map(Command::Edit)
    })
    .details("It replaces whatever lies where it ends up."),
    spec("resize", &[("WxH", "Pad or cut the field's east and south sides")], |words| {
        Ok(Command::Edit(Edit::Resize(words.size()?)))
    })
    .details("Scuttle's field is never under 80 wide."),
    spec("move", &[("X,Y", "Put the pointer on a cell")], |words| Ok(Command::Move(words.pos()?)))
        .details("On a halted SNUSP program this starts a thread."),
    spec("face", &[("DIRECTION", "Turn the pointer")], |words| {
        Ok(Command::Face(words.direction()?))
    }),
    spec("push", &[("RAFT DIRECTION|stop", "Set a raft's course, or take it away")], |words| {
        words.push().map(Command::Edit)
    }),
    spec("regroup", &[("", "Form rafts afresh from the grid, all at rest")], |_| {
        Ok(Command::Edit(Edit::Regroup))
    }),
    spec("undo", &[("", "Go to the newest edit, and take it back")], |_| Ok(Command::Undo))
        .details("It also brings back what `reset` or an edit in the past dropped."),
];

const INPUT: &[Spec] = &[spec(
    "input",
    &[
        ("TEXT", "Queue input, with no line end added"),
        ("--file FILE", "Queue the bytes of a file"),
        ("--end|--open", "End the input after what is queued, or reopen it"),
        ("--clear", "Drop the input that is unread"),
    ],
    |words| words.input().map(Command::Input),
)
.details(
    "TEXT takes the escapes \\n, \\t, \\\\ and \\xNN. A program that reads when nothing \
     is queued pauses.",
)];

const RUNNING: &[Spec] = &[
    spec("tick", &[("[N]", "Take N ticks, or one")], |words| {
        Ok(Command::Tick(words.optional(Words::count)?.unwrap_or(1)))
    })
    .alias(&["step", "t"])
    .details("At the prompt, an empty line repeats the last `tick` or `back`."),
    spec("run", &[("[MAX]", "Run to the end or a breakpoint, or for MAX ticks")], |words| {
        Ok(Command::Run(words.optional(Words::count)?))
    })
    .alias(&["continue", "c"])
    .details("Ctrl-C stops it at the tick that it has reached."),
    spec("next", &[("", "Take a tick, or run over a SNUSP call")], |_| Ok(Command::Next)),
    spec("finish", &[("", "Run out of the innermost SNUSP call")], |_| Ok(Command::Finish)),
    spec("trace", &[("on|off", "Print a line for each tick that is run")], |words| {
        Ok(Command::Trace(words.keyword(&[("on", true), ("off", false)])?))
    }),
    spec("play", &[("", "Watch it run, full screen")], |_| Ok(Command::Play))
        .details("There, `?` lists the keys and `q` comes back here, at the tick reached."),
];

const TIME: &[Spec] = &[
    spec("back", &[("[N]", "Go back N ticks, or one")], |words| {
        Ok(Command::Back(words.optional(Words::count)?.unwrap_or(1)))
    })
    .details("Output is taken back too, and bytes that were read return to the queue."),
    spec("goto", &[("TICK", "Go to any tick, passing breakpoints")], |words| {
        Ok(Command::Goto(words.count()?))
    }),
    spec("rewind", &[("", "Go back to the previous breakpoint hit")], |_| Ok(Command::Rewind)),
    spec("reset", &[("", "Go to tick 0, and drop the later edits")], |_| Ok(Command::Reset)),
    spec(
        "why",
        &[
            ("X,Y", "Find what last changed that spot"),
            ("mem ADDR", "Find what last changed that memory cell"),
        ],
        |words| words.subject().map(Command::Why),
    ),
];

const STOPPING: &[Spec] = &[
    spec(
        "break",
        &[
            ("X,Y [born TICK]", "Stop before that cell, wherever its raft takes it"),
            ("at X,Y", "Stop before whichever cell lies on that spot"),
            ("glyph C", "Stop before any cell with that character"),
            ("on collision|shot|boarding|output|input", "Stop after such an event"),
        ],
        |words| words.target().and_then(|target| words.breakpoint(target)),
    )
    .details(
        "Any of them may end in `if mem ADDR == VALUE`, or with !=, < or >. With `born`, X,Y \
         is where the cell first appeared at that tick (0 for the source), and not where it \
         is now.",
    ),
    spec("watch", &[("ADDR", "Stop after that memory cell changes")], |words| {
        words.address().and_then(|address| words.breakpoint(Target::Watch(address)))
    })
    .details("It takes an `if`, as `break` does."),
    spec("breaks", &[("", "List the breakpoints")], |_| Ok(Command::Breaks)),
    spec("delete", &[("N|all", "Delete a breakpoint, or all of them")], |words| {
        Ok(if words.accept("all") { Command::DeleteAll } else { Command::Delete(words.count()?) })
    }),
];

const CHECKING: &[Spec] = &[
    spec(
        "expect",
        &[
            ("mem ADDR VALUE", "Fail unless that memory cell has that value"),
            ("output TEXT", "Fail unless that is all that has been printed"),
            ("cell X,Y C", "Fail unless that character lies there"),
            ("ip X,Y", "Fail unless the pointer is there"),
            ("tick N", "Fail unless this is that tick"),
            ("halted", "Fail unless the program has halted"),
            ("fault NAME", "Fail unless the run has just met that fault"),
        ],
        |words| words.expectation().map(Command::Expect),
    )
    .details(
        "TEXT takes the escapes \\n, \\t, \\\\ and \\xNN. Write a space as ' '. The faults \
         are unclosed-literal, unmatched-jump, overflow and unprintable.",
    ),
    spec("profile", &[("", "Draw a heat map of where the ticks went")], |_| Ok(Command::Profile))
        .details(
            "It counts by cell, so heat travels with its raft. It replays every tick so far on \
             the stepper.",
        ),
];

const OTHER: &[Spec] = &[
    spec("help", &[("[COMMAND|GLYPH]", "Explain a command or an instruction")], |words| {
        Ok(Command::Help(words.next().map(|word| word.text.into())))
    })
    .details(
        "`help scuttle` and `help snusp` teach the languages, and `help flags` lists the \
         load flags.",
    ),
    spec("quit", &[("", "Leave")], |_| Ok(Command::Quit)).alias(&["exit", "q"]),
];

//! Commands: what they are, and how a line becomes one.

pub(crate) mod arguments;
pub(crate) mod completion;
pub(crate) mod help;
pub(crate) mod reader;
pub(crate) mod table;
mod words;

use std::ops::Range;

use scuttle_engine::{
    Address, Condition, Direction, Edit, Happening, Pos, Size, Subject, ThreadId,
};
use scuttle_io::{LoadOptions, Problem};

use table::Spec;
use words::Words;

/// One line's request.
#[derive(Clone, Debug)]
pub(crate) enum Command {
    Load {
        file: String,
        options: LoadOptions,
    },
    Reload,
    EditSource,
    Examples,
    New {
        size: Size,
        options: LoadOptions,
    },
    Save(Option<String>),
    SaveNow(String),
    Record(String),
    Source(String),

    Show {
        centre: Option<Pos>,
        labels: Labels,
    },
    Status,
    Mem {
        from: Option<Address>,
        count: Option<u64>,
    },
    Peek(Address),
    Cell(Pos),
    Output,
    Rafts,
    Threads,
    Thread(ThreadId),
    Stack,
    Report(String),

    /// An edit that does not depend on which thread is meant. A drawing is parsed with no lines,
    /// which the reader then adds.
    Edit(Edit),
    Point(Address),
    Move(Pos),
    Face(Direction),
    Undo,

    Input(Input),

    Tick(u64),
    Run(Option<u64>),
    Next,
    Finish,
    Trace(bool),
    Play,

    Back(u64),
    Goto(u64),
    Rewind,
    Reset,
    Why(Subject),

    Break {
        target: Target,
        condition: Option<Condition>,
    },
    Breaks,
    Delete(u64),
    DeleteAll,

    Expect(Expectation),
    Profile,
    Help(Option<String>),
    Quit,
}

/// What `show` puts on the cells of a raft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Labels {
    Glyphs,
    RaftNumbers,
}

#[derive(Clone, Debug)]
pub(crate) enum Input {
    Bytes(Vec<u8>),
    File(String),
    End,
    Open,
    Clear,
}

/// What a breakpoint is asked to wait for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// The cell that lies here now.
    Cell(Pos),
    /// The cell that first appeared here, at this tick.
    Born(Pos, u64),
    Spot(Pos),
    Glyph(char),
    On(Happening),
    Watch(Address),
}

#[derive(Clone, Debug)]
pub(crate) enum Expectation {
    Mem(Address, i64),
    Output(Vec<u8>),
    Cell(Pos, char),
    Ip(Pos),
    Tick(u64),
    Halted,
    Fault(&'static str),
}

/// What is wrong with a line, and with which of its bytes.
#[derive(Debug)]
pub(crate) struct ParseError {
    pub(crate) problem: Problem,
    pub(crate) span: Range<usize>,
}

/// The command on `line`, unless that is empty or a comment.
pub(crate) fn parse(line: &str) -> Result<Option<Command>, ParseError> {
    let mut words = Words::new(line);
    let Some(name) = words.next().filter(|word| !word.text.starts_with('#')) else {
        return Ok(None);
    };
    let spec = Spec::named(name.text).ok_or_else(|| {
        let problem = Problem::new(format_args!("there is no command `{}`", name.shown()));
        name.error(problem.with_help("`help` lists them").suggesting(name.text, Spec::names()))
    })?;
    let command = (spec.parse)(&mut words).and_then(|command| words.end().map(|()| command));
    command.map(Some).map_err(|error| ParseError {
        problem: error.problem.or_help(format_args!("usage: {}", spec.usage())),
        ..error
    })
}

/// The size of the field that `new` gives unless it is told another.
pub(crate) fn default_size() -> Size {
    Size::new(80, 25).unwrap_or_default()
}

//! A machine's state as one JSON object.

use std::io::{self, Write};

use scuttle_engine::{Machine, Pos, Stop, Thread};
use serde::{Serialize, Serializer};

#[derive(Serialize)]
struct Report<'a> {
    version: u32,
    language: &'static str,
    status: &'static str,
    error: Option<&'static str>,
    ticks: u64,
    seed: u64,
    #[serde(serialize_with = "nonzero_cells")]
    memory: &'a Machine,
    #[serde(flatten)]
    state: State<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum State<'a> {
    Scuttle {
        #[serde(flatten)]
        place: Place,
        pointer: i64,
        #[serde(serialize_with = "rows")]
        grid: &'a Machine,
    },
    Snusp {
        #[serde(serialize_with = "places")]
        threads: &'a [Thread],
        result: Option<i64>,
    },
}

#[derive(Serialize)]
struct Place {
    ip: [i32; 2],
    heading: &'static str,
}

impl Place {
    fn of(thread: &Thread) -> Self {
        Self { ip: pair(thread.pos()), heading: thread.heading().name() }
    }
}

pub(crate) const fn pair(pos: Pos) -> [i32; 2] {
    [pos.x, pos.y]
}

// These three stream, since each can be as large as the limits allow.

fn nonzero_cells<S: Serializer>(machine: &Machine, out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(machine.memory().nonzero().map(|(address, value)| (address.to_string(), value)))
}

fn rows<S: Serializer>(machine: &Machine, out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(machine.to_grid().lines())
}

fn places<S: Serializer>(threads: &[Thread], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(threads.iter().map(Place::of))
}

/// Writes the report of `machine`, as one line. `stop` is what ended its last run, if anything did.
pub fn write_report(machine: &Machine, stop: Option<Stop>, mut out: impl Write) -> io::Result<()> {
    let (status, error) = match stop {
        _ if machine.is_halted() => ("halted", None),
        Some(Stop::Fault(fault)) => ("error", Some(fault.kind.name())),
        Some(Stop::Limit(_)) => ("limit", None),
        _ => ("paused", None),
    };
    let state = match (machine.field(), machine.threads()) {
        (Some(_), [thread]) => {
            State::Scuttle { place: Place::of(thread), pointer: thread.address().x, grid: machine }
        }
        (_, threads) => State::Snusp { threads, result: machine.result() },
    };
    let settings = machine.settings();
    let language = settings.language.name();
    let (ticks, seed) = (machine.ticks(), settings.seed);
    let report =
        Report { version: 1, language, status, error, ticks, seed, memory: machine, state };
    crate::export::json::write_line(&report, &mut out)
}

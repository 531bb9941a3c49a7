//! Diagnostics for a run that cannot go on.

use scuttle_engine::unstable::kept_output;
use scuttle_engine::{Fault, FaultKind, Language, Limit, Machine, Stop};

use super::problem::GridFile;
use crate::Problem;
use crate::text::names::size_name;

/// What is wrong, if `stop` is a fault or a limit of the program in `file`.
pub fn problem(file: GridFile<'_>, machine: &Machine, stop: Stop) -> Option<Problem> {
    match stop {
        Stop::Fault(fault) => Some(faulted(file, machine, fault)),
        Stop::Limit(limit) => Some(limited(machine, limit)),
        Stop::Halted | Stop::Starved => None,
    }
}

/// Why `machine` cannot go on, in a few words. Snapshots hold these.
pub fn in_words(machine: &Machine, stop: Stop) -> String {
    match (stop, machine.result()) {
        (Stop::Halted, Some(result)) if machine.language() == Language::Snusp => {
            format!("halted with result {result}")
        }
        (Stop::Halted, _) => "halted".into(),
        (Stop::Fault(fault), _) => format!("fault {}: {fault}", fault.kind.name()),
        (Stop::Limit(limit), _) => format!("stopped by {}", limit_name(machine, limit)),
        (Stop::Starved, _) => "waiting for input".into(),
    }
}

/// The limit, with its value and its flag.
fn limit_name(machine: &Machine, limit: Limit) -> String {
    let settings = machine.settings();
    match limit {
        Limit::Memory => {
            format!("the memory limit of {} (--max-memory)", size_name(settings.max_memory))
        }
        _ if settings.max_ticks == u64::MAX => {
            "the tick limit of 2^64 - 1, the most that can be counted".into()
        }
        _ => format!("the tick limit of {} (--max-ticks)", settings.max_ticks),
    }
}

fn limited(machine: &Machine, limit: Limit) -> Problem {
    let problem = Problem::new(format_args!(
        "stopped at tick {} by {}",
        machine.ticks(),
        limit_name(machine, limit)
    ));
    if limit != Limit::Memory {
        return problem
            .with_help("the program may never end; if it only needs longer, raise the limit");
    }
    let threads = machine.threads();
    let calls: usize = threads.iter().map(|thread| thread.stack().len()).sum();
    let suspect = match (threads.len(), calls) {
        _ if kept_output(machine) > machine.settings().max_memory / 2 => {
            "it may be printing for ever, and its output is kept in memory".into()
        }
        (threads @ 4.., calls) if threads >= calls => format!("{threads} threads are running"),
        (_, calls @ 8..) => format!("{calls} calls have not returned"),
        _ => "it may be writing on through memory for ever".into(),
    };
    problem.with_help(format_args!("{suspect}; if it only needs more room, raise the limit"))
}

fn faulted(file: GridFile<'_>, machine: &Machine, fault: Fault) -> Problem {
    let value =
        machine.threads().first().map_or(0, |thread| machine.memory().get(thread.address()));
    let (label, help) = match fault.kind {
        FaultKind::UnclosedLiteral { closer, direction } => (
            format!("looked {direction} from here, as far as the edge"),
            format!(
                "put a `{closer}` after the digits, in a straight line to the {direction}; rafts may \
             have moved"
            ),
        ),
        FaultKind::UnmatchedJump { partner, direction } => (
            format!("the current cell is {value}, so this looked {direction}"),
            format!(
                "put a `{partner}` in a straight line to the {direction}; rafts may have moved"
            ),
        ),
        FaultKind::Unprintable(_) => (
            format!("the current cell is {value}"),
            "`\"` prints values from 0 to 255; use `#` for a number, or --cells 8 for values \
             that wrap"
                .into(),
        ),
        _ => (
            match fault.glyph {
                '+' | '-' => format!("the current cell is {value}"),
                _ => "its digits come to more than 7FFFFFFFFFFFFFFF".into(),
            },
            "keep values within 64 bits, or use --cells 8, 16 or 32 for values that wrap".into(),
        ),
    };
    Problem::new(format_args!("fault after tick {}: {fault}", machine.ticks()))
        .with_code(fault.kind.name())
        .in_grid(file, machine, fault.at, &label)
        .with_help(help)
}

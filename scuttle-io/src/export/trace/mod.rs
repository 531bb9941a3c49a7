//! Traces: one line a tick. Snapshots hold them, so both layouts are fixed.

mod jsonl;
mod text;

use std::io::Write;
use std::ops::ControlFlow;

use clap::{Args, ValueEnum};
use scuttle_engine::{Event, Io, Machine, Stop, Tick};

use crate::diagnostic::stops;
use crate::os::interrupt::Interrupt;
use crate::run::console::{Console, Ending};
use crate::run::input::Input;
use crate::text::names::parse_count;
use crate::{LoadOptions, Problem, Program};
pub use text::trace_line;

/// The tick limit of [`trace`], unless its options have one.
const DEFAULT_MAX_TICKS: u64 = 100_000;

/// About how many bytes are written at a time.
const BATCH: usize = 1 << 15;

/// The layout of a trace.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum TraceFormat {
    /// Columns that read well in a diff
    #[default]
    Text,
    /// One JSON object a line
    Jsonl,
}

/// What to put in a trace.
#[derive(Args, Clone, Debug, Default)]
#[command(about = None, long_about = None)]
pub struct TraceOptions {
    /// The layout
    #[arg(long, value_enum, default_value_t)]
    format: TraceFormat,
    /// Begin with the line of this tick
    #[arg(long, value_name = "T", default_value_t = 1, value_parser = parse_count)]
    from: u64,
    /// Add the grid to the first line, and again whenever it changes
    #[arg(long)]
    frames: bool,
    /// For Brainfuck, add each tick's line, column and instruction in the source
    #[arg(long)]
    source: bool,
}

impl TraceOptions {
    /// Refuses what cannot be done for `program`.
    pub fn vet(&self, program: &Program) -> Result<(), Problem> {
        if self.source && program.source_map.is_none() {
            return Err(Problem::new("--source is for Brainfuck; a grid is its own source"));
        }
        Ok(())
    }
}

/// The text trace of the program `source` on `input`, the same on every machine.
///
/// A fault or a limit is not an error, but the trace's last line. Unless the options say otherwise,
/// the language is Scuttle and the limit is 100,000 ticks.
pub fn trace(source: &str, input: &[u8], options: &LoadOptions) -> Result<String, Problem> {
    let options =
        LoadOptions { max_ticks: options.max_ticks.or(Some(DEFAULT_MAX_TICKS)), ..options.clone() };
    let mut program = Program::from_source("program", source, &options)?;
    let input =
        Input::bytes(program.input.as_deref().filter(|_| input.is_empty()).unwrap_or(input));
    let mut console = Console::new(input, Vec::new(), Interrupt::default());
    let last_line = match write_trace(&mut program, &TraceOptions::default(), &mut console)? {
        Ending::Stopped(stop @ (Stop::Fault(_) | Stop::Limit(_))) => {
            stops::in_words(&program.machine, stop) + "\n"
        }
        _ => String::new(),
    };
    Ok(String::from_utf8_lossy(&console.out).into_owned() + &last_line)
}

/// Runs `program` to its end, and writes its trace in place of its output.
pub fn write_trace(
    program: &mut Program,
    options: &TraceOptions,
    console: &mut Console<impl Write>,
) -> Result<Ending, Problem> {
    let (machine, source) =
        (&mut program.machine, program.source_map.as_deref().filter(|_| options.source));
    let first = options.from.max(1);
    let mut tick = Tick::default();
    let mut write_lines = |machine: &mut Machine, io: &mut Io<'_>, lines: &mut Vec<u8>| {
        if machine.ticks() < first - 1 {
            return machine.advance(io, first - 1);
        }
        while lines.len() < BATCH {
            machine.tick_into(io, &mut tick)?;
            let changes_grid =
                |event: &Event| matches!(event, Event::Moved { .. } | Event::Shot { .. });
            let has_frame = options.frames
                && (tick.number() == first || tick.events().iter().any(changes_grid));
            let frame = has_frame.then(|| machine.to_grid());
            match options.format {
                TraceFormat::Text => {
                    text::write(machine.settings().language, &tick, source, frame.as_ref(), lines);
                }
                TraceFormat::Jsonl => jsonl::write(&tick, source, frame.as_ref(), lines),
            }
        }
        Ok(())
    };
    console.drive(machine, |machine, io| {
        let mut lines = Vec::new();
        let outcome = write_lines(machine, io, &mut lines);
        io.output = lines;
        outcome.map(ControlFlow::Continue)
    })
}

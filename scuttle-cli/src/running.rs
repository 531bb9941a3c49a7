//! The subcommands that run a program on real streams: `run`, `trace` and `export`.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Instant;

use scuttle_engine::Stop;
use scuttle_io::export::svg::{self, ExportOptions};
use scuttle_io::export::trace::{TraceOptions, write_trace};
use scuttle_io::load::annotations::Annotations;
use scuttle_io::load::options::protect_programs;
use scuttle_io::os::files::NamedPath;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::{Disk, Stream};
use scuttle_io::run::console::{Console, Ending};
use scuttle_io::run::input::Input;
use scuttle_io::text::narrate;
use scuttle_io::{Problem, Program, write_report};

use crate::arguments::{Load, Run};
use crate::exit::Exit;
use crate::output::{fail, remark};

pub(crate) fn run(Run { report, stats, exit_result, mut load }: Run) -> Result<Exit, Problem> {
    load.options = load.options.with_fresh_seed();
    let report = report.map(|path| destination(&path, &load)).transpose()?;
    let (mut program, mut console) = open(&load, io::stdout())?;
    let started = Instant::now();
    let ending = console.run(&mut program.machine);
    let seconds = started.elapsed().as_secs_f64();
    let (has_printed, is_mid_line) = (console.has_printed(), console.is_mid_line());
    drop(console);

    let machine = &program.machine;
    let stop = match ending {
        Ok(Ending::Stopped(stop)) => Some(stop),
        _ => None,
    };
    // What follows starts on a line of its own.
    let has_more = !matches!(ending, Ok(Ending::Stopped(Stop::Halted) | Ending::Closed));
    if is_mid_line && (has_more || (io::stdout().is_terminal() && io::stderr().is_terminal())) {
        remark("");
    }
    let exit = conclude(&program, ending);
    let ticks = narrate::count(machine.ticks(), "tick");
    if let Some(result) = machine.result().filter(|_| !has_printed && io::stderr().is_terminal()) {
        remark(format_args!(
            "halted after {ticks} with nothing printed; the current cell is {result}"
        ));
    }
    if stats {
        let rate = machine.ticks() as f64 / seconds.max(1e-9) / 1e6;
        remark(format_args!(
            "{ticks} in {seconds:.3} s ({rate:.1} million a second), seed {}",
            machine.settings().seed
        ));
    }
    if let Some(report) = report {
        report.write(&Disk, |out| write_report(machine, stop, out))?;
    }
    Ok(machine
        .result()
        .filter(|_| exit_result && exit == Exit::Success)
        .map_or(exit, |result| Exit::Result(result as u8)))
}

pub(crate) fn trace(load: &Load, options: &TraceOptions) -> Result<Exit, Problem> {
    let (mut program, mut console) = open(load, io::stdout())?;
    options.vet(&program)?;
    let ending = write_trace(&mut program, options, &mut console);
    Ok(conclude(&program, ending))
}

pub(crate) fn export(load: &Load, options: &ExportOptions, output: &Path) -> Result<Exit, Problem> {
    svg::vet_name(&NamedPath::new(output), &Disk)?;
    let output = destination(output, load)?;
    let (mut program, mut console) = open(load, io::sink())?;
    let Annotations { notes, warnings, .. } =
        Annotations::of(&program, load.source().file(), &Disk);
    warnings.iter().for_each(Problem::print);
    let (picture, ending) = svg::export(&mut program, &notes, options, &mut console)?;
    drop(console);
    if ending != Ending::Interrupted {
        output.write(&Disk, |out| out.write_all(picture.svg.as_bytes()))?;
        let end = if program.machine.is_halted() { ", where it halts" } else { "" };
        remark(format_args!("wrote {}: {}{end}", output.name, picture.span));
    }
    Ok(conclude(&program, Ok(ending)))
}

/// Loads a program, shows its warnings, and connects it to its input and to `out`.
fn open<W: Write>(load: &Load, out: W) -> Result<(Program, Console<W>), Problem> {
    let program = load.source().load(&load.options, &Disk)?;
    program.warnings().iter().for_each(Problem::print);
    let input = Input::open(&program, &load.options)?;
    Ok((program, Console::new(input, out, Interrupt::of_process())))
}

/// A file to write once the run is over, which is known to be writable and not to be one that it
/// reads.
fn destination(path: &Path, load: &Load) -> Result<NamedPath, Problem> {
    let file = NamedPath::new(path);
    let inputs =
        [(&load.file, "the program's source"), (&load.options.input, "the program's input")];
    for (path, what) in inputs {
        path.iter()
            .try_for_each(|path| file.must_not_replace(&NamedPath::new(path), what, &Disk))?;
    }
    if file.is_occupied(&Disk) && Stream::Input.is_open_on(path) {
        return Err(file.would_replace("standard input"));
    }
    protect_programs(&file, &Disk)?;
    file.probe(&Disk).map(|()| file)
}

/// Says what went wrong with a run, if anything did.
fn conclude(program: &Program, ending: Result<Ending, Problem>) -> Exit {
    match ending {
        Ok(Ending::Stopped(stop)) => {
            program.problem(stop).inspect(Problem::print);
            match stop {
                Stop::Fault(_) => Exit::Failure,
                Stop::Limit(_) => Exit::Limit,
                Stop::Halted | Stop::Starved => Exit::Success,
            }
        }
        Ok(Ending::Interrupted) => {
            remark(format_args!("interrupted at tick {}", program.machine.ticks()));
            Exit::Interrupted
        }
        Ok(Ending::Enough | Ending::Closed) => Exit::Success,
        Err(problem) => fail(&problem),
    }
}

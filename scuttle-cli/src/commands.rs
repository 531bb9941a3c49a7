//! Each subcommand, as calls to the libraries and an exit code. An error is a failure to begin.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::CommandFactory;
use scuttle_engine::{Language, Stop};
use scuttle_io::diagnostic::stops;
use scuttle_io::export::svg::{self, ExportOptions};
use scuttle_io::export::trace::write_trace;
use scuttle_io::load::examples::Example;
use scuttle_io::load::program::translate_file;
use scuttle_io::os::files::NamedPath;
use scuttle_io::os::terminal::Interrupt;
use scuttle_io::run::console::{Console, Ending, delivered};
use scuttle_io::run::input::Input;
use scuttle_io::text::escape;
use scuttle_io::text::markup::Line;
use scuttle_io::text::narrate;
use scuttle_io::{LoadOptions, Problem, Program, write_report};
use scuttle_repl::script::{Script, Verdict};
use scuttle_repl::snapshot::{self, Mode, Tester};
use scuttle_repl::terminal::{player, prompt};

use crate::Exit;
use crate::arguments::{Cli, Command, Load, Run, Target};

pub(crate) fn dispatch(command: Command) -> Result<Exit, Problem> {
    match command {
        Command::Repl { file, options } if io::stdin().is_terminal() => {
            prompt::run(file.as_deref(), options).map(|()| Exit::Success)
        }
        Command::Repl { file, options } => {
            Script::from_stdin().run(file.as_deref(), options).map(judge)
        }
        Command::Script { file, options } => {
            Script::read(NamedPath::new(file))?.run(None, options).map(judge)
        }
        Command::Run(arguments) => run(arguments),
        Command::Trace { trace, load } => {
            let (mut program, mut console) = open(&load, io::stdout())?;
            let ending = write_trace(&mut program.machine, &trace, &mut console);
            Ok(conclude(&program, ending))
        }
        Command::Test { paths, update, options } => {
            test(&paths, if update { Mode::Update } else { Mode::Compare }, options)
        }
        Command::Play(Load { file, options }) => Ok(match player::play(&file, options)? {
            player::Exit::Quit => Exit::Success,
            player::Exit::Interrupted => Exit::Interrupted,
        }),
        Command::Export { output, picture, load } => export(&load, &picture, &output),
        Command::Check { files, options } => Ok(check(&files, &options)),
        Command::Translate { file, to } => translate(&NamedPath::new(file), to),
        Command::Examples { name: Some(name) } => {
            Ok(print(Example::named(&name)?.source.as_bytes()))
        }
        Command::Examples { name: None } => {
            Example::list().for_each(say);
            Ok(Exit::Success)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "scuttle", &mut script);
            Ok(print(&script))
        }
    }
}

fn run(Run { report, stats, exit_result, load }: Run) -> Result<Exit, Problem> {
    let load = Load { options: load.options.with_fresh_seed(), ..load };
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
    // On a terminal, what follows starts on a line of its own.
    if is_mid_line && io::stdout().is_terminal() && io::stderr().is_terminal() {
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
        report.write(|out| write_report(machine, stop, out))?;
    }
    Ok(machine
        .result()
        .filter(|_| exit_result && exit == Exit::Success)
        .map_or(exit, |result| Exit::Result(result as u8)))
}

fn export(load: &Load, options: &ExportOptions, output: &Path) -> Result<Exit, Problem> {
    let output = destination(output, load)?;
    let (mut program, mut console) = open(load, io::sink())?;
    let export = svg::export(&mut program, options, &mut console)?;
    drop(console);
    if export.ending != Ending::Interrupted {
        output.write(|out| out.write_all(export.svg.as_bytes()))?;
        let end = if program.machine.is_halted() { ", where it halts" } else { "" };
        remark(format_args!("wrote {}: {}{end}", output.name, export.span));
    }
    Ok(conclude(&program, Ok(export.ending)))
}

fn test(paths: &[PathBuf], mode: Mode, options: LoadOptions) -> Result<Exit, Problem> {
    let files = snapshot::find(paths)?;
    let interrupt = Interrupt::on_ctrl_c();
    let tally = Tester::new(options, mode, interrupt.clone()).run(&files, say);
    Ok(match (tally.passed, tally.failed) {
        _ if interrupt.is_raised() => Exit::Interrupted,
        (0, 0) => {
            let help = "a test is a .sct, .snusp, .b, .bf or .repl file with a snapshot, \
                        which --update writes";
            fail(&Problem::new("found nothing to test").with_help(help))
        }
        (_, 0) => Exit::Success,
        _ => Exit::Failure,
    })
}

fn check(files: &[PathBuf], options: &LoadOptions) -> Exit {
    let mut exit = Exit::Success;
    for file in files {
        match Program::load(file, options).map(|program| program.check()) {
            Ok(warnings) => {
                warnings.iter().for_each(Problem::print);
                if exit == Exit::Success && !warnings.is_empty() {
                    exit = Exit::Failure;
                }
            }
            Err(problem) => {
                problem.print();
                exit = Exit::Usage;
            }
        }
    }
    exit
}

fn translate(file: &NamedPath, to: Target) -> Result<Exit, Problem> {
    let language = match to {
        Target::Scuttle => Language::Scuttle,
        Target::Snusp => Language::Snusp,
    };
    let grid = translate_file(file, language)?;
    let exit = print(grid.lines().map(|line| line + "\n").collect::<String>().as_bytes());
    remark("run this with --cells 8, so that values wrap as Brainfuck's do");
    Ok(exit)
}

/// Loads a program, shows its warnings, and connects it to its input and to `out`.
fn open<W: Write>(load: &Load, out: W) -> Result<(Program, Console<W>), Problem> {
    let program = Program::load(&load.file, &load.options)?;
    program.warnings().iter().for_each(Problem::print);
    Ok((program, Console::new(Input::open(&load.options)?, out, Interrupt::on_ctrl_c())))
}

/// A file to write once the run is over, which is known to be writable and not to be one that it
/// reads.
fn destination(path: &Path, load: &Load) -> Result<NamedPath, Problem> {
    let file = NamedPath::new(path);
    file.must_not_replace(&NamedPath::new(&load.file))?;
    file.probe().map(|()| file)
}

/// Says what went wrong with a run, if anything did.
fn conclude(program: &Program, ending: Result<Ending, Problem>) -> Exit {
    match ending {
        Ok(Ending::Stopped(stop)) => {
            stops::problem(&program.name, &program.machine, stop).inspect(Problem::print);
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

fn judge(verdict: Verdict) -> Exit {
    match verdict {
        Verdict::Passed => Exit::Success,
        Verdict::Limited => Exit::Limit,
        Verdict::Failed(problem) => fail(&problem),
        Verdict::Interrupted => Exit::Interrupted,
    }
}

fn fail(problem: &Problem) -> Exit {
    problem.print();
    Exit::Failure
}

fn print(bytes: &[u8]) -> Exit {
    let mut out = io::stdout();
    delivered(out.write_all(bytes).and_then(|()| out.flush()))
        .map_or_else(|problem| fail(&problem), |_| Exit::Success)
}

// The exit code tells the outcome even if these two have nowhere to write.

#[expect(clippy::needless_pass_by_value, reason = "it is handed to iterators of lines")]
fn say(line: Line) {
    let _ = writeln!(anstream::stdout(), "{}", line.to_ansi());
}

fn remark(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", escape::text(&text.to_string()));
}

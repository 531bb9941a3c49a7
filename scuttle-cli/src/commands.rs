//! Each subcommand, as calls to the libraries and an exit code. An error is a failure to begin.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use scuttle_engine::Language;
use scuttle_io::load::examples::Example;
use scuttle_io::load::source::{Source, Translation};
use scuttle_io::os::Disk;
use scuttle_io::os::files::NamedPath;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::{LoadOptions, Problem};
use scuttle_repl::script::{Script, Verdict};
use scuttle_repl::snapshot::{Found, Mode, Tester};
use scuttle_repl::terminal::prompt;
use scuttle_repl::terminal::screen::{self, PlayOptions};

use crate::arguments::{Cli, Command, Target};
use crate::exit::Exit;
use crate::output::{fail, finish, print, remark, say};
use crate::running;

pub(crate) fn dispatch(command: Command) -> Result<Exit, Problem> {
    match command {
        Command::Repl { file, options } => repl(file.as_deref(), options),
        Command::Script { file, options } => {
            let file = NamedPath::new(file);
            if file.is_dash() { Script::from_stdin() } else { Script::read(file, &Disk)? }
                .run(None, options)
                .map(judge)
        }
        Command::Run(arguments) => running::run(arguments),
        Command::Trace { trace, load } => running::trace(&load, &trace),
        Command::Test { paths, update, options } => {
            test(&paths, if update { Mode::Update } else { Mode::Compare }, options)
        }
        Command::Draw { file, options } => screen::draw(file.as_deref(), options).map(left),
        Command::Play { speed, paused, load } => {
            screen::play(&load.source(), load.options, PlayOptions { speed, is_paused: paused })
                .map(left)
        }
        Command::Export { output, picture, load } => running::export(&load, &picture, &output),
        Command::Check { files, options } => Ok(check(&files, &options)),
        Command::Translate { file, to, bang } => {
            let mut options = LoadOptions::default();
            options.bang = bang;
            translate(&Source::at(&file), to, &options)
        }
        Command::Examples { name: Some(name) } => {
            Ok(print(Example::named(&name)?.source.as_bytes()))
        }
        Command::Examples { name: None } => {
            Ok(finish(Example::list().try_for_each(|line| say(&line))))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "scuttle", &mut script);
            Ok(print(&script))
        }
    }
}

fn repl(file: Option<&Path>, mut options: LoadOptions) -> Result<Exit, Problem> {
    let source = file.map(Source::at);
    let takes_input = options.input.take_if(|input| NamedPath::new(input).is_dash()).is_some();
    if io::stdin().is_terminal() {
        return prompt::run(source.as_ref(), options).map(judge);
    }
    if takes_input || matches!(source, Some(Source::StandardInput)) {
        return Err(Problem::new("standard input already has the commands")
            .with_help("put them in a file, for `scuttle script`"));
    }
    Script::from_stdin().run(source.as_ref(), options).map(judge)
}

fn test(paths: &[PathBuf], mode: Mode, options: LoadOptions) -> Result<Exit, Problem> {
    let found = Found::at(paths)?;
    let interrupt = Interrupt::of_process();
    let mut written = Ok(());
    let tally = Tester::new(options, mode, interrupt.clone()).run(&found, |line| {
        if written.is_ok() {
            written = say(&line);
        }
    });
    let exit = finish(written);
    Ok(match (tally.passed, tally.failed) {
        _ if interrupt.is_raised() => Exit::Interrupted,
        (0, 0) => {
            let help = "a test is a program or a script with a snapshot, which --update writes";
            fail(&Problem::new("found nothing to test").with_help(help))
        }
        (_, 0) => exit,
        _ => Exit::Failure,
    })
}

fn check(files: &[PathBuf], options: &LoadOptions) -> Exit {
    let mut exit = Exit::Success;
    for file in files {
        match Source::at(file).load(options, &Disk).map(|program| program.check()) {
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

fn translate(source: &Source, to: Target, options: &LoadOptions) -> Result<Exit, Problem> {
    let language = match to {
        Target::Scuttle => Language::Scuttle,
        Target::Snusp => Language::Snusp,
    };
    let Translation { grid, warnings } = source.translate(language, options, &Disk)?;
    warnings.iter().for_each(Problem::print);
    let exit = print(grid.lines().map(|line| line + "\n").collect::<String>().as_bytes());
    remark("run this with --cells 8, so that values wrap as Brainfuck's do");
    Ok(exit)
}

const fn left(exit: screen::Exit) -> Exit {
    match exit {
        screen::Exit::Quit => Exit::Success,
        screen::Exit::Interrupted => Exit::Interrupted,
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

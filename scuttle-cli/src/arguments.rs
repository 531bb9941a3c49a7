//! The command line.

use std::num::NonZeroU64;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use scuttle_io::LoadOptions;
use scuttle_io::export::svg::ExportOptions;
use scuttle_io::export::trace::TraceOptions;
use scuttle_io::load::source::Source;
use scuttle_io::text::names::parse_count;

const OVERVIEW: &str = "\
Examples:
  scuttle                        Open the prompt
  scuttle draw hello.sct         Write a program
  scuttle hello.sct              Run a program; a FILE.repl is run as a script
  scuttle play example:wave      Watch rafts sail

Exit codes: 0 halted or passed, 1 fault or failure, 2 wrong usage or a file
that cannot be loaded, 3 stopped by a limit, 130 interrupted.";

/// Run, debug, test and draw programs in Scuttle, SNUSP and Brainfuck
#[derive(Debug, Parser)]
#[command(name = "scuttle", version, after_help = OVERVIEW)]
#[command(max_term_width = 100, args_override_self = true)]
#[command(override_usage = "scuttle [FILE] [OPTIONS]\n       scuttle <COMMAND> [OPTIONS]")]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Write a program in an editor that runs it as you type
    #[command(after_help = "Example:\n  scuttle draw hello.sct")]
    Draw {
        /// The program, which need not exist yet, or example:NAME
        file: Option<PathBuf>,
        #[command(flatten)]
        options: LoadOptions,
    },
    /// Open the prompt, or run the commands that are piped in
    #[command(after_help = "Example:\n  scuttle repl example:cannon")]
    Repl {
        /// A program to load first, or example:NAME
        file: Option<PathBuf>,
        #[command(flatten)]
        options: LoadOptions,
    },
    /// Run a program to its end
    #[command(after_help = "Example:\n  scuttle run example:ferry --stats")]
    Run(Run),
    /// Run a file of REPL commands, and print the transcript
    #[command(after_help = "Example:\n  scuttle script session.repl")]
    Script {
        /// The commands, one a line
        file: PathBuf,
        #[command(flatten)]
        options: LoadOptions,
    },
    /// Print a line for each tick
    #[command(after_help = "Example:\n  scuttle trace example:cannon --frames")]
    Trace {
        #[command(flatten)]
        trace: TraceOptions,
        #[command(flatten)]
        load: Load,
    },
    /// Hold programs to NAME.out, and scripts to NAME.repl.out
    #[command(after_help = "\
A program takes its input from NAME.in, and load flags from NAME.flags. Unless
--max-ticks says otherwise, a test fails at 100000000 ticks.

Example:\n  scuttle test programs/ --update")]
    Test {
        /// Programs, scripts, and folders of them
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Write the snapshots that are missing or differ
        #[arg(long)]
        update: bool,
        #[command(flatten)]
        options: LoadOptions,
    },
    /// Watch a program run, full screen
    #[command(after_help = "Example:\n  scuttle play example:wave")]
    Play {
        /// Play this many ticks a second; by default 8
        #[arg(long, value_name = "N", value_parser = parse_speed)]
        speed: Option<NonZeroU64>,
        /// Wait for a key before the first tick
        #[arg(long)]
        paused: bool,
        #[command(flatten)]
        load: Load,
    },
    /// Draw a run as an animated SVG
    #[command(after_help = "Example:\n  scuttle export example:ferry -o ferry.svg")]
    Export {
        /// Where to write the picture; - is standard output
        #[arg(short, long, value_name = "OUT.svg")]
        output: PathBuf,
        #[command(flatten)]
        picture: ExportOptions,
        #[command(flatten)]
        load: Load,
    },
    /// Look for likely mistakes, without running
    #[command(after_help = "Example:\n  scuttle check *.sct")]
    Check {
        /// The programs
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        options: LoadOptions,
    },
    /// Print a Brainfuck program as Scuttle or SNUSP
    #[command(after_help = "Example:\n  scuttle translate hello.b --to snusp > hello.snusp")]
    Translate {
        /// The Brainfuck program
        file: PathBuf,
        /// The language to print it in
        #[arg(long, value_name = "LANGUAGE", default_value = "scuttle", ignore_case = true)]
        to: Target,
        /// Leave out the first ! and what follows it, which is the program's input
        #[arg(long)]
        bang: bool,
    },
    /// List the built-in examples, or print one
    #[command(after_help = "Example:\n  scuttle examples ferry > ferry.sct")]
    Examples {
        /// The example to print
        name: Option<String>,
    },
    /// Print completions for a shell
    #[command(after_help = "Example:\n  source <(scuttle completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

fn parse_speed(text: &str) -> Result<NonZeroU64, &'static str> {
    NonZeroU64::new(parse_count(text)?).ok_or("expected 1 or more")
}

#[derive(Debug, Args)]
pub(crate) struct Load {
    /// The program, example:NAME, or - for standard input
    #[arg(required_unless_present = "eval")]
    pub(crate) file: Option<PathBuf>,
    /// The text of the program, in place of a FILE
    #[arg(short, long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    eval: Option<String>,
    #[command(flatten)]
    pub(crate) options: LoadOptions,
}

impl Load {
    pub(crate) fn source(&self) -> Source {
        match &self.file {
            Some(file) => Source::at(file),
            None => Source::Argument(self.eval.clone().unwrap_or_default()),
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct Run {
    /// Write the final state to this file, as JSON; - is standard output
    #[arg(long, value_name = "FILE")]
    pub(crate) report: Option<PathBuf>,
    /// Give the ticks and the time on standard error
    #[arg(long)]
    pub(crate) stats: bool,
    /// On a halt, exit with the low byte of the current cell
    #[arg(long)]
    pub(crate) exit_result: bool,
    #[command(flatten)]
    pub(crate) load: Load,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Target {
    Scuttle,
    Snusp,
}

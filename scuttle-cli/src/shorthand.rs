//! `scuttle`, `scuttle FILE` and `scuttle FILE.repl`, which leave their subcommand out.

use std::ffi::OsString;
use std::path::Path;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use scuttle_io::Problem;
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::load::examples::Example;
use scuttle_io::load::options::is_script;

use crate::arguments::{Cli, Command};

/// `arguments`, with the subcommand that they imply.
pub(crate) fn expand(mut arguments: Vec<OsString>) -> Result<Vec<OsString>, Problem> {
    if arguments.is_empty() {
        arguments.push("scuttle".into());
    }
    if let Some(subcommand) = implied(&arguments)? {
        arguments.insert(1, subcommand.into());
    }
    Ok(arguments)
}

fn implied(arguments: &[OsString]) -> Result<Option<&'static str>, Problem> {
    let Some(first) = arguments.get(1) else { return Ok(Some("repl")) };
    let (word, cli) = (first.to_string_lossy(), Cli::command());
    if ["help", "-h", "--help", "-V", "--version"].contains(&&*word)
        || cli.find_subcommand(first).is_some()
    {
        return Ok(None);
    }
    if word.chars().all(char::is_alphabetic) && !Path::new(first).exists() {
        let problem = Problem::new(format_args!("there is no subcommand or file `{word}`"));
        return Err(match Example::named(&word) {
            Ok(_) => problem.with_help(format_args!("did you mean `{}{word}`?", Example::PREFIX)),
            Err(_) => problem
                .with_help("`scuttle --help` lists the subcommands")
                .suggesting(&word, cli.get_subcommands().map(clap::Command::get_name)),
        });
    }
    let as_run =
        Cli::try_parse_from(["scuttle".into(), "run".into()].iter().chain(&arguments[1..]));
    Ok(Some(match as_run.map(|cli| cli.command) {
        Ok(Command::Run(run)) if run.load.file.as_deref().is_some_and(is_script) => "script",
        Err(error) if error.kind() == ErrorKind::MissingRequiredArgument => "repl",
        _ => "run",
    }))
}

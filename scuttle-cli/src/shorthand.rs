//! `scuttle`, `scuttle FILE` and `scuttle FILE.repl`, which leave their subcommand out.

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, Parser};
use scuttle_repl::script::is_script;

use crate::arguments::Cli;

/// `arguments`, with the subcommand that they imply.
pub(crate) fn expand(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if arguments.is_empty() {
        arguments.push("scuttle".into());
    }
    if let Some(subcommand) = implied(&arguments) {
        arguments.insert(1, subcommand.into());
    }
    arguments
}

fn implied(arguments: &[OsString]) -> Option<&'static str> {
    let Some(first) = arguments.get(1) else { return Some("repl") };
    let word = first.to_string_lossy();
    let is_spelled_out = ["help", "-h", "--help", "-V", "--version"].contains(&&*word)
        || Cli::command().find_subcommand(first).is_some();
    // A plain word that names no file is a mistyped subcommand, for which clap has suggestions.
    let is_typo = word.chars().all(char::is_alphabetic) && !Path::new(first).exists();
    if is_spelled_out || is_typo {
        return None;
    }
    if arguments[1..].iter().any(|argument| is_script(Path::new(argument))) {
        return Some("script");
    }
    let as_run =
        Cli::try_parse_from(["scuttle".into(), "run".into()].iter().chain(&arguments[1..]));
    let lacks_file =
        as_run.is_err_and(|error| error.kind() == clap::error::ErrorKind::MissingRequiredArgument);
    Some(if lacks_file { "repl" } else { "run" })
}

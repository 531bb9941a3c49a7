//! Flags that come as one line of text: in a command, or in a test's file of them.

pub use clap::Args as Flags;

use crate::Problem;
use crate::text::layout::row;
use crate::text::markup::Line;

/// Reads `flags`, split as a shell would split them.
pub fn parse<T: Flags>(flags: &str) -> Result<T, Problem> {
    let words = shlex::split(&with_plain_backslashes(flags).replace('\r', " "));
    let words = words.ok_or_else(|| Problem::new("a quote in the flags is never closed"))?;
    let options =
        parser::<T>().try_get_matches_from(words).and_then(|found| T::from_arg_matches(&found));
    options.map_err(|error| {
        let text = error.to_string();
        let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        let problem = Problem::new(lines.next().unwrap_or_default().trim_start_matches("error: "));
        match lines.next().filter(|line| !line.starts_with("Usage")) {
            Some(hint) => {
                problem.with_help(hint.trim_start_matches("tip: ").trim_matches(['[', ']']))
            }
            None => problem,
        }
    })
}

/// A backslash is a folder's separator on Windows far more often than it is an escape. So this doubles
/// those that a shell would take for one, which is all but those in single quotes.
fn with_plain_backslashes(flags: &str) -> String {
    let (mut plain, mut quote) = (String::new(), None);
    for c in flags.chars() {
        match (c, quote) {
            ('"' | '\'', None) => quote = Some(c),
            (_, Some(open)) if c == open => quote = None,
            ('\\', None | Some('"')) => plain.push(c),
            _ => {}
        }
        plain.push(c);
    }
    plain
}

/// What may follow the word `last`: the values of that flag if it wants one, and otherwise the flags.
pub fn choices<T: Flags>(last: &str) -> Vec<String> {
    let parser = parser::<T>();
    let wants_value = |flag: &&clap::Arg| {
        flag.get_long() == last.strip_prefix("--") && flag.get_action().takes_values()
    };
    match parser.get_arguments().find(wants_value) {
        Some(flag) => values(flag),
        None => parser
            .get_arguments()
            .filter_map(|flag| Some(format!("--{}", flag.get_long()?)))
            .collect(),
    }
}

/// Each flag, with what it does.
pub fn help<T: Flags>() -> Vec<Line> {
    let mut parser = parser::<T>();
    parser.build();
    let rows = parser.get_arguments().flat_map(|flag| {
        let term = match (flag.get_long(), values(flag)) {
            (Some(name), values) if !values.is_empty() => format!("--{name} {}", values.join("|")),
            _ => flag.to_string().replace(['<', '>'], ""),
        };
        row(&term, 21, &flag.get_help().map(ToString::to_string).unwrap_or_default())
    });
    rows.collect()
}

fn values(flag: &clap::Arg) -> Vec<String> {
    flag.get_possible_values().iter().map(|value| value.get_name().into()).collect()
}

fn parser<T: Flags>() -> clap::Command {
    let command = clap::Command::new("flags").no_binary_name(true).disable_help_flag(true);
    T::augment_args(command.args_override_self(true))
}

//! The one table of commands, which the reader, `help`, completion and hints all draw on.

mod checking;
mod editing;
mod input;
mod looking;
mod notes;
mod other;
mod programs;
mod running;
mod stopping;
mod time;

use super::spec::Spec;

pub(crate) static GROUPS: &[(&str, &[Spec])] = &[
    ("Programs", programs::COMMANDS),
    ("Looking", looking::COMMANDS),
    ("Editing", editing::COMMANDS),
    ("Notes", notes::COMMANDS),
    ("Input", input::COMMANDS),
    ("Running", running::COMMANDS),
    ("Time", time::COMMANDS),
    ("Stopping", stopping::COMMANDS),
    ("Checking", checking::COMMANDS),
    ("Other", other::COMMANDS),
];

fn all() -> impl Iterator<Item = &'static Spec> + Clone {
    GROUPS.iter().flat_map(|(_, specs)| *specs)
}

/// The command with this name or alias, in any letter case.
pub(crate) fn named(name: &str) -> Option<&'static Spec> {
    all().find(|spec| {
        spec.aliases.iter().chain([&spec.name]).any(|own| own.eq_ignore_ascii_case(name))
    })
}

/// Every name, and every alias that is a whole word.
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    let aliases = all().flat_map(|spec| spec.aliases).copied().filter(|alias| alias.len() > 2);
    all().map(|spec| spec.name).chain(aliases)
}

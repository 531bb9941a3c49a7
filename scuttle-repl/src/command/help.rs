//! `help`: the commands, from their table, and the two instruction sets.

use std::iter;

use scuttle_engine::Language;
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::load::flags;
use scuttle_io::text::layout::{paragraph, row};
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::primer;
use scuttle_io::{LoadOptions, Problem};

use super::spec::Spec;
use super::table::{self, GROUPS};

/// What `help` knows of besides commands and instructions.
pub(crate) const TOPICS: [&str; 3] = ["scuttle", "snusp", "flags"];

/// As many commands as are sure to fit on a line.
const MOST_NAMES: usize = 10;

/// The help on `topic`, for someone who is working in `language`.
pub(crate) fn help(topic: Option<&str>, language: Language) -> Result<Vec<Line>, Problem> {
    let Some(topic) = topic else { return Ok(overview()) };
    match (topic.to_lowercase().as_str(), table::named(topic), topic.parse()) {
        ("scuttle", ..) => Ok(primer::rules(Language::Scuttle)),
        ("snusp", ..) => Ok(primer::rules(Language::Snusp)),
        ("flags", ..) => Ok(flags::help::<LoadOptions>()),
        (_, Some(spec), Ok(glyph)) if primer::is_instruction(glyph) => {
            Ok([command(spec), primer::instruction(glyph, language)].concat())
        }
        (_, Some(spec), _) => Ok(command(spec)),
        (_, _, Ok(glyph)) => Ok(primer::instruction(glyph, language)),
        _ => Err(Problem::new(format_args!("there is no help on `{topic}`"))
            .with_help("`help` alone lists the commands")
            .suggesting(topic, table::names().chain(TOPICS))),
    }
}

fn overview() -> Vec<Line> {
    let groups = GROUPS.iter().flat_map(|(group, specs)| {
        let names: Vec<&str> = specs.iter().map(|spec| spec.name).collect();
        let lines = names.chunks(MOST_NAMES).zip([*group].into_iter().chain(iter::repeat("")));
        lines
            .map(|(names, group)| {
                Line::new(Style::Strong, format_args!("{group:<10}"))
                    .and(Style::Command, names.join(" "))
            })
            .collect::<Vec<_>>()
    });
    let advice = [
        ("help COMMAND", "What a command does; `help break`, say"),
        ("help scuttle, help snusp", "The rules and instructions of a language"),
        ("help GLYPH", "What one instruction does; `help $`, say"),
        ("draw", "The editor, to write a program in"),
        ("load example:ferry", "A program to try `tick`, `back` and `play` on"),
    ];
    groups
        .chain([Line::default()])
        .chain(advice.into_iter().flat_map(|(term, what)| row(term, 26, what)))
        .collect()
}

fn command(spec: &Spec) -> Vec<Line> {
    let forms = spec.synopses().flat_map(|(synopsis, what)| row(&synopsis, 26, what));
    let aliases =
        (!spec.aliases.is_empty()).then(|| format!("Also `{}`.", spec.aliases.join("` or `")));
    forms.chain(paragraph(spec.details)).chain(aliases.map(Line::from)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_help_fits_80_columns() {
        let glyphs: Vec<String> = ('!'..='~').map(String::from).collect();
        let topics = table::names().chain(TOPICS).map(Some).chain([None]);
        for topic in topics.map(|topic| topic.map(String::from)).chain(glyphs.into_iter().map(Some))
        {
            for line in help(topic.as_deref(), Language::Scuttle).unwrap() {
                assert!(line.to_string().chars().count() <= 80, "{line}");
            }
        }
    }
}

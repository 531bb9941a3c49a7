//! `help`: the commands, from their table, the two instruction sets, and the examples.

use std::iter;

use scuttle_engine::{Language, Pos};
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::load::annotations::Annotations;
use scuttle_io::load::examples::Example;
use scuttle_io::load::flags;
use scuttle_io::notes::Entry;
use scuttle_io::text::layout::{paragraph, row};
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::picture::{self, Caption, Paint, Room};
use scuttle_io::text::primer;
use scuttle_io::{LoadOptions, Problem, Program};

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
        (name, ..) if name.starts_with(Example::PREFIX) => example(Example::named(name)?),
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
        ("help example:NAME", "How an example works; `examples` lists them"),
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

/// An example's grid, with its notes and its names.
fn example(example: &Example) -> Result<Vec<Line>, Problem> {
    /// The columns for the place of a note.
    const PLACE: usize = 16;
    let name = example.full_name();
    let mut options = LoadOptions::default();
    options.lang = Some(example.lang);
    let machine = Program::from_source(&name, example.source, &options)?.machine;
    let notes = Annotations::of_example(example, &machine).notes;
    let room = Room { columns: usize::MAX, rows: usize::MAX, caption: Caption::Drawn };

    let mut lines = vec![Line::new(Style::Strong, example.about)];
    lines.extend(picture::draw(&machine, Pos::ORIGIN, room, Paint::Glyphs));
    let mut entries: Vec<&Entry> = Vec::new();
    for entry in notes.entries() {
        // Code that is repeated has the same note each time.
        if entries.iter().all(|old| old.text != entry.text) {
            entries.push(entry);
        }
    }
    entries.sort_by_key(|entry| entry.is_name());
    for Entry { pin, text, .. } in entries {
        lines.extend(row(&pin.describe(&machine), PLACE, text));
    }
    lines.push(format!("`load {name}` and then `play` give a tour of it.").into());
    Ok(lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_help_fits_80_columns() {
        let glyphs: Vec<String> = ('!'..='~').map(String::from).collect();
        let examples = Example::ALL.iter().map(|own| Some(own.full_name()));
        let topics = table::names().chain(TOPICS).map(Some).chain([None]);
        for topic in topics
            .map(|topic| topic.map(String::from))
            .chain(glyphs.into_iter().map(Some))
            .chain(examples)
        {
            for line in help(topic.as_deref(), Language::Scuttle).unwrap() {
                assert!(line.to_string().chars().count() <= 80, "{line}");
            }
        }
    }
}

//! The built-in example programs.

use crate::diagnostic::ProblemExt;
use crate::text::markup::{Line, Style};
use crate::{Lang, Problem};

/// A program that is built in.
#[derive(Clone, Copy, Debug)]
pub struct Example {
    /// What follows [`PREFIX`](Self::PREFIX).
    pub name: &'static str,
    /// Its language.
    pub lang: Lang,
    /// What it shows.
    pub about: &'static str,
    /// Its text.
    pub source: &'static str,
    /// The text of its notes file.
    pub notes: &'static str,
}

macro_rules! example {
    ($name:literal, $lang:ident, $extension:literal, $about:literal) => {
        Example {
            name: $name,
            lang: Lang::$lang,
            about: $about,
            source: include_str!(concat!("../../programs/", $name, ".", $extension)),
            notes: include_str!(concat!("../../programs/", $name, ".", $extension, ".notes")),
        }
    };
}

impl Example {
    /// What marks the name of an example where a file's could stand.
    pub const PREFIX: &str = "example:";

    /// All of them, simplest first within each language.
    pub const ALL: &[Self] = &[
        example!("hello", Scuttle, "sct", "A greeting, spelled in literals that hang like oars"),
        example!("cat", Scuttle, "sct", "Copies its input, with a loop made of jumps"),
        example!("countdown", Scuttle, "sct", "Counts down from 10 to lift-off"),
        example!("fibonacci", Scuttle, "sct", "Fibonacci numbers, from loops on three decks"),
        example!("ferry", Scuttle, "sct", "A ferry carries the pointer across to another raft"),
        example!("collide", Scuttle, "sct", "Two rafts meet head on, and the pointer steps across"),
        example!("cannon", Scuttle, "sct", "A cannon shoots away the rock that bars its course"),
        example!(
            "divide",
            Scuttle,
            "sct",
            "Divides by 16 with a cannon, shooting digits off a literal"
        ),
        example!("wave", Scuttle, "sct", "Seven letters rise and fall in a wave: watch this one"),
        example!("counter", Scuttle, "sct", "Counts in binary, with a raft for each bit"),
        example!("fizzbuzz", Scuttle, "sct", "FizzBuzz, with two ferries for its counters"),
        example!("hello-snusp", Snusp, "snusp", "A greeting, from mirrors and a loop"),
        example!("recursion", Snusp, "snusp", "Reverses its input with a recursive subroutine"),
        example!("threads", Snusp, "snusp", "One thread prints dots until another reads a key"),
    ];

    /// The example called `name`, with or without the prefix.
    pub fn named(name: &str) -> Result<&'static Self, Problem> {
        let name = name.strip_prefix(Self::PREFIX).unwrap_or(name);
        Self::ALL.iter().find(|example| example.name == name).ok_or_else(|| {
            let names = Self::ALL.iter().map(|example| example.name);
            Problem::new(format_args!("there is no example called `{name}`"))
                .with_help(format_args!(
                    "there are {}",
                    names.clone().collect::<Vec<_>>().join(", ")
                ))
                .suggesting(name, names)
        })
    }

    /// Its name with the prefix, as `load` takes it.
    pub fn full_name(&self) -> String {
        [Self::PREFIX, self.name].concat()
    }

    /// A line for each example.
    pub fn list() -> impl Iterator<Item = Line> {
        Self::ALL.iter().map(|example| {
            Line::new(Style::Command, format_args!("{:<13}", example.name))
                .and(
                    Style::Faint,
                    if example.lang == Lang::Snusp { "SNUSP    " } else { "Scuttle  " },
                )
                .and(Style::Plain, example.about)
        })
    }
}

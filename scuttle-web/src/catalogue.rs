//! What the page lists, and what never changes: examples, lessons, instructions and keys.

use scuttle_engine::Language;
use scuttle_io::Lang;
use scuttle_io::load::examples::Example;
use scuttle_io::text::primer;
use scuttle_repl::view::keymap::{DOCUMENTED, Keymap};
use scuttle_repl::view::workbench::SPEEDS;
use serde::Serialize;
use tsify::Tsify;

use crate::count::Count;
use crate::lessons::{LESSONS, LessonText};

/// The program that a first visit begins with.
pub(crate) const WELCOME: &str = "example:wave";

#[derive(Debug, Serialize, Tsify)]
pub(crate) struct Catalogue {
    welcome: &'static str,
    examples: Vec<ExampleRow>,
    lessons: Vec<LessonText>,
    scuttle: Vec<Instruction>,
    snusp: Vec<Instruction>,
    keymaps: Vec<KeyTable>,
    /// In ticks a second. The last one means as fast as can be.
    speeds: Vec<Count>,
}

#[derive(Debug, Serialize, Tsify)]
struct ExampleRow {
    name: &'static str,
    language: &'static str,
    about: &'static str,
    source: &'static str,
}

#[derive(Debug, Serialize, Tsify)]
struct Instruction {
    glyph: char,
    does: String,
}

#[derive(Debug, Serialize, Tsify)]
struct KeyTable {
    name: &'static str,
    rows: Vec<KeyRow>,
}

#[derive(Debug, Serialize, Tsify)]
struct KeyRow {
    keys: Vec<&'static str>,
    does: &'static str,
}

impl Catalogue {
    pub(crate) fn new() -> Self {
        let example = |&Example { name, lang, about, source, .. }| ExampleRow {
            name,
            language: Lang::name(lang),
            about,
            source,
        };
        let instructions = |language| {
            primer::instructions(language)
                .chain([('=', "does nothing, like any other character".into())])
                .map(|(glyph, does)| Instruction { glyph, does })
                .collect()
        };
        let key_table = |keymap: &&Keymap| KeyTable {
            name: keymap.name,
            rows: keymap
                .rows
                .iter()
                .map(|row| KeyRow { keys: row.keys(), does: row.does })
                .collect(),
        };
        Self {
            welcome: WELCOME,
            examples: Example::ALL.iter().map(example).collect(),
            lessons: LESSONS.iter().map(|lesson| lesson.text).collect(),
            scuttle: instructions(Language::Scuttle),
            snusp: instructions(Language::Snusp),
            keymaps: DOCUMENTED.iter().map(key_table).collect(),
            speeds: SPEEDS.map(Count).into(),
        }
    }
}

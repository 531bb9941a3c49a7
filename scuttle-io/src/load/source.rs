//! Where the command line says that a program is.

use std::path::Path;

use scuttle_engine::{Grid, Language};

use super::examples::Example;
use super::mangling;
use crate::brainfuck::Parts;
use crate::os::files::{Files, NamedPath, STANDARD_INPUT, Text, cannot};
use crate::{Lang, LoadOptions, Origin, Problem, Program, brainfuck};

/// Where a program is.
#[derive(Clone, Debug)]
pub enum Source {
    /// In a file, or among the examples.
    File(NamedPath),
    /// On standard input.
    StandardInput,
    /// In an argument.
    Argument(String),
}

/// Brainfuck, laid out as a grid.
#[derive(Debug)]
pub struct Translation {
    /// The grid.
    pub grid: Grid,
    /// Warnings that the source may have been misread.
    pub warnings: Vec<Problem>,
}

impl Source {
    /// The file at `path`, or standard input for `-`.
    pub fn at(path: &Path) -> Self {
        Some(NamedPath::new(path))
            .filter(|file| !file.is_dash())
            .map_or(Self::StandardInput, Self::File)
    }

    /// Its file, if it has one.
    pub const fn file(&self) -> Option<&NamedPath> {
        match self {
            Self::File(file) => Some(file),
            Self::StandardInput | Self::Argument(_) => None,
        }
    }

    /// Loads it.
    pub fn load(&self, options: &LoadOptions, files: &dyn Files) -> Result<Program, Problem> {
        match self {
            Self::File(file) => Program::load_named(file, options, files),
            _ => Program::parse(self.name(), Origin::Memory, self.text(files)?, None, options),
        }
    }

    /// Lays it out in `language`, as Brainfuck. Of the `options`, only `bang` has a bearing on that. A
    /// file that is named as a grid is refused, since its text would pass for a Brainfuck program that
    /// does something else.
    pub fn translate(
        &self,
        language: Language,
        options: &LoadOptions,
        files: &dyn Files,
    ) -> Result<Translation, Problem> {
        let is_grid = |file: &NamedPath| {
            file.name.starts_with(Example::PREFIX)
                || Lang::of(&file.path).is_some_and(|lang| lang != Lang::Brainfuck)
        };
        if self.file().is_some_and(is_grid) {
            return Err(cannot("translate", self.name(), "it is not Brainfuck")
                .with_help("Brainfuck files end in .b, .bf or .brainfuck"));
        }
        let text = self.text(files)?;
        let parts = Parts::of(&text.content, options.meaning_of_bang());
        Ok(Translation {
            grid: brainfuck::translate_parts(self.name(), &parts, language)?,
            warnings: mangling::in_brainfuck(self.name(), &parts),
        })
    }

    fn name(&self) -> &str {
        match self {
            Self::File(file) => &file.name,
            Self::StandardInput => STANDARD_INPUT,
            Self::Argument(_) => "-e",
        }
    }

    fn text(&self, files: &dyn Files) -> Result<Text, Problem> {
        match self {
            Self::File(file) => file.read_text(files),
            Self::StandardInput => Text::decode(files.standard_input()?, STANDARD_INPUT),
            Self::Argument(text) => Ok(text.as_str().into()),
        }
    }
}

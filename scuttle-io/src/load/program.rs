//! Loading a program.

use std::path::Path;
use std::sync::Arc;

use scuttle_engine::{Grid, Language, Machine, Stop};

use super::examples::Example;
use super::{likeness, mangling};
use crate::brainfuck::source_map::SourceMap;
use crate::brainfuck::{self, Bang, Parts};
use crate::diagnostic::problem::GridFile;
use crate::diagnostic::stops;
use crate::os::Disk;
use crate::os::files::{Files, NamedPath, Text, cannot};
use crate::{Lang, LoadOptions, Problem};

/// Where a program came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// A Scuttle or SNUSP file.
    File,
    /// Brainfuck, by translation.
    Translation,
    /// A built-in example.
    Example,
    /// Text or a grid that was handed over.
    Memory,
}

/// A program that has been loaded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// What messages call it.
    pub name: String,
    /// Where it came from.
    pub origin: Origin,
    /// Its machine, which starts at tick 0.
    pub machine: Machine,
    /// The input that it carries with it: with [`LoadOptions::bang`], what follows its first `!`,
    /// unless [`LoadOptions::input`] names other input.
    pub input: Option<Vec<u8>>,
    /// The text that its grid was read from.
    pub(crate) text: Option<Arc<Text>>,
    /// The Brainfuck that it is a translation of.
    pub(crate) source_map: Option<Arc<SourceMap>>,
    /// Warnings that it may have been misread.
    pub(super) doubts: Vec<Problem>,
}

impl Program {
    /// Loads the file at `path`, or the built-in `example:NAME`.
    pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, Problem> {
        Self::load_named(&NamedPath::new(path), options, &Disk)
    }

    pub(super) fn load_named(
        file: &NamedPath,
        options: &LoadOptions,
        files: &dyn Files,
    ) -> Result<Self, Problem> {
        if file.name.starts_with(Example::PREFIX) {
            let example = Example::named(&file.name)?;
            return Self::parse(
                &file.name,
                Origin::Example,
                example.source.into(),
                Some(example.lang),
                options,
            );
        }
        let text = file.read_text(files).map_err(|problem| match Example::named(&file.name) {
            Ok(example) if !files.exists(&file.path) => problem.with_help(format_args!(
                "did you mean `{}{}`?",
                Example::PREFIX,
                example.name
            )),
            _ => problem,
        })?;
        Self::parse(&file.name, Origin::File, text, Lang::of(&file.path), options)
    }

    /// Loads `source`, which is Scuttle unless the options say otherwise.
    pub fn from_source(name: &str, source: &str, options: &LoadOptions) -> Result<Self, Problem> {
        Self::parse(name, Origin::Memory, source.into(), None, options)
    }

    /// Loads `grid`, which is Scuttle unless the options say SNUSP.
    pub fn from_grid(name: &str, grid: Grid, options: &LoadOptions) -> Result<Self, Problem> {
        let settings = options.settings(options.lang.unwrap_or(Lang::Scuttle));
        let machine = Machine::new(grid, settings).map_err(|why| cannot("load", name, why))?;
        Ok(Self {
            name: name.into(),
            origin: Origin::Memory,
            machine,
            input: None,
            text: None,
            source_map: None,
            doubts: Vec::new(),
        })
    }

    /// Loads `text` in the language of the options, or else the one that it is `named` for.
    pub(super) fn parse(
        name: &str,
        origin: Origin,
        text: Text,
        named: Option<Lang>,
        options: &LoadOptions,
    ) -> Result<Self, Problem> {
        let lang = options.lang.or(named).or(options.bang.then_some(Lang::Brainfuck));
        let lang = lang.unwrap_or(Lang::Scuttle);
        let parts = Parts::of(
            &text.content,
            if lang == Lang::Brainfuck { options.meaning_of_bang() } else { Bang::Comment },
        );
        let code = &text.content[parts.code.clone()];
        let other = options.lang.is_none().then(|| likeness::other_language(code, lang));
        let mut doubts = Vec::from_iter(other.flatten().map(|other| looks_like(name, lang, other)));
        let options = LoadOptions { lang: Some(lang), ..options.clone() };
        if lang == Lang::Brainfuck {
            let grid = brainfuck::translate_parts(name, &parts, Language::Scuttle)?;
            doubts.extend(mangling::in_brainfuck(name, &parts));
            let input = parts.input().filter(|_| options.input.is_none());
            return Ok(Self {
                origin: Origin::Translation,
                input: input.map(|input| text.encoding.as_input(input)),
                source_map: Some(Arc::new(SourceMap::new(&parts))),
                doubts,
                ..Self::from_grid(name, grid, &options)?
            });
        }
        let grid = Grid::parse(code, options.tab_width).map_err(|why| cannot("load", name, why))?;
        let program = Self::from_grid(name, grid, &options)?;
        doubts.extend(text.doubt.clone());
        doubts.extend(mangling::in_grid(name, &parts, &program.machine));
        Ok(Self { origin, doubts, text: Some(Arc::new(text)), ..program })
    }

    pub(super) fn file(&self) -> GridFile<'_> {
        GridFile::new(&self.name, self.text.as_ref().map(|text| text.content.as_str()))
    }

    /// The diagnostic for `stop`, if that is a fault or a limit.
    pub fn problem(&self, stop: Stop) -> Option<Problem> {
        stops::problem(self.file(), &self.machine, stop).map(|problem| match &self.source_map {
            Some(map) => map.blame_for(problem, &self.name, &self.machine, stop),
            None => problem,
        })
    }
}

/// The text that the grid of `program` was read from.
pub fn text_of(program: &Program) -> Option<Arc<Text>> {
    program.text.clone()
}

/// The Brainfuck that `program` is a translation of.
pub fn source_map_of(program: &Program) -> Option<Arc<SourceMap>> {
    program.source_map.clone()
}

fn looks_like(name: &str, own: Lang, other: Lang) -> Problem {
    let flag = other.name().to_lowercase();
    Problem::warning(format_args!(
        "`{name}` is read as {}, but it looks like {}",
        own.name(),
        other.name()
    ))
    .with_help(format_args!(
        "pass --lang {flag}, or --lang {} if this is right",
        own.name().to_lowercase()
    ))
}

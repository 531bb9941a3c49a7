//! Loading a program.

use std::path::Path;

use scuttle_engine::{Grid, Language, Machine};

use crate::load::check;
use crate::load::examples::Example;
use crate::os::files::{NamedPath, cannot};
use crate::{Lang, LoadOptions, Problem, brainfuck};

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
}

impl Program {
    /// Loads the file at `path`, or the built-in `example:NAME`.
    pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, Problem> {
        Self::load_named(&NamedPath::new(path), options)
    }

    #[doc(hidden)]
    pub fn load_named(file: &NamedPath, options: &LoadOptions) -> Result<Self, Problem> {
        let (source, lang, origin) = match file.name.strip_prefix(Example::PREFIX) {
            Some(name) => {
                let example = Example::named(name)?;
                (example.source.into(), Some(example.lang), Origin::Example)
            }
            None => (file.read_text()?, Lang::of(&file.path), Origin::File),
        };
        Self::parse(
            &file.name,
            origin,
            &source,
            &LoadOptions { lang: options.lang.or(lang), ..options.clone() },
        )
    }

    /// Loads `source`, which is Scuttle unless the options say otherwise.
    pub fn from_source(name: &str, source: &str, options: &LoadOptions) -> Result<Self, Problem> {
        Self::parse(name, Origin::Memory, source, options)
    }

    /// Loads `grid`, which is Scuttle unless the options say SNUSP.
    pub fn from_grid(name: &str, grid: Grid, options: &LoadOptions) -> Result<Self, Problem> {
        let settings = options.settings(options.lang.unwrap_or(Lang::Scuttle));
        let machine = Machine::new(grid, settings).map_err(|why| cannot("load", name, why))?;
        Ok(Self { name: name.into(), origin: Origin::Memory, machine })
    }

    fn parse(
        name: &str,
        origin: Origin,
        source: &str,
        options: &LoadOptions,
    ) -> Result<Self, Problem> {
        let (grid, origin) = match options.lang {
            Some(Lang::Brainfuck) => {
                (brainfuck::translate(name, source, Language::Scuttle)?, Origin::Translation)
            }
            _ => (
                Grid::parse(source, options.tab_width).map_err(|why| cannot("load", name, why))?,
                origin,
            ),
        };
        Ok(Self { origin, ..Self::from_grid(name, grid, options)? })
    }

    /// What is worth a warning at every load: tabs, several start marks, and a start on water.
    pub fn warnings(&self) -> Vec<Problem> {
        check::on_load(self)
    }

    /// Everything that is very likely a mistake, the [`warnings`](Self::warnings) included.
    pub fn check(&self) -> Vec<Problem> {
        check::thoroughly(self)
    }
}

/// The Brainfuck `file`, laid out in `language`. One that is named as a grid is refused, since its text would pass
/// for a Brainfuck program that does something else.
pub fn translate_file(file: &NamedPath, language: Language) -> Result<Grid, Problem> {
    if file.name.starts_with(Example::PREFIX)
        || Lang::of(&file.path).is_some_and(|lang| lang != Lang::Brainfuck)
    {
        return Err(cannot("translate", &file.name, "it is not Brainfuck")
            .with_help("Brainfuck files end in .b or .bf"));
    }
    brainfuck::translate(&file.name, &file.read_text()?, language)
}

//! The load flags, which apply wherever a program is loaded.

use std::num::NonZeroU8;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use scuttle_engine::{Cells, Eof, Language, Level, Settings};

use super::flags;
use crate::Problem;
use crate::brainfuck::Bang;
use crate::os::files::{Files, NamedPath};
use crate::os::random_seed;
use crate::text::names::{Names, name_of, parse_count, parse_size, size_name};

/// The language of a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Lang {
    #[expect(missing_docs, reason = "clap would list the comments as help")]
    Scuttle,
    #[expect(missing_docs)]
    Snusp,
    #[expect(missing_docs)]
    Brainfuck,
}

impl Lang {
    /// What people call it.
    #[doc(hidden)]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Scuttle => "Scuttle",
            Self::Snusp => "SNUSP",
            Self::Brainfuck => "Brainfuck",
        }
    }

    /// The language that the extension of `path` names, in any letter case.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "sct" => Some(Self::Scuttle),
            "snusp" | "snu" => Some(Self::Snusp),
            "b" | "bf" | "brainfuck" => Some(Self::Brainfuck),
            _ => None,
        }
    }
}

/// Whether `path` is named as a script is.
pub fn is_script(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("repl"))
}

/// Refuses to let a report or a picture replace a program or a script.
pub fn protect_programs(file: &NamedPath, files: &dyn Files) -> Result<(), Problem> {
    let real = files.canonical(&file.path).unwrap_or_default();
    if file.is_occupied(files)
        && [&file.path, &real].iter().any(|path| Lang::of(path).is_some() || is_script(path))
    {
        return Err(file.would_replace("a program or a script"));
    }
    Ok(())
}

const CELLS: Names<Cells> =
    &[("int", Cells::Int), ("8", Cells::U8), ("16", Cells::U16), ("32", Cells::U32)];
const EOFS: Names<Eof> =
    &[("zero", Eof::Zero), ("minus-one", Eof::MinusOne), ("unchanged", Eof::Unchanged)];
const LEVELS: Names<Level> =
    &[("core", Level::Core), ("modular", Level::Modular), ("bloated", Level::Bloated)];

/// How to load a program. What is left unset takes the language's default.
#[derive(Args, Clone, Debug, Default, PartialEq, Eq)]
#[command(next_help_heading = "Load flags", about = None, long_about = None)]
#[non_exhaustive]
pub struct LoadOptions {
    /// The language, if the extension does not tell it
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    pub lang: Option<Lang>,
    /// What a memory cell holds; by default int in Scuttle, 32 in SNUSP and 8 in Brainfuck
    #[arg(long, value_name = "KIND", value_parser = named(CELLS))]
    pub cells: Option<Cells>,
    /// What reading past the end of input stores; by default zero
    #[arg(long, value_name = "VALUE", value_parser = named(EOFS))]
    pub eof: Option<Eof>,
    /// How much of SNUSP is in force; by default bloated
    #[arg(long, value_parser = named(LEVELS))]
    pub level: Option<Level>,
    /// Where SNUSP's random numbers start
    #[arg(long, value_name = "N", value_parser = parse_count)]
    pub seed: Option<u64>,
    /// Turn tabs into spaces, up to stops this far apart
    #[arg(long, value_name = "N")]
    pub tab_width: Option<NonZeroU8>,
    /// Take the program's input from this file; - is standard input
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// In Brainfuck, take what follows the first ! as the input
    #[arg(long)]
    pub bang: bool,
    /// Stop after this many ticks
    #[arg(long, value_name = "N", value_parser = parse_count)]
    pub max_ticks: Option<u64>,
    /// Stop before memory, calls and threads pass this size, such as 64M; by default 1G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_memory: Option<u64>,
    /// Take every tick on the plain stepper
    #[arg(long)]
    pub no_fast_path: bool,
}

impl LoadOptions {
    /// Reads flags as a shell would split them, such as `--cells 8 --eof unchanged`.
    pub fn parse(flags: &str) -> Result<Self, Problem> {
        flags::parse(flags)
    }

    /// These options, with those that are unset taken from `defaults`.
    pub fn or(self, defaults: &Self) -> Self {
        Self {
            lang: self.lang.or(defaults.lang),
            cells: self.cells.or(defaults.cells),
            eof: self.eof.or(defaults.eof),
            level: self.level.or(defaults.level),
            seed: self.seed.or(defaults.seed),
            tab_width: self.tab_width.or(defaults.tab_width),
            input: self.input.or_else(|| defaults.input.clone()),
            bang: self.bang || defaults.bang,
            max_ticks: self.max_ticks.or(defaults.max_ticks),
            max_memory: self.max_memory.or(defaults.max_memory),
            no_fast_path: self.no_fast_path || defaults.no_fast_path,
        }
    }

    /// These options, with a seed drawn at random if they have none. It is short enough to type.
    pub fn with_fresh_seed(self) -> Self {
        Self { seed: Some(self.seed.unwrap_or_else(random_seed)), ..self }
    }

    pub(crate) const fn meaning_of_bang(&self) -> Bang {
        if self.bang { Bang::StartsInput } else { Bang::Comment }
    }

    pub(crate) fn settings(&self, lang: Lang) -> Settings {
        let mut settings =
            Settings::new(if lang == Lang::Snusp { Language::Snusp } else { Language::Scuttle });
        let cells = if lang == Lang::Brainfuck { Cells::U8 } else { settings.cells };
        settings.cells = self.cells.unwrap_or(cells);
        settings.eof = self.eof.unwrap_or(settings.eof);
        settings.level = self.level.unwrap_or(settings.level);
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.max_ticks = self.max_ticks.unwrap_or(settings.max_ticks);
        settings.max_memory = self.max_memory.unwrap_or(settings.max_memory);
        settings.fast_path = !self.no_fast_path;
        settings
    }
}

/// The flags, each with its value, that decide how a run with `settings` goes. A limit is among
/// them only if it is not the default.
pub fn flags_for(settings: &Settings) -> Vec<String> {
    let defaults = Settings::new(settings.language);
    let is_snusp = settings.language == Language::Snusp;
    let flags = [
        (true, format!("--cells {}", name_of(CELLS, &settings.cells))),
        (true, format!("--eof {}", name_of(EOFS, &settings.eof))),
        (is_snusp, format!("--level {}", name_of(LEVELS, &settings.level))),
        (true, format!("--seed {}", settings.seed)),
        (settings.max_ticks != defaults.max_ticks, format!("--max-ticks {}", settings.max_ticks)),
        (
            settings.max_memory != defaults.max_memory,
            format!("--max-memory {}", size_name(settings.max_memory)),
        ),
    ];
    flags.into_iter().filter(|&(applies, _)| applies).map(|(_, flag)| flag).collect()
}

fn named<T: Copy + Send + Sync + 'static>(names: Names<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names.iter().map(|&(name, _)| name)).try_map(move |given| {
        names.iter().find(|(name, _)| *name == given).map(|&(_, value)| value).ok_or("unknown name")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_come_back_from_their_flags() {
        let flags =
            "--cells 8 --eof minus-one --level core --seed 7 --max-ticks 9 --max-memory 3MiB";
        let settings = LoadOptions::parse(flags).unwrap().settings(Lang::Snusp);
        assert_eq!(flags_for(&settings).join(" "), flags);
    }

    #[test]
    fn extensions_are_read_in_any_case() {
        let langs = ["a.SNU", "a.BrainFuck", "a.txt"].map(|name| Lang::of(Path::new(name)));
        assert_eq!(langs, [Some(Lang::Snusp), Some(Lang::Brainfuck), None]);
    }
}

//! Starting a session.

use std::path::Path;

use scuttle_engine::Size;
use scuttle_io::load::examples::Example;
use scuttle_io::load::options::is_script;
use scuttle_io::load::source::Source;
use scuttle_io::os::System;
use scuttle_io::os::files::NamedPath;
use scuttle_io::{Lang, LoadOptions, Problem};

use super::load::{self, default_size};
use crate::session::host::Host;
use crate::session::state::{Context, Session};

/// What a session begins with.
#[derive(Clone, Copy, Debug)]
pub enum Opening<'a> {
    /// The field that `new` gives.
    Blank,
    /// A program that exists.
    Program(&'a Source),
    /// The file at this path. If there is none, an empty field that is to be saved there.
    Drawing(Option<&'a Path>),
}

impl<'a> From<Option<&'a Source>> for Opening<'a> {
    fn from(source: Option<&'a Source>) -> Self {
        source.map_or(Self::Blank, Self::Program)
    }
}

/// A session on the field that `new` gives.
pub(crate) fn blank(context: Context, system: &System) -> Result<Session, Problem> {
    let mut options = context.defaults.clone();
    // A default of `--lang brainfuck` is meant for later loads, and an empty field cannot have it.
    options.lang = options.lang.filter(|&lang| lang == Lang::Snusp);
    Ok(Session { program: load::blank(&context, default_size(), options, system)?, context })
}

/// A session as the command line asks for it. The language and the input among the `options` are
/// for the first program alone, if there is one. The other options hold for every program.
pub(crate) fn start(
    opening: Opening<'_>,
    mut options: LoadOptions,
    host: &mut dyn Host,
) -> Result<Session, Problem> {
    let mut context = Context { defaults: options.clone(), ..Context::default() };
    let path = match opening {
        Opening::Blank => return blank(context, host.system()),
        Opening::Program(source) => {
            (context.defaults.lang, context.defaults.input) = (None, None);
            return Ok(Session { program: load::open(&context, source, options, host)?, context });
        }
        Opening::Drawing(path) => path,
    };
    let (file, files) = (path.map(NamedPath::new), host.files());
    let exists =
        |file: &NamedPath| files.exists(&file.path) || file.name.starts_with(Example::PREFIX);
    if let Some(file) = file.clone().filter(exists) {
        return start(Opening::Program(&Source::File(file)), options, host);
    }
    (context.defaults.lang, context.defaults.input) = (None, None);
    options.lang = options.lang.or(path.and_then(Lang::of));
    if options.lang == Some(Lang::Brainfuck) || path.is_some_and(is_script) {
        return Err(Problem::new("the editor writes Scuttle and SNUSP")
            .with_help("end the name in .sct or .snusp"));
    }
    let mut program = load::blank(&context, Size::default(), options, host.system())?;
    if let Some(file) = file {
        // If it could never be saved, the user should know before typing it in.
        file.probe(&*files)?;
        program.provenance_mut().set_file(file);
    }
    Ok(Session { context, program })
}

/// The same for a person, whose unsaved work is kept in a journal and whose seed is random.
pub(crate) fn start_interactive(
    opening: Opening<'_>,
    mut options: LoadOptions,
    host: &mut dyn Host,
) -> Result<Session, Problem> {
    options.seed.get_or_insert_with(host.system().draw_seed);
    let mut session = start(opening, options, host)?;
    session.context.keeps_journal = true;
    Ok(session)
}

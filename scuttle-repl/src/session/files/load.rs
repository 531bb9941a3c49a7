//! Getting a program: `load`, `new`, `reload` and `edit`.

use std::mem;
use std::path::Path;

use scuttle_engine::{Grid, Profile, Size, Timeline};
use scuttle_io::load::examples::Example;
use scuttle_io::load::options::is_script;
use scuttle_io::load::source::Source;
use scuttle_io::os::files::{NamedPath, cannot, read_standard_input};
use scuttle_io::text::narrate;
use scuttle_io::{Lang, LoadOptions, Origin, Problem, Program};

use crate::session::breakpoints::follow::Shifts;
use crate::session::breakpoints::list::Breakpoints;
use crate::session::host::{Abort, Host};
use crate::session::recovery::journal::Journal;
use crate::session::state::{Context, Debuggee, Provenance, Session};

const NEW_FIELD: &str = "new field";

/// Going back holds several copies of the field, and with more rafts those would take gigabytes.
const MAX_RAFTS: usize = 10_000_000;

/// The size of the field that `new` gives unless it is told another.
pub(crate) fn default_size() -> Size {
    Size::new(80, 25).unwrap_or_default()
}

impl Context {
    /// The flags of a command, with its file name resolved and the defaults filled in.
    fn complete(&self, mut options: LoadOptions) -> Result<LoadOptions, Problem> {
        let input = options.input.map(|input| self.file(&input.to_string_lossy()));
        if input.as_ref().is_some_and(NamedPath::is_dash) {
            return Err(Problem::new("only the command line can give a program standard input")
                .with_help("`input TEXT` queues input, and ./- is a file of that name"));
        }
        options.input = input.map(|input| input.path);
        Ok(options.or(&self.defaults))
    }

    fn limited(&self, options: &LoadOptions) -> LoadOptions {
        let mut limited = options.clone();
        limited.max_ticks = options.max_ticks.or(self.safety_limit);
        limited
    }

    fn open(
        &self,
        source: &Source,
        options: LoadOptions,
        host: &mut dyn Host,
    ) -> Result<Debuggee, Problem> {
        if let Some(file) =
            source.file().filter(|file| is_script(&file.path) && options.lang.is_none())
        {
            return Err(Problem::new(format_args!("`{}` is a script, not a program", file.name))
                .with_help("`source` runs it"));
        }
        let program = source.load(&self.limited(&options))?;
        program.warnings().iter().for_each(|warning| host.warn(warning));
        Debuggee::new(program, source.file().cloned(), options)
    }

    fn blank(&self, size: Size, options: LoadOptions) -> Result<Debuggee, Problem> {
        Debuggee::new(
            Program::from_grid(NEW_FIELD, Grid::new(size), &self.limited(&options))?,
            None,
            options,
        )
    }
}

impl Debuggee {
    fn new(
        program: Program,
        file: Option<NamedPath>,
        options: LoadOptions,
    ) -> Result<Self, Problem> {
        let Program { name, origin, machine, input, text, source_map, .. } = program;
        let rafts = machine.field().map_or(0, |field| field.rafts().count());
        if rafts > MAX_RAFTS {
            let why = format_args!(
                "its {rafts} rafts are past the limit of {MAX_RAFTS} for going back in time"
            );
            return Err(cannot("load", &name, why)
                .with_help("`scuttle run` and `scuttle trace` have no such limit"));
        }
        let mut timeline = Timeline::new(machine);
        match options.input.as_ref().map(NamedPath::new) {
            Some(file) if file.is_dash() => timeline.feed(read_standard_input()?, true),
            Some(NamedPath { path, .. }) => {
                let name = path.file_name().unwrap_or(path.as_os_str()).display().to_string();
                timeline.feed(&NamedPath { path, name }.read()?, true)
            }
            None => input.and_then(|own| timeline.feed(&own, true)),
        };
        let fingerprint = text.as_ref().map(|text| text.fingerprint);
        Ok(Self {
            provenance: Provenance { name, origin, file, options, text, fingerprint, source_map },
            journal: Journal::default(),
            timeline,
            breakpoints: Breakpoints::default(),
            shifts: Shifts::default(),
            displays: Vec::new(),
            profile: Profile::default(),
            picked: None,
            stop: None,
            written: Vec::new(),
        })
    }

    /// Its name, language and size.
    pub(crate) fn summary(&self) -> String {
        let machine = self.machine();
        let translated =
            if self.provenance.origin == Origin::Translation { " from Brainfuck" } else { "" };
        let rafts = machine
            .field()
            .map(|field| format!(", {}", narrate::count(field.rafts().count(), "raft")));
        format!(
            "{}: {}{translated}, {}{}",
            self.name(),
            machine.settings().language,
            machine.size(),
            rafts.unwrap_or_default()
        )
    }
}

impl Session {
    /// A session on the field that `new` gives.
    pub(crate) fn blank(context: Context) -> Result<Self, Problem> {
        let mut options = context.defaults.clone();
        // Defaults that are meant for programs of another language must not keep it from starting.
        options.lang = options.lang.filter(|&lang| lang == Lang::Snusp);
        Ok(Self { program: context.blank(default_size(), options)?, context })
    }

    /// A session as the command line asks for it. The language and the input are the `source`'s
    /// alone, if there is one; other options hold for every program.
    pub(crate) fn start(
        source: Option<&Source>,
        options: LoadOptions,
        host: &mut dyn Host,
    ) -> Result<Self, Problem> {
        let mut context = Context { defaults: options.clone(), ..Context::default() };
        let Some(source) = source else { return Self::blank(context) };
        (context.defaults.lang, context.defaults.input) = (None, None);
        Ok(Self { program: context.open(source, options, host)?, context })
    }

    /// A session on the file at `path`, or on an empty field that is to be saved there.
    pub(crate) fn start_writing(
        path: Option<&Path>,
        mut options: LoadOptions,
        host: &mut dyn Host,
    ) -> Result<Self, Problem> {
        let file = path.map(NamedPath::new);
        if let Some(file) = file
            .as_ref()
            .filter(|file| file.path.exists() || file.name.starts_with(Example::PREFIX))
        {
            return Self::start(Some(&Source::File(file.clone())), options, host);
        }
        let mut context = Context { defaults: options.clone(), ..Context::default() };
        (context.defaults.lang, context.defaults.input) = (None, None);
        options.lang = options.lang.or(path.and_then(Lang::of));
        if options.lang == Some(Lang::Brainfuck) || path.is_some_and(is_script) {
            return Err(Problem::new("the editor writes Scuttle and SNUSP")
                .with_help("end the name in .sct or .snusp"));
        }
        let mut program = context.blank(Size::default(), options)?;
        if let Some(file) = file {
            // Now is the time to learn that it could never be saved.
            file.probe()?;
            let provenance = &mut program.provenance;
            (provenance.name, provenance.origin, provenance.file) =
                (file.name.clone(), Origin::File, Some(file));
        }
        Ok(Self { context, program })
    }

    pub(crate) fn load(
        &mut self,
        name: &str,
        options: LoadOptions,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let program = self.context.open(
            &Source::File(self.context.file(name)),
            self.context.complete(options)?,
            host,
        )?;
        if self.program.may_drop_edits(host) {
            self.switch_to(program, host);
        }
        Ok(())
    }

    pub(crate) fn start_afresh(
        &mut self,
        size: Size,
        options: LoadOptions,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let program = self.context.blank(size, self.context.complete(options)?)?;
        if self.program.may_drop_edits(host) {
            self.switch_to(program, host);
        }
        Ok(())
    }

    pub(crate) fn reload(&mut self, host: &mut dyn Host) -> Result<(), Problem> {
        let file = self.program.file()?;
        if self.program.may_drop_edits(host) { self.read_again(file, host) } else { Ok(()) }
    }

    pub(crate) fn edit_source(&mut self, host: &mut dyn Host) -> Result<(), Problem> {
        let file = self.program.file()?;
        if self.program.provenance.origin == Origin::Example {
            return Err(Problem::new("an example is built in, and cannot be edited")
                .with_help("`save FILE` first"));
        }
        if !self.program.may_drop_edits(host) {
            return Ok(());
        }
        host.edit(&file.path)?;
        self.read_again(file, host)
    }

    pub(crate) fn quit(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        if !self.program.may_drop_edits(host) {
            return Ok(());
        }
        self.program.journal.discard();
        Err(Abort::Quit)
    }

    fn read_again(&mut self, file: NamedPath, host: &mut dyn Host) -> Result<(), Problem> {
        let mut program = self.context.open(
            &Source::File(file),
            self.program.provenance.options.clone(),
            host,
        )?;
        program.breakpoints = mem::take(&mut self.program.breakpoints);
        program.breakpoints.aim_afresh(program.provenance.source_map.as_deref());
        program.displays = mem::take(&mut self.program.displays);
        self.switch_to(program, host);
        Ok(())
    }

    pub(crate) fn switch_to(&mut self, program: Debuggee, host: &mut dyn Host) {
        mem::replace(&mut self.program, program).journal.discard();
        host.say(self.program.summary().into());
        self.program.glance(host);
    }
}

impl Debuggee {
    fn file(&self) -> Result<NamedPath, Problem> {
        let file = self.provenance.file.clone();
        file.ok_or_else(|| {
            Problem::new("this field has no file yet").with_help("`save FILE` gives it one")
        })
    }
}

//! Getting a program: `load`, `new`, `reload` and `edit`.

use std::mem;
use std::path::Path;

use scuttle_engine::{Grid, Profile, Size, Timeline};
use scuttle_io::os::files::NamedPath;
use scuttle_io::text::narrate;
use scuttle_io::{Lang, LoadOptions, Origin, Problem, Program};

use super::breakpoint_list::Breakpoints;
use super::host::{Abort, Host};
use super::state::{Context, Debuggee, Provenance, Session};

const NEW_FIELD: &str = "new field";

/// Whether `path` is named as a script is.
pub fn is_script(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("repl"))
}

/// The size of the field that `new` gives unless it is told another.
pub(crate) fn default_size() -> Size {
    Size::new(80, 25).unwrap_or_default()
}

impl Context {
    /// The flags of a command, with its file name resolved and the defaults filled in.
    fn complete(&self, mut options: LoadOptions) -> LoadOptions {
        options.input = options.input.map(|input| self.file(&input.to_string_lossy()).path);
        options.or(&self.defaults)
    }

    fn limited(&self, options: &LoadOptions) -> LoadOptions {
        let mut limited = options.clone();
        limited.max_ticks = options.max_ticks.or(self.safety_limit);
        limited
    }

    fn open(
        &self,
        file: NamedPath,
        options: LoadOptions,
        host: &mut dyn Host,
    ) -> Result<Debuggee, Problem> {
        if is_script(&file.path) && options.lang.is_none() {
            return Err(Problem::new(format_args!("`{}` is a script, not a program", file.name))
                .with_help("`source` runs it"));
        }
        let program = Program::load_named(&file, &self.limited(&options))?;
        program.warnings().iter().for_each(|warning| host.warn(warning));
        Debuggee::new(program, Some(file), options)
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
        let mut timeline = Timeline::new(program.machine);
        if let Some(path) = &options.input {
            let name = path.file_name().unwrap_or(path.as_os_str()).display().to_string();
            timeline.feed(&NamedPath { path: path.clone(), name }.read()?, true);
        }
        Ok(Self {
            provenance: Provenance { name: program.name, origin: program.origin, file, options },
            timeline,
            breakpoints: Breakpoints::default(),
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

    /// A session as the command line asks for it. The language and the input are the `file`'s
    /// alone, if there is one; other options hold for every program.
    pub(crate) fn start(
        file: Option<&Path>,
        options: LoadOptions,
        host: &mut dyn Host,
    ) -> Result<Self, Problem> {
        let mut context = Context { defaults: options.clone(), ..Context::default() };
        let Some(file) = file else { return Self::blank(context) };
        (context.defaults.lang, context.defaults.input) = (None, None);
        Ok(Self { program: context.open(NamedPath::new(file), options, host)?, context })
    }

    pub(crate) fn load(
        &mut self,
        name: &str,
        options: LoadOptions,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let program =
            self.context.open(self.context.file(name), self.context.complete(options), host)?;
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
        let program = self.context.blank(size, self.context.complete(options))?;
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
        if self.program.may_drop_edits(host) { Err(Abort::Quit) } else { Ok(()) }
    }

    fn read_again(&mut self, file: NamedPath, host: &mut dyn Host) -> Result<(), Problem> {
        let mut program = self.context.open(file, self.program.provenance.options.clone(), host)?;
        program.breakpoints = mem::take(&mut self.program.breakpoints);
        self.switch_to(program, host);
        Ok(())
    }

    fn switch_to(&mut self, program: Debuggee, host: &mut dyn Host) {
        self.program = program;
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

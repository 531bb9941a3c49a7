//! Writing files, and seeing that no work is lost for want of that.

use scuttle_engine::{Language, Machine, Settings, TimedEdit, scuttle};
use scuttle_io::load::options::flags_for;
use scuttle_io::os::files::NamedPath;
use scuttle_io::text::narrate;
use scuttle_io::{Lang, Origin, Problem, write_report};

use super::host::Host;
use super::programs::is_script;
use super::{Debuggee, Session};

/// The text that loads as the field of `machine`, at its full size.
fn source_text(machine: &Machine) -> String {
    let mut lines: Vec<String> = machine.to_grid().lines().collect();
    let least = if machine.field().is_some() { scuttle::MIN_WIDTH as usize } else { 0 };
    let longest = lines.iter().map(|line| line.chars().count()).fold(least, usize::max);
    if let Some(last) = lines.last_mut().filter(|_| longest < machine.size().width()) {
        *last += &" ".repeat(machine.size().width() - last.chars().count());
    }
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

impl Session {
    pub(crate) fn save(&mut self, name: Option<&str>, host: &mut dyn Host) -> Result<(), Problem> {
        self.program.save(name.map(|name| self.context.file(name)), host)
    }

    pub(crate) fn save_now(&mut self, name: &str, host: &mut dyn Host) -> Result<(), Problem> {
        self.program.save_now(&self.context.file(name), host)
    }

    pub(crate) fn report(&self, name: &str, host: &mut dyn Host) -> Result<(), Problem> {
        self.program.report(&self.context.file(name), host)
    }
}

impl Debuggee {
    pub(crate) fn save(
        &mut self,
        file: Option<NamedPath>,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let refusal = |what: &str| {
            Problem::new(format_args!("{what} has no file of its own to save to"))
                .with_help("use `save FILE`")
        };
        let file = match (file, self.provenance.origin, &self.provenance.file) {
            (Some(file), ..) => file,
            (None, Origin::File, Some(file)) => file.clone(),
            (None, Origin::Translation, _) => return Err(refusal("a translation")),
            (None, Origin::Example, _) => return Err(refusal("an example")),
            (None, ..) => return Err(refusal("a new field")),
        };
        let source = self.timeline.source();
        self.write_grid(&file, &source, host)?;
        self.mark_written(0);

        let (early, late): (Vec<_>, Vec<_>) =
            self.timeline.edits().iter().partition(|timed| timed.tick == 0);
        let set_up = early.iter().filter(|timed| !timed.edit.changes_cells()).count();
        let left_out =
            [(late.len(), "later edit", ""), (set_up, "edit", " to memory, the pointer or rafts")];
        let left_out = left_out.into_iter().filter(|&(count, ..)| count > 0);
        self.tell_left_out(
            left_out.map(|(count, noun, rest)| narrate::count(count, noun) + rest).collect(),
            host,
        );

        let settings = *source.settings();
        let provenance = &mut self.provenance;
        provenance.options.lang = Some(lang(settings.language));
        provenance.options.cells = Some(settings.cells);
        (provenance.name, provenance.origin, provenance.file) =
            (file.name.clone(), Origin::File, Some(file));
        Ok(())
    }

    pub(crate) fn save_now(
        &mut self,
        file: &NamedPath,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        self.write_grid(file, self.machine(), host)?;
        self.mark_written(self.machine().ticks());
        self.tell_left_out(vec!["memory, the pointer and courses".into()], host);
        Ok(())
    }

    fn write_grid(
        &self,
        file: &NamedPath,
        machine: &Machine,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let own = lang(machine.settings().language);
        let named = Lang::of(&file.path).unwrap_or(Lang::Scuttle);
        if named == Lang::Brainfuck || is_script(&file.path) {
            let problem = Problem::new(format_args!("`{}` is not a name for a grid", file.name));
            return Err(problem.with_help("end it in .sct or .snusp; `record` writes scripts"));
        }
        if self.provenance.origin == Origin::Translation {
            self.protect_source(file)?;
        }
        file.write_text(&source_text(machine))?;
        host.say(format!("saved the grid at tick {} to {}", machine.ticks(), file.name).into());
        if named != own {
            let language = machine.settings().language;
            host.say(
                format!(
                    "that name does not say {language}, so load it with --lang {}",
                    language.name()
                )
                .into(),
            );
        }
        Ok(())
    }

    /// Names what a source file cannot hold: these things, and any flags that make a difference.
    fn tell_left_out(&self, mut left_out: Vec<String>, host: &mut dyn Host) {
        let mut settings = self.settings();
        let defaults = Settings::new(settings.language);
        if settings.language != Language::Snusp
            || self.machine().glyphs().all(|(_, glyph)| glyph != '%')
        {
            settings.seed = defaults.seed;
        }
        let defaults = flags_for(&defaults);
        let flags: Vec<String> =
            flags_for(&settings).into_iter().filter(|flag| !defaults.contains(flag)).collect();
        if !flags.is_empty() {
            left_out.push(format!("the flags {}", flags.join(" ")));
        }
        if !left_out.is_empty() {
            host.say(format!("not in the file: {}", left_out.join("; ")).into());
            host.say("`record FILE` keeps everything".into());
        }
    }

    pub(crate) fn report(&self, file: &NamedPath, host: &mut dyn Host) -> Result<(), Problem> {
        self.protect_source(file)?;
        file.write(|out| write_report(self.machine(), self.stop, out))?;
        host.say(format!("wrote the report to {}", file.name).into());
        Ok(())
    }

    /// The settings that the user chose, which leaves out a safety limit.
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = *self.machine().settings();
        settings.max_ticks = self.provenance.options.max_ticks.unwrap_or(u64::MAX);
        settings
    }

    pub(crate) fn protect_source(&self, file: &NamedPath) -> Result<(), Problem> {
        self.provenance.file.as_ref().map_or(Ok(()), |source| file.must_not_replace(source))
    }

    fn cell_edits(&self) -> impl Iterator<Item = &TimedEdit> {
        self.timeline.edits().iter().filter(|timed| timed.edit.changes_cells())
    }

    /// Notes that a file holds the edits to cells up to `tick`.
    pub(crate) fn mark_written(&mut self, tick: u64) {
        let written: Vec<TimedEdit> =
            self.cell_edits().filter(|timed| timed.tick <= tick).cloned().collect();
        if !self.written.starts_with(&written) {
            self.written = written;
        }
    }

    pub(crate) fn unwritten_edits(&self) -> usize {
        self.cell_edits().count()
            - self
                .cell_edits()
                .zip(&self.written)
                .take_while(|(made, written)| made == written)
                .count()
    }

    /// Whether it is all right to let go of this program, asking if there is work to lose.
    pub(crate) fn may_drop_edits(&self, host: &mut dyn Host) -> bool {
        let count = self.unwritten_edits();
        let agreed = count == 0
            || host
                .confirm(&format!("Drop {} to the grid?", narrate::count(count, "unsaved edit")));
        if !agreed {
            host.say("kept; `save FILE` or `record FILE` writes the work down".into());
        }
        agreed
    }
}

fn lang(language: Language) -> Lang {
    if language == Language::Snusp { Lang::Snusp } else { Lang::Scuttle }
}

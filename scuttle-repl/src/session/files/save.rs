//! `save`.

use std::sync::Arc;

use scuttle_engine::{Axis, Band, Edit, Language, Machine, Settings};
use scuttle_io::load::form::{SourceText, Width, source_text};
use scuttle_io::load::options::{flags_for, is_script};
use scuttle_io::os::Fingerprint;
use scuttle_io::os::encoding::Encoding;
use scuttle_io::os::files::{NamedPath, Text, cannot};
use scuttle_io::text::narrate;
use scuttle_io::{Lang, Origin, Problem};

use crate::session::files::overwrite::{Overwrite, agrees, deliver};
use crate::session::host::Host;
use crate::session::{Debuggee, Session};

impl Session {
    pub(crate) fn save(
        &mut self,
        name: Option<&str>,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let file =
            name.map_or_else(|| self.program.own_file(), |name| Ok(self.context.file(name)))?;
        self.vet_grid_file(&file)?;
        let may_write = if self.program.is_own_file(&file) {
            self.may_replace_own(&file, overwrite, host)?
        } else {
            self.may_replace(&file, overwrite, host)
        };
        if !may_write {
            return Ok(());
        }
        let program = &mut self.program;
        let text = program.write_grid(&file, &program.timeline.source(), host)?;

        let (early, late): (Vec<_>, Vec<_>) =
            program.timeline.edits().iter().partition(|timed| timed.tick == 0);
        let set_up = early.iter().filter(|timed| !timed.edit.changes_cells()).count();
        let left_out =
            [(late.len(), "later edit", ""), (set_up, "edit", " to memory, the pointer or rafts")];
        let left_out = left_out.into_iter().filter(|&(count, ..)| count > 0);
        program.tell_left_out(
            left_out.map(|(count, noun, rest)| narrate::count(count, noun) + rest).collect(),
            host,
        );
        if host.screen().is_some() && late.iter().any(|timed| timed.edit.changes_cells()) {
            host.say("`keep` moves the later edits to cells into the source".into());
        }
        if !file.is_stream() {
            program.adopt(file, text);
        }
        Ok(())
    }

    pub(crate) fn save_now(
        &mut self,
        name: &str,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let file = self.context.file(name);
        self.vet_grid_file(&file)?;
        let is_own = self.program.is_own_file(&file);
        let may_write = if is_own && overwrite == Overwrite::Ask && host.screen().is_some() {
            agrees(
                &format!("Replace the program's source, {name}, by the grid as it stands?"),
                host,
            )
        } else if is_own {
            self.may_replace_own(&file, overwrite, host)?
        } else {
            self.may_replace(&file, overwrite, host)
        };
        if !may_write {
            return Ok(());
        }
        self.program.write_grid(&file, self.program.machine(), host)?;
        self.program.tell_left_out(vec!["memory, the pointer and courses".into()], host);
        if !file.is_stream() {
            self.program.mark_written(self.program.machine().ticks());
            self.note_output(&file);
        }
        Ok(())
    }

    fn vet_grid_file(&self, file: &NamedPath) -> Result<(), Problem> {
        if Lang::of(&file.path) == Some(Lang::Brainfuck) || is_script(&file.path) {
            let problem = Problem::new(format_args!("`{}` is not a name for a grid", file.name));
            return Err(problem.with_help("end it in .sct or .snusp; `record` writes scripts"));
        }
        if self.program.provenance.origin == Origin::Translation {
            self.protect_source(file)?;
        }
        self.protect_inputs(file)
    }

    /// Whether the program's own `file` may be written, which someone else may have done meanwhile.
    fn may_replace_own(
        &self,
        file: &NamedPath,
        overwrite: Overwrite,
        host: &mut dyn Host,
    ) -> Result<bool, Problem> {
        let is_as_known =
            !file.is_occupied() || file.fingerprint() == self.program.provenance.fingerprint;
        if overwrite == Overwrite::Force || is_as_known || self.is_own_output(file) {
            return Ok(true);
        }
        // There is no fingerprint of a file that was not there, or that a damaged journal was for.
        let (doubt, since) = match self.program.provenance.fingerprint {
            Some(_) => ("has changed on disk", " since it was read"),
            None => (
                "may hold work that this session lacks",
                ", since a journal was damaged or the file is new",
            ),
        };
        if host.screen().is_some() {
            return Ok(agrees(&format!("{} {doubt}. Replace it?", file.name), host));
        }
        Err(cannot("write", &file.name, format_args!("it {doubt}{since}"))
            .with_help("`save --force` replaces it, `save FILE` keeps both, and `reload` reads it"))
    }
}

impl Debuggee {
    /// The file that a bare `save` writes.
    pub(crate) fn own_file(&self) -> Result<NamedPath, Problem> {
        let what = match (self.provenance.origin, &self.provenance.file) {
            (Origin::File, Some(file)) => return Ok(file.clone()),
            (Origin::Translation, _) => "a translation",
            (Origin::Example, _) => "an example",
            _ => "a new field",
        };
        Err(Problem::new(format_args!("{what} has no file of its own to save to"))
            .with_help("use `save FILE`"))
    }

    fn is_own_file(&self, file: &NamedPath) -> bool {
        self.own_file().is_ok_and(|own| own.is_same_as(file))
    }

    /// Makes `file`, which now holds the source as `text`, the program's own.
    fn adopt(&mut self, file: NamedPath, text: Text) {
        let settings = self.settings();
        let provenance = &mut self.provenance;
        provenance.options.lang = Some(lang(settings.language));
        provenance.options.cells = Some(settings.cells);
        (provenance.name, provenance.origin) = (file.name.clone(), Origin::File);
        (provenance.file, provenance.fingerprint) = (Some(file), Some(text.fingerprint));
        (provenance.text, provenance.source_map) = (Some(Arc::new(text)), None);
        // What is still unsaved is to be journaled under the new name.
        self.journal.outdate();
        self.mark_written(0);
    }

    /// Writes the field of `machine` in the form that the program was read in.
    fn write_grid(
        &self,
        file: &NamedPath,
        machine: &Machine,
        host: &mut dyn Host,
    ) -> Result<Text, Problem> {
        let old = self.provenance.text.as_deref();
        let has_lost_rows = old.is_some() && self.has_lost_rows_at_its_own_width();
        // In Scuttle the edge stops rafts. In SNUSP a thread that is past the last cell only walks off.
        let width =
            if has_lost_rows && machine.field().is_none() { Width::OfLines } else { Width::Exact };
        let SourceText { content, padded_row, has_new_first_line } = source_text(
            machine,
            old.map_or("", |old| &old.content),
            self.provenance.options.tab_width,
            width,
        );
        let wanted = old.filter(|_| !file.is_dash()).map_or(Encoding::Utf8, |old| old.encoding);
        let (bytes, encoding) = wanted.encode(&content);
        deliver(file, host, |out| out.write_all(&bytes))?;
        host.say(format!("saved the grid at tick {} to {}", machine.ticks(), file.name).into());
        if let Some(row) = padded_row.filter(|_| has_lost_rows) {
            let (width, longest) = (machine.size().width(), "the longest row has been removed");
            let message = format_args!(
                "{longest}, so row {row} ends in spaces to keep the field {width} wide"
            );
            host.warn(
                &Problem::warning(message)
                    .with_help("`resize` narrows it, which moves the edge that stops rafts"),
            );
        }
        if has_new_first_line {
            let message =
                "row 0 would be taken for a `#!` line, so the file starts with a real one";
            host.warn(&Problem::warning(message));
        }
        if encoding != wanted && wanted != Encoding::Utf8 {
            let (old, new) = (wanted.name(), encoding.name());
            host.say(format!("{old} cannot hold all of the grid, so the file is now {new}").into());
        }
        let language = machine.settings().language;
        if Lang::of(&file.path).unwrap_or(Lang::Scuttle) != lang(language) {
            host.say(
                format!(
                    "that name does not say {language}, so load it with --lang {}",
                    language.name()
                )
                .into(),
            );
        }
        Ok(Text { content, encoding, fingerprint: Fingerprint::of(&bytes), doubt: None })
    }

    /// Whether rows have been removed, and no width has been asked for since.
    fn has_lost_rows_at_its_own_width(&self) -> bool {
        let newest_first = self.timeline.edits().iter().rev().map(|timed| &timed.edit);
        let mut since_resize = newest_first.take_while(|edit| !matches!(edit, Edit::Resize(_)));
        since_resize.any(|edit| matches!(edit, Edit::Remove(Band { axis: Axis::Row, .. })))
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

    /// The settings that the user chose, which leaves out a safety limit.
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = *self.machine().settings();
        settings.max_ticks = self.provenance.options.max_ticks.unwrap_or(u64::MAX);
        settings
    }
}

fn lang(language: Language) -> Lang {
    if language == Language::Snusp { Lang::Snusp } else { Lang::Scuttle }
}

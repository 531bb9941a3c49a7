//! Where a program came from, so that it can be read or written again.

use std::num::NonZeroU8;
use std::sync::{Arc, OnceLock};

use scuttle_engine::{Language, Machine, Settings};
use scuttle_io::brainfuck::source_map::SourceMap;
use scuttle_io::diagnostic::GridFile;
use scuttle_io::load::examples::Example;
use scuttle_io::load::form::{Width, source_text};
use scuttle_io::load::program::{source_map_of, text_of};
use scuttle_io::os::Fingerprint;
use scuttle_io::os::files::{Files, NamedPath, Text};
use scuttle_io::{Lang, LoadOptions, Origin, Problem, Program};

#[derive(Debug)]
pub(crate) struct Provenance {
    name: String,
    origin: Origin,
    file: Option<NamedPath>,
    options: LoadOptions,
    /// The text that it was read from or last saved as. A save keeps the form of this text.
    text: Option<Arc<Text>>,
    /// What the file held at that time. There is none if there was no file, or if a damaged journal
    /// leaves that in doubt.
    fingerprint: Option<Fingerprint>,
    /// The same for the notes file beside it.
    notes_fingerprint: Option<Fingerprint>,
    source_map: Option<Arc<SourceMap>>,
    /// The text of the grid before any edit, once that has been needed.
    original: OnceLock<String>,
}

impl Provenance {
    /// That of a `program` that was loaded with these `options`, perhaps from a `file`.
    pub(super) fn new(program: &Program, file: Option<NamedPath>, options: LoadOptions) -> Self {
        let text = text_of(program);
        Self {
            name: program.name.clone(),
            origin: program.origin,
            file,
            options,
            fingerprint: text.as_ref().map(|text| text.fingerprint),
            notes_fingerprint: None,
            text,
            source_map: source_map_of(program),
            original: OnceLock::new(),
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) const fn origin(&self) -> Origin {
        self.origin
    }

    /// The file or example that it was read from.
    pub(super) const fn file(&self) -> Option<&NamedPath> {
        self.file.as_ref()
    }

    pub(in crate::session) const fn options(&self) -> &LoadOptions {
        &self.options
    }

    pub(in crate::session) fn text(&self) -> Option<&Text> {
        self.text.as_deref()
    }

    pub(in crate::session) const fn fingerprint(&self) -> Option<Fingerprint> {
        self.fingerprint
    }

    pub(in crate::session) const fn notes_fingerprint(&self) -> Option<Fingerprint> {
        self.notes_fingerprint
    }

    pub(in crate::session) const fn set_notes_fingerprint(&mut self, new: Option<Fingerprint>) {
        self.notes_fingerprint = new;
    }

    /// The Brainfuck that it was translated from, even if the grid has been edited since.
    pub(in crate::session) fn source_map(&self) -> Option<Arc<SourceMap>> {
        self.source_map.clone()
    }

    /// The text that loads as the field of `machine`, in the form that the program was read in.
    pub(super) fn spell(&self, machine: &Machine) -> String {
        let model = self.text().map_or("", |text| &text.content);
        source_text(machine, model, self.options.tab_width, Width::Exact).content
    }

    /// The same for the machine that the program's timeline began with, which never changes.
    pub(super) fn spell_original(&self, origin: &Machine) -> &str {
        self.original.get_or_init(|| self.spell(origin))
    }

    pub(in crate::session) fn grid_file(&self) -> GridFile<'_> {
        GridFile::new(&self.name, self.text().map(|text| text.content.as_str()))
    }

    /// The settings of `machine` as the user chose them, which leaves out any limit of the session's own.
    pub(in crate::session) fn settings(&self, machine: &Machine) -> Settings {
        let mut settings = *machine.settings();
        settings.max_ticks = self.options.max_ticks.unwrap_or(u64::MAX);
        settings.max_memory =
            self.options.max_memory.unwrap_or(Settings::new(settings.language).max_memory);
        settings
    }

    /// The file that a bare `save` writes.
    pub(in crate::session) fn own_file(&self) -> Result<NamedPath, Problem> {
        let what = match (self.origin, &self.file) {
            (Origin::File, Some(file)) => return Ok(file.clone()),
            (Origin::Translation, _) => "a translation",
            (Origin::Example, _) => "an example",
            _ => "a new field",
        };
        Err(Problem::new(format_args!("{what} has no file of its own to save to"))
            .with_help("use `save FILE`"))
    }

    pub(super) fn is_own_file(&self, file: &NamedPath, files: &dyn Files) -> bool {
        self.own_file().is_ok_and(|own| files.is_same(&own.path, &file.path))
    }

    /// Where its own file is, as a path that means the same from any folder.
    pub(in crate::session) fn own_path(&self, files: &dyn Files) -> Option<String> {
        Some(files.absolute(&self.own_file().ok()?.path)?.to_str()?.into())
    }

    /// Makes `file` the program's own. It need not exist yet.
    pub(super) fn set_file(&mut self, file: NamedPath) {
        (self.name, self.origin, self.file) = (file.name.clone(), Origin::File, Some(file));
    }

    /// Makes `file` the program's own, now that it holds the source as `text`. The `settings` are
    /// those that a `reload` has to arrive at.
    pub(in crate::session) fn adopt(&mut self, file: NamedPath, text: Text, settings: &Settings) {
        self.set_file(file);
        (self.options.lang, self.options.cells) =
            (Some(lang(settings.language)), Some(settings.cells));
        (self.fingerprint, self.source_map) = (Some(text.fingerprint), None);
        self.text = Some(Arc::new(text));
    }

    /// Takes its name for that of the file or the example that it once came from.
    pub(super) fn assume_file(&mut self) {
        let file = NamedPath::new(&self.name);
        if self.name.starts_with(Example::PREFIX) {
            (self.origin, self.file) = (Origin::Example, Some(file));
        } else if self.origin == Origin::Translation {
            self.file = Some(file);
        } else if Lang::of(&file.path).is_some() {
            self.set_file(file);
        }
    }

    pub(in crate::session) fn rename(&mut self, name: String) {
        self.name = name;
    }

    /// Ties recovered work to its `file`, which had this `fingerprint` when the work began.
    pub(in crate::session) fn reattach(
        &mut self,
        file: NamedPath,
        fingerprint: Option<Fingerprint>,
        tab_width: Option<NonZeroU8>,
        files: &dyn Files,
    ) {
        let text = files.length(&file.path).and_then(|_| file.read_text(files).ok());
        (self.text, self.fingerprint) = (text.map(Arc::new), fingerprint);
        self.options.tab_width = tab_width;
        self.set_file(file);
    }

    /// Notes that the file may hold work that the program lacks, so `save` must not replace it
    /// unasked.
    pub(in crate::session) const fn doubt_file(&mut self) {
        (self.fingerprint, self.notes_fingerprint) = (None, None);
    }
}

/// The load flag that asks for `language`.
pub(super) fn lang(language: Language) -> Lang {
    if language == Language::Snusp { Lang::Snusp } else { Lang::Scuttle }
}

//! A program as plain data, for a front end that keeps it or passes it on without files.

use std::path::Path;

use scuttle_engine::{Arrival, Machine, Timeline};
use scuttle_io::load::annotations::Annotations;
use scuttle_io::load::options::flags_for;
use scuttle_io::notes::{Notes, file};
use scuttle_io::os::encoding::Encoding;
use scuttle_io::text::narrate;
use scuttle_io::{Lang, LoadOptions, Problem, Program};

use super::load::{debug, limited, switch_to};
use super::provenance::lang;
use super::record::add_position;
use super::script_writer::ScriptWriter;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::session::run::input;
use crate::session::state::Session;

/// All that it takes to load a program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Document {
    /// What messages call it.
    pub name: String,
    /// The text of its source file.
    pub text: String,
    /// Its load flags.
    pub flags: String,
    /// The text of its notes file, which is empty if it has no notes.
    pub notes: String,
}

/// A program at a tick of its run. It is only data: to open it carries out no command.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bookmark {
    /// The program.
    pub document: Document,
    /// Its input, in order.
    pub input: Vec<Delivery>,
    /// The tick.
    pub tick: u64,
}

/// Some input, and when it arrives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delivery {
    /// The ticks after this one can read it.
    pub tick: u64,
    /// The input.
    pub bytes: Vec<u8>,
    /// Whether the input ends after it.
    pub is_last: bool,
}

/// A whole session: the program as it was loaded, and the commands that do again all that has been
/// done to it. The commands are those of a recorded script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Backup {
    /// The program before any edit.
    pub original: Document,
    /// The commands for its edits, notes and input.
    pub history: String,
    /// The commands that then go to the present tick, and set the breakpoints.
    pub position: String,
}

impl Document {
    /// The name for its source file, with the extension of its language.
    pub fn file_name(&self) -> String {
        let lang = LoadOptions::parse(&self.flags).ok().and_then(|options| options.lang);
        let name = self.name.rsplit([':', '/', '\\']).next().unwrap_or_default();
        let extension = match lang {
            _ if Lang::of(Path::new(name)) == lang => return name.into(),
            Some(Lang::Snusp) => "snusp",
            Some(Lang::Brainfuck) => "b",
            _ => "sct",
        };
        let stem = Path::new(name).file_stem().and_then(|stem| stem.to_str()).unwrap_or("program");
        format!("{stem}.{extension}")
    }
}

impl Debuggee {
    /// The program as its source now is.
    pub(crate) fn document(&self) -> Document {
        if let Some(map) = self.source_map() {
            return self.document_of(map.program().into(), Lang::Brainfuck, String::new());
        }
        let source = self.run().source();
        let notes = notes_file(self.source_notes(), &source);
        self.document_of(self.provenance().spell(&source), lang(source.language()), notes)
    }

    /// The encoding that its file had.
    pub(crate) fn encoding(&self) -> Encoding {
        self.provenance().text().map_or(Encoding::Utf8, |text| text.encoding)
    }

    pub(crate) fn bookmark(&self) -> Bookmark {
        let (timeline, tick) = (self.run().timeline(), self.run().ticks());
        Bookmark { document: self.document(), input: deliveries(timeline), tick }
    }

    /// What its bookmark lacks, in words, if it lacks anything.
    pub(crate) fn not_in_bookmark(&self) -> Option<String> {
        let edits = self.run().timeline().edits().iter();
        let count = edits.filter(|timed| timed.tick > 0 || !timed.edit.changes_cells()).count();
        (count > 0).then(|| narrate::count(count, "edit") + " to the run")
    }

    /// Whether its cells or its notes have been changed since it was loaded.
    pub(crate) fn is_changed(&self) -> bool {
        self.notes_version() > 0 || self.run().cell_edits().next().is_some()
    }

    fn document_of(&self, text: String, lang: Lang, notes: String) -> Document {
        let options = self.provenance().options();
        let flags = [format!("--lang {}", lang.name().to_lowercase())]
            .into_iter()
            .chain(flags_for(&self.settings()))
            .chain(options.tab_width.map(|width| format!("--tab-width {width}")))
            .chain(options.no_fast_path.then(|| "--no-fast-path".into()));
        let flags = flags.collect::<Vec<_>>().join(" ");
        Document { name: self.provenance().name().into(), text, flags, notes }
    }
}

impl Session {
    pub(crate) fn backup(&self) -> Backup {
        let (program, timeline) = (&self.program, self.program.run().timeline());
        let (provenance, origin, none) =
            (program.provenance(), timeline.origin(), Notes::default());
        // Notes that came with the program come back with it, and so are no step for `undo`.
        let (loaded, written) = match program.notes_version() {
            0 => (program.source_notes(), &none),
            _ => (&none, program.source_notes()),
        };
        let (text, lang) = match provenance.source_map() {
            Some(map) => (map.program().into(), Lang::Brainfuck),
            None => (provenance.spell_original(origin).into(), lang(origin.language())),
        };
        let mut script = ScriptWriter::default();
        script.add_history(timeline, written);
        script.add_input(timeline, u64::MAX);
        let history = script.take();
        add_position(self, &mut script);
        let original = program.document_of(text, lang, notes_file(loaded, origin));
        Backup { original, history, position: script.take() }
    }
}

/// Goes on with the program of `document`.
pub(crate) fn open(
    session: &mut Session,
    Document { name, text, flags, notes }: &Document,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let options = LoadOptions::parse(flags)?.or(&session.context.defaults);
    if options.input.is_some() {
        return Err(Problem::new("its flags name a file for input, and it may read no file"));
    }
    let loaded = Program::from_source(name, text, &limited(&session.context, &options))?;
    let annotations = match notes.as_str() {
        "" => Annotations::default(),
        notes => Annotations::in_text(notes, name, &loaded.machine),
    };
    annotations.warnings.iter().for_each(|warning| host.warn(warning));
    let mut program = debug(loaded, annotations, None, options, host.system())?;
    program.provenance_mut().assume_file();
    switch_to(session, program, host);
    Ok(())
}

/// Gives the program of `bookmark`, which has just been opened, its input, and goes to its tick.
pub(crate) fn go_to_bookmark(
    program: &mut Debuggee,
    bookmark: &Bookmark,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let run = program.run_mut();
    for Delivery { tick, bytes, is_last } in &bookmark.input {
        run.goto(*tick, &mut |tick| host.pace(tick))?;
        input::queue(run, bytes);
        if *is_last {
            input::end(run);
        }
    }
    run.goto(bookmark.tick, &mut |tick| host.pace(tick))?;
    Ok(())
}

fn notes_file(notes: &Notes, source: &Machine) -> String {
    if notes.is_empty() { String::new() } else { file::write(notes, source, &[]) }
}

fn deliveries(timeline: &Timeline) -> Vec<Delivery> {
    let mut start = 0;
    let delivery = |&Arrival { tick, length, is_ended, .. }| {
        let bytes = timeline.input()[std::mem::replace(&mut start, length)..length].into();
        Delivery { tick, bytes, is_last: is_ended }
    };
    timeline.arrivals().iter().map(delivery).collect()
}

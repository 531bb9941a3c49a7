//! Writing a session down as a document, a bookmark or a backup.

use scuttle_engine::{Arrival, Direction, Machine, Timeline};
use scuttle_io::Lang;
use scuttle_io::load::options::flags_for;
use scuttle_io::notes::{Notes, file};
use scuttle_io::os::encoding::Encoding;
use scuttle_io::text::{escape, narrate};

use super::document::{Backup, Bookmark, Delivery, Document, LabelledBackup};
use super::provenance::lang;
use super::record::add_position;
use super::script_writer::ScriptWriter;
use crate::session::debuggee::Debuggee;
use crate::session::state::Session;

/// How many cells a preview has.
const PREVIEW: usize = 48;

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
    pub(crate) fn backup(&self) -> LabelledBackup {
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
        LabelledBackup {
            backup: Backup { original, history, position: script.take() },
            number: self.context.loads,
            is_changed: program.is_changed(),
            preview: preview(program.machine()),
        }
    }
}

/// The first few cells, with a space wherever the next one does not lie beside the last.
fn preview(machine: &Machine) -> String {
    let cells: Vec<_> = machine.glyphs().take(PREVIEW).collect();
    let runs = cells.chunk_by(|a, b| a.0.step(Direction::East) == b.0);
    let words = runs.map(|run| run.iter().map(|&(_, glyph)| escape::glyph(glyph)).collect());
    words.collect::<Vec<String>>().join(" ")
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

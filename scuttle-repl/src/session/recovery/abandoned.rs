//! The journal of a session that has ended. Anything may have happened to it since.

use std::path::Path;

use scuttle_io::Lang;
use scuttle_io::os::journals::{JournalFile, Journals, StoredJournal};
use scuttle_io::text::{escape, narrate};

use super::journal::{FILE, NAME};
use super::salvage::Salvage;

#[derive(Debug)]
pub(crate) struct Abandoned(StoredJournal);

impl Abandoned {
    /// All that there are, newest first.
    pub(super) fn all(journals: &dyn Journals) -> Vec<Self> {
        let mut all = journals.abandoned();
        all.sort_by_key(|journal| journal.age);
        all.into_iter().map(Self).collect()
    }

    pub(super) fn file(&self) -> &dyn JournalFile {
        &*self.0.file
    }

    pub(super) fn into_file(self) -> Box<dyn JournalFile> {
        self.0.file
    }

    /// The fact at its head that has this `name`.
    pub(crate) fn fact(&self, name: &str) -> Option<String> {
        let label = format!("# {name}: ");
        let lines = self.0.bytes.split_inclusive(|&byte| byte == b'\n');
        let mut head = lines.take_while(|line| !line.starts_with(b"new "));
        let value =
            head.find_map(|line| line.strip_prefix(label.as_bytes())?.strip_suffix(b"\n"))?;
        String::from_utf8(escape::unescape(str::from_utf8(value).ok()?).ok()?).ok()
    }

    pub(crate) fn name(&self) -> String {
        self.fact(NAME).or_else(|| self.fact(FILE)).unwrap_or_else(|| "a field".into())
    }

    /// Whether the program's name and its path disagree. The path cannot be trusted then, since a
    /// save could go to any file.
    pub(crate) fn has_damaged_path(&self) -> bool {
        let facts = self.fact(NAME).zip(self.fact(FILE));
        facts.is_some_and(|(name, file)| {
            Path::new(&name).file_name() != Path::new(&file).file_name()
        })
    }

    /// What is wrong with it, in words, given its `salvage`.
    pub(crate) fn damage(&self, salvage: &Salvage) -> Vec<String> {
        let path = self.has_damaged_path().then(|| "the name of its file is damaged".into());
        salvage.damage().into_iter().chain(path).collect()
    }

    /// What the work is on, and how old it is.
    pub(crate) fn describe(&self) -> String {
        let age = match self.0.age.as_secs() / 60 {
            0 => "a moment".into(),
            minutes @ ..60 => narrate::count(minutes, "minute"),
            minutes @ ..2880 => narrate::count(minutes / 60, "hour"),
            minutes => narrate::count(minutes / 1440, "day"),
        };
        format!("{} from {age} ago", self.name())
    }

    /// The same, and whether it can be seen to be damaged without running it.
    pub(crate) fn label(&self) -> String {
        let salvage = self.salvage();
        let is_whole = !salvage.commands.is_empty() && self.damage(&salvage).is_empty();
        self.describe() + if is_whole { "" } else { " (damaged)" }
    }

    pub(crate) fn salvage(&self) -> Salvage {
        Salvage::of(&self.0.bytes)
    }

    /// The `new` to begin with if the journal's own is damaged, going by the program's name.
    pub(crate) fn stand_in_for_new(&self) -> &'static str {
        match Lang::of(Path::new(&self.name())) {
            Some(Lang::Snusp) => "new snusp 0x0",
            _ => "new scuttle 0x0",
        }
    }
}

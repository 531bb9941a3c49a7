//! A program as plain data, for a front end that keeps it or passes it on without files.

use std::path::Path;

use scuttle_io::{Lang, LoadOptions};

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

/// A backup, with what it takes to file it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LabelledBackup {
    /// The backup.
    pub backup: Backup,
    /// Which of the programs that the session has loaded it is of.
    pub number: u64,
    /// Whether the cells or the notes have been changed since the program was loaded.
    pub is_changed: bool,
    /// The program's first few cells, to know it by.
    pub preview: String,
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

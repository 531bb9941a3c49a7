//! The journal of a session that has ended. Anything may have happened to it since.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use scuttle_io::Lang;
use scuttle_io::text::{escape, narrate};

use crate::session::recovery::journal::{self, EXTENSION, FILE, Locked, NAME};
use crate::session::recovery::salvage::Salvage;

#[derive(Debug)]
pub(crate) struct Orphan {
    pub(crate) locked: Locked,
    bytes: Vec<u8>,
    age: Duration,
}

impl Orphan {
    /// All that there are, newest first.
    pub(crate) fn all() -> Vec<Self> {
        let entries = journal::folder().and_then(fs::read_dir).into_iter().flatten().flatten();
        let paths = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|own| own == EXTENSION) && path.is_file());
        let mut orphans: Vec<Self> = paths.filter_map(|path| Self::claim(path).ok()).collect();
        orphans.sort_by_key(|orphan| orphan.age);
        orphans
    }

    fn claim(path: PathBuf) -> io::Result<Self> {
        let mut file = File::open(&path)?;
        file.try_lock()?;
        // Its owner may have just removed or replaced it, and so let go of the file that is open here.
        let (modified, mut bytes) = (file.metadata()?.modified()?, Vec::new());
        if fs::metadata(&path)?.modified()? != modified {
            return Err(ErrorKind::WouldBlock.into());
        }
        file.read_to_end(&mut bytes)?;
        let age = SystemTime::now().duration_since(modified).unwrap_or_default();
        Ok(Self { locked: Locked { file, path }, bytes, age })
    }

    /// The fact at its head that has this `name`.
    pub(crate) fn fact(&self, name: &str) -> Option<String> {
        let label = format!("# {name}: ");
        let lines = self.bytes.split_inclusive(|&byte| byte == b'\n');
        let mut head = lines.take_while(|line| !line.starts_with(b"new "));
        let value =
            head.find_map(|line| line.strip_prefix(label.as_bytes())?.strip_suffix(b"\n"))?;
        String::from_utf8(escape::unescape(str::from_utf8(value).ok()?).ok()?).ok()
    }

    pub(crate) fn name(&self) -> String {
        self.fact(NAME).or_else(|| self.fact(FILE)).unwrap_or_else(|| "a field".into())
    }

    /// Whether its program's name and path disagree, so that a save could go to any file.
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
        let age = match self.age.as_secs() / 60 {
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
        Salvage::of(&self.bytes)
    }

    /// The `new` to begin with if the journal's own is damaged, going by the program's name.
    pub(crate) fn stand_in_for_new(&self) -> &'static str {
        match Lang::of(Path::new(&self.name())) {
            Some(Lang::Snusp) => "new snusp 0x0",
            _ => "new scuttle 0x0",
        }
    }
}

//! The journal of a session that has ended. Anything may have happened to it since.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use scuttle_io::os::Fingerprint;
use scuttle_io::text::{escape, narrate};

use super::journal::{self, CHECK, EXTENSION, Locked, NAME};
use super::spelling;

/// The commands that a journal holds after its `new`. No other is ever run, since a row of the grid
/// may pass for any command once the line that opens its drawing is lost.
const COMMANDS: &[&str] = &[
    "copy", "draw", "erase", "face", "goto", "input", "insert", "move", "place", "point", "poke",
    "push", "regroup", "remove", "resize", "shift", "thread",
];

#[derive(Debug)]
pub(crate) struct Orphan {
    pub(super) locked: Locked,
    bytes: Vec<u8>,
    age: Duration,
}

/// What can be read of a journal.
#[derive(Debug)]
pub(crate) struct Salvage {
    /// The first is a `new`, if there is any.
    pub(crate) commands: Vec<Recorded>,
    /// The numbers of the lines that are damaged.
    pub(crate) bad_lines: Vec<usize>,
    /// The number of the line from which on it is incomplete.
    pub(super) cut_at: Option<usize>,
    pub(super) check: Check,
}

/// A command, with the rows of its drawing if it has one.
#[derive(Debug)]
pub(crate) struct Recorded {
    /// That of its first line.
    pub(crate) number: usize,
    pub(crate) lines: Vec<String>,
}

/// What a journal's own check says of the part that was written first, which has the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Check {
    Absent,
    Holds,
    /// The file is shorter than it was.
    Short,
    Fails,
}

impl Orphan {
    /// All that there are, newest first.
    pub(super) fn all() -> Vec<Self> {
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

    /// The fact that has this `name`, with all that follows its line.
    fn find_fact(&self, name: &str) -> Option<(String, &[u8])> {
        let (label, mut rest) = (format!("# {name}: "), self.bytes.as_slice());
        loop {
            let end = rest.iter().position(|&byte| byte == b'\n')?;
            let line = String::from_utf8_lossy(&rest[..end]);
            rest = &rest[end + 1..];
            if let Some(value) = line.strip_prefix(&label) {
                return Some((String::from_utf8(escape::unescape(value).ok()?).ok()?, rest));
            }
            (!line.starts_with("new ")).then_some(())?;
        }
    }

    pub(super) fn fact(&self, name: &str) -> Option<String> {
        self.find_fact(name).map(|(value, _)| value)
    }

    pub(super) fn name(&self) -> String {
        self.fact(NAME).unwrap_or_else(|| "a field".into())
    }

    /// What the work is on, and how old it is.
    pub(super) fn describe(&self) -> String {
        let age = match self.age.as_secs() / 60 {
            0 => "a moment".into(),
            minutes @ ..60 => narrate::count(minutes, "minute"),
            minutes @ ..2880 => narrate::count(minutes / 60, "hour"),
            minutes => narrate::count(minutes / 1440, "day"),
        };
        format!("{} from {age} ago", self.name())
    }

    /// The same, and whether it can be seen to be damaged without running it.
    pub(super) fn label(&self) -> String {
        let salvage = self.salvage();
        let is_whole = !salvage.commands.is_empty() && salvage.damage().is_empty();
        self.describe() + if is_whole { "" } else { " (damaged)" }
    }

    fn check(&self) -> Check {
        let Some((value, script)) = self.find_fact(CHECK) else { return Check::Absent };
        let stated = value.split_once(' ').and_then(|(length, fingerprint)| {
            Some((length.parse().ok()?, Fingerprint(fingerprint.parse().ok()?)))
        });
        match stated.map(|(length, fingerprint)| (script.get(..length), fingerprint)) {
            Some((None, _)) => Check::Short,
            Some((Some(first), fingerprint)) if Fingerprint::of(first) == fingerprint => {
                Check::Holds
            }
            _ => Check::Fails,
        }
    }

    pub(crate) fn salvage(&self) -> Salvage {
        let mut salvage = Salvage {
            commands: Vec::new(),
            bad_lines: Vec::new(),
            cut_at: None,
            check: self.check(),
        };
        let mut drawing: Option<Recorded> = None;
        for (number, bytes) in (1..).zip(self.bytes.split_inclusive(|&byte| byte == b'\n')) {
            let Some(bytes) = bytes.strip_suffix(b"\n") else {
                salvage.cut_at = Some(number);
                break;
            };
            let line = String::from_utf8_lossy(bytes.strip_suffix(b"\r").unwrap_or(bytes));
            let is_garbled = str::from_utf8(bytes).is_err() || line.contains(['\0', '\r']);
            let word = line.split(' ').next().unwrap_or_default();
            let is_known = match salvage.commands[..] {
                [] => word == "new",
                _ => COMMANDS.contains(&word) && !line.starts_with("input --file"),
            };
            let is_sound = !is_garbled && (drawing.is_some() || is_known || word == "#");
            salvage.bad_lines.extend((!is_sound).then_some(number));
            match &mut drawing {
                // A row that is garbled is left blank, so that the others stay where they were.
                Some(open) => open.lines.push(if is_sound { line.as_ref() } else { "" }.into()),
                None if is_sound && is_known => {
                    drawing = Some(Recorded { number, lines: vec![line.as_ref().into()] });
                }
                None => {}
            }
            let is_whole = |open: &mut Recorded| {
                !open.lines[0].starts_with("draw ") || spelling::is_end(&line)
            };
            salvage.commands.extend(drawing.take_if(is_whole));
        }
        salvage.cut_at = drawing.map(|open| open.number).or(salvage.cut_at);
        salvage
    }
}

impl Salvage {
    /// What is wrong, in words.
    pub(super) fn damage(&self) -> Vec<String> {
        const MOST_NAMED: usize = 8;
        let mut numbers: Vec<String> =
            self.bad_lines.iter().take(MOST_NAMED).map(ToString::to_string).collect();
        let unnamed = self.bad_lines.len() - numbers.len();
        numbers.extend((unnamed > 0).then(|| format!("and {unnamed} more")));
        let lines = match numbers.len() {
            0 if self.check == Check::Fails => Some("some line is not as it was written".into()),
            0 => None,
            1 => Some(format!("line {} is damaged and left out", numbers[0])),
            _ => Some(format!("lines {} are damaged and left out", numbers.join(", "))),
        };
        let end = match self.cut_at {
            Some(number) => Some(format!("it is cut off, so all from line {number} on is missing")),
            None => (self.check == Check::Short && lines.is_none())
                .then(|| "it is cut off, so its last edits are missing".into()),
        };
        lines.into_iter().chain(end).collect()
    }
}

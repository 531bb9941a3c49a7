//! What can be read of a journal, and what is wrong with the rest.

use std::borrow::Cow;

use super::journal::{CHECK, FILE, FINGERPRINT, NAME, NOTES_FINGERPRINT, TAB_WIDTH, checksum};
use crate::session::files::script_writer::HEADING;
use crate::session::spelling::{END, is_end};

/// The commands that a journal can hold after its `new`. No other is ever run: if the `draw` before the
/// grid is lost, a row of the grid could pass for any command.
const COMMANDS: &[&str] = &[
    "copy", "draw", "erase", "face", "goto", "input", "insert", "move", "name", "note", "place",
    "point", "poke", "push", "regroup", "remove", "resize", "shift", "thread",
];

/// The command before the grid that the work began with.
const GRID: &str = "draw 0,0";

/// How many damaged lines are named.
const MOST_NAMED: usize = 8;

#[derive(Debug)]
pub(crate) struct Salvage {
    /// The `new` that comes first, unless that is damaged.
    pub(crate) opening: Option<Recorded>,
    pub(crate) commands: Vec<Recorded>,
    /// The numbers of the lines that are damaged.
    pub(crate) bad_lines: Vec<usize>,
    /// The number of the line from which on it is incomplete.
    cut_at: Option<usize>,
    pub(crate) check: Check,
}

/// A command, with the rows of its drawing if it has one.
#[derive(Debug)]
pub(crate) struct Recorded {
    /// The number of its first line.
    pub(crate) number: usize,
    pub(crate) lines: Vec<String>,
}

/// What a journal's check lines say of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Check {
    /// It has no check lines, or it is cut off within its first part, which holds the grid.
    Silent,
    /// All is as it was written, up to any cut.
    Holds,
    /// The check on the line with this number is the first to fail.
    Fails(usize),
}

/// A whole line, without its line end.
struct Line<'a> {
    text: Cow<'a, str>,
    /// Whether it has bytes that no journal is written with.
    is_garbled: bool,
}

impl<'a> Line<'a> {
    fn of(bytes: &'a [u8]) -> Self {
        let text = String::from_utf8_lossy(bytes.strip_suffix(b"\r").unwrap_or(bytes));
        Self { is_garbled: matches!(text, Cow::Owned(_)) || text.contains(['\0', '\r']), text }
    }

    fn starts_with(&self, word: &str) -> bool {
        !self.is_garbled && self.text.split(' ').next() == Some(word)
    }

    fn is_command(&self) -> bool {
        COMMANDS.iter().any(|word| self.starts_with(word)) && !self.text.starts_with("input --file")
    }

    fn is_comment(&self) -> bool {
        let name = self.text.strip_prefix("# ").and_then(|fact| fact.split(": ").next());
        let is_fact = name.is_some_and(|name| {
            [NAME, FILE, FINGERPRINT, NOTES_FINGERPRINT, TAB_WIDTH].contains(&name)
        });
        !self.is_garbled && (is_fact || self.text.starts_with(CHECK) || self.text == HEADING)
    }
}

impl Salvage {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        let mut lines: Vec<Line<'_>> = bytes.split(|&byte| byte == b'\n').map(Line::of).collect();
        let is_torn = lines.pop().is_some_and(|rest| !rest.text.is_empty());
        let (check, is_short) = check(bytes);
        let cut_at = (is_torn || is_short).then_some(lines.len() + 1);
        let mut salvage =
            Self { opening: None, commands: Vec::new(), bad_lines: Vec::new(), cut_at, check };
        let mut rest = lines.as_slice();
        while !rest.is_empty() {
            rest = &rest[salvage.take(lines.len() - rest.len() + 1, rest)..];
        }
        salvage
    }

    /// Takes in the command that `lines` begin with, on line `number`. Gives how many lines it has.
    fn take(&mut self, number: usize, lines: &[Line<'_>]) -> usize {
        let recorded = |text: &str| Recorded { number, lines: vec![text.into()] };
        let (line, is_first) = (&lines[0], self.commands.is_empty());
        if line.starts_with("draw") {
            return self.take_drawing(recorded(&line.text), &lines[1..]);
        }
        if line.starts_with("new") && is_first && self.opening.is_none() {
            self.opening = Some(recorded(&line.text));
        } else if line.is_command() {
            self.commands.push(recorded(&line.text));
        } else if !line.is_comment() {
            self.bad_lines.push(number);
            let follows_new = self.opening.as_ref().is_some_and(|new| new.number + 1 == number);
            let mut ahead = lines.iter().take_while(|line| !line.starts_with("draw"));
            if follows_new && ahead.any(|line| is_end(&line.text)) {
                return self.take_drawing(recorded(GRID), &lines[1..]);
            }
        }
        1
    }

    /// Takes in the `drawing` whose rows these `lines` begin with. Gives how many lines it has in all.
    fn take_drawing(&mut self, mut drawing: Recorded, lines: &[Line<'_>]) -> usize {
        // The first grid has no more rows than its field. So if its `end` is missing, the line after
        // that many rows is the likeliest to have been the `end`.
        let end = lines.iter().position(|line| is_end(&line.text));
        let is_lost =
            |&height: &usize| end.is_none() && self.commands.is_empty() && height < lines.len();
        let lost_end = self.height().filter(is_lost);
        let Some(rows) = end.or(lost_end) else {
            self.cut_at = Some(drawing.number);
            return 1 + lines.len();
        };
        for (number, row) in (drawing.number + 1..).zip(&lines[..rows]) {
            // A row that is garbled is left blank, so that the others stay where they were.
            self.bad_lines.extend(row.is_garbled.then_some(number));
            drawing.lines.push(if row.is_garbled { "" } else { &row.text }.into());
        }
        self.bad_lines.extend(lost_end.map(|rows| drawing.number + 1 + rows));
        drawing.lines.push(END.into());
        self.commands.push(drawing);
        rows + 2
    }

    /// The height of the field that the work began with, unless it had no rows.
    fn height(&self) -> Option<usize> {
        let size = self.opening.as_ref()?.lines[0].split(' ').nth(2)?;
        size.split_once('x')?.1.parse().ok().filter(|&height| height > 0)
    }

    pub(crate) fn is_sound_up_to_any_cut(&self) -> bool {
        self.opening.is_some()
            && self.bad_lines.is_empty()
            && !matches!(self.check, Check::Fails(_))
    }

    /// What is wrong, in words.
    pub(crate) fn damage(&self) -> Vec<String> {
        let mut numbers: Vec<String> =
            self.bad_lines.iter().take(MOST_NAMED).map(ToString::to_string).collect();
        let unnamed = self.bad_lines.len() - numbers.len();
        numbers.extend((unnamed > 0).then(|| format!("and {unnamed} more")));
        let lines = match numbers.len() {
            0 if self.is_sound_up_to_any_cut() || self.commands.is_empty() => None,
            0 => Some(match self.check {
                Check::Fails(line) => {
                    format!("a line is missing or changed, by the check on line {line}")
                }
                _ => "its `new` is missing".into(),
            }),
            1 => Some(format!("line {} is damaged and left out", numbers[0])),
            _ => Some(format!("lines {} are damaged and left out", numbers.join(", "))),
        };
        let end = self
            .cut_at
            .map(|number| format!("it is cut off, so all from line {number} on is missing"));
        lines.into_iter().chain(end).collect()
    }
}

/// What the check lines of a journal say, and whether they show that it has been cut off.
fn check(bytes: &[u8]) -> (Check, bool) {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    let head = lines.take_while(|line| !line.starts_with(CHECK.as_bytes()));
    let (mut before, mut rest) = bytes.split_at(head.map(<[u8]>::len).sum());
    let mut so_far = Check::Silent;
    while let Some(line) = rest.split_inclusive(|&byte| byte == b'\n').next() {
        let Some(stated) = line.strip_suffix(b"\n") else { break };
        let stated = str::from_utf8(stated).ok().and_then(|line| {
            let (length, sum) = line.strip_prefix(CHECK)?.split_once(' ')?;
            Some((length.parse().ok()?, sum.parse::<u64>().ok()?))
        });
        rest = &rest[line.len()..];
        match stated.map(|(length, sum)| (rest.split_at_checked(length), sum)) {
            Some((Some((part, after)), sum)) if checksum(before, part) == sum => {
                (before, rest, so_far) = (line, after, Check::Holds);
            }
            // Only a part that ends within a line is surely cut off. One that is short by whole lines
            // may have lost them anywhere.
            Some((None, _)) if !rest.ends_with(b"\n") => return (so_far, true),
            _ => {
                let checked = &bytes[..bytes.len() - rest.len()];
                let number = checked.split_inclusive(|&byte| byte == b'\n').count();
                return (Check::Fails(number), false);
            }
        }
    }
    (so_far, false)
}

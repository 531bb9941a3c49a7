//! Reading the kinds of value that commands take.

use std::num::NonZeroUsize;
use std::sync::Arc;

use scuttle_engine::{Address, Direction, Pos, RaftId, Rect, Size};
use scuttle_io::Problem;
use scuttle_io::brainfuck::source_map::Location;
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::load::flags::{self, Flags};
use scuttle_io::notes::{self, vet_name, vet_text};
use scuttle_io::text::escape;
use scuttle_io::text::names::parse_count;

use super::words::{ParseError, Wanted, Words};
use crate::session::files::overwrite::Overwrite;
use crate::session::state::Terms;

/// The character in `'A'`, or one that an escape gives in `'\n'`.
fn quoted_char(text: &str) -> Option<char> {
    let inner = text.strip_prefix('\'')?.strip_suffix('\'')?;
    inner.parse().ok().or_else(|| match escape::unescape(inner).ok()?[..] {
        [byte] => Some(byte.into()),
        _ => None,
    })
}

impl Words<'_> {
    /// A word that help calls `name`, and an error `what`.
    pub(super) fn parsed<T>(
        &mut self,
        name: &'static str,
        what: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, ParseError> {
        self.want([Wanted::Value(name)]);
        let word = self.require(what)?;
        parse(word.text).ok_or_else(|| word.is_not(what))
    }

    pub(super) fn count(&mut self) -> Result<u64, ParseError> {
        self.parsed("N", "a whole number", |text| parse_count(text).ok())
    }

    pub(super) fn small_count(
        &mut self,
        name: &'static str,
        what: &str,
    ) -> Result<u32, ParseError> {
        self.parsed(name, what, |text| parse_count(text).ok()?.try_into().ok())
    }

    /// A position. Its comma may be left out, or have spaces around it.
    pub(super) fn pos(&mut self) -> Result<Pos, ParseError> {
        const WHAT: &str = "a position such as 4,2";
        self.want([Wanted::Value("X,Y")]);
        let word = self.require(WHAT)?;
        let text = self.rest_of_pair(word.text, true);
        let pos = text
            .split_once(',')
            .and_then(|(x, y)| Some(Pos::new(x.parse().ok()?, y.parse().ok()?)));
        pos.ok_or_else(|| word.is_not(WHAT))
    }

    /// The pair of numbers that begins with the word `first`, as one word.
    fn rest_of_pair(&mut self, first: &str, may_lack_comma: bool) -> String {
        let mut text = first.to_owned();
        let is_number = |word: &str| word.parse::<i64>().is_ok();
        while let Some(next) = self.peek() {
            match (text.split_once(','), next.strip_prefix(',')) {
                (Some((_, "")), None) if is_number(next) => {}
                (None, Some(rest)) if is_number(first) && (rest.is_empty() || is_number(rest)) => {}
                (None, None) if may_lack_comma && is_number(first) && is_number(next) => {
                    text.push(',');
                }
                _ => break,
            }
            text += next;
            self.next();
        }
        text
    }

    /// Whether the next word is a position that has its comma.
    pub(super) fn is_at_pos(&self) -> bool {
        let pair = self.peek().and_then(|word| word.split_once(','));
        pair.is_some_and(|(x, y)| x.parse::<i32>().is_ok() && y.parse::<i32>().is_ok())
    }

    /// A position that some field could have.
    pub(super) fn source_pos(&mut self) -> Result<Pos, ParseError> {
        self.parsed("X,Y", "a position such as 4,2", notes::file::pos)
    }

    /// A cell, or a rectangle by its corners.
    pub(super) fn area(&mut self) -> Result<Rect, ParseError> {
        let corner = self.pos()?;
        Ok(Rect::spanning(corner, self.optional(Self::pos)?.unwrap_or(corner)))
    }

    pub(super) fn raft(&mut self) -> Result<RaftId, ParseError> {
        const WHAT: &str = "the number of a raft";
        let named = self.named(&self.names.rafts, WHAT)?;
        named.map_or_else(|| self.small_count("RAFT", WHAT).map(RaftId), Ok)
    }

    /// What the next word stands for among `names`, if it starts as a name does.
    fn named<T: Copy>(
        &mut self,
        names: &[(T, Arc<str>)],
        what: &str,
    ) -> Result<Option<T>, ParseError> {
        self.want(names.iter().map(|(_, name)| Wanted::Name(name.clone())));
        if !self.peek().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
            return Ok(None);
        }
        let word = self.require(what)?;
        let found = names.iter().find(|(_, name)| **name == *word.text);
        found.map(|&(thing, _)| Some(thing)).ok_or_else(|| {
            let problem = word.is_not(format_args!("{what}, or a name from `name`")).problem;
            word.error(problem.suggesting(word.text, names.iter().map(|(_, name)| &**name)))
        })
    }

    /// A name that is likely to have been given.
    pub(super) fn given_name(&mut self) -> Result<String, ParseError> {
        let (rafts, memory) = (self.names.rafts.iter(), self.names.memory.iter());
        let names = rafts.map(|(_, name)| name).chain(memory.map(|(_, name)| name));
        self.want(names.cloned().map(Wanted::Name));
        self.parsed("NAME", "a name", |text| Some(text.into()))
    }

    /// A name that is to be given.
    pub(super) fn new_name(&mut self) -> Result<Arc<str>, ParseError> {
        self.want([Wanted::Value("NAME")]);
        let word = self.require("a name")?;
        vet_name(word.text).map_err(|problem| word.error(problem))
    }

    /// The rest of the line, as the words of a note.
    pub(super) fn note_text(&mut self) -> Result<Arc<str>, ParseError> {
        let word = self.text()?;
        vet_text(word.text).map_err(|problem| word.error(problem))
    }

    /// An address or its name, which may follow the word `mem`.
    pub(super) fn address(&mut self) -> Result<Address, ParseError> {
        const WHAT: &str = "an address such as 0 or -3";
        if self.peek().is_some() {
            self.accept("mem");
        }
        self.want([Wanted::Value("ADDR")]);
        if let Some(address) = self.named(&self.names.memory, WHAT)? {
            return Ok(address);
        }
        let word = self.require(WHAT)?;
        let text = self.rest_of_pair(word.text, false);
        let (x, y) = text.split_once(',').unwrap_or((&text, "0"));
        whole_number(x)
            .zip(whole_number(y))
            .map(|(x, y)| Address { x, y })
            .ok_or_else(|| word.is_not(WHAT))
    }

    /// A line of the source, and perhaps a column.
    pub(super) fn location(&mut self) -> Result<Location, ParseError> {
        self.parsed("N[:COLUMN]", "a line such as 3, or 3:14", |text| {
            let (line, column) = text.split_once(':').unwrap_or((text, "1"));
            Some(Location {
                line: line.parse::<NonZeroUsize>().ok()?.get(),
                column: column.parse::<NonZeroUsize>().ok()?.get(),
            })
        })
    }

    /// `--source`, if that comes next.
    pub(super) fn terms(&mut self) -> Terms {
        if self.accept("--source") { Terms::Source } else { Terms::Usual }
    }

    pub(super) fn value(&mut self) -> Result<i64, ParseError> {
        self.parsed("VALUE", "a value of 64 bits such as 65, 0x41 or 'A'", |text| {
            if let Some(c) = quoted_char(text) {
                return Some(u32::from(c).into());
            }
            let text = text.to_ascii_lowercase().replace('_', "");
            match text.split_once("0x") {
                Some((sign @ ("" | "-"), digits)) if !digits.starts_with(['-', '+']) => {
                    i64::from_str_radix(&format!("{sign}{digits}"), 16).ok()
                }
                _ => whole_number(&text),
            }
        })
    }

    pub(super) fn glyph(&mut self) -> Result<char, ParseError> {
        self.parsed("C", "one character, or ' ' for a space", |text| {
            text.parse().ok().or_else(|| quoted_char(text))
        })
    }

    pub(super) fn direction(&mut self) -> Result<Direction, ParseError> {
        self.nicknamed_direction().map_or_else(|| self.keyword(&directions()), Ok)
    }

    pub(super) fn optional_direction(&mut self) -> Result<Option<Direction>, ParseError> {
        self.nicknamed_direction()
            .map_or_else(|| self.optional_keyword(&directions()), |found| Ok(Some(found)))
    }

    /// A direction by its first letter, or as it is on a screen. These are taken, but not offered.
    fn nicknamed_direction(&mut self) -> Option<Direction> {
        let direction = match self.peek()?.to_ascii_lowercase().as_str() {
            "n" | "up" => Direction::North,
            "s" | "down" => Direction::South,
            "w" | "left" => Direction::West,
            "e" | "right" => Direction::East,
            _ => return None,
        };
        self.next().map(|_| direction)
    }

    /// A direction, or `stop` for none.
    pub(super) fn course(&mut self) -> Result<Option<Direction>, ParseError> {
        if let Some(course) = self.nicknamed_direction() {
            return Ok(Some(course));
        }
        let courses = directions().map(|(name, course)| (name, Some(course)));
        self.keyword(&[&courses[..], &[("stop", None)]].concat())
    }

    pub(super) fn size(&mut self) -> Result<Size, ParseError> {
        const WHAT: &str = "a size such as 80x25";
        self.want([Wanted::Value("WxH")]);
        let word = self.require(WHAT)?;
        let sides =
            word.text.split_once(['x', 'X']).and_then(|(w, h)| w.parse().ok().zip(h.parse().ok()));
        let (width, height) = sides.ok_or_else(|| word.is_not(WHAT))?;
        Size::new(width, height).map_err(|why| word.error(Problem::new(why)))
    }

    /// The rest of the line, as the flags of `T`.
    pub(super) fn flags<T: Flags>(&mut self) -> Result<T, ParseError> {
        let word = self.rest();
        let last = word.text.split_whitespace().last().unwrap_or_default();
        self.want([Wanted::Flags { last: last.into(), choices: flags::choices::<T> }]);
        flags::parse(word.text).map_err(|problem| word.error(problem))
    }

    /// The name of a file to write, which a mistyped flag must not become, with `--force` on either side.
    pub(super) fn destination(
        &mut self,
        so_far: Overwrite,
    ) -> Result<(String, Overwrite), ParseError> {
        let so_far = self.overwrite(so_far);
        if self.peek().is_some_and(|word| word.starts_with("--")) {
            return Err(self.require("")?.is_not("a file name"));
        }
        Ok((self.file()?, self.overwrite(so_far)))
    }

    pub(super) fn overwrite(&mut self, so_far: Overwrite) -> Overwrite {
        if so_far == Overwrite::Ask && self.accept("--force") { Overwrite::Force } else { so_far }
    }

    /// The name of a file or of an example.
    pub(super) fn program(&mut self) -> Result<String, ParseError> {
        self.want([Wanted::Program]);
        self.file()
    }

    pub(super) fn topic(&mut self) -> Option<String> {
        self.want([Wanted::Topic]);
        self.next().map(|word| word.text.into())
    }
}

/// A number that may have a sign, and is otherwise written as a count is.
fn whole_number(text: &str) -> Option<i64> {
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits));
    (sign * i128::from(parse_count(digits).ok()?)).try_into().ok()
}

fn directions() -> [(&'static str, Direction); 4] {
    Direction::ALL.map(|direction| (direction.name(), direction))
}

//! Reading the arguments of commands.

use scuttle_engine::{
    Address, Comparison, Condition, Direction, Edit, FaultKind, Happening, Pos, RaftId, Rect, Size,
    Subject,
};
use scuttle_io::load::options::parse_count;
use scuttle_io::text::escape;
use scuttle_io::{Lang, LoadOptions, Problem};

use super::words::{Word, Words};
use super::{Command, Expectation, Input, Labels, ParseError, Target};

pub(crate) const HAPPENINGS: &[(&str, Happening)] = &[
    ("collision", Happening::Collision),
    ("shot", Happening::Shot),
    ("boarding", Happening::Boarding),
    ("output", Happening::Output),
    ("input", Happening::Input),
];

pub(crate) const COMPARISONS: &[(&str, Comparison)] = &[
    ("==", Comparison::Equal),
    ("!=", Comparison::Unequal),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
];

/// The character in `'A'`, or one that an escape gives in `'\n'`.
fn quoted_char(text: &str) -> Option<char> {
    let inner = text.strip_prefix('\'')?.strip_suffix('\'')?;
    inner.parse().ok().or_else(|| match escape::unescape(inner).ok()?[..] {
        [byte] => Some(byte.into()),
        _ => None,
    })
}

fn unescaped(word: Word<'_>) -> Result<Vec<u8>, ParseError> {
    escape::unescape(word.text).map_err(|offset| {
        let problem = Problem::new("this backslash starts no escape");
        word.tail(offset).error(problem.with_help(r"the escapes are \n, \t, \\ and \xNN"))
    })
}

/// Single values.
impl Words<'_> {
    fn parsed<T>(
        &mut self,
        what: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, ParseError> {
        let word = self.require(what)?;
        parse(word.text).ok_or_else(|| word.is_not(what))
    }

    pub(super) fn count(&mut self) -> Result<u64, ParseError> {
        self.parsed("a whole number", |text| parse_count(text).ok())
    }

    fn small_count(&mut self, what: &str) -> Result<u32, ParseError> {
        self.parsed(what, |text| parse_count(text).ok()?.try_into().ok())
    }

    pub(super) fn pos(&mut self) -> Result<Pos, ParseError> {
        self.parsed("a position such as 4,2", |text| {
            let (x, y) = text.split_once(',')?;
            Some(Pos::new(x.parse().ok()?, y.parse().ok()?))
        })
    }

    pub(super) fn address(&mut self) -> Result<Address, ParseError> {
        self.parsed("an address such as 0 or -3", |text| {
            let (x, y) = text.split_once(',').unwrap_or((text, "0"));
            Some(Address { x: x.parse().ok()?, y: y.parse().ok()? })
        })
    }

    pub(super) fn value(&mut self) -> Result<i64, ParseError> {
        self.parsed("a value of 64 bits such as 65, 0x41 or 'A'", |text| {
            if let Some(c) = quoted_char(text) {
                return Some(u32::from(c).into());
            }
            let text = text.to_ascii_lowercase().replace('_', "");
            match text.split_once("0x") {
                Some((sign @ ("" | "-"), digits)) if !digits.starts_with(['-', '+']) => {
                    i64::from_str_radix(&format!("{sign}{digits}"), 16).ok()
                }
                _ => text.parse().ok(),
            }
        })
    }

    fn glyph(&mut self) -> Result<char, ParseError> {
        self.parsed("one character, or ' ' for a space", |text| {
            text.parse().ok().or_else(|| quoted_char(text))
        })
    }

    pub(super) fn direction(&mut self) -> Result<Direction, ParseError> {
        self.keyword(&Direction::ALL.map(|direction| (direction.name(), direction)))
    }

    pub(super) fn size(&mut self) -> Result<Size, ParseError> {
        const WHAT: &str = "a size such as 80x25";
        let word = self.require(WHAT)?;
        let sides =
            word.text.split_once(['x', 'X']).and_then(|(w, h)| w.parse().ok().zip(h.parse().ok()));
        let (width, height) = sides.ok_or_else(|| word.is_not(WHAT))?;
        Size::new(width, height).map_err(|why| word.error(Problem::new(why)))
    }

    pub(super) fn flags(&mut self) -> Result<LoadOptions, ParseError> {
        let word = self.rest();
        LoadOptions::parse(word.text).map_err(|problem| word.error(problem))
    }

    fn condition(&mut self) -> Result<Condition, ParseError> {
        self.keyword(&[("if", ())])?;
        self.keyword(&[("mem", ())])?;
        Ok(Condition {
            address: self.address()?,
            comparison: self.keyword(COMPARISONS)?,
            value: self.value()?,
        })
    }

    fn starts_with_letter(self) -> bool {
        self.peek().is_some_and(|word| word.starts_with(char::is_alphabetic))
    }
}

/// The commands whose arguments take more than a line to read.
impl Words<'_> {
    pub(super) fn new_field(&mut self) -> Result<Command, ParseError> {
        let languages = [("scuttle", Lang::Scuttle), ("snusp", Lang::Snusp)];
        let lang = self.starts_with_letter().then(|| self.keyword(&languages)).transpose()?;
        let has_size = self.peek().is_some_and(|word| !word.starts_with('-'));
        let size = if has_size { self.size()? } else { super::default_size() };
        let mut options = self.flags()?;
        options.lang = lang.or(options.lang);
        Ok(Command::New { size, options })
    }

    pub(super) fn save(&mut self) -> Result<Command, ParseError> {
        if self.accept("--now") {
            return Ok(Command::SaveNow(self.file()?));
        }
        Ok(Command::Save(self.optional(Self::new_file)?))
    }

    /// The name of a file to write, which a mistyped flag must not become.
    pub(super) fn new_file(&mut self) -> Result<String, ParseError> {
        match self.peek() {
            Some(word) if word.starts_with("--") => Err(self.require("")?.is_not("a file name")),
            _ => self.file(),
        }
    }

    pub(super) fn show(&mut self) -> Result<Command, ParseError> {
        let mut by_number = self.accept("--rafts");
        let has_centre = self.peek().is_some_and(|word| !word.starts_with("--"));
        let centre = has_centre.then(|| self.pos()).transpose()?;
        by_number |= self.optional(|words| words.keyword(&[("--rafts", ())]))?.is_some();
        Ok(Command::Show {
            centre,
            labels: if by_number { Labels::RaftNumbers } else { Labels::Glyphs },
        })
    }

    pub(super) fn place(&mut self) -> Result<Edit, ParseError> {
        let direction = if self.starts_with_letter() { self.direction()? } else { Direction::East };
        Ok(Edit::Place { direction, at: self.pos()?, text: self.text()?.text.into() })
    }

    pub(super) fn erase(&mut self) -> Result<Edit, ParseError> {
        let corner = self.pos()?;
        Ok(Edit::Erase(Rect::spanning(corner, self.optional(Self::pos)?.unwrap_or(corner))))
    }

    pub(super) fn shift(&mut self) -> Result<Edit, ParseError> {
        Ok(Edit::Shift {
            area: Rect::spanning(self.pos()?, self.pos()?),
            direction: self.direction()?,
            distance: self.optional(|words| words.small_count("a number of cells"))?.unwrap_or(1),
        })
    }

    pub(super) fn push(&mut self) -> Result<Edit, ParseError> {
        let raft = RaftId(self.small_count("the number of a raft")?);
        let courses = Direction::ALL.into_iter().map(|course| (course.name(), Some(course)));
        Ok(Edit::Push {
            raft,
            course: self.keyword(&courses.chain([("stop", None)]).collect::<Vec<_>>())?,
        })
    }

    pub(super) fn input(&mut self) -> Result<Input, ParseError> {
        if self.accept("--file") {
            return Ok(Input::File(self.file()?));
        }
        let flags = [("--end", Input::End), ("--open", Input::Open), ("--clear", Input::Clear)];
        match flags.into_iter().find(|(flag, _)| self.accept(flag)) {
            Some((_, input)) => Ok(input),
            None => Ok(Input::Bytes(unescaped(self.text()?)?)),
        }
    }

    pub(super) fn subject(&mut self) -> Result<Subject, ParseError> {
        if !self.starts_with_letter() {
            return Ok(Subject::Spot(self.pos()?));
        }
        self.keyword(&[("mem", ())])?;
        Ok(Subject::Memory(self.address()?))
    }

    pub(super) fn breakpoint(&mut self, target: Target) -> Result<Command, ParseError> {
        Ok(Command::Break { target, condition: self.optional(Self::condition)? })
    }

    pub(super) fn target(&mut self) -> Result<Target, ParseError> {
        if !self.starts_with_letter() {
            let pos = self.pos()?;
            return Ok(if self.accept("born") {
                Target::Born(pos, self.count()?)
            } else {
                Target::Cell(pos)
            });
        }
        self.keyword::<fn(&mut Self) -> Result<Target, ParseError>>(&[
            ("at", |words| Ok(Target::Spot(words.pos()?))),
            ("glyph", |words| Ok(Target::Glyph(words.glyph()?))),
            ("on", |words| Ok(Target::On(words.keyword(HAPPENINGS)?))),
        ])?(self)
    }

    pub(super) fn expectation(&mut self) -> Result<Expectation, ParseError> {
        self.keyword::<fn(&mut Self) -> Result<Expectation, ParseError>>(&[
            ("mem", |words| Ok(Expectation::Mem(words.address()?, words.value()?))),
            ("output", |words| Ok(Expectation::Output(unescaped(words.rest())?))),
            ("cell", |words| {
                let pos = words.pos()?;
                // A space may also be given as itself.
                let is_bare_space = words.peek().is_none() && !words.rest().text.is_empty();
                Ok(Expectation::Cell(pos, if is_bare_space { ' ' } else { words.glyph()? }))
            }),
            ("ip", |words| Ok(Expectation::Ip(words.pos()?))),
            ("tick", |words| Ok(Expectation::Tick(words.count()?))),
            ("halted", |_| Ok(Expectation::Halted)),
            ("fault", |words| {
                let names: Vec<_> = FaultKind::NAMES.iter().map(|&name| (name, name)).collect();
                Ok(Expectation::Fault(words.keyword(&names)?))
            }),
        ])?(self)
    }
}

//! Reading the kinds of value that commands take.

use scuttle_engine::{Address, Direction, Pos, Size};
use scuttle_io::Problem;
use scuttle_io::load::flags::{self, Flags};
use scuttle_io::text::escape;
use scuttle_io::text::names::parse_count;

use super::words::{ParseError, Wanted, Words};
use crate::session::Overwrite;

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
    fn parsed<T>(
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

    pub(super) fn pos(&mut self) -> Result<Pos, ParseError> {
        self.parsed("X,Y", "a position such as 4,2", |text| {
            let (x, y) = text.split_once(',')?;
            Some(Pos::new(x.parse().ok()?, y.parse().ok()?))
        })
    }

    pub(super) fn address(&mut self) -> Result<Address, ParseError> {
        self.parsed("ADDR", "an address such as 0 or -3", |text| {
            let (x, y) = text.split_once(',').unwrap_or((text, "0"));
            Some(Address { x: x.parse().ok()?, y: y.parse().ok()? })
        })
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
                _ => text.parse().ok(),
            }
        })
    }

    pub(super) fn glyph(&mut self) -> Result<char, ParseError> {
        self.parsed("C", "one character, or ' ' for a space", |text| {
            text.parse().ok().or_else(|| quoted_char(text))
        })
    }

    pub(super) fn direction(&mut self) -> Result<Direction, ParseError> {
        self.keyword(&directions())
    }

    pub(super) fn optional_direction(&mut self) -> Result<Option<Direction>, ParseError> {
        self.optional_keyword(&directions())
    }

    /// A direction, or `stop` for none.
    pub(super) fn course(&mut self) -> Result<Option<Direction>, ParseError> {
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

fn directions() -> [(&'static str, Direction); 4] {
    Direction::ALL.map(|direction| (direction.name(), direction))
}

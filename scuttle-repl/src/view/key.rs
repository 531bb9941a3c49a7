//! A key press, which prints and parses as `a`, `ctrl-s` or `shift-left`.

use std::fmt;
use std::str::FromStr;

use scuttle_engine::Direction;
use scuttle_io::text::names::{Names, name_of};

/// A key, with the modifiers that were held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    name: KeyName,
    modifiers: Modifiers,
}

/// Which key it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the rest are named as on a keyboard")]
pub enum KeyName {
    /// One that types this character.
    Char(char),
    /// An arrow. North is up.
    Arrow(Direction),
    /// A function key, from 1 on.
    Function(u8),
    Backspace,
    Delete,
    End,
    Enter,
    Esc,
    Home,
    PageDown,
    PageUp,
    Tab,
}

/// The modifier keys that are held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers {
    /// Control.
    pub ctrl: bool,
    /// Alt, or a Mac's Option.
    pub alt: bool,
    /// Shift.
    pub shift: bool,
}

/// Text that names no key.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no key `{0}`")]
pub struct UnknownKey(String);

const NAMES: Names<KeyName> = &[
    ("space", KeyName::Char(' ')),
    ("up", KeyName::Arrow(Direction::North)),
    ("down", KeyName::Arrow(Direction::South)),
    ("left", KeyName::Arrow(Direction::West)),
    ("right", KeyName::Arrow(Direction::East)),
    ("backspace", KeyName::Backspace),
    ("delete", KeyName::Delete),
    ("end", KeyName::End),
    ("enter", KeyName::Enter),
    ("esc", KeyName::Esc),
    ("home", KeyName::Home),
    ("pagedown", KeyName::PageDown),
    ("pageup", KeyName::PageUp),
    ("tab", KeyName::Tab),
];

impl Key {
    /// The key that a front end has seen. This is the one place where modifiers are interpreted, so
    /// that a press is the same `Key` on every system.
    pub const fn new(name: KeyName, modifiers: Modifiers) -> Self {
        let KeyName::Char(c) = name else { return Self { name, modifiers } };
        // Shift has had its effect on a character already. Windows reports AltGr as Ctrl with Alt,
        // and that types a character too.
        let Modifiers { ctrl, alt, .. } = modifiers;
        let modifiers = Modifiers { ctrl: ctrl && !alt, alt: alt && !ctrl, shift: false };
        Self {
            name: KeyName::Char(if modifiers.ctrl { c.to_ascii_lowercase() } else { c }),
            modifiers,
        }
    }

    /// The character that it types, if it types one.
    pub fn text(self) -> Option<char> {
        match self.name {
            KeyName::Char(c) if self.modifiers == Modifiers::default() => Some(c),
            _ => None,
        }
    }

    /// The character that a program reads for it, as it would from a terminal.
    pub(crate) fn as_input(self) -> Option<char> {
        match self.name {
            KeyName::Char(' ') if self.modifiers.ctrl => Some('\0'),
            KeyName::Char(c @ ('a'..='z' | '['..='_')) if self.modifiers.ctrl => {
                Some(char::from(c as u8 & 0x1f))
            }
            KeyName::Enter => Some('\n'),
            KeyName::Tab => Some('\t'),
            KeyName::Backspace => Some('\x7f'),
            _ => self.text(),
        }
    }

    /// The keys to look for in a keymap, in order. A modifier that means nothing with a key such as
    /// Delete is ignored.
    pub(super) fn readings(self) -> Vec<Self> {
        if matches!(self.name, KeyName::Char(_)) {
            return vec![self];
        }
        let unshifted = Modifiers { shift: false, ..self.modifiers };
        let without_alt = Modifiers { alt: false, ..unshifted };
        [self.modifiers, unshifted, without_alt, Modifiers::default()]
            .map(|modifiers| Self { modifiers, ..self })
            .into()
    }
}

impl From<KeyName> for Key {
    fn from(name: KeyName) -> Self {
        Self::new(name, Modifiers::default())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Modifiers { ctrl, alt, shift } = self.modifiers;
        for (is_held, prefix) in [(ctrl, "ctrl-"), (alt, "alt-"), (shift, "shift-")] {
            f.write_str(if is_held { prefix } else { "" })?;
        }
        match self.name {
            KeyName::Char(c) if c != ' ' => write!(f, "{c}"),
            KeyName::Function(number) => write!(f, "F{number}"),
            name => f.write_str(name_of(NAMES, &name)),
        }
    }
}

impl FromStr for Key {
    type Err = UnknownKey;

    fn from_str(text: &str) -> Result<Self, UnknownKey> {
        let mut rest = text;
        let mut take = |prefix| rest.strip_prefix(prefix).map(|after| rest = after).is_some();
        let modifiers = Modifiers { ctrl: take("ctrl-"), alt: take("alt-"), shift: take("shift-") };
        let named = NAMES.iter().find(|(own, _)| *own == rest).map(|&(_, name)| name);
        let function = || Some(KeyName::Function(rest.strip_prefix('F')?.parse().ok()?));
        let name = named.or(rest.parse().ok().map(KeyName::Char)).or_else(function);
        name.map(|name| Self::new(name, modifiers)).ok_or_else(|| UnknownKey(text.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_prints_as_it_was_parsed() {
        let texts = ["a", "F", "-", "ctrl--", "ctrl-space", "alt-é", "ctrl-alt-shift-up", "F12"];
        for text in texts.into_iter().chain(NAMES.iter().map(|&(name, _)| name)) {
            assert_eq!(text.parse::<Key>().unwrap().to_string(), text);
        }
        for text in ["", "ctrl-", "meta-a", "Fx", "upp"] {
            assert_eq!(text.parse::<Key>(), Err(UnknownKey(text.into())));
        }
    }

    #[test]
    fn shift_and_altgr_type_their_characters() {
        let key = |c, ctrl, alt| Key::new(KeyName::Char(c), Modifiers { ctrl, alt, shift: true });
        assert_eq!(
            [key('A', false, false).text(), key('@', true, true).text()],
            [Some('A'), Some('@')]
        );
        assert_eq!(key('S', true, false).to_string(), "ctrl-s");
        assert_eq!([key('s', true, false).text(), key('s', false, true).text()], [None, None]);
    }
}

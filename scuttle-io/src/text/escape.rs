//! Keeping users' text from acting on a terminal, and reading it back.

use std::fmt::Write;

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};
use unicode_width::UnicodeWidthChar;

/// Whether `c` controls a display, or hides in it, instead of being shown.
fn is_unsafe(c: char) -> bool {
    use GeneralCategory::{Control, Format, LineSeparator, ParagraphSeparator, Unassigned};
    !matches!(c, ' '..='~')
        && matches!(
            c.general_category(),
            Control | Format | LineSeparator | ParagraphSeparator | Unassigned
        )
}

/// `c` if it is safe to show, and otherwise one character that stands for it.
pub fn glyph(c: char) -> char {
    match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(c)).unwrap_or('�'),
        '\x7f' => '␡',
        _ if is_unsafe(c) => '�',
        _ => c,
    }
}

/// As [`glyph`], but always one column wide, so that the rows of a grid line up.
pub fn cell(c: char) -> char {
    Some(glyph(c)).filter(|glyph| glyph.width() == Some(1)).unwrap_or('□')
}

/// `text` with each character made safe to show.
pub fn text(text: &str) -> String {
    text.chars().map(glyph).collect()
}

/// `bytes` as text that [`unescape`] turns back into them.
pub fn bytes(bytes: &[u8]) -> String {
    let mut text = String::new();
    let hex = |text: &mut String, bytes: &[u8]| {
        for byte in bytes {
            let _ = write!(text, "\\x{byte:02x}");
        }
    };
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\n' => text.push_str("\\n"),
                '\t' => text.push_str("\\t"),
                '\\' => text.push_str("\\\\"),
                _ if is_unsafe(c) => hex(&mut text, c.encode_utf8(&mut [0; 4]).as_bytes()),
                _ => text.push(c),
            }
        }
        hex(&mut text, chunk.invalid());
    }
    text
}

/// The bytes that `text` spells with `\n`, `\t`, `\\` and `\xNN`, or else the offset of a
/// backslash that starts none of those.
pub fn unescape(text: &str) -> Result<Vec<u8>, usize> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    loop {
        let offset = text.len() - rest.len();
        let (byte, length) = match *rest {
            [] => return Ok(bytes),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', b'\\', ..] => (b'\\', 2),
            [b'\\', b'x', high, low, ..] => {
                let (high, low) = digit(high).zip(digit(low)).ok_or(offset)?;
                ((high * 16 + low) as u8, 4)
            }
            [b'\\', ..] => return Err(offset),
            [byte, ..] => (byte, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_and_invisible_characters_are_shown() {
        assert_eq!(text("a\x1b[2J\u{9b}\u{202e}\x7f海"), "a␛[2J��␡海");
        assert_eq!(cell('海'), '□');
        assert_eq!(bytes(b"\x1b\\\n\xff\xc3\xa9\xc2\x9b"), r"\x1b\\\n\xffé\xc2\x9b");
    }

    #[test]
    fn every_byte_comes_back() {
        let all: Vec<u8> = (0..=255).collect();
        assert_eq!(unescape(&bytes(&all)), Ok(all));
    }

    #[test]
    fn a_bad_escape_is_located() {
        assert_eq!(
            [r"ab\q", r"\x4", r"é\xzz", "\\"].map(unescape),
            [Err(2), Err(0), Err(2), Err(0)]
        );
    }
}

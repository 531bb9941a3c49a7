//! JSON that is also safe to show on a terminal.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::text::escape;

/// Escapes the controls that JSON itself lets through, such as DEL, C1 and bidirectional marks.
struct Harmless;

impl Formatter for Harmless {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        if fragment.chars().all(|c| escape::glyph(c) == c) {
            return out.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|c| match escape::glyph(c) {
            safe if safe == c => write!(out, "{c}"),
            _ => {
                c.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(out, "\\u{unit:04x}"))
            }
        })
    }
}

pub(crate) fn write_line(value: &impl Serialize, mut out: impl Write) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut out, Harmless))?;
    out.write_all(b"\n")
}

#[cfg(test)]
mod tests {
    #[test]
    fn controls_are_escaped_and_come_back() {
        let (text, mut line) = ("é\x1b\u{9b}\u{e0001}", Vec::new());
        super::write_line(&text, &mut line).unwrap();
        assert_eq!(line, "\"é\\u001b\\u009b\\udb40\\udc01\"\n".as_bytes());
        assert_eq!(serde_json::from_slice::<String>(&line).unwrap(), text);
    }
}

//! The end of the output as text, in which each character can be traced to its byte.

use scuttle_io::text::escape;
use serde::Serialize;
use tsify::Tsify;

/// How many bytes are shown. A page takes too long to lay out many more in every frame.
const SHOWN: usize = 16 << 10;

/// The end of the output.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct Printout {
    /// The index of the byte that it starts at.
    start: usize,
    text: String,
}

impl Printout {
    pub(crate) fn of(output: &[u8]) -> Self {
        let start = output.len().saturating_sub(SHOWN);
        Self { start, text: characters(output, start).map(|(_, c)| c).collect() }
    }
}

/// The first byte of the character with this `index`, in the printout that began at byte `start`.
pub(crate) fn byte_of(output: &[u8], start: usize, index: usize) -> Option<usize> {
    characters(output, start).nth(index).map(|(byte, _)| byte)
}

/// The characters of `output` from byte `start` on, each safe to show and with its first byte.
fn characters(output: &[u8], start: usize) -> impl Iterator<Item = (usize, char)> {
    let chunks = output.get(start..).unwrap_or_default().utf8_chunks();
    let characters = chunks.flat_map(|chunk| {
        let shown = |c| if matches!(c, '\n' | '\t') { c } else { escape::glyph(c) };
        let valid = chunk.valid().chars().map(move |c| (c.len_utf8(), shown(c)));
        valid.chain(chunk.invalid().iter().map(|_| (1, char::REPLACEMENT_CHARACTER)))
    });
    characters.scan(start, |next, (length, c)| Some((std::mem::replace(next, *next + length), c)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_character_leads_back_to_its_first_byte() {
        let output = b"\xc3\xa9\x1b\xff\nz";
        assert_eq!(Printout::of(output).text, "é␛�\nz");
        let bytes: Vec<_> = (0..6).map(|index| byte_of(output, 0, index)).collect();
        assert_eq!(bytes, [Some(0), Some(2), Some(3), Some(4), Some(5), None]);
        assert_eq!(Printout::of(&vec![b'a'; SHOWN + 3]).start, 3);
    }
}

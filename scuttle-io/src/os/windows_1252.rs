//! Windows-1252, as browsers read it. A library for encodings would bring the tables of all the others
//! with it, which come to a fifth of what the playground may weigh.

/// The characters of the bytes from 0x80 to 0x9f. Every other byte is the character with its number.
const SPECIAL: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

fn character(byte: u8) -> char {
    if (0x80..0xa0).contains(&byte) { SPECIAL[usize::from(byte - 0x80)] } else { byte.into() }
}

pub(super) fn decode(bytes: &[u8]) -> String {
    bytes.iter().copied().map(character).collect()
}

/// A character that it lacks becomes `?`.
pub(super) fn encode(text: &str) -> Vec<u8> {
    let byte = |c| u8::try_from(c).into_iter().chain(0x80..0xa0).find(|&byte| character(byte) == c);
    text.chars().map(|c| byte(c).unwrap_or(b'?')).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_read_as_the_standard_says_and_written_back() {
        let bytes: Vec<u8> = (0..=u8::MAX).collect();
        assert_eq!(decode(&bytes), encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0);
        assert_eq!(encode(&decode(&bytes)), bytes);
        assert_eq!(encode("\u{80}→"), b"??");
    }
}

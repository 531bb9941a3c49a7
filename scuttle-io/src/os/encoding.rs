//! From the bytes of a file, as people really save them, to text, and back.

use super::windows_1252;

/// Why some bytes are not text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[expect(missing_docs, reason = "each has its sentence")]
pub enum NotText {
    #[error("it is a binary file, not text")]
    Binary,
    #[error("it is a binary file, or else UTF-16 without a byte-order mark")]
    UnmarkedUtf16,
    #[error("it is UTF-32, which is not supported")]
    Utf32,
    #[error("its byte-order mark says {0}, but what follows is not")]
    Malformed(&'static str),
}

/// UTF-8, UTF-16 with a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, NotText> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(NotText::Utf32);
    }
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => {
            return String::from_utf8(rest.into()).map_err(|_| NotText::Malformed("UTF-8"));
        }
        [0xff, 0xfe, rest @ ..] => {
            return utf_16(rest, u16::from_le_bytes).ok_or(NotText::Malformed("UTF-16LE"));
        }
        [0xfe, 0xff, rest @ ..] => {
            return utf_16(rest, u16::from_be_bytes).ok_or(NotText::Malformed("UTF-16BE"));
        }
        _ => {}
    }
    let utf8 = str::from_utf8(bytes);
    let odd =
        bytes.iter().filter(|&&byte| matches!(byte, 0..=8 | 0x0e..=0x19 | 0x1c..=0x1f)).count();
    // A stray control character is allowed for, and more of them where all else is sound UTF-8.
    let is_binary = match utf8 {
        Ok(_) => odd >= 3 && odd * 4 > bytes.len(),
        Err(_) => odd >= 2 && odd * 50 > bytes.len(),
    };
    if is_binary {
        let is_wide =
            |high: usize| bytes.chunks_exact(2).all(|unit| unit[high] == 0 && unit[1 - high] != 0);
        return Err(if is_wide(0) || is_wide(1) {
            NotText::UnmarkedUtf16
        } else {
            NotText::Binary
        });
    }
    Ok(utf8.map_or_else(|_| windows_1252::decode(bytes), String::from))
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

/// How the text of a file is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8.
    #[default]
    Utf8,
    /// UTF-8, after a byte-order mark.
    MarkedUtf8,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// Windows-1252.
    Windows1252,
}

impl Encoding {
    /// The one that `bytes` are read in.
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => Self::MarkedUtf8,
            [0xff, 0xfe, ..] => Self::Utf16Le,
            [0xfe, 0xff, ..] => Self::Utf16Be,
            _ if str::from_utf8(bytes).is_ok() => Self::Utf8,
            _ => Self::Windows1252,
        }
    }

    /// What people call it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::MarkedUtf8 => "UTF-8 with a byte-order mark",
            Self::Utf16Le | Self::Utf16Be => "UTF-16",
            Self::Windows1252 => "Windows-1252",
        }
    }

    /// Bytes that read back as `text`, and what they are in: this if it can hold the text, and
    /// otherwise UTF-8, with a byte-order mark only if it needs one.
    pub fn encode(self, text: &str) -> (Vec<u8>, Self) {
        let attempts =
            [self, Self::Utf8].into_iter().map(|encoding| (encoding.write(text), encoding));
        let mut sound = attempts.filter(|(bytes, _)| decode(bytes).is_ok_and(|read| read == text));
        sound.next().unwrap_or_else(|| (Self::MarkedUtf8.write(text), Self::MarkedUtf8))
    }

    /// What a program reads for a part of a file that has this `text`: the very bytes, but for UTF-16.
    pub(crate) fn as_input(self, text: &str) -> Vec<u8> {
        if self == Self::Windows1252 { self.write(text) } else { text.into() }
    }

    fn write(self, text: &str) -> Vec<u8> {
        let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
        match self {
            Self::Utf8 => text.into(),
            Self::MarkedUtf8 => ["\u{feff}", text].concat().into(),
            Self::Utf16Le => units().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => units().flat_map(u16::to_be_bytes).collect(),
            Self::Windows1252 => windows_1252::encode(text),
        }
    }
}

/// The index of the first byte that is not UTF-8, in a file where some accented text is.
pub(crate) fn stray_byte(bytes: &[u8]) -> Option<usize> {
    let index = str::from_utf8(bytes).err()?.valid_up_to();
    let has_accents = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    (has_accents && Encoding::of(bytes) == Encoding::Windows1252).then_some(index)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_supported_encoding_gives_the_same_text() {
        let files: [&[u8]; 5] = [
            b"@\xc3\xa9\xe2\x82\xac",
            b"\xef\xbb\xbf@\xc3\xa9\xe2\x82\xac",
            b"\xff\xfe@\0\xe9\0\xac\x20",
            b"\xfe\xff\0@\0\xe9\x20\xac",
            b"@\xe9\x80",
        ];
        for file in files {
            assert_eq!(decode(file).as_deref(), Ok("@é€"));
            assert_eq!(Encoding::of(file).encode("@é€").0, file);
        }
    }

    #[test]
    fn a_stray_nul_is_text_but_an_image_is_not() {
        assert!(decode(b"@+\0#\0").is_ok());
        assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), Err(NotText::Binary));
        assert_eq!(decode(&[0; 64]), Err(NotText::Binary));
        assert_eq!(decode(b"@\0+\0#\0"), Err(NotText::UnmarkedUtf16));
        assert_eq!(decode(b"\xff\xfe\0\0@\0\0\0"), Err(NotText::Utf32));
        assert_eq!(decode(b"\xff\xfe@"), Err(NotText::Malformed("UTF-16LE")));
    }

    #[test]
    fn any_text_survives_being_saved() {
        for text in ["plain", "\u{feff}mark", "\x01\x02\x03\x04"] {
            assert_eq!(decode(&Encoding::Utf8.encode(text).0).as_deref(), Ok(text));
        }
        assert_eq!(Encoding::Utf8.encode("plain").0, b"plain");
        // In Windows-1252 these two would read back as one character of UTF-8.
        assert_eq!(Encoding::Windows1252.encode("Ã©").1, Encoding::Utf8);
    }
}

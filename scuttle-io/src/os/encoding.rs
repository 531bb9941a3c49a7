//! From the bytes of a file, as people really save them, to text.

use encoding_rs::{Encoding, WINDOWS_1252};

/// Why some bytes are not text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NotText {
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
pub(crate) fn decode(bytes: &[u8]) -> Result<String, NotText> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(NotText::Utf32);
    }
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        return text.map(String::from).ok_or(NotText::Malformed(encoding.name()));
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
    Ok(utf8.map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0.into(), String::from))
}

/// Bytes that [`decode`] turns back into `text`: UTF-8, with a byte-order mark only if it needs
/// one.
pub(crate) fn encode(text: &str) -> Vec<u8> {
    let mark =
        if decode(text.as_bytes()).is_ok_and(|decoded| decoded == text) { "" } else { "\u{feff}" };
    [mark, text].concat().into_bytes()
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
            assert_eq!(decode(&encode(text)).as_deref(), Ok(text));
        }
        assert_eq!(encode("plain"), b"plain");
    }
}

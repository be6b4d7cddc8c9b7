//! The forms in which editors save text: encodings, byte-order marks and line ends.

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf8WithMark,
    Utf16LittleEndian,
    Utf16BigEndian,
    Windows1252,
}

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The text of a file, without its byte-order mark. `None` if it claims to be UTF-16 and is not.
pub fn decode(bytes: &[u8]) -> Option<(Cow<'_, str>, Encoding)> {
    let strictly = encoding_rs::Encoding::decode_without_bom_handling_and_without_replacement;
    match bytes {
        [0xFF, 0xFE, rest @ ..] => Some((strictly(UTF_16LE, rest)?, Encoding::Utf16LittleEndian)),
        [0xFE, 0xFF, rest @ ..] => Some((strictly(UTF_16BE, rest)?, Encoding::Utf16BigEndian)),
        _ => {
            let unmarked = bytes.strip_prefix(UTF8_MARK).unwrap_or(bytes);
            Some(match str::from_utf8(unmarked) {
                Ok(text) if unmarked.len() < bytes.len() => (text.into(), Encoding::Utf8WithMark),
                Ok(text) => (text.into(), Encoding::Utf8),
                Err(_) => (WINDOWS_1252.decode_without_bom_handling(unmarked).0, Encoding::Windows1252),
            })
        }
    }
}

/// The text of a file, read as a source is. `None` if it claims to be UTF-16 and is not.
pub fn decode_text(bytes: &[u8]) -> Option<Cow<'_, str>> {
    decode(bytes).map(|(text, _)| text)
}

/// The inverse of [`decode`]. Text that Windows-1252 cannot hold is written as UTF-8.
pub fn encode(text: &str, encoding: Encoding) -> Vec<u8> {
    let utf16 = || std::iter::once(0xFEFF).chain(text.encode_utf16());
    match encoding {
        Encoding::Utf8 => text.into(),
        Encoding::Utf8WithMark => [UTF8_MARK, text.as_bytes()].concat(),
        Encoding::Utf16LittleEndian => utf16().flat_map(u16::to_le_bytes).collect(),
        Encoding::Utf16BigEndian => utf16().flat_map(u16::to_be_bytes).collect(),
        Encoding::Windows1252 => match WINDOWS_1252.encode(text) {
            (bytes, _, false) => bytes.into_owned(),
            (_, _, true) => text.into(),
        },
    }
}

/// The line end that a text uses, judged by its first.
pub fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// Whether there are more control characters than a stray one or two would explain.
pub fn looks_binary(text: &str) -> bool {
    const ESCAPE: u8 = 0x1B;
    let controls = text.bytes().filter(|&byte| byte < b' ' && !byte.is_ascii_whitespace() && byte != ESCAPE).count();
    controls > 3 && controls > text.len() / 100
}

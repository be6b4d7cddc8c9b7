//! A program's input as characters: UTF-8, or UTF-16 after its byte-order mark. The mark is dropped.

use std::collections::VecDeque;
use std::io::{BufRead, Read};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Never reads further than it must, because the player may not have typed any more.
pub(crate) struct Characters<'a> {
    source: &'a mut dyn BufRead,
    encoding: Option<Encoding>,
    bytes_ahead: VecDeque<u8>,
    ahead: VecDeque<char>,
}

impl<'a> Characters<'a> {
    pub fn new(source: &'a mut dyn BufRead) -> Self {
        Self { source, encoding: None, bytes_ahead: VecDeque::new(), ahead: VecDeque::new() }
    }

    pub fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.peek(0).filter(|&next| wanted(next)).and_then(|_| self.ahead.pop_front())
    }

    /// Whether it holds input that nobody has taken.
    pub fn has_read_ahead(&self) -> bool {
        !self.ahead.is_empty() || !self.bytes_ahead.is_empty()
    }

    pub fn peek(&mut self, distance: usize) -> Option<char> {
        while self.ahead.len() <= distance {
            let next = match self.encoding() {
                Encoding::Utf8 => self.decode_utf8(),
                Encoding::Utf16(unit_of) => self.decode_utf16(unit_of),
            };
            self.ahead.push_back(next?);
        }
        Some(self.ahead[distance])
    }

    /// Input that cannot be read has ended, as far as the program can tell.
    fn byte(&mut self, distance: usize) -> Option<u8> {
        while self.bytes_ahead.len() <= distance {
            self.bytes_ahead.push_back(self.source.bytes().next()?.ok()?);
        }
        Some(self.bytes_ahead[distance])
    }

    fn starts_with(&mut self, bytes: &[u8]) -> bool {
        bytes.iter().enumerate().all(|(distance, &byte)| self.byte(distance) == Some(byte))
    }

    /// A mark of UTF-16 counts only before a character below U+0100, so that stray bytes are not taken for one.
    fn encoding(&mut self) -> Encoding {
        if let Some(encoding) = self.encoding {
            return encoding;
        }
        let (encoding, mark_length) = if self.starts_with(b"\xff\xfe") && self.byte(3) == Some(0) {
            (Encoding::Utf16(u16::from_le_bytes), 2)
        } else if self.starts_with(b"\xfe\xff\0") {
            (Encoding::Utf16(u16::from_be_bytes), 2)
        } else {
            (Encoding::Utf8, if self.starts_with(b"\xef\xbb\xbf") { 3 } else { 0 })
        };
        self.bytes_ahead.drain(..mark_length);
        *self.encoding.insert(encoding)
    }

    /// Bytes that start a character but do not finish it, or a byte that starts none, give U+FFFD.
    fn decode_utf8(&mut self) -> Option<char> {
        let mut bytes = Vec::new();
        while let Some(byte) = self.byte(0) {
            bytes.push(byte);
            let decoded = std::str::from_utf8(&bytes);
            let is_wrong = decoded.is_err_and(|error| error.error_len().is_some());
            if !is_wrong || bytes.len() == 1 {
                self.bytes_ahead.pop_front();
            }
            match decoded {
                Ok(text) => return text.chars().next(),
                Err(_) if is_wrong => break,
                Err(_) => {}
            }
        }
        (!bytes.is_empty()).then_some(char::REPLACEMENT_CHARACTER)
    }

    /// A lone surrogate, or half a unit at the end, gives U+FFFD.
    fn decode_utf16(&mut self, unit_of: fn([u8; 2]) -> u16) -> Option<char> {
        self.byte(0)?;
        let units = (0..2).map_while(|unit| Some(unit_of([self.byte(2 * unit)?, self.byte(2 * unit + 1)?])));
        let character = char::decode_utf16(units).next().and_then(Result::ok).unwrap_or(char::REPLACEMENT_CHARACTER);
        self.bytes_ahead.drain(..self.bytes_ahead.len().min(2 * character.len_utf16()));
        Some(character)
    }
}

//! Strings, whose characters are code points.

use std::ops::{Deref, Range};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Text {
    text: Arc<str>,
    /// Then a character is a byte, and is found in constant time.
    is_ascii: bool,
}

impl Text {
    pub fn length(&self) -> usize {
        if self.is_ascii { self.len() } else { self.chars().count() }
    }

    /// The characters in a range that counts from 0.
    pub fn part(&self, range: Range<usize>) -> Text {
        if self.is_ascii {
            return self.text[range].into();
        }
        self.chars().take(range.end).skip(range.start).collect::<String>().into()
    }

    pub fn characters(&self) -> impl Iterator<Item = Text> + use<> {
        let (text, mut offset) = (self.text.clone(), 0);
        std::iter::from_fn(move || {
            let start = offset;
            offset += text[start..].chars().next()?.len_utf8();
            Some(text[start..offset].into())
        })
    }

    /// The index, from 1, of the character at which a part first starts; or 0.
    pub fn index_of(&self, part: &str) -> usize {
        self.find(part).map_or(0, |offset| self.text[..offset].chars().count() + 1)
    }
}

impl<T: Into<Arc<str>>> From<T> for Text {
    fn from(text: T) -> Text {
        let text = text.into();
        Text { is_ascii: text.is_ascii(), text }
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

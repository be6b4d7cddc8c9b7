//! The module's string literals, and the word that stands for each. The runtime's header defines the words.

use cranelift_entity::EntityRef;
use indexmap::IndexSet;

use super::{Constant, Range, StrId};

/// Literals by number. Number 0 is the empty string.
#[derive(Clone, Debug)]
pub struct Strings(IndexSet<String>);

impl Default for Strings {
    fn default() -> Strings {
        Strings(IndexSet::from([String::new()]))
    }
}

impl Strings {
    /// How many literals have a word that fits a byte.
    pub const BYTE_SIZED: usize = 128;
    /// The words of the byte-sized literals and the numbers up to 127.
    pub const SMALL_WORDS: Range = Range::new(0, 255);
    /// The most bytes that a word holds.
    pub const LONGEST_SHORT: i64 = 7;
    /// The lengths that a string can have.
    pub const LENGTHS: Range = Range::new(0, i32::MAX as i64);

    pub fn intern(&mut self, text: &str) -> StrId {
        StrId::new(self.0.get_index_of(text).unwrap_or_else(|| self.0.insert_full(text.to_owned()).0))
    }

    pub fn text(&self, id: StrId) -> &str {
        &self.0[id.index()]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (StrId, &str)> {
        self.0.iter().enumerate().map(|(number, text)| (StrId::new(number), text.as_str()))
    }

    pub fn word(&self, id: StrId) -> i64 {
        let (text, number) = (self.text(id), id.index());
        if let Some(int) = Strings::immediate_int(text) {
            int * 2 + 1
        } else if number < Strings::BYTE_SIZED {
            number as i64 * 2
        } else if Strings::is_short(text) {
            let mut bytes = [text.len() as u8 * 2, 0, 0, 0, 0, 0, 0, 0];
            bytes[1..=text.len()].copy_from_slice(text.as_bytes());
            i64::from_le_bytes(bytes)
        } else {
            256 + 16 * (number - Strings::BYTE_SIZED) as i64
        }
    }

    /// The word of a constant that is not a matrix, a list, a float or a loose string.
    pub fn word_of(&self, constant: Constant) -> Option<i64> {
        match constant {
            Constant::Int(word) | Constant::Object(word) => Some(word),
            Constant::Bool(truth) => Some(truth.into()),
            Constant::Str(id) => Some(self.word(id)),
            Constant::NoCells | Constant::Loose(_) | Constant::Matrix(_) | Constant::Float(_) | Constant::EmptyList => {
                None
            }
        }
    }

    /// Whether the text's bytes fit in a word.
    pub fn is_short(text: &str) -> bool {
        text.len() as i64 <= Strings::LONGEST_SHORT && !text.starts_with('\0')
    }

    /// The text of a word that is an int or a byte-sized literal.
    pub fn text_of_word(&self, word: i64) -> Option<String> {
        if word & 1 == 1 {
            return Some((word >> 1).to_string());
        }
        let number = usize::try_from(word / 2).ok().filter(|&number| number < Strings::BYTE_SIZED)?;
        self.0.get_index(number).filter(|text| Strings::immediate_int(text).is_none()).cloned()
    }

    /// The int that the text's word holds directly, if it does.
    pub fn immediate_int(text: &str) -> Option<i64> {
        text.parse().ok().filter(|&int: &i64| Range::IMMEDIATE_INTS.contains(int) && int.to_string() == text)
    }
}

/// What a conversion to an int has to do to read its string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numeral {
    /// It may have to parse the text.
    #[default]
    Any,
    /// The string is a number only if its word is odd.
    Plain,
    /// The word is odd.
    Tagged,
}

impl Numeral {
    /// The forms that the IR's text shows, with their names.
    pub const NAMED: [(Numeral, &str); 2] = [(Numeral::Plain, "plain"), (Numeral::Tagged, "tagged")];
}

/// The meaning of `str_to_int`: an optional sign and digits, with optional blanks around.
pub fn parse_int(text: &str) -> Option<i64> {
    text.trim_matches([' ', '\t']).parse().ok()
}

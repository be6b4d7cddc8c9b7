//! The numbers that a board's contents have in its planes.

use crate::analysis::{MatrixSet, Ranges};
use crate::edit::Cursor;
use crate::ir::*;

/// With more contents that a value may be, its number comes from a table.
const MAX_TESTED: usize = 3;

pub struct Contents {
    /// The word of each, by number. The blank is first.
    words: Vec<i64>,
    element: Element,
}

/// All ones if this bit of a content's number is set, and else none.
pub fn spread(cursor: &mut Cursor, code: Value, bit: i64) -> Value {
    if let Some(code) = cursor.function.as_int(code) {
        return cursor.int(-(code >> bit & 1));
    }
    let raised = cursor.op_int(Op::Shl, code, 63 - bit);
    cursor.op_int(Op::Shr, raised, 63)
}

impl Contents {
    /// All that the cells hold lies in `bounds`.
    pub fn new(ranges: &Ranges, strings: &Strings, (set, element): (MatrixSet, Element), bounds: Range) -> Contents {
        let ((constants, any_computed), reach) = (ranges.origins(set), ranges.contents(set).intersect(bounds));
        let can_be = |word: &i64| any_computed || constants.contains(word);
        let exists = |&word: &i64| element == Element::Int || strings.text_of_word(word).is_some();
        let others = (reach.lo..=reach.hi).filter(|&word| word != 0).filter(can_be).filter(exists);
        Contents { words: [0].into_iter().chain(others).collect(), element }
    }

    pub fn count(&self) -> usize {
        self.words.len()
    }

    pub fn words(&self) -> &[i64] {
        &self.words
    }

    pub fn last_word(&self) -> i64 {
        self.words.iter().copied().max().unwrap_or(0)
    }

    pub fn planes(&self) -> i64 {
        self.words.len().next_power_of_two().max(2).ilog2().into()
    }

    fn constant(&self, cursor: &mut Cursor, strings: &mut Strings, word: i64) -> Value {
        match strings.text_of_word(word).filter(|_| self.element == Element::Str) {
            Some(text) => cursor.function.str(strings.intern(&text)),
            None => cursor.int(word),
        }
    }

    /// The number of a content that is stored.
    pub fn code(&self, cursor: &mut Cursor, strings: &Strings, content: Value) -> Value {
        let word = cursor.word(strings, content);
        let is_scaled_by = |&shift: &i64| (0..).zip(&self.words).all(|(code, &word)| word == code << shift);
        match (0..2).find(is_scaled_by).filter(|_| cursor.function.is_computed(word)) {
            Some(shift) => cursor.op_int(Op::Shr, word, shift),
            None => self.look_up(cursor, word),
        }
    }

    /// The number of any word, or -1 if no cell holds it.
    fn look_up(&self, cursor: &mut Cursor, word: Value) -> Value {
        let code = |word| self.words.iter().position(|&own| own == word).map_or(-1, |code| code as i64);
        if let Some(word) = cursor.function.as_int(word) {
            return cursor.int(code(word));
        }
        let Range { lo, hi } = self.words.iter().map(|&word| Range::exactly(word)).fold(Range::EMPTY, Range::union);
        let near = cursor.clamp(word, lo - 1, hi + 1);
        let index = cursor.op_int(Op::Sub, near, lo - 1);
        cursor.entry(index, &(lo - 1..=hi + 1).map(code).collect::<Vec<i64>>())
    }

    pub fn of_code(&self, cursor: &mut Cursor, strings: &mut Strings, code: Value) -> Value {
        let words = self.words.iter().copied().chain(std::iter::repeat(0)).take(1 << self.planes());
        let entries = words.map(|word| self.constant(cursor, strings, word));
        let operands: Vec<Value> = [code].into_iter().chain(entries).collect();
        cursor.op(Op::Pick, &operands)
    }

    /// The content whose word a cell holds, if no word is below 0.
    pub fn of_word(&self, cursor: &mut Cursor, strings: &mut Strings, word: Value) -> Value {
        let words = (0..=self.last_word()).map(|word| if self.words.contains(&word) { word } else { 0 });
        let entries = words.map(|word| self.constant(cursor, strings, word));
        let operands: Vec<Value> = [word].into_iter().chain(entries).collect();
        cursor.op(Op::Pick, &operands)
    }

    /// The cells that hold one of the words that pass a test.
    pub fn holding_any(&self, cursor: &mut Cursor, planes: &[Value], is_sought: impl Fn(i64) -> bool) -> Value {
        let codes = (0..self.count()).filter(|&code| is_sought(self.words[code]));
        let each: Vec<Value> = codes.map(|code| self.holding_code(cursor, planes, code)).collect();
        cursor.combined(Op::Or, &each)
    }

    /// Looks only at the planes that are needed to tell a number from the others in use.
    fn holding_code(&self, cursor: &mut Cursor, planes: &[Value], code: usize) -> Value {
        let tells = |&bits: &usize| (0..self.count()).all(|other| other == code || (other ^ code) & bits != 0);
        let bits = (1_usize..1 << planes.len()).filter(tells).min_by_key(|bits| bits.count_ones()).unwrap_or(0);
        let needed = planes.iter().enumerate().filter(|(number, _)| bits >> number & 1 == 1);
        let tests: Vec<Value> =
            needed.map(|(number, &it)| if code >> number & 1 == 1 { it } else { cursor.not(it) }).collect();
        cursor.combined(Op::And, &tests)
    }

    /// The cells that hold a content, given its range and a test of whether it can be a word.
    pub fn holding(
        &self,
        cursor: &mut Cursor,
        strings: &mut Strings,
        planes: &[Value],
        content: Value,
        (range, can_be): (Range, impl Fn(i64) -> bool),
    ) -> Value {
        let word = cursor.word(strings, content);
        if let Some(word) = cursor.function.as_int(word) {
            return self.holding_any(cursor, planes, |own| own == word);
        }
        let mut codes: Vec<usize> = (0..self.count()).filter(|&code| can_be(self.words[code])).collect();
        let is_narrow = range.hi.saturating_sub(range.lo) < 2 * self.count() as i64 + 8;
        let is_held = is_narrow && (range.lo..=range.hi).all(|word| self.words.contains(&word) || !can_be(word));
        if codes.len() <= MAX_TESTED {
            let last = codes.pop_if(|_| is_held);
            let otherwise = last.map(|code| self.holding_code(cursor, planes, code)).unwrap_or(cursor.int(0));
            return codes.into_iter().fold(otherwise, |otherwise, code| {
                let sides = [content, self.constant(cursor, strings, self.words[code])];
                let operands = [cursor.op(Op::Eq, &sides), self.holding_code(cursor, planes, code), otherwise];
                cursor.op(Op::Select, &operands)
            });
        }
        let code = if is_held { self.code(cursor, strings, content) } else { self.look_up(cursor, word) };
        let mut differences = Vec::from_iter((!is_held).then(|| spread(cursor, code, 63)));
        for (number, &plane) in (0..).zip(planes) {
            let ones = spread(cursor, code, number);
            differences.push(cursor.op(Op::Xor, &[plane, ones]));
        }
        let different = cursor.combined(Op::Or, &differences);
        cursor.not(different)
    }
}

//! An operand of a join or a comparison.

use midend::{Range, Strings};

use crate::emitter::Int;

/// A word, with what is known of its text.
#[derive(Clone, Copy)]
pub struct Piece<'p, 'c> {
    pub word: Int<'c>,
    pub lengths: Range,
    pub literal: Option<&'p str>,
}

impl Piece<'_, '_> {
    pub fn is_short(self) -> bool {
        self.lengths.hi <= Strings::LONGEST_SHORT
    }
}

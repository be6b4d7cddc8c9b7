//! Reads a short loose string of digits as a number, all its bytes at once.

use super::blocks::IN_BLOCK;
use crate::emitter::{Emitter, Int};

const EACH_BYTE: i64 = 0x0101_0101_0101_0101;

impl<'c> Emitter<'_, 'c> {
    /// The string's digits in the highest bytes, and whether it is short and has nothing else.
    pub(super) fn digits_of(&self, word: Int<'c>) -> (Int<'c>, Int<'c>) {
        let bits = self.and(word, self.int(255));
        let values = self.xor(self.lshr(word, self.int(8)), self.int(EACH_BYTE * i64::from(b'0')));
        let digits = self.shl(values, self.modulo_64(self.sub(self.int(0), bits)));
        let above_nine = self.or(digits, self.add(digits, self.int(EACH_BYTE * 6)));
        let has_others = self.nonzero(self.and(above_nine, self.int(!(EACH_BYTE * 15))));
        // Shifted by nothing, the empty string is all others.
        (digits, self.and(self.below(bits, self.int(IN_BLOCK)), self.not(has_others)))
    }

    /// Each step makes one lane of every two.
    pub(super) fn number_of(&self, digits: Int<'c>) -> Int<'c> {
        let steps = [(10, 8, 0x00ff_00ff_00ff_00ff), (100, 16, 0x0000_ffff_0000_ffff), (10_000, 32, 0xffff_ffff)];
        steps.into_iter().fold(digits, |lanes, (scale, width, kept)| {
            self.and(self.add(self.mul(lanes, self.int(scale)), self.lshr(lanes, self.int(width))), self.int(kept))
        })
    }
}

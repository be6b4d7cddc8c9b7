//! Compares two loose strings that may both be long, with no branch unless they agree for a whole vector.

use inkwell::IntPredicate;

use super::blocks::SLACK;
use super::piece::Piece;
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::memory::Pointer;

impl<'p, 'c> Emitter<'p, 'c> {
    pub(super) fn same_text(&self, pieces: &[Piece<'p, 'c>], slowly: impl FnOnce() -> Int<'c>) -> Int<'c> {
        let longest = pieces[0].lengths.hi.min(pieces[1].lengths.hi);
        let [(left, other_length), (right, length)] = [0, 1].map(|side| self.stored_bytes(pieces[side]));
        let [left, right] = [left, right].map(|bytes| self.leading_bytes(bytes, longest));
        let lanes = i64::from(left.get_type().get_size());
        let agree = self.builder.build_int_compare(IntPredicate::EQ, left, right, "").built();
        // What lies past the end may never have been written.
        let differ = self.lane_bits(self.freeze(agree.into()).into_vector_value(), true);
        let agreeing = self.trailing_zeros(self.or(differ, self.int(1 << lanes)));
        let is_as_long = self.eq(length, other_length);
        // A short one has no stored bytes, and fails this.
        let is_covered = self.below(self.sub(length, self.int(1)), agreeing);
        let mut is_same = self.and(is_as_long, is_covered);
        if pieces.iter().all(|piece| piece.literal.is_none()) {
            is_same = self.or(is_same, self.eq(pieces[0].word, pieces[1].word));
        }
        if longest <= SLACK {
            return is_same;
        }
        let is_open = self.and(is_as_long, self.eq(agreeing, self.int(SLACK)));
        self.choose(self.and(is_open, self.lt(agreeing, length)), Expect::False, slowly, || is_same)
    }

    /// The bytes that are not in the piece's word, and how many those are.
    fn stored_bytes(&self, piece: Piece<'p, 'c>) -> (Pointer<'c>, Int<'c>) {
        let Some(text) = piece.literal else {
            let block = self.block_or_zeros(piece);
            return (block.bytes(), block.length());
        };
        let mut leading = text.as_bytes().to_vec();
        leading.resize(SLACK as usize, 0);
        (self.program.constant_bytes(&leading), self.int(text.len() as i64))
    }
}

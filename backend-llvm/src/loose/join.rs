//! Joins loose strings: in a register if the result is short, and else by one wide store for each part.

use inkwell::values::BasicValue;
use midend::{Range, Strings};

use super::blocks::{IN_BLOCK, SLACK};
use super::piece::Piece;
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::memory::{Memory, Pointer};

/// A piece, measured before anything is written.
#[derive(Clone, Copy)]
struct Measured<'p, 'c> {
    piece: Piece<'p, 'c>,
    length: Int<'c>,
    /// Unless the piece is short or a literal: the bytes of its block or of the zeros, and how many those are.
    stored: Option<(Pointer<'c>, Int<'c>)>,
}

impl<'p, 'c> Emitter<'p, 'c> {
    pub(super) fn join_pieces(&self, pieces: &[Piece<'p, 'c>], takes_first: bool) -> Int<'c> {
        let sum = |end: fn(Range) -> i64| pieces.iter().map(|piece| end(piece.lengths)).sum::<i64>();
        let (shortest, longest) = (sum(|lengths| lengths.lo), sum(|lengths| lengths.hi));
        let is_short = if shortest > Strings::LONGEST_SHORT || longest <= Strings::LONGEST_SHORT {
            self.truth(longest <= Strings::LONGEST_SHORT)
        } else {
            // A piece with a block counts as eight bytes.
            let bits = pieces.iter().fold(self.int(0), |bits, &piece| self.add(bits, self.low_byte(piece)));
            self.below(bits, self.int(IN_BLOCK))
        };
        let in_block = || self.join_in_block(pieces, takes_first, longest);
        self.choose(is_short, Expect::Either, || self.join_in_register(pieces), in_block)
    }

    /// For a short piece, its length in bits.
    fn low_byte(&self, piece: Piece<'p, 'c>) -> Int<'c> {
        let fixed = piece.lengths.single().filter(|_| piece.is_short());
        fixed.map_or_else(|| self.and(piece.word, self.int(255)), |length| self.int(8 * length))
    }

    fn join_in_register(&self, pieces: &[Piece<'p, 'c>]) -> Int<'c> {
        let (mut bytes, mut bits) = (self.int(0), self.int(0));
        for &piece in pieces {
            bytes = self.or(bytes, self.shl(self.and(piece.word, self.int(!255)), self.modulo_64(bits)));
            bits = self.add(bits, self.low_byte(piece));
        }
        self.or(bytes, bits)
    }

    fn measure(&self, piece: Piece<'p, 'c>) -> Measured<'p, 'c> {
        let block = (piece.literal.is_none() && !piece.is_short()).then(|| self.block_or_zeros(piece));
        let stored = block.map(|block| (block.bytes(), block.length()));
        let in_word = || self.lshr(self.and(piece.word, self.int(IN_BLOCK - 1)), self.int(3));
        let length = match (piece.lengths.single(), stored) {
            (Some(length), _) => self.int(length),
            (None, None) => in_word(),
            (None, Some((_, length))) if piece.lengths.lo > Strings::LONGEST_SHORT => length,
            (None, Some((_, length))) => self.add(length, in_word()),
        };
        Measured { piece, length, stored }
    }

    fn join_in_block(&self, pieces: &[Piece<'p, 'c>], takes_first: bool, longest: i64) -> Int<'c> {
        let parts: Vec<Measured> = pieces.iter().map(|&piece| self.measure(piece)).collect();
        let length = parts.iter().fold(self.int(0), |length, part| self.add(length, part.length));
        let afresh = || {
            let block = self.new_block(length, longest);
            self.put(parts[0], block.bytes());
            if takes_first {
                self.release_loose(pieces[0].word, false);
            }
            block.address
        };
        let block = self.block_at(if takes_first {
            let first = self.block_or_zeros(pieces[0]);
            self.choose(first.may_grow_to(length), Expect::Either, || first.address, afresh)
        } else {
            afresh()
        });
        let mut end = block.bytes();
        for pair in parts.windows(2) {
            end = self.offset(self.bits(8), end, pair[0].length);
            self.put(pair[1], end);
        }
        block.set_length(length);
        block.word()
    }

    /// May write up to [`SLACK`] bytes too many.
    fn put(&self, part: Measured<'p, 'c>, to: Pointer<'c>) {
        let Measured { piece, stored, .. } = part;
        let copy = |from, count| _ = self.builder.build_memcpy(to, 1, from, 1, count).built();
        if let Some(text) = piece.literal.filter(|_| !piece.is_short()) {
            let mut padded = text.as_bytes().to_vec();
            padded.resize(text.len().next_multiple_of(8), 0);
            return copy(self.program.constant_bytes(&padded), self.int(padded.len() as i64));
        }
        let mut after_stored = to;
        if let Some((bytes, length)) = stored {
            let is_brief = if piece.lengths.hi <= SLACK { self.truth(true) } else { self.le(length, self.int(SLACK)) };
            let at_once = || self.store_bytes(self.leading_bytes(bytes, piece.lengths.hi), to);
            self.either(is_brief, Expect::Either, at_once, || copy(bytes, length));
            after_stored = self.offset(self.bits(8), to, length);
        }
        // If the piece has a block, this lands past its end.
        if piece.lengths.lo <= Strings::LONGEST_SHORT {
            self.store_bytes(self.lshr(piece.word, self.int(8)), after_stored);
        }
    }

    fn store_bytes(&self, bytes: impl BasicValue<'c>, to: Pointer<'c>) {
        let store = self.builder.build_store(to, bytes).built();
        store.set_alignment(1).expect("a power of two");
        self.mark(store, Memory::Heap);
    }
}

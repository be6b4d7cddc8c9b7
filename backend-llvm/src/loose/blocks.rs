//! The blocks that hold long loose strings: their fields, their counts, and the list of spare ones.

use midend::Strings;

use super::piece::Piece;
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::memory::{Memory, Pointer};
use crate::runtime::Touches;

/// The low byte of a word that has a block.
pub const IN_BLOCK: i64 = 64;
/// How many of a block's bytes can always be read.
pub const SLACK: i64 = 32;
const USUAL_ROOM: i64 = 104;
const LENGTH_AT: i64 = 16;
const ROOM_AT: i64 = 20;
const MEASURED_AT: i64 = 24;
const BYTES_AT: i64 = 32;

#[derive(Clone, Copy)]
pub struct TextBlock<'e, 'p, 'c> {
    emit: &'e Emitter<'p, 'c>,
    pub address: Int<'c>,
}

impl<'c> TextBlock<'_, '_, 'c> {
    fn field(self, offset: i64) -> Pointer<'c> {
        let start = self.emit.builder.build_int_to_ptr(self.address, self.emit.pointer_type(), "").built();
        self.emit.offset(self.emit.bits(8), start, self.emit.int(offset))
    }

    fn half_word(self, offset: i64) -> Int<'c> {
        self.emit.widen(self.emit.load(self.emit.bits(32), self.field(offset), Memory::Heap).into_int_value())
    }

    pub fn length(self) -> Int<'c> {
        self.half_word(LENGTH_AT)
    }

    pub fn set_length(self, length: Int<'c>) {
        self.emit.store(self.emit.resize(length, self.emit.bits(32), false), self.field(LENGTH_AT), Memory::Heap);
    }

    pub fn bytes(self) -> Pointer<'c> {
        self.field(BYTES_AT)
    }

    pub fn word(self) -> Int<'c> {
        self.emit.or(self.emit.shl(self.address, self.emit.int(8)), self.emit.int(IN_BLOCK))
    }

    /// Whether its one owner may make it this long.
    pub fn may_grow_to(self, length: Int<'c>) -> Int<'c> {
        let emit = self.emit;
        emit.and(emit.eq(self.count(), emit.int(1)), emit.le(length, self.half_word(ROOM_AT)))
    }

    fn count(self) -> Int<'c> {
        self.emit.load_word(self.field(0), Memory::Heap)
    }

    fn set_count(self, count: Int<'c>) {
        self.emit.store(count, self.field(0), Memory::Heap);
    }
}

impl<'p, 'c> Emitter<'p, 'c> {
    pub(super) fn block_at(&self, address: Int<'c>) -> TextBlock<'_, 'p, 'c> {
        TextBlock { emit: self, address }
    }

    fn has_block(&self, word: Int<'c>) -> Int<'c> {
        self.nonzero(self.and(word, self.int(IN_BLOCK)))
    }

    /// A short piece gets a block of zeros, so that no branch depends on which kind it is: few could be predicted.
    pub(super) fn block_or_zeros(&self, piece: Piece<'p, 'c>) -> TextBlock<'_, 'p, 'c> {
        let own = self.lshr(piece.word, self.int(8));
        if piece.lengths.lo > Strings::LONGEST_SHORT {
            return self.block_at(own);
        }
        let zeros = self.program.module.get_global("mrt.zeros").unwrap_or_else(|| {
            let words = self.word().array_type(((BYTES_AT + SLACK) / 8) as u32);
            self.program.add_global("mrt.zeros", words.const_zero())
        });
        let zeros = self.builder.build_ptr_to_int(zeros.as_pointer_value(), self.word(), "").built();
        self.block_at(self.select(self.has_block(piece.word), own, zeros))
    }

    /// The first 16 or 32 bytes, whichever covers `length` or comes nearest.
    pub(super) fn leading_bytes(&self, bytes: Pointer<'c>, length: i64) -> inkwell::values::VectorValue<'c> {
        let vector = self.bits(8).vec_type(if length <= SLACK / 2 { SLACK / 2 } else { SLACK } as u32);
        self.load_unaligned(vector, bytes, Memory::Heap).into_vector_value()
    }

    /// With one reference.
    pub(super) fn new_block(&self, length: Int<'c>, longest: i64) -> TextBlock<'_, 'p, 'c> {
        let list = self.per_thread_data("mrt_spare_block");
        let spare = self.block_at(self.load_word(list, Memory::Heap));
        let fits = if longest <= USUAL_ROOM { self.truth(true) } else { self.le(length, self.int(USUAL_ROOM)) };
        let reuse = || {
            self.store(spare.count(), list, Memory::Heap);
            spare.set_count(self.int(1));
            self.store(self.int(0), spare.field(MEASURED_AT), Memory::Heap);
            spare.address
        };
        let allocate = |emit: &Emitter<'_, 'c>, length: Int<'c>| {
            Some(emit.runtime("mrt_loose_allocate", Touches::Anything, &[length.into()]))
        };
        let fresh = || self.rarely("allocate_loose", length, Some(self.word()), allocate).expect("an address");
        self.block_at(self.choose(self.and(self.nonzero(spare.address), fits), Expect::True, reuse, fresh))
    }

    pub(super) fn retain_loose(&self, word: Int<'c>) {
        let block = self.block_at(self.lshr(word, self.int(8)));
        self.when(self.has_block(word), Expect::Either, || block.set_count(self.add(block.count(), self.int(1))));
    }

    pub fn release_loose(&self, word: Int<'c>, is_inline: bool) {
        self.when(self.has_block(word), Expect::Either, || {
            if is_inline {
                return self.drop_reference(word);
            }
            self.helper("release_loose", &["noinline"], &[word.into()], None, |emit, args| {
                emit.drop_reference(args[0].into_int_value());
                None
            });
        });
    }

    fn drop_reference(&self, word: Int<'c>) {
        let (block, list) = (self.block_at(self.lshr(word, self.int(8))), self.per_thread_data("mrt_spare_block"));
        let left = self.sub(block.count(), self.int(1));
        let keep_as_spare = || {
            block.set_count(self.load_word(list, Memory::Heap));
            self.store(block.address, list, Memory::Heap);
        };
        let free = || {
            self.rarely("free_loose", word, None, |emit, word| {
                emit.runtime_do("mrt_loose_free", Touches::Anything, &[word.into()]);
                None
            });
        };
        let is_usual = || self.eq(block.half_word(ROOM_AT), self.int(USUAL_ROOM));
        let discard = || _ = self.either(is_usual(), Expect::True, keep_as_spare, free);
        self.either(self.nonzero(left), Expect::Either, || block.set_count(left), discard);
    }
}

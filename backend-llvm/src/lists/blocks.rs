//! The blocks that hold lists: their headers, their counts, and the runtime's pools of unused ones.

use inkwell::intrinsics::Intrinsic;
use inkwell::values::BasicValueEnum;

use super::items::Items;
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::memory::{Memory, Pointer};
use crate::runtime::Touches;

/// Offsets in an `mrt_list_block`.
const REFERENCES_AT: u64 = 0;
const CAPACITY_AT: u64 = 8;
const POOL_AT: u64 = 12;
const ITEM_AT: u64 = 16;
pub const HEADER_BYTES: u64 = 24;

/// Pool n has the blocks of n times this many bytes.
const POOL_STEP: u64 = 16;
const LARGEST_POOLED: u64 = 1024;

impl<'c> Emitter<'_, 'c> {
    pub fn retain_list(&self, list: Int<'c>) {
        self.when(self.nonzero(list), Expect::True, || _ = self.change_references(list, 1));
    }

    pub fn release_list(&self, list: Int<'c>) {
        self.helper("release_list", &[], &[list.into()], None, |emit, args| {
            let list = args[0].into_int_value();
            emit.when(emit.nonzero(list), Expect::Either, || {
                let is_unused = emit.not(emit.nonzero(emit.change_references(list, -1)));
                emit.when(is_unused, Expect::Either, || emit.free_list(list));
            });
            None
        });
    }

    fn free_list(&self, list: Int<'c>) {
        let (pool, block) = (self.half_word(list, POOL_AT), self.in_list(list, 0));
        let keep = || {
            self.store(self.load(self.pointer_type(), self.pool(pool), Memory::Heap), block, Memory::References);
            self.store(block, self.pool(pool), Memory::Heap);
            self.count_live_blocks(-1);
        };
        let free = || self.runtime_do("mrt_list_free", Touches::Anything, &[list.into()]);
        self.either(self.lt(self.int(0), pool), Expect::True, keep, free);
    }

    /// An unused block with one reference and its items not yet written, or else what `allocate` gives.
    pub(super) fn reuse_block(
        &self,
        items: &Items<'_, '_, 'c>,
        capacity: u64,
        allocate: impl FnOnce() -> Int<'c>,
    ) -> Int<'c> {
        let bytes = HEADER_BYTES + capacity * items.bytes;
        if bytes > LARGEST_POOLED {
            return allocate();
        }
        let pool = bytes.div_ceil(POOL_STEP);
        let head = self.pool(self.int(pool as i64));
        let block = self.load(self.pointer_type(), head, Memory::Heap).into_pointer_value();
        let list = self.builder.build_ptr_to_int(block, self.word(), "").built();
        let reuse = || {
            let next = self.load(self.pointer_type(), block, Memory::References);
            self.store(next, head, Memory::Heap);
            self.prefetch(next);
            self.count_live_blocks(1);
            self.store(self.int(1), block, Memory::References);
            let halves = (if items.are_counted() { 0 } else { pool }) << 32 | capacity;
            self.store(self.int(halves as i64), self.in_list(list, CAPACITY_AT), Memory::Lists);
            self.store(items.description(), self.in_list(list, ITEM_AT), Memory::Lists);
            list
        };
        self.choose(self.nonzero(list), Expect::True, reuse, allocate)
    }

    /// The blocks that a large structure has left are scattered, and no longer in the cache.
    fn prefetch(&self, address: BasicValueEnum<'c>) {
        let declared = Intrinsic::find("llvm.prefetch")
            .and_then(|it| it.get_declaration(&self.program.module, &[address.get_type()]));
        let [to_read, nearest_cache, data] = [0, 3, 1].map(|int| self.bits(32).const_int(int, false).into());
        self.call(declared.expect("an intrinsic that LLVM has"), &[address, to_read, nearest_cache, data]);
    }

    fn pool(&self, number: Int<'c>) -> Pointer<'c> {
        self.offset(self.pointer_type(), self.per_thread_data("mrt_free_blocks"), number)
    }

    fn count_live_blocks(&self, by: i64) {
        let count = self.per_thread_data("mrt_live_blocks");
        self.store(self.add(self.load_word(count, Memory::Heap), self.int(by)), count, Memory::Heap);
    }

    pub(super) fn change_references(&self, list: Int<'c>, by: i64) -> Int<'c> {
        let count = self.add(self.references(list), self.int(by));
        let store = self.builder.build_store(self.in_list(list, REFERENCES_AT), count).built();
        store.set_alignment(1).expect("a power of two");
        self.mark(store, Memory::References);
        count
    }

    pub(super) fn is_unshared(&self, list: Int<'c>) -> Int<'c> {
        self.eq(self.references(list), self.int(1))
    }

    pub(super) fn capacity(&self, list: Int<'c>) -> Int<'c> {
        self.half_word(list, CAPACITY_AT)
    }

    pub(super) fn first_item(&self, list: Int<'c>) -> Pointer<'c> {
        self.in_list(list, HEADER_BYTES)
    }

    fn references(&self, list: Int<'c>) -> Int<'c> {
        self.load_unaligned(self.word(), self.in_list(list, REFERENCES_AT), Memory::References).into_int_value()
    }

    fn half_word(&self, list: Int<'c>, offset: u64) -> Int<'c> {
        let half = self.load_unaligned(self.bits(32), self.in_list(list, offset), Memory::Lists);
        self.resize(half.into_int_value(), self.word(), true)
    }

    fn in_list(&self, list: Int<'c>, offset: u64) -> Pointer<'c> {
        let block = self.builder.build_int_to_ptr(list, self.pointer_type(), "").built();
        self.element(self.bits(8), block, self.int(offset as i64))
    }
}

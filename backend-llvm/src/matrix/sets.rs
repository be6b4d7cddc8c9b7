//! Sets from a matrix's cells, and stores to the cells of a set, 64 at a time.

use midend::{CellFormat, Slant};

use super::place::{Area, Place};
use super::sieves::Sought;
use crate::emitter::{Expect, Int};
use crate::memory::Memory;
use crate::runtime::Touches;

impl<'c> Place<'_, '_, 'c> {
    fn cell_count(self) -> Int<'c> {
        self.emit.mul(self.rows(), self.columns())
    }

    fn each_word(self, body: impl Fn(Int<'c>)) {
        let emit = self.emit;
        emit.for_each(emit.lshr(emit.add(self.cell_count(), emit.int(63)), emit.int(6)), body);
    }

    pub(super) fn holding_word(self, k: Int<'c>, sought: Sought<'c>) -> Int<'c> {
        let length = self.layout.shape.map_or(64, |shape| shape.cells().min(64));
        self.sieve(self.emit.int(0), self.emit.shl(k, self.emit.int(6)), length, sought)
    }

    pub(super) fn set_holding(self, sought: Sought<'c>) -> Int<'c> {
        let emit = self.emit;
        let set = emit.runtime("mrt_set_allocate", Touches::Anything, &[self.rows().into(), self.columns().into()]);
        self.each_word(|k| {
            let left = emit.sub(self.cell_count(), emit.shl(k, emit.int(6)));
            let last_cells = emit.not(emit.shl(emit.int(-1), emit.modulo_64(left)));
            let on_board = emit.select(emit.below(left, emit.int(64)), last_cells, emit.int(-1));
            emit.store(emit.and(self.holding_word(k, sought), on_board), emit.set_word(set, k), Memory::Heap);
        });
        set
    }

    pub(super) fn fill_word(self, k: Int<'c>, bits: Int<'c>, content: Int<'c>) {
        let emit = self.emit;
        let store_lowest = |[bits]: [Int<'c>; 1]| {
            let position = emit.add(emit.shl(k, emit.int(6)), emit.trailing_zeros(bits));
            if self.layout.cell == CellFormat::Counted {
                emit.retain(content);
            }
            self.store(emit.int(0), position, content);
            [emit.and(bits, emit.sub(bits, emit.int(1)))]
        };
        let (column, [zero, one, width]) = (emit.shl(k, emit.int(6)), [0, 1, 64].map(|int| emit.int(int)));
        let all = || self.fill(Area { row: zero, column, height: one, width, slant: Slant::None }, content);
        let each = || _ = emit.repeat([bits], |[bits]| emit.nonzero(bits), store_lowest);
        if self.layout.shape.is_some_and(|shape| shape.cells() < 64) {
            return each();
        }
        emit.either(emit.eq(bits, emit.int(-1)), Expect::Either, all, each);
    }

    pub(super) fn fill_set(self, set: Int<'c>, content: Int<'c>) {
        let emit = self.emit;
        if self.layout.cell.bytes() == 1 {
            let args = [self.cells().into(), self.cell_count().into(), set.into(), content.into()];
            return emit.runtime_do("mrt_set_fill_bytes", Touches::Anything, &args);
        }
        self.each_word(|k| self.fill_word(k, emit.load_word(emit.set_word(set, k), Memory::Heap), content));
    }
}

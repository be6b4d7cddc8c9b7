//! A bit for each of up to 64 cells in a row of memory, which may begin or end outside the matrix.

use inkwell::IntPredicate;
use inkwell::intrinsics::Intrinsic;
use inkwell::values::{InstructionOpcode, VectorValue};
use midend::{Element, Op, Range, SMALL_NUMBERS};

use super::place::{Place, Strip};
use super::storage::Field;
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::frames::PADDING;
use crate::memory::Memory;

const PIECE: u64 = 16;
/// The words that wide cells keep when they are squeezed into bytes.
const SQUEEZED: Range = Range::new(0, SMALL_NUMBERS.hi * 2 + 1);

/// What a cell must hold to get its bit.
#[derive(Clone, Copy)]
pub enum Sought<'c> {
    /// A content that the layout can hold, and what it is known to be.
    Content(Int<'c>, Range),
    Numbers(Range, Element),
}

impl<'c> Place<'_, '_, 'c> {
    pub(super) fn sieve(self, row: Int<'c>, column: Int<'c>, length: u64, sought: Sought<'c>) -> Int<'c> {
        let (emit, position) = (self.emit, self.position(row, column));
        let moved = |bits, start| emit.rotate(bits, emit.sub(start, position));
        let bytes = self.layout.cell.bytes();
        let span = length.next_multiple_of(if bytes == 8 { PIECE / 2 } else { PIECE });
        // The header, unlike a known shape, is right even before the matrix is given its size.
        let side = |field| emit.load_word(self.field(field), Memory::Headers);
        let cells = match self.layout.shape.filter(|_| self.layout.inline) {
            Some(shape) => emit.int(shape.cells() as i64),
            None => emit.mul(side(Field::Rows), side(Field::Columns)),
        };
        if let (true, Sought::Content(content, _)) = (self.seeks_text, sought) {
            return self.sieve_texts(position, length, cells, content);
        }
        let last_start = emit.add(cells, emit.int((PADDING / bytes) as i64 - span as i64));
        let by_vectors = || {
            let start = emit.plain(Op::Max, &[emit.plain(Op::Min, &[position, last_start]), emit.int(0)]);
            let bits = (0..span).step_by(PIECE as usize).fold(emit.int(0), |bits, index| {
                let piece = self.sieve_piece(emit.add(start, emit.int(index as i64)), PIECE.min(span - index), sought);
                emit.or(bits, emit.shl(piece, emit.int(index as i64)))
            });
            moved(bits, start)
        };
        // Fewer cells than the vectors would read, padding included.
        let one_by_one = || {
            let next = |[index, bits]: [Int<'c>; 2]| {
                [emit.add(index, emit.int(1)), emit.or(bits, emit.shl(self.sieve_piece(index, 1, sought), index))]
            };
            moved(emit.repeat([emit.int(0); 2], |[index, _]| emit.lt(index, cells), next)[1], emit.int(0))
        };
        let has_room = emit.and(emit.nonzero(cells), emit.le(emit.int(0), last_start));
        emit.choose(has_room, Expect::True, by_vectors, one_by_one)
    }

    fn sieve_texts(self, start: Int<'c>, length: u64, cells: Int<'c>, content: Int<'c>) -> Int<'c> {
        let emit = self.emit;
        let next = |[index, bits]: [Int<'c>; 2]| {
            let position = emit.add(start, index);
            let holds = || self.holds(emit.offset(self.cell_type(), self.cells(), position), content);
            let holds = emit.choose(emit.below(position, cells), Expect::True, holds, || emit.truth(false));
            [emit.add(index, emit.int(1)), emit.or(bits, emit.shl(emit.widen(holds), index))]
        };
        emit.repeat([emit.int(0); 2], |[index, _]| emit.lt(index, emit.int(length as i64)), next)[1]
    }

    fn sieve_piece(self, start: Int<'c>, lanes: u64, sought: Sought<'c>) -> Int<'c> {
        let (emit, builder) = (self.emit, &self.emit.builder);
        let strip = Strip { start: self.cells(), length: emit.int(lanes as i64), step: None };
        // The padding was never written.
        let cells = emit.freeze(self.load_vector(strip, start, lanes).into()).into_vector_value();
        let holds = match sought {
            Sought::Content(content, range) => {
                let cells = if range.within(SQUEEZED) { emit.squeeze(cells) } else { cells };
                builder.build_int_compare(IntPredicate::EQ, cells, emit.splat(content, cells), "").built()
            }
            Sought::Numbers(numbers, element) => {
                let (cells, is_text) = (emit.squeeze(cells), i64::from(element == Element::Str));
                let each = |int| emit.splat(emit.int(int), cells);
                let above = builder.build_int_sub(cells, each((numbers.lo << is_text) + is_text), "").built();
                let near =
                    builder.build_int_compare(IntPredicate::ULE, above, each((numbers.hi - numbers.lo) << is_text), "");
                let even = builder.build_and(above, each(is_text), "").built();
                let even = builder.build_int_compare(IntPredicate::EQ, even, each(0), "").built();
                builder.build_and(near.built(), even, "").built()
            }
        };
        emit.lane_bits(holds, false)
    }
}

impl<'c> Emitter<'_, 'c> {
    /// Narrows each lane to a byte, which is from 0 to 126 exactly when the lane was, and is then the same number.
    fn squeeze(&self, mut cells: VectorValue<'c>) -> VectorValue<'c> {
        let (builder, lanes) = (&self.builder, cells.get_type().get_size());
        let width = |cells: VectorValue| u64::from(cells.get_type().get_element_type().into_int_type().get_bit_width());
        if width(cells) == 64 {
            // Processors saturate 32-bit lanes at most, so each half of a word goes on its own.
            let halves = builder.build_bit_cast(cells, self.bits(32).vec_type(lanes * 2), "").built();
            let halves = self.saturate(halves.into_vector_value(), 16);
            cells = builder.build_bit_cast(halves, self.bits(32).vec_type(lanes), "").built().into_vector_value();
        }
        if width(cells) == 8 { cells } else { self.saturate(cells, 8) }
    }

    fn saturate(&self, cells: VectorValue<'c>, width: u64) -> VectorValue<'c> {
        let limit = |cells: VectorValue<'c>, (name, bound)| {
            let declaration = Intrinsic::find(name)
                .and_then(|limit| limit.get_declaration(&self.program.module, &[cells.get_type().into()]));
            let args = [cells.into(), self.splat(self.int(bound), cells).into()];
            self.call(declaration.expect("an intrinsic that LLVM has"), &args).expect("a vector").into_vector_value()
        };
        let range = Range::signed(width as u32);
        let limited = [("llvm.smin", range.hi), ("llvm.smax", range.lo)].into_iter().fold(cells, limit);
        let narrow = self.bits(width).vec_type(cells.get_type().get_size());
        self.builder.build_cast(InstructionOpcode::Trunc, limited, narrow, "").built().into_vector_value()
    }
}

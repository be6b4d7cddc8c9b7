//! Reading and writing one cell.

use inkwell::types::IntType;
use midend::{CellFormat, Range};

use super::place::{Place, Strip};
use super::storage::{FORMAT_COUNTED, Field, margin_cells};
use crate::emitter::{Built, Expect, Int};
use crate::memory::{Memory, Pointer};

impl<'c> Place<'_, '_, 'c> {
    pub fn cell_type(self) -> IntType<'c> {
        self.emit.bits(self.layout.cell.bytes() * 8)
    }

    fn address(self, row: Int<'c>, column: Int<'c>) -> Pointer<'c> {
        let row_start = self.emit.builder.build_int_nsw_mul(row, self.columns(), "").built();
        self.emit.element(self.cell_type(), self.emit.element(self.cell_type(), self.cells(), row_start), column)
    }

    pub fn along(self, strip: Strip<'c>, index: Int<'c>) -> Pointer<'c> {
        self.emit.offset(self.cell_type(), strip.start, strip.step.map_or(index, |step| self.emit.mul(index, step)))
    }

    pub fn read(self, address: Pointer<'c>) -> Int<'c> {
        let cell = self.emit.load(self.cell_type(), address, Memory::Cells(self.set)).into_int_value();
        self.emit.resize(cell, self.emit.word(), self.layout.cell != CellFormat::U8)
    }

    pub fn holds(self, address: Pointer<'c>, content: Int<'c>) -> Int<'c> {
        let cell = self.read(address);
        if self.seeks_text { self.emit.same_string(cell, content) } else { self.emit.eq(cell, content) }
    }

    pub fn write(self, address: Pointer<'c>, content: Int<'c>) {
        self.emit.store(self.emit.resize(content, self.cell_type(), false), address, Memory::Cells(self.set));
    }

    pub fn load(self, row: Int<'c>, column: Int<'c>) -> Int<'c> {
        self.read(self.address(row, column))
    }

    /// Reads where the indices point if that is known to be a cell or a blank margin, and else reads the last cell.
    pub fn peek(self, row: Int<'c>, column: Int<'c>, [rows, columns]: [Range; 2], is_static: bool) -> Int<'c> {
        let (emit, position) = (self.emit, self.position(row, column));
        let shape = self.layout.shape.expect("a peek only at a matrix of known size");
        let has_margin = is_static && self.layout.inline;
        let margin = if has_margin { margin_cells(self.layout) as i64 } else { 0 };
        let last = shape.cells() as i64 - 1;
        let reach = rows.checked_mul(Range::exactly(shape.columns.into())).and_then(|start| start.checked_add(columns));
        let is_safe = reach.is_some_and(|reach| reach.within(Range::new(-margin, last + margin)));
        let position = if is_safe { position } else { emit.unsigned_min(position, emit.int(last)) };
        self.read(emit.element(self.cell_type(), self.cells(), position))
    }

    /// The content is one that the layout can hold.
    pub fn peek_eq(self, row: Int<'c>, column: Int<'c>, content: Int<'c>) -> Int<'c> {
        let emit = self.emit;
        let cell = emit.load(self.cell_type(), self.address(row, column), Memory::Cells(self.set));
        // The padding may never have been written.
        emit.eq(emit.freeze(cell).into_int_value(), emit.resize(content, self.cell_type(), false))
    }

    /// Takes over the content's reference.
    pub fn store(self, row: Int<'c>, column: Int<'c>, content: Int<'c>) {
        let (emit, address) = (self.emit, self.address(row, column));
        if self.layout.cell == CellFormat::Counted {
            emit.when(self.needs_counts(content), Expect::False, || self.prepare_counted_store(address));
        }
        self.write(address, content);
    }

    /// Most boards never hold a heap word, and until one does its cells are plain words.
    pub fn needs_counts(self, content: Int<'c>) -> Int<'c> {
        let emit = self.emit;
        let format = emit.load_word(self.field(Field::Format), Memory::Marks);
        emit.or(emit.nonzero(emit.and(format, emit.int(FORMAT_COUNTED))), emit.is_heap(content))
    }

    fn prepare_counted_store(self, address: Pointer<'c>) {
        let (emit, format) = (self.emit, self.field(Field::Format));
        emit.store(emit.or(emit.load_word(format, Memory::Marks), emit.int(FORMAT_COUNTED)), format, Memory::Marks);
        emit.rarely("release_cell", self.read(address), None, |emit, old| {
            emit.release(old);
            None
        });
    }
}

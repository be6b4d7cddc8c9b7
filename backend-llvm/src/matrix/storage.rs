//! Where a matrix lives, and the operations on the whole of it.

use inkwell::types::StructType;
use inkwell::values::BasicValue;
use midend::{CellFormat, Layout, Position};

use super::place::Place;
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::frames::{HEADER_BYTES, Home, PADDING, STACK_MARGIN};
use crate::memory::{Memory, Pointer};
use crate::program::Program;
use crate::runtime::Touches;

const FEW_WORDS_BYTES: u64 = 64;
const FORMAT_SIGNED: i64 = 16;
pub const FORMAT_COUNTED: i64 = 32;

/// The fields of `mrt_matrix`.
#[derive(Clone, Copy)]
pub enum Field {
    Rows,
    Columns,
    Format,
    Cells,
}

/// How many blank cells lie on each side of a static matrix, for loads that stray a row or two.
pub fn margin_cells(layout: Layout) -> u64 {
    layout.shape.map_or(0, |shape| (2 * u64::from(shape.columns) + PADDING).next_multiple_of(PADDING))
}

impl<'c> Program<'_, 'c> {
    fn header_type(&self) -> StructType<'c> {
        let (word, pointer) = (self.context.i64_type().into(), self.context.ptr_type(Default::default()).into());
        self.context.struct_type(&[word, word, word, pointer], false)
    }

    pub fn static_matrix(&self, name: &str, layout: Layout) -> Pointer<'c> {
        let Some(bytes) = layout.inline_bytes() else {
            return self.add_global(name, self.header_type().const_zero()).as_pointer_value();
        };
        let (byte, margin) = (self.context.i8_type(), margin_cells(layout) * layout.cell.bytes());
        let global = self.add_scratch(name, byte.array_type((bytes + 2 * margin) as u32).const_zero());
        global.set_alignment(if self.state.is_some() { 16 } else { 64 });
        // SAFETY: one index into a sized type is always a valid constant.
        unsafe {
            global.as_pointer_value().const_in_bounds_gep(byte, &[self.context.i64_type().const_int(margin, false)])
        }
    }
}

impl<'c> Emitter<'_, 'c> {
    /// The cells of a function's own matrix, or else a blank header.
    pub fn local_matrix(&self, name: &str, layout: Layout, home: Home) -> Pointer<'c> {
        match home {
            Home::Frame(bytes) => {
                self.element(self.bits(8), self.stack_words(bytes.div_ceil(8), name), self.int(STACK_MARGIN as i64))
            }
            Home::Static => self.program.static_matrix(&format!("local.{name}"), layout),
            Home::Header | Home::Heap => {
                let header = self.stack_words(HEADER_BYTES / 8, name);
                self.set_bytes(header, self.int(0), self.int(HEADER_BYTES as i64));
                header
            }
        }
    }

    /// The cells of a matrix whose home is the heap. To the runtime they are one row of bytes.
    pub fn cells_on_heap(&self, header: Pointer<'c>, bytes: u64, at: Position) -> Pointer<'c> {
        let cells = || self.header_cells(header);
        self.when(self.builder.build_is_null(cells(), "").built(), Expect::Either, || {
            let shape = [1, bytes as i64, 1].map(|int| self.int(int).into());
            let args = [&[header.into()], &shape[..], &self.position(at)].concat();
            self.runtime_do("mrt_matrix_resize", Touches::Anything, &args);
        });
        cells()
    }

    pub fn free_matrix(&self, header: Pointer<'c>) {
        self.runtime_do("mrt_matrix_clear", Touches::Anything, &[header.into()]);
    }

    fn header_cells(&self, header: Pointer<'c>) -> Pointer<'c> {
        self.load(self.pointer_type(), self.header_field(header, Field::Cells), Memory::Headers).into_pointer_value()
    }

    fn header_field(&self, header: Pointer<'c>, field: Field) -> Pointer<'c> {
        self.builder.build_struct_gep(self.program.header_type(), header, field as u32, "").built()
    }
}

impl<'c> Place<'_, '_, 'c> {
    pub fn field(self, field: Field) -> Pointer<'c> {
        self.emit.header_field(self.base, field)
    }

    pub fn rows(self) -> Int<'c> {
        self.layout.shape.map_or_else(|| self.side(Field::Rows), |shape| self.emit.int(shape.rows.into()))
    }

    pub fn columns(self) -> Int<'c> {
        self.layout.shape.map_or_else(|| self.side(Field::Columns), |shape| self.emit.int(shape.columns.into()))
    }

    /// The number of a cell, counting row by row. It wraps for a place far outside the matrix.
    pub fn position(self, row: Int<'c>, column: Int<'c>) -> Int<'c> {
        self.emit.add(self.emit.mul(row, self.columns()), column)
    }

    fn side(self, field: Field) -> Int<'c> {
        let (emit, context) = (self.emit, self.emit.program.context);
        let side = emit.load_word(self.field(field), Memory::Headers);
        let bounds = context.metadata_node(&[emit.int(0).into(), emit.int(Layout::MAX_SIDE + 1).into()]);
        let load = side.as_instruction_value().expect("a load");
        load.set_metadata(bounds, context.get_kind_id("range")).expect("a metadata node");
        side
    }

    pub fn cells(self) -> Pointer<'c> {
        if self.layout.inline { self.base } else { self.emit.header_cells(self.base) }
    }

    /// The format of a blank matrix. A store marks it as counted when the first heap word arrives.
    fn format(self) -> Int<'c> {
        let signed = if self.layout.cell == CellFormat::U8 { 0 } else { FORMAT_SIGNED };
        self.emit.int(self.layout.cell.bytes() as i64 | signed)
    }

    /// An `mrt_matrix` for the runtime to read.
    pub fn header_view(self) -> Pointer<'c> {
        if !self.layout.inline {
            return self.base;
        }
        let (emit, header) = (self.emit, self.emit.stack_words(HEADER_BYTES / 8, "view"));
        let words = [self.rows(), self.columns(), self.format()];
        for (field, word) in [Field::Rows, Field::Columns, Field::Format].into_iter().zip(words) {
            emit.store(word, emit.header_field(header, field), Memory::Scratch);
        }
        emit.store(self.base, emit.header_field(header, Field::Cells), Memory::Scratch);
        header
    }

    pub fn resize(self, rows: Int<'c>, columns: Int<'c>, at: Position) {
        let emit = self.emit;
        if let Some(bytes) = self.layout.inline_bytes() {
            return emit.set_bytes(self.base, emit.int(0), emit.int(bytes as i64));
        }
        let [line, column] = emit.position(at);
        let args = [self.base.into(), rows.into(), columns.into(), self.format().into(), line, column];
        emit.runtime_do("mrt_matrix_resize", Touches::Anything, &args);
    }

    pub fn copy_from(self, from: Self, at: Position) {
        let emit = self.emit;
        match self.layout.inline_bytes() {
            // Word by word, so that they can stay in registers, and no load waits for two stores.
            Some(bytes @ ..=FEW_WORDS_BYTES) if self.layout.cell.bytes() == 8 => {
                for index in (0..bytes as i64 / 8).map(|index| emit.int(index)) {
                    let [to, source] = [self, from].map(|place| emit.element(emit.word(), place.base, index));
                    self.write(to, from.read(source));
                }
            }
            // LLVM allows a copy whose two sides are the very same bytes.
            Some(bytes) => _ = emit.builder.build_memcpy(self.base, 8, from.base, 8, emit.int(bytes as i64)).built(),
            None => {
                let [line, column] = emit.position(at);
                emit.runtime_do(
                    "mrt_matrix_copy",
                    Touches::Anything,
                    &[self.base.into(), from.base.into(), line, column],
                );
            }
        }
    }

    /// Swaps the headers, which leaves the source an allocation to use again.
    pub fn move_from(self, from: Self, at: Position) {
        if self.layout.inline {
            return self.copy_from(from, at);
        }
        let (builder, header) = (&self.emit.builder, self.emit.program.header_type());
        let [ours, theirs] = [self, from].map(|place| builder.build_load(header, place.base, "").built());
        builder.build_store(self.base, theirs).built();
        builder.build_store(from.base, ours).built();
    }

    pub fn hash(self, seed: Int<'c>) -> Int<'c> {
        self.emit.runtime("mrt_matrix_hash", Touches::Anything, &[self.header_view().into(), seed.into()])
    }

    pub fn equals(self, other: Self) -> Int<'c> {
        let views = [self.header_view().into(), other.header_view().into()];
        self.emit.nonzero(self.emit.runtime("mrt_matrix_equal", Touches::Anything, &views))
    }
}

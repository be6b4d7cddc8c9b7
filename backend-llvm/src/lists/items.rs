//! Where the fields of a list's items lie, and the runtime's description of that.

use std::cmp::Reverse;

use midend::{CellFormat, Field, ItemId, Type};

use super::blocks::HEADER_BYTES;
use crate::emitter::{Emitter, Int};
use crate::memory::{Memory, Pointer};

/// A list that grows starts with room for this many items, or with a block of this size if that is more.
const LEAST_CAPACITY: u64 = 4;
const LEAST_BLOCK_BYTES: u64 = 64;

pub struct Items<'e, 'p, 'c> {
    pub emit: &'e Emitter<'p, 'c>,
    id: ItemId,
    pub fields: &'p [Field],
    offsets: Vec<u64>,
    pub bytes: u64,
}

/// The offset of each field, and the size of the whole.
///
/// Lists come first and counted strings next, as the runtime wants. The rest go by size, and so leave no gaps.
pub fn item_layout(fields: &[Field]) -> (Vec<u64>, u64) {
    let mut order: Vec<usize> = (0..fields.len()).collect();
    order.sort_by_key(|&at| Reverse((fields[at].ty == Type::List, is_counted(fields[at]), fields[at].format.bytes())));
    let (mut offsets, mut end) = (vec![0; fields.len()], 0_u64);
    for &field in &order {
        offsets[field] = end;
        end += fields[field].format.bytes();
    }
    (offsets, end.next_multiple_of(fields[order[0]].format.bytes()))
}

impl<'e, 'p, 'c> Items<'e, 'p, 'c> {
    pub fn new(emit: &'e Emitter<'p, 'c>, id: ItemId) -> Self {
        let fields = emit.program.ir.fields(id);
        let (offsets, bytes) = item_layout(fields);
        Items { emit, id, fields, offsets, bytes }
    }

    pub fn are_counted(&self) -> bool {
        self.fields.iter().copied().any(is_counted)
    }

    pub fn least_capacity(&self) -> u64 {
        LEAST_CAPACITY.max((LEAST_BLOCK_BYTES - HEADER_BYTES) / self.bytes)
    }

    /// Its `mrt_item`.
    pub fn description(&self) -> Pointer<'c> {
        let (program, name) = (self.emit.program, format!("mrt.{}", self.id));
        let describe = || {
            let lists = self.fields.iter().filter(|field| field.ty == Type::List).count() as u64;
            let counted = self.fields.iter().filter(|&&field| is_counted(field)).count() as u64;
            let numbers =
                [self.bytes, lists, counted - lists, self.least_capacity()].map(|it| self.emit.int(it as i64));
            let global = program.add_global(&name, self.emit.word().const_array(&numbers));
            global.set_constant(true);
            global
        };
        program.module.get_global(&name).unwrap_or_else(describe).as_pointer_value()
    }

    /// The bytes of items whose fields are these words.
    pub fn image(&self, words: &[i64]) -> Vec<u8> {
        let mut image = vec![0; words.len() / self.fields.len() * self.bytes as usize];
        for (item, words) in image.chunks_mut(self.bytes as usize).zip(words.chunks(self.fields.len())) {
            for ((field, &offset), word) in self.fields.iter().zip(&self.offsets).zip(words) {
                let bytes = field.format.bytes() as usize;
                item[offset as usize..][..bytes].copy_from_slice(&word.to_le_bytes()[..bytes]);
            }
        }
        image
    }

    fn address(&self, list: Int<'c>, index: Int<'c>, field: usize) -> Pointer<'c> {
        let (emit, byte) = (self.emit, self.emit.bits(8));
        let item = emit.element(byte.array_type(self.bytes as u32), emit.first_item(list), index);
        emit.element(byte, item, emit.int(self.offsets[field] as i64))
    }

    pub fn load(&self, list: Int<'c>, index: Int<'c>, field: usize) -> Int<'c> {
        let (emit, Field { ty, format }) = (self.emit, self.fields[field]);
        let stored =
            emit.load(emit.bits(format.bytes() * 8), self.address(list, index, field), Memory::Items(self.id, field));
        emit.resize(stored.into_int_value(), emit.bits(if ty == Type::Bool { 1 } else { 64 }), format != CellFormat::U8)
    }

    pub fn store(&self, list: Int<'c>, index: Int<'c>, field: usize, value: Int<'c>) {
        let narrow = self.emit.resize(value, self.emit.bits(self.fields[field].format.bytes() * 8), false);
        self.emit.store(narrow, self.address(list, index, field), Memory::Items(self.id, field));
    }

    /// Gives up the reference that a field owns, if it does.
    pub fn release(&self, list: Int<'c>, index: Int<'c>, field: usize) {
        match self.fields[field] {
            Field { ty: Type::List, .. } => self.emit.release_list(self.load(list, index, field)),
            other if is_counted(other) => self.emit.release(self.load(list, index, field)),
            _ => {}
        }
    }
}

fn is_counted(field: Field) -> bool {
    field.format == CellFormat::Counted
}

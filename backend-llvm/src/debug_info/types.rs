//! The types of the source's variables, in DWARF. `printers.py` knows them by their names.

use std::cell::RefCell;
use std::collections::HashMap;

use inkwell::AddressSpace;
use inkwell::debug_info::{AsDIScope, DICompileUnit, DIFlags, DIFlagsConstants, DIType, DebugInfoBuilder};
use midend::{Element, Field, SourceType, SourceTypeId, SourceVariables, Type};

use crate::lists::{FIRST_ITEM_AT, item_layout};

/// DWARF's codes for base types.
const BOOLEAN: u32 = 0x02;
const FLOAT: u32 = 0x04;
const SIGNED: u32 = 0x05;

pub const WORD_BYTES: u64 = 8;

/// A type, and the offset at which its value starts.
pub type Placed<'c> = (DIType<'c>, u64);

pub struct Types<'d, 'c> {
    pub builder: &'d DebugInfoBuilder<'c>,
    pub unit: DICompileUnit<'c>,
    pub source: &'d SourceVariables,
    /// The pointer to the block of a list, by the type of its elements.
    pub blocks: &'d RefCell<HashMap<SourceTypeId, DIType<'c>>>,
}

impl<'c> Types<'_, 'c> {
    /// Of a value whose words lie at the next of `offsets`.
    pub fn placed(&self, ty: SourceTypeId, offsets: &mut dyn Iterator<Item = u64>) -> Placed<'c> {
        let mut next = |ty| (ty, offsets.next().expect("an offset for each word"));
        match &self.source.types[ty] {
            &SourceType::Word(word) => next(self.word(word).expect("a word that stands alone")),
            SourceType::Record(name, fields) => {
                let members: Vec<_> = fields.iter().map(|(name, ty)| (&**name, self.placed(*ty, offsets))).collect();
                self.record(name, &members)
            }
            SourceType::List(name, element) => {
                self.record(name, &[("block", next(self.block(*element))), ("length", next(self.int()))])
            }
            SourceType::Set => {
                let [bits, rows, columns] = [(); 3].map(|()| next(self.int()));
                // Only the type of `cell` means something: the printer makes values of it.
                let cell = self.record("cell", &[("row", (self.int(), 0)), ("column", (self.int(), WORD_BYTES))]).0;
                let cell = ("cell", (self.pointer(cell), bits.1));
                self.record("cells", &[("bits", bits), ("rows", rows), ("columns", columns), cell])
            }
        }
    }

    /// A matrix is its header.
    pub fn word(&self, ty: Type) -> Option<DIType<'c>> {
        Some(match ty {
            Type::Int => self.int(),
            Type::Float => self.basic("float", WORD_BYTES, FLOAT),
            Type::Bool => self.basic("boolean", 1, BOOLEAN),
            Type::Str => self.basic("string", WORD_BYTES, SIGNED),
            Type::Matrix(element, _) => {
                let (name, cell) =
                    if element == Element::Str { ("matrix", Type::Str) } else { ("int matrix", Type::Int) };
                let cells = (self.pointer(self.word(cell)?), 3 * WORD_BYTES);
                self.record(name, &[("rows", (self.int(), 0)), ("columns", (self.int(), WORD_BYTES)), ("cells", cells)])
                    .0
            }
            _ => return None,
        })
    }

    fn block(&self, element: SourceTypeId) -> DIType<'c> {
        if let Some(&known) = self.blocks.borrow().get(&element) {
            return known;
        }
        let fields: Vec<_> = self.source.words(element).into_iter().map(Field::general).collect();
        let (offsets, bytes) = item_layout(&fields);
        let item = self.structure("", &[("item", self.placed(element, &mut offsets.into_iter()))], 0, bytes);
        let block = self.record("", &[("references", (self.int(), 0)), ("first", (item, FIRST_ITEM_AT))]).0;
        *self.blocks.borrow_mut().entry(element).or_insert(self.pointer(block))
    }

    /// It reaches from its first member to its last, whatever else lies between them.
    fn record(&self, name: &str, members: &[(&str, Placed<'c>)]) -> Placed<'c> {
        let start = members.iter().map(|(_, (_, offset))| *offset).min().unwrap_or(0);
        let end = members.iter().map(|(_, (ty, offset))| offset + ty.get_size_in_bits() / 8).max().unwrap_or(0);
        (self.structure(name, members, start, end - start), start)
    }

    fn structure(&self, name: &str, members: &[(&str, Placed<'c>)], start: u64, bytes: u64) -> DIType<'c> {
        let (scope, file, flags) = (self.unit.as_debug_info_scope(), self.unit.get_file(), DIFlags::ZERO);
        let member = |&(name, (ty, offset)): &(&str, Placed<'c>)| {
            let (bits, at) = (ty.get_size_in_bits(), 8 * (offset - start));
            self.builder.create_member_type(scope, name, file, 0, bits, 0, at, flags, ty).as_type()
        };
        let members: Vec<_> = members.iter().map(member).collect();
        self.builder
            .create_struct_type(scope, name, file, 0, 8 * bytes, 0, flags, None, &members, 0, None, "")
            .as_type()
    }

    fn pointer(&self, to: DIType<'c>) -> DIType<'c> {
        self.builder.create_pointer_type("", to, 8 * WORD_BYTES, 0, AddressSpace::default()).as_type()
    }

    fn int(&self) -> DIType<'c> {
        self.basic("int", WORD_BYTES, SIGNED)
    }

    fn basic(&self, name: &str, bytes: u64, encoding: u32) -> DIType<'c> {
        self.builder.create_basic_type(name, 8 * bytes, encoding, DIFlags::ZERO).expect("a name").as_type()
    }
}

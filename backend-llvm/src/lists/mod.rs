//! Lists. Generated code reads them, changes those that have one owner and room, and makes and copies small ones.

mod blocks;
mod items;

use inkwell::values::BasicValueEnum;
use midend::{Inst, ItemId, ListOp, Position};

pub use self::blocks::HEADER_BYTES as FIRST_ITEM_AT;
use self::items::Items;
pub use self::items::item_layout;
use crate::emitter::{Built, Expect, Int};
use crate::runtime::Touches;
use crate::translator::Translator;

/// More constants than this are copied from a table, and not stored one by one.
const MAX_STORED_CONSTANTS: usize = 8;

impl<'c> Translator<'_, 'c> {
    pub fn list_op(&self, op: ListOp, item: ItemId, inst: &Inst) -> Vec<BasicValueEnum<'c>> {
        let (args, items) = (self.ints(&inst.args), Items::new(&self.emit, item));
        let result = match op {
            ListOp::New => items.make(&args, inst.at),
            ListOp::Get(field) => items.load(args[0], args[1], field.into()),
            ListOp::Set(field) => {
                items.release(args[0], args[2], field.into());
                items.store(args[0], args[2], field.into(), args[3]);
                args[0]
            }
            ListOp::Take(field) => {
                let inner = items.load(args[0], args[2], field.into());
                items.store(args[0], args[2], field.into(), self.emit.int(0));
                return vec![args[0].into(), inner.into()];
            }
            ListOp::Own => items.own([args[0], args[1], args[2]], inst.at),
            ListOp::Grow => items.grow([args[0], args[1], args[2]], inst.at),
            ListOp::Splice => items.call("mrt_list_splice", &args, inst.at),
        };
        vec![result.into()]
    }
}

impl<'c> Items<'_, '_, 'c> {
    /// Each of the runtime's functions takes the item first, and a position last.
    fn call(&self, name: &str, args: &[Int<'c>], at: Position) -> Int<'c> {
        let numbers = args.iter().copied().chain([self.emit.packed_position(at)]).map(BasicValueEnum::from);
        let args: Vec<_> = [self.description().into()].into_iter().chain(numbers).collect();
        self.emit.runtime(name, Touches::Anything, &args)
    }

    fn allocate(&self, capacity: u64, at: Position) -> Int<'c> {
        self.emit.reuse_block(self, capacity, || self.call("mrt_list_allocate", &[self.emit.int(capacity as i64)], at))
    }

    fn make(&self, words: &[Int<'c>], at: Position) -> Int<'c> {
        let (emit, list) = (self.emit, self.allocate((words.len() / self.fields.len()) as u64, at));
        let constants: Option<Vec<i64>> = words.iter().map(|&it| emit.widen(it).get_sign_extended_constant()).collect();
        if let Some(constants) = constants.filter(|constants| constants.len() > MAX_STORED_CONSTANTS) {
            let image = self.image(&constants);
            let (table, bytes) = (emit.program.constant_bytes(&image), emit.int(image.len() as i64));
            emit.builder.build_memcpy(emit.first_item(list), 1, table, 1, bytes).built();
            return list;
        }
        for (index, fields) in (0..).zip(words.chunks(self.fields.len())) {
            fields.iter().enumerate().for_each(|(field, &word)| self.store(list, emit.int(index), field, word));
        }
        list
    }

    fn own(&self, args @ [list, length, coming_length]: [Int<'c>; 3], at: Position) -> Int<'c> {
        let (emit, keeps_length) = (self.emit, length == coming_length);
        let copy = || match length.get_zero_extended_constant().filter(|_| keeps_length && !self.are_counted()) {
            Some(length) if length > 0 => {
                let (copy, bytes) = (self.allocate(length, at), emit.int(length.saturating_mul(self.bytes) as i64));
                emit.builder.build_memcpy(emit.first_item(copy), 1, emit.first_item(list), 1, bytes).built();
                emit.change_references(list, -1);
                copy
            }
            _ => self.call("mrt_list_copy", &args, at),
        };
        // Only a list that is about to grow can be empty, or one that grows by nothing.
        let is_own = emit.choose(emit.nonzero(list), Expect::True, || emit.is_unshared(list), || emit.truth(true));
        emit.choose(is_own, Expect::True, || list, copy)
    }

    fn grow(&self, args @ [list, _, new_length]: [Int<'c>; 3], at: Position) -> Int<'c> {
        let (emit, least) = (self.emit, self.least_capacity());
        let extend = || self.call("mrt_list_extend", &args, at);
        let has_room = || emit.le(new_length, emit.capacity(list));
        let start = || {
            let is_small =
                if self.are_counted() { emit.truth(false) } else { emit.le(new_length, emit.int(least as i64)) };
            emit.choose(is_small, Expect::True, || self.allocate(least, at), extend)
        };
        emit.choose(emit.nonzero(list), Expect::True, || emit.choose(has_room(), Expect::True, || list, extend), start)
    }
}

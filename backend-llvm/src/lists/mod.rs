//! Lists: read inline, and changed inline too where that needs neither a copy nor more room.

mod items;

use inkwell::values::BasicValueEnum;
use midend::{Inst, ItemId, ListOp};

use self::items::Items;
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::memory::{Memory, Pointer};
use crate::runtime::Touches;
use crate::translator::Translator;

/// Offsets in an `mrt_list_block`.
const REFERENCES_AT: u64 = 0;
const CAPACITY_AT: u64 = 8;
const HEADER_BYTES: u64 = 24;

/// More constants than this are copied from a table, and not stored one by one.
const MAX_STORED_CONSTANTS: usize = 8;

impl<'c> Translator<'_, 'c> {
    pub fn list_op(&self, op: ListOp, item: ItemId, inst: &Inst) -> Int<'c> {
        let (emit, args, items) = (&self.emit, self.ints(&inst.args), Items::new(&self.emit, item));
        let call = |name, description: Option<Pointer<'c>>, args: &[Int<'c>]| {
            let numbers = args.iter().copied().chain([emit.packed_position(inst.at)]).map(BasicValueEnum::from);
            emit.runtime(
                name,
                Touches::Anything,
                &description.map(Into::into).into_iter().chain(numbers).collect::<Vec<_>>(),
            )
        };
        let list = args[0];
        match op {
            ListOp::New => {
                let length = emit.int((args.len() / items.fields.len()) as i64);
                let list = call("mrt_list_allocate", Some(items.description()), &[length]);
                emit.fill_list(list, &items, &args);
                list
            }
            ListOp::Get(field) => items.load(list, args[1], field.into()),
            ListOp::Set(field) => {
                items.release(list, args[2], field.into());
                items.store(list, args[2], field.into(), args[3]);
                list
            }
            ListOp::Own => {
                // Only a list that is about to grow can be empty.
                let has_block = if inst.args[1] == inst.args[2] { emit.truth(true) } else { emit.nonzero(list) };
                let is_own = emit.choose(has_block, Expect::True, || emit.is_unshared(list), || emit.truth(true));
                emit.choose(is_own, Expect::True, || list, || call("mrt_list_copy", None, &args))
            }
            ListOp::Grow => {
                let start = || call("mrt_list_start", Some(items.description()), &args[2..]);
                let extend = || {
                    let fits = emit.le(args[2], emit.load_word(emit.in_list(list, CAPACITY_AT), Memory::Lists));
                    emit.choose(fits, Expect::True, || list, || call("mrt_list_extend", None, &args))
                };
                emit.choose(emit.nonzero(list), Expect::True, extend, start)
            }
            ListOp::Splice => call("mrt_list_splice", Some(items.description()), &args),
        }
    }
}

impl<'c> Emitter<'_, 'c> {
    pub fn retain_list(&self, list: Int<'c>) {
        self.when(self.nonzero(list), Expect::True, || _ = self.change_references(list, 1));
    }

    pub fn release_list(&self, list: Int<'c>) {
        self.when(self.nonzero(list), Expect::Either, || {
            let is_unused = self.not(self.nonzero(self.change_references(list, -1)));
            self.when(is_unused, Expect::Either, || {
                self.runtime_do("mrt_list_free", Touches::Anything, &[list.into()])
            });
        });
    }

    fn fill_list(&self, list: Int<'c>, items: &Items<'_, '_, 'c>, words: &[Int<'c>]) {
        let constants: Option<Vec<i64>> =
            words.iter().map(|&word| self.widen(word).get_sign_extended_constant()).collect();
        if let Some(constants) = constants.filter(|constants| constants.len() > MAX_STORED_CONSTANTS) {
            let image = items.image(&constants);
            let (table, bytes) = (self.program.constant_bytes(&image), self.int(image.len() as i64));
            self.builder.build_memcpy(self.first_item(list), 1, table, 1, bytes).built();
            return;
        }
        for (index, fields) in (0..).zip(words.chunks(items.fields.len())) {
            fields.iter().enumerate().for_each(|(field, &word)| items.store(list, self.int(index), field, word));
        }
    }

    fn change_references(&self, list: Int<'c>, by: i64) -> Int<'c> {
        let address = self.in_list(list, REFERENCES_AT);
        let count = self.add(self.load_word(address, Memory::Lists), self.int(by));
        self.store(count, address, Memory::Lists);
        count
    }

    fn is_unshared(&self, list: Int<'c>) -> Int<'c> {
        self.eq(self.load_word(self.in_list(list, REFERENCES_AT), Memory::Lists), self.int(1))
    }

    fn first_item(&self, list: Int<'c>) -> Pointer<'c> {
        self.in_list(list, HEADER_BYTES)
    }

    fn in_list(&self, list: Int<'c>, offset: u64) -> Pointer<'c> {
        let block = self.builder.build_int_to_ptr(list, self.pointer_type(), "").built();
        self.element(self.bits(8), block, self.int(offset as i64))
    }
}

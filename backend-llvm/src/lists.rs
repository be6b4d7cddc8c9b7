//! Lists: read inline, and changed inline too where that needs neither a copy nor more room.

use midend::{Inst, Op, Value};

use crate::emitter::{Built, Emitter, Expect, Int};
use crate::memory::{Memory, Pointer};
use crate::runtime::Touches;
use crate::translator::Translator;

/// Fields of `mrt_list`, whose header is the first two.
const REFERENCES: u32 = 0;
const LENGTH: u32 = 2;
const CAPACITY: u32 = 3;
const ITEMS: u32 = 5;

impl<'c> Translator<'_, 'c> {
    pub fn list_op(&self, inst: &Inst) -> Int<'c> {
        let (emit, args) = (&self.emit, self.words(&inst.args));
        let counted = |item: Value| emit.int(self.ir.ty(item).is_counted().into()).into();
        let change = |name, extra: &[_]| {
            let args: Vec<_> = args.iter().map(|&arg| arg.into()).chain(extra.iter().copied()).collect();
            emit.runtime(name, Touches::Anything, &args)
        };
        match inst.op {
            Op::ListLength => {
                let stored = || emit.load_word(emit.list_field(args[0], LENGTH), Memory::Heap);
                emit.choose(emit.nonzero(args[0]), Expect::Either, stored, || emit.int(0))
            }
            Op::ListGet => self
                .word_as(emit.load_word(emit.list_item(args[0], args[1]), Memory::Items), self.ir.ty(inst.results[0])),
            Op::ListNew => {
                let is_constant = args.iter().all(|item| item.is_const());
                let items = if is_constant { emit.constant_words(&args) } else { emit.array_of(&args) };
                let (items, length) = (items.into(), emit.int(args.len() as i64).into());
                emit.runtime("mrt_list_new", Touches::Anything, &[items, length, counted(inst.args[0])])
            }
            Op::ListPush => emit.push_in_place(args[0], args[1], || change("mrt_list_push", &[counted(inst.args[1])])),
            Op::ListSet => {
                let in_place = || {
                    let slot = emit.list_item(args[0], args[1]);
                    if self.ir.ty(inst.args[2]).is_counted() {
                        emit.release(emit.load_word(slot, Memory::Items));
                    }
                    emit.store(args[2], slot, Memory::Items);
                    args[0]
                };
                emit.choose(emit.is_unshared(args[0]), Expect::True, in_place, || change("mrt_list_set", &[]))
            }
            _ => change("mrt_list_remove", &[]),
        }
    }
}

impl<'c> Emitter<'_, 'c> {
    fn constant_words(&self, words: &[Int<'c>]) -> Pointer<'c> {
        let global = self.program.add_global("mrt.items", self.word().const_array(words));
        global.set_constant(true);
        global.as_pointer_value()
    }

    fn push_in_place(&self, list: Int<'c>, item: Int<'c>, otherwise: impl FnOnce() -> Int<'c>) -> Int<'c> {
        let field = |field| self.load_word(self.list_field(list, field), Memory::Heap);
        let has_room = || self.and(self.is_unshared(list), self.not(self.eq(field(LENGTH), field(CAPACITY))));
        let fits = self.choose(self.nonzero(list), Expect::True, has_room, || self.truth(false));
        let in_place = || {
            let length = field(LENGTH);
            self.store(item, self.list_item(list, length), Memory::Items);
            self.store(self.add(length, self.int(1)), self.list_field(list, LENGTH), Memory::Heap);
            list
        };
        self.choose(fits, Expect::True, in_place, otherwise)
    }

    fn is_unshared(&self, list: Int<'c>) -> Int<'c> {
        self.eq(self.load_word(self.list_field(list, REFERENCES), Memory::Heap), self.int(1))
    }

    fn list_item(&self, list: Int<'c>, index: Int<'c>) -> Pointer<'c> {
        self.element(self.word(), self.list_field(list, ITEMS), index)
    }

    fn list_field(&self, list: Int<'c>, field: u32) -> Pointer<'c> {
        let word = self.word().into();
        let layout =
            self.program.context.struct_type(&[word, self.pointer_type().into(), word, word, word, word], false);
        self.builder.build_struct_gep(layout, self.heap_address(list), field, "").built()
    }
}

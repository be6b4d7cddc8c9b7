//! The forms of a word, and reference counts. The runtime's header defines both.

use midend::{Inst, Op, Type};

use crate::emitter::{Built, Emitter, Expect, Int};
use crate::memory::{Memory, Pointer};
use crate::runtime::Touches;
use crate::translator::Translator;

const HEAP_TAG: i64 = i64::MIN;

impl<'c> Translator<'_, 'c> {
    pub fn count_reference(&self, inst: &Inst) -> Option<Int<'c>> {
        let word = self.int(inst.args[0]);
        match (inst.op, self.ir.ty(inst.operand())) {
            (Op::Retain, Type::List) => self.emit.retain_list(word),
            (_, Type::List) => self.emit.release_list(word),
            (Op::Retain, _) => self.emit.retain(word),
            _ => self.emit.release(word),
        }
        None
    }
}

impl<'c> Emitter<'_, 'c> {
    pub fn tag_int(&self, int: Int<'c>) -> Int<'c> {
        self.or(self.shl(int, self.int(1)), self.int(1))
    }

    pub fn untag_int(&self, word: Int<'c>) -> Int<'c> {
        self.ashr(word, self.int(1))
    }

    pub fn is_tagged_int(&self, word: Int<'c>) -> Int<'c> {
        self.nonzero(self.and(word, self.int(1)))
    }

    pub fn is_heap(&self, word: Int<'c>) -> Int<'c> {
        self.eq(self.and(word, self.int(HEAP_TAG | 15)), self.int(HEAP_TAG))
    }

    pub fn heap_address(&self, word: Int<'c>) -> Pointer<'c> {
        self.builder.build_int_to_ptr(self.and(word, self.int(!HEAP_TAG)), self.pointer_type(), "").built()
    }

    pub fn retain(&self, word: Int<'c>) {
        self.helper("retain", &[], &[word.into()], None, |emit, args| {
            let word = args[0].into_int_value();
            emit.when(emit.is_heap(word), Expect::Either, || _ = emit.change_count(word, 1));
            None
        });
    }

    pub fn release(&self, word: Int<'c>) {
        self.when(self.is_heap(word), Expect::False, || {
            self.helper("release", &["noinline"], &[word.into()], None, |emit, args| {
                let is_unused = emit.not(emit.nonzero(emit.change_count(args[0].into_int_value(), -1)));
                emit.when(is_unused, Expect::Either, || emit.runtime_do("mrt_free", Touches::Anything, args));
                None
            });
        });
    }

    fn change_count(&self, word: Int<'c>, by: i64) -> Int<'c> {
        let address = self.heap_address(word);
        let count = self.add(self.load_word(address, Memory::Heap), self.int(by));
        self.store(count, address, Memory::Heap);
        count
    }
}

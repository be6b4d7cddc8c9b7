//! Lists: read inline, changed by the runtime.

use midend::{Inst, Op, Value};

use crate::calls::Touches;
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::function::Translator;
use crate::memory::{Memory, Pointer};

/// Fields of `mrt_list`, after the two of its header.
const LENGTH: u32 = 2;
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
            Op::ListGet => {
                let item = emit.element(emit.word(), emit.list_field(args[0], ITEMS), args[1]);
                self.word_as(emit.load_word(item, Memory::Heap), self.ir.ty(inst.results[0]))
            }
            Op::ListNew => {
                let (items, length) = (emit.array_of(&args).into(), emit.int(args.len() as i64).into());
                emit.runtime("mrt_list_new", Touches::Anything, &[items, length, counted(inst.args[0])])
            }
            Op::ListPush => change("mrt_list_push", &[counted(inst.args[1])]),
            Op::ListSet => change("mrt_list_set", &[]),
            _ => change("mrt_list_remove", &[]),
        }
    }
}

impl<'c> Emitter<'_, 'c> {
    fn list_field(&self, list: Int<'c>, field: u32) -> Pointer<'c> {
        let word = self.word().into();
        let layout =
            self.program.context.struct_type(&[word, self.pointer_type().into(), word, word, word, word], false);
        self.builder.build_struct_gep(layout, self.heap_address(list), field, "").built()
    }
}

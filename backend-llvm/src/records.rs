//! Records of objects.

use midend::{Inst, Op};

use crate::emitter::Int;
use crate::memory::Memory;
use crate::runtime::Touches;
use crate::translator::Translator;

/// In words, from the start of an `mrt_record`.
const FIELDS_AT: i64 = 3;

impl<'c> Translator<'_, 'c> {
    pub fn record_op(&self, inst: &Inst) -> Int<'c> {
        let (emit, args) = (&self.emit, self.ints(&inst.args));
        if inst.op == Op::RecordNew {
            let (fields, count) = (emit.array_of(&args).into(), emit.int(args.len() as i64).into());
            return emit.runtime("mrt_record_new", Touches::Anything, &[fields, count]);
        }
        let field = emit.element(emit.word(), emit.heap_address(args[0]), emit.add(args[1], emit.int(FIELDS_AT)));
        emit.load_word(field, Memory::Heap)
    }
}

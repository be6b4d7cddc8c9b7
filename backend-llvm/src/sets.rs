//! Sets on the heap. The optimiser makes ints of most others.

use inkwell::values::BasicValueEnum;
use midend::{Inst, SetOp, Type};

use crate::emitter::{Emitter, Int};
use crate::memory::{Memory, Pointer};
use crate::runtime::Touches;
use crate::translator::Translator;

/// The words of an `mrt_set` before its bits.
const HEADER_WORDS: i64 = 3;

impl<'c> Translator<'_, 'c> {
    pub fn set_op(&self, op: SetOp, inst: &Inst) -> Int<'c> {
        let (emit, operands) = (&self.emit, self.ints(&inst.args));
        let [size, sets, ints] = op.split(&operands);
        let mut args: Vec<BasicValueEnum> = size.iter().chain(sets).map(|&word| word.into()).collect();
        match op {
            SetOp::Word => return emit.load_word(emit.set_word(sets[0], ints[0]), Memory::Heap),
            SetOp::OfWords | SetOp::Flood => {
                args.extend([emit.array_of(ints).into(), BasicValueEnum::from(emit.int(ints.len() as i64))])
            }
            SetOp::Region(slant) => {
                args.extend(ints.iter().chain([&emit.int(slant as i64)]).map(|&it| BasicValueEnum::from(it)))
            }
            _ => args.extend(ints.iter().map(|&int| BasicValueEnum::from(int))),
        }
        let plain = if let SetOp::Region(_) = op { SetOp::Region(midend::Slant::None) } else { op };
        let (_, name) = SetOp::NAMED.iter().find(|&&(named, _)| named == plain).expect("a name for each");
        let result = emit.runtime(&format!("mrt_{name}"), Touches::Anything, &args);
        if op.result() == Type::Bool { emit.nonzero(result) } else { result }
    }
}

impl<'c> Emitter<'_, 'c> {
    pub fn set_word(&self, set: Int<'c>, k: Int<'c>) -> Pointer<'c> {
        self.element(self.word(), self.heap_address(set), self.add(k, self.int(HEADER_WORDS)))
    }
}

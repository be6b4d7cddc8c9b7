//! Integer and boolean operations, as free of wrapping as their ranges allow.

use midend::{Inst, Op, Range, Type};

use crate::emitter::{Built, Emitter, Expect, Int};
use crate::machine;
use crate::memory::Memory;
use crate::runtime::Touches;
use crate::translator::Translator;

impl<'c> Translator<'_, 'c> {
    pub fn arithmetic(&self, inst: &Inst) -> Int<'c> {
        let (emit, args) = (&self.emit, self.ints(&inst.args));
        let range = |index: usize| self.range(inst.args[index]);
        let builder = &emit.builder;
        match inst.op {
            Op::Add if range(0).checked_add(range(1)).is_some() => {
                builder.build_int_nsw_add(args[0], args[1], "").built()
            }
            Op::Sub if range(0).checked_sub(range(1)).is_some() => {
                builder.build_int_nsw_sub(args[0], args[1], "").built()
            }
            Op::Mul if range(0).checked_mul(range(1)).is_some() => {
                builder.build_int_nsw_mul(args[0], args[1], "").built()
            }
            Op::Eq | Op::Ne if inst.args.iter().all(|&side| self.may_be_heap_string(side)) => {
                emit.eq(emit.same_string(args[0], args[1]), emit.truth(inst.op == Op::Eq))
            }
            Op::Div | Op::Rem => emit.divide(inst.op, [args[0], args[1]], [range(0), range(1)]),
            Op::Select if self.ir.ty(inst.result()) == Type::Float => {
                let [yes, no] = [1, 2].map(|arm| self.value(inst.args[arm]));
                emit.bits_of_float(builder.build_select(args[0], yes, no, "").built().into_float_value())
            }
            Op::Pick => emit.pick(args[0], &args[1..]),
            Op::Random => emit.scale(emit.draw(), args[0], args[1], range(1).checked_sub(range(0))),
            Op::Scale => emit.scale(args[0], args[1], args[2], range(2).checked_sub(range(1))),
            Op::Recall | Op::Capped => args[0],
            op => emit.plain(op, &args),
        }
    }
}

impl<'c> Emitter<'_, 'c> {
    pub fn plain(&self, op: Op, args: &[Int<'c>]) -> Int<'c> {
        match (op, args) {
            (Op::Add, &[a, b]) => self.add(a, b),
            (Op::Sub, &[a, b]) => self.sub(a, b),
            (Op::Mul, &[a, b]) => self.mul(a, b),
            (Op::Min, _) => self.intrinsic("llvm.smin", args).into_int_value(),
            (Op::Max, _) => self.intrinsic("llvm.smax", args).into_int_value(),
            (Op::Abs, &[a]) => self.intrinsic("llvm.abs", &[a, self.truth(false)]).into_int_value(),
            (Op::And, &[a, b]) => self.and(a, b),
            (Op::Or, &[a, b]) => self.or(a, b),
            (Op::Xor, &[a, b]) => self.xor(a, b),
            (Op::Shl, &[a, b]) => self.shl(a, self.modulo_64(b)),
            (Op::Shr, &[a, b]) => self.ashr(a, self.modulo_64(b)),
            (Op::ShrUnsigned, &[a, b]) => self.lshr(a, self.modulo_64(b)),
            (Op::LeadingZeros, &[a]) => self.intrinsic("llvm.ctlz", &[a, self.truth(false)]).into_int_value(),
            (Op::NthBit, &[bits, n]) if machine::deposits_quickly(self.program.machine) => {
                let alone = self.runtime(
                    "llvm.x86.bmi.pdep.64",
                    Touches::Anything,
                    &[self.shl(self.int(1), self.modulo_64(n)).into(), bits.into()],
                );
                self.modulo_64(self.plain(Op::TrailingZeros, &[alone]))
            }
            (Op::NthBit, &[bits, n]) => self.runtime("mrt_nth_bit", Touches::OwnState, &[bits.into(), n.into()]),
            (Op::Rotate, &[a, b]) => self.rotate(a, b),
            (Op::TrailingZeros, &[a]) => self.intrinsic("llvm.cttz", &[a, self.truth(false)]).into_int_value(),
            (Op::CountOnes, &[a]) => self.count_ones(a),
            (Op::Wrap32, &[a]) => self.resize(self.resize(a, self.bits(32), true), self.word(), true),
            (Op::Eq, &[a, b]) => self.eq(a, b),
            (Op::Ne, &[a, b]) => self.ne(a, b),
            (Op::Lt, &[a, b]) => self.lt(a, b),
            (Op::Le, &[a, b]) => self.le(a, b),
            (Op::Below, &[a, b]) => self.below(a, b),
            (Op::Select, &[condition, yes, no]) => self.select(condition, yes, no),
            (Op::BoolToInt, &[a]) => self.widen(a),
            (Op::Word, &[a]) => a,
            (Op::IntToObject, &[a]) => self.tag_int(a),
            (Op::ObjectToInt, &[a]) => self.untag_int(a),
            _ => unreachable!("{op:?} is not arithmetic"),
        }
    }

    fn pick(&self, index: Int<'c>, entries: &[Int<'c>]) -> Int<'c> {
        let entries: Vec<i64> =
            entries.iter().map(|entry| entry.get_sign_extended_constant().expect("a constant word")).collect();
        let fits = |&width: &u64| entries.iter().all(|&entry| Range::signed(width as u32).contains(entry));
        let item = self.bits([8, 16, 32].into_iter().find(fits).unwrap_or(64));
        let items: Vec<Int> = entries.iter().map(|&entry| item.const_int(entry as u64, true)).collect();
        let table = self.program.add_global("mrt.table", item.const_array(&items));
        table.set_constant(true);
        table.set_unnamed_addr(true);
        let entry = self.load(item, self.element(item, table.as_pointer_value(), index), Memory::Globals);
        self.resize(entry.into_int_value(), self.word(), true)
    }

    fn divide(&self, op: Op, [a, b]: [Int<'c>; 2], [dividend, divisor]: [Range; 2]) -> Int<'c> {
        if dividend.lo >= 0 && divisor.lo >= 0 {
            let lane = self.bits(if dividend.union(divisor).within(Range::signed(32)) { 32 } else { 64 });
            let [a, b] = [a, b].map(|operand| self.resize(operand, lane, false));
            return self.widen(if op == Op::Div { self.udiv(a, b) } else { self.urem(a, b) });
        }
        let signed = || if op == Op::Div { self.sdiv(a, b) } else { self.srem(a, b) };
        if !dividend.contains(i64::MIN) || !divisor.contains(-1) {
            return signed();
        }
        // The processor traps on the least int divided by -1.
        let by_minus_one = || if op == Op::Div { self.sub(self.int(0), a) } else { self.int(0) };
        self.choose(self.eq(b, self.int(-1)), Expect::False, by_minus_one, signed)
    }
}

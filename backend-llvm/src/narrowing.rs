//! Arithmetic on cells and conditions in as few bits as their ranges need, so that a vector holds many of them.
//! Counters and indices stay 64 bits wide, which is what LLVM's loop analyses want.

use midend::{Inst, Numeral, Op, Range, Type, Value};

use crate::emitter::Int;
use crate::optimisations::Optimisation;
use crate::translator::Translator;

impl<'c> Translator<'_, 'c> {
    /// The instruction's result, if it can be worked out in fewer bits.
    pub fn narrow_arithmetic(&mut self, inst: &Inst) -> Option<Int<'c>> {
        let (emit, result) = (&self.emit, inst.results[0]);
        let width =
            self.narrow_width(inst).filter(|_| emit.program.optimisations.try_use(Optimisation::NarrowArithmetic));
        let lane = emit.bits(width?);
        let narrowed = |&arg: &Value| match self.narrow[arg] {
            _ if self.ir.ty(arg) == Type::Bool => self.int(arg),
            twin => emit.resize(twin.unwrap_or(self.int(arg)), lane, self.range(arg).lo < 0),
        };
        let (args, one) = (inst.args.iter().map(narrowed).collect::<Vec<_>>(), lane.const_int(1, false));
        let narrow = match inst.op {
            Op::BoolToInt => emit.resize(args[0], lane, false),
            Op::IntToStr => emit.or(emit.shl(args[0], one), one),
            Op::StrIsInt | Op::StrToInt => emit.read_numeral(inst.op, self.ir.values[result].numeral, args[0]),
            op => emit.plain(op, &args),
        };
        if self.ir.ty(result) == Type::Bool {
            return Some(narrow);
        }
        self.narrow[result] = Some(narrow);
        Some(emit.resize(narrow, emit.word(), self.range(result).lo < 0))
    }

    fn narrow_width(&self, inst: &Inst) -> Option<u64> {
        let words = || inst.args.iter().copied().filter(|&arg| self.ir.ty(arg) != Type::Bool);
        let all_narrow = words().all(|arg| self.narrow[arg].is_some() || !self.ir.is_computed(arg));
        let any_narrow = words().any(|arg| self.narrow[arg].is_some());
        let is_wanted = match inst.op {
            _ if matches!(self.ir.ty(inst.results[0]), Type::Loose | Type::Float | Type::List | Type::Cells) => false,
            Op::Add | Op::Sub | Op::Mul | Op::Min | Op::Max | Op::And | Op::Or | Op::Xor | Op::IntToStr => {
                all_narrow && any_narrow
            }
            Op::Eq | Op::Ne | Op::Lt | Op::Le => any_narrow,
            Op::Select => self.ir.ty(inst.results[0]) != Type::Bool && (all_narrow || any_narrow),
            Op::StrIsInt | Op::StrToInt => self.ir.values[inst.results[0]].numeral != Numeral::Any,
            Op::BoolToInt => return Some(8),
            _ => false,
        };
        let values = words().chain(inst.results.iter().copied().filter(|&result| self.ir.ty(result) != Type::Bool));
        let range = values.fold(Range::EMPTY, |all, value| all.union(self.range(value)));
        [8, 16, 32].into_iter().find(|&width| is_wanted && range.within(Range::signed(width as u32)))
    }
}

//! Exact decimals: inline arithmetic while the operands and the result are small integers, and the runtime otherwise.

use midend::{DecimalOp, Inst, Level};

use crate::emitter::{Built, Emitter, Expect, Int};
use crate::runtime::Touches;
use crate::translator::Translator;

impl<'c> Translator<'_, 'c> {
    pub fn decimal_op(&self, op: DecimalOp, inst: &Inst) -> Int<'c> {
        let args: Vec<_> = inst.args.iter().map(|&arg| self.value(arg)).collect();
        // Unoptimised, each copy would add its temporaries to the frames of a deep recursion.
        let marks: &[&str] = if self.emit.program.options.level == Level::O0 { &[] } else { &["alwaysinline"] };
        let word = self.emit.helper(op.name(), marks, &args, Some(self.emit.word()), |emit, args| {
            let in_runtime = || emit.runtime(&format!("mrt_{}", op.name()), Touches::Anything, args);
            let words: Vec<_> = args.iter().map(|arg| arg.into_int_value()).collect();
            Some(match emit.small_decimal_op(op, &words) {
                Some((result, is_right)) => emit.choose(is_right, Expect::True, || result, in_runtime),
                None => in_runtime(),
            })
        });
        self.word_as(word.expect("a result"), op.signature().1)
    }
}

impl<'c> Emitter<'_, 'c> {
    /// The result for small integers, each the word 2n + 1, and whether it is the right one.
    fn small_decimal_op(&self, op: DecimalOp, words: &[Int<'c>]) -> Option<(Int<'c>, Int<'c>)> {
        let one = self.int(1);
        let both_small_and = |fits| self.and(self.is_tagged_int(self.and(words[0], words[1])), fits);
        Some(match op {
            DecimalOp::Parse => return None,
            DecimalOp::Sub => {
                let (twice, fits) = self.checked("llvm.ssub.with.overflow", words[0], words[1]);
                (self.or(twice, one), both_small_and(fits))
            }
            DecimalOp::Mul => {
                let (twice, fits) =
                    self.checked("llvm.smul.with.overflow", self.sub(words[0], one), self.untag_int(words[1]));
                (self.or(twice, one), both_small_and(fits))
            }
            DecimalOp::IsPositive => (self.widen(self.lt(one, words[0])), self.is_tagged_int(words[0])),
            DecimalOp::Rem => (self.srem(self.untag_int(words[0]), words[1]), self.is_tagged_int(words[0])),
        })
    }

    /// The wrapped result, and whether it is the true one.
    fn checked(&self, intrinsic: &str, left: Int<'c>, right: Int<'c>) -> (Int<'c>, Int<'c>) {
        let pair = self.intrinsic(intrinsic, &[left, right]).into_struct_value();
        let [result, overflowed] =
            [0, 1].map(|field| self.builder.build_extract_value(pair, field, "").built().into_int_value());
        (result, self.not(overflowed))
    }
}

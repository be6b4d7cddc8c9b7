//! Exact decimals.

use midend::{DecimalOp, Inst};

use crate::calls::Touches;
use crate::emitter::Int;
use crate::function::Translator;

impl<'c> Translator<'_, 'c> {
    pub fn decimal_op(&self, op: DecimalOp, inst: &Inst) -> Int<'c> {
        let args: Vec<_> = inst.args.iter().map(|&arg| self.value(arg)).collect();
        self.word_as(self.emit.runtime(&format!("mrt_{}", op.name()), Touches::Anything, &args), op.signature().1)
    }
}

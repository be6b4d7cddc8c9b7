//! Lowers the built-ins.

use midend::{Op, Value};

use super::{Lowering, Words};
use crate::Span;
use crate::matrel::checked::{BuiltIn, Expr, failure};

impl Lowering<'_> {
    pub(super) fn built_in(&mut self, built_in: BuiltIn, operands: &[Expr], span: Span) -> Value {
        let operands: Words = operands.iter().flat_map(|operand| self.words(operand)).collect();
        match built_in {
            BuiltIn::RowCount | BuiltIn::ColumnCount => self.size(operands[0]),
            BuiltIn::Random => {
                let is_ordered = self.at(span).op(Op::Le, &operands);
                self.builder.check(is_ordered, failure::EMPTY_RANDOM, &operands);
                self.builder.op(Op::Random, &operands)
            }
            _ => unreachable!("the checker makes no such node"),
        }
    }
}

//! The built-ins.

use frontend::Span;
use frontend::matrel::checked::{BuiltIn, Expr};

use super::Machine;
use super::value::Value;
use crate::halt::Run;

impl Machine<'_, '_> {
    #[inline(never)]
    pub(super) fn built_in(&mut self, built_in: BuiltIn, operands: &[Expr], span: Span) -> Run<Value> {
        let operands = operands.iter().map(|operand| self.evaluate(operand)).collect::<Run<Vec<_>>>()?;
        Ok(match built_in {
            BuiltIn::RowCount | BuiltIn::ColumnCount => Value::Int(operands[0].matrix().borrow().size() as i64),
            BuiltIn::Random => Value::Int(self.host.random(operands[0].int(), operands[1].int(), span)?),
        })
    }
}

//! Identities of ints, and floats that are constants.

use super::Folder;
use crate::ir::{Constant, Op, Range, Type, Value};

impl Folder<'_> {
    pub(super) fn arithmetic(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        let right = args.get(1).and_then(|&right| self.function.as_int(right));
        Some(match (op, args, right) {
            (Op::Add | Op::Shl | Op::Shr | Op::ShrUnsigned | Op::Rotate, &[a, _], Some(0))
            | (Op::Mul | Op::Div, &[a, _], Some(1)) => a,
            (Op::Shl | Op::ShrUnsigned, &[a, _], _) if self.function.is_zero(a) => a,
            (Op::Mul, _, Some(0)) | (Op::Rem, _, Some(-1 | 1)) => self.int(0),
            (Op::Mul | Op::Div, &[a, _], Some(-1)) => {
                let zero = self.int(0);
                self.op(Op::Sub, &[zero, a])
            }
            (Op::Min | Op::Max, &[a, b], _) if a == b => a,
            (Op::Add, &[a, _], Some(constant)) => self.add_constant(a, constant)?,
            (Op::Add, &[a, b], None) => self.add(a, b).or_else(|| self.add(b, a))?,
            (Op::Sub, &[a, _], Some(constant)) => self.op_int(Op::Add, a, constant.wrapping_neg()),
            (Op::Sub, &[a, b], None) => self.subtract(a, b)?,
            (Op::Wrap32, &[a], _) => self.operands::<1>(a, Op::Wrap32).map(|_| a)?,
            (Op::ObjectToInt, &[a], _) => match self.function.as_constant(a) {
                Some(Constant::Object(word)) => self.int(word >> 1),
                _ => self.operands::<1>(a, Op::IntToObject)?[0],
            },
            (Op::IntToObject, &[a], _) => {
                let int = self.function.as_int(a).filter(|&int| Range::IMMEDIATE_INTS.contains(int))?;
                self.function.constant(Constant::Object(int * 2 + 1), Type::Object)
            }
            _ => return None,
        })
    }

    pub(super) fn float(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        let Op::Float(op) = op else { return None };
        let constants: Vec<Constant> = args.iter().map(|&arg| self.function.as_constant(arg)).collect::<Option<_>>()?;
        Some(self.function.constant(op.evaluate(&constants)?, op.signature().1))
    }

    fn add_constant(&mut self, a: Value, constant: i64) -> Option<Value> {
        if let (Some(base), offset @ (..=-1 | 1..)) = self.split(a) {
            return Some(self.op_int(Op::Add, base, offset.wrapping_add(constant)));
        }
        let [from, taken] = self.operands(a, Op::Sub)?;
        let from = self.int(self.function.as_int(from)?.wrapping_add(constant));
        Some(self.op(Op::Sub, &[from, taken]))
    }

    fn add(&mut self, a: Value, b: Value) -> Option<Value> {
        if let (Some(base), offset @ (..=-1 | 1..)) = self.split(a) {
            let sum = self.op(Op::Add, &[base, b]);
            return Some(self.op_int(Op::Add, sum, offset));
        }
        // A number that was split into a row and a column, put together again.
        if let Some([whole, divisor]) = self.operands(b, Op::Rem)
            && let Some([quotient, factor]) = self.operands(a, Op::Mul)
            && factor == divisor
            && self.operands(quotient, Op::Div) == Some([whole, divisor])
        {
            return Some(whole);
        }
        let [from, taken] = self.operands(a, Op::Sub)?;
        if taken == b {
            return Some(from);
        }
        let constant = self.function.as_int(from)?;
        let difference = self.op(Op::Sub, &[b, taken]);
        Some(self.op_int(Op::Add, difference, constant))
    }

    fn subtract(&mut self, a: Value, b: Value) -> Option<Value> {
        let ((base, offset), (taken, taken_offset)) = (self.split(a), self.split(b));
        if base == taken {
            return Some(self.int(offset.wrapping_sub(taken_offset)));
        }
        // `x - x % 3` has a tighter range as `x / 3 * 3`.
        if let Some([dividend, divisor]) = self.operands(b, Op::Rem)
            && let (dividend_base, dividend_offset) = self.split(dividend)
            && dividend_base == base
            && self.function.as_int(divisor).is_some()
        {
            let quotient = self.op(Op::Div, &[dividend, divisor]);
            let rounded = self.op(Op::Mul, &[quotient, divisor]);
            return Some(self.op_int(Op::Add, rounded, offset.wrapping_sub(dividend_offset)));
        }
        if taken_offset != 0 || (offset != 0 && base.is_some()) {
            let zero = self.int(0);
            let difference = self.op(Op::Sub, &[base.unwrap_or(zero), taken?]);
            return Some(self.op_int(Op::Add, difference, offset.wrapping_sub(taken_offset)));
        }
        match (self.operands(a, Op::Add), self.operands(b, Op::Sub)) {
            (Some([kept, cancelled] | [cancelled, kept]), _) if cancelled == b => Some(kept),
            (_, Some([from, kept])) if from == a => Some(kept),
            _ => None,
        }
    }
}

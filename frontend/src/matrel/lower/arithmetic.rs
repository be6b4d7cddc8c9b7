//! Lowers arithmetic on ints, floats and cells.

use midend::{FloatOp, Op, Value};

use super::Lowering;
use super::sets::Set;
use super::words::Words;
use crate::Span;
use crate::lowering::Structured;
use crate::matrel::checked::{Arithmetic, ArithmeticStep, Expr, Type, failure};

impl Lowering<'_> {
    pub(super) fn negate(&mut self, operand: &Expr, span: Span) -> Words {
        let words = self.words(operand);
        let builder = self.at(span);
        match operand.ty {
            Type::Float => builder.inst(Op::Float(FloatOp::Negate), &words),
            _ => words.into_iter().map(|word| self.negated(word)).collect(),
        }
    }

    /// A negative literal is a constant, as the steps of a direction must be to be written out.
    pub(super) fn negated(&mut self, int: Value) -> Value {
        match self.builder.function().as_int(int) {
            Some(known) => self.builder.int(known.wrapping_neg()),
            None => {
                let zero = self.builder.int(0);
                self.builder.op(Op::Sub, &[zero, int])
            }
        }
    }

    /// An int beside a cell stands for both its parts.
    pub(super) fn arithmetic(&mut self, left: &[Value], step: &ArithmeticStep, right: &[Value]) -> Words {
        if self.builder.ty(left[0]) == midend::Type::Cells {
            return self.combine(Set::from_words(left), step, right).words();
        }
        let op = match (step.operator, step.operand.ty) {
            (Arithmetic::Add, Type::String) => Op::Join,
            (Arithmetic::Add, Type::Float) => Op::Float(FloatOp::Add),
            (Arithmetic::Subtract, Type::Float) => Op::Float(FloatOp::Sub),
            (Arithmetic::Multiply, Type::Float) => Op::Float(FloatOp::Mul),
            (Arithmetic::Divide, Type::Float) => Op::Float(FloatOp::Div),
            (Arithmetic::Add, _) => Op::Add,
            (Arithmetic::Subtract, _) => Op::Sub,
            (Arithmetic::Multiply, _) => Op::Mul,
            (Arithmetic::Divide, _) => Op::Div,
            (Arithmetic::Remainder, _) => Op::Rem,
            (Arithmetic::BitAnd, _) => Op::And,
            (Arithmetic::BitOr, _) => Op::Or,
            (Arithmetic::BitXor, _) => Op::Xor,
            (Arithmetic::ShiftLeft, _) => Op::Shl,
            (Arithmetic::ShiftRight, _) => Op::Shr,
        };
        let builder = self.at(step.operator_span);
        if matches!(op, Op::Div | Op::Rem) {
            let is_divisor = builder.op_int(Op::Ne, right[0], 0);
            let message = failure::DIVISION_BY_ZERO.replace("{}", &vec!["{}"; left.len()].join(","));
            builder.check(is_divisor, &message, left);
        }
        let pairs = left.iter().cycle().zip(right.iter().cycle()).take(left.len().max(right.len()));
        pairs.map(|(&a, &b)| builder.op(op, &[a, b])).collect()
    }

    /// `b` if the first of `order` is less than the second, and else `a`.
    pub(super) fn extreme_float(&mut self, [a, b]: [Value; 2], order: [Value; 2]) -> Value {
        let takes_second = self.builder.op(Op::Float(FloatOp::Lt), &order);
        self.builder.op(Op::Select, &[takes_second, b, a])
    }

    pub(super) fn floor(&mut self, float: Value) -> Value {
        let ((whole, rest), zero) = (self.split_float(float), self.builder.float(0.0));
        let down = self.one_if(FloatOp::Lt, [rest, zero]);
        self.builder.op(Op::Sub, &[whole, down])
    }

    pub(super) fn round(&mut self, float: Value) -> Value {
        let (whole, rest) = self.split_float(float);
        let [half, minus_half] = [0.5, -0.5].map(|float| self.builder.float(float));
        let [up, down] = [[half, rest], [rest, minus_half]].map(|sides| self.one_if(FloatOp::Le, sides));
        let step = self.builder.op(Op::Sub, &[up, down]);
        self.builder.op(Op::Add, &[whole, step])
    }

    fn one_if(&mut self, comparison: FloatOp, sides: [Value; 2]) -> Value {
        let holds = self.builder.op(Op::Float(comparison), &sides);
        self.builder.op(Op::BoolToInt, &[holds])
    }

    /// The int before the point, and the exact rest. A float near either end of the ints is whole already.
    fn split_float(&mut self, float: Value) -> (Value, Value) {
        let builder = &mut self.builder;
        let [least, beyond] = [i64::MIN as f64, -(i64::MIN as f64)].map(|end| builder.float(end));
        let ends =
            [builder.op(Op::Float(FloatOp::Le), &[least, float]), builder.op(Op::Float(FloatOp::Lt), &[float, beyond])];
        let fits = builder.op(Op::And, &ends);
        let is_too_large = builder.not(fits);
        self.when(is_too_large, |this| {
            let text = this.text(Type::Float, &[float]);
            this.builder.check(fits, failure::FLOAT_TOO_LARGE, &[text]);
        });
        let whole = self.builder.op(Op::Float(FloatOp::Truncate), &[float]);
        let back = self.builder.op(Op::Float(FloatOp::FromInt), &[whole]);
        (whole, self.builder.op(Op::Float(FloatOp::Sub), &[float, back]))
    }
}

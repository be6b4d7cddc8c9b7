//! Lowers expressions.

use midend::{Element, Op, Value};

use super::{Lowering, Words};
use crate::Span;
use crate::matrel::checked::{
    Argument, Arithmetic, ArithmeticStep, Comparison, Expr, ExprKind, Step, StepKind, Type, failure,
};

impl Lowering<'_> {
    /// An expression of any type.
    pub(super) fn words(&mut self, expr: &Expr) -> Words {
        match &expr.kind {
            ExprKind::Variable(variable) => {
                self.at(expr.span);
                self.read(*variable)
            }
            ExprKind::Cell { row, column } => vec![self.word(row), self.word(column)],
            ExprKind::Assign { place, value } => self.assign(place, value),
            ExprKind::Call { function, arguments } => self.call(*function, arguments, expr),
            _ => vec![self.word(expr)],
        }
    }

    /// An int, a boolean, a string, or the reference to a matrix.
    pub(super) fn word(&mut self, expr: &Expr) -> Value {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Variable(_) | ExprKind::Cell { .. } | ExprKind::Assign { .. } | ExprKind::Call { .. } => {
                self.words(expr)[0]
            }
            ExprKind::Int(int) => self.builder.int(*int),
            ExprKind::Boolean(truth) => self.builder.bool(*truth),
            ExprKind::String(text) => self.builder.str(text),
            ExprKind::Select { from, steps } => self.select(from, steps),
            ExprKind::Negate(operand) => {
                let operands = [self.builder.int(0), self.word(operand)];
                self.at(span).op(Op::Sub, &operands)
            }
            ExprKind::Not(operand) => {
                let truth = self.word(operand);
                self.at(span).not(truth)
            }
            ExprKind::Arithmetic { first, steps } => {
                let first = self.word(first);
                steps.iter().fold(first, |left, step| self.arithmetic(left, step))
            }
            ExprKind::Join(parts) => {
                let parts: Words = parts.iter().map(|part| self.word(part)).collect();
                if let [only] = parts[..] { only } else { self.at(span).op(Op::Join, &parts) }
            }
            ExprKind::Compare { operator, left, right } => self.compare(*operator, left, right, span),
            ExprKind::And(_) | ExprKind::Or(_) => self.short_circuit(expr),
            ExprKind::BuiltIn { built_in, operands } => self.built_in(*built_in, operands, span),
            ExprKind::Query(query) => self.query(query),
            ExprKind::Text(operand) => self.text(operand),
            ExprKind::ParseInt(text) => {
                let text = self.word(text);
                self.parse_int(text, span)
            }
            ExprKind::BooleanToInt(operand) => {
                let truth = self.word(operand);
                self.builder.op(Op::BoolToInt, &[truth])
            }
            ExprKind::IntToBoolean(operand) => {
                let int = self.word(operand);
                self.builder.op_int(Op::Ne, int, 0)
            }
            ExprKind::NewMatrix(_) => unreachable!("a new matrix is only ever stored"),
            _ => unreachable!("the checker makes no such node"),
        }
    }

    fn select(&mut self, from: &Expr, steps: &[Step]) -> Value {
        match steps {
            [Step { kind: StepKind::Field(part), .. }] => self.words(from)[*part],
            [Step { kind: StepKind::Element(at), span, .. }] => {
                let (matrix, at) = (self.word(from), self.words(at));
                self.at(*span);
                let [row, column] = self.element(matrix, &at);
                self.builder.op(Op::Load, &[matrix, row, column])
            }
            _ => unreachable!("the checker makes no such node"),
        }
    }

    fn arithmetic(&mut self, left: Value, step: &ArithmeticStep) -> Value {
        let right = self.word(&step.operand);
        let op = match step.operator {
            Arithmetic::Add => Op::Add,
            Arithmetic::Subtract => Op::Sub,
            Arithmetic::Multiply => Op::Mul,
            Arithmetic::Divide => Op::Div,
            Arithmetic::Remainder => Op::Rem,
            _ => unreachable!("the checker makes no such node"),
        };
        let builder = self.at(step.operator_span);
        if matches!(op, Op::Div | Op::Rem) {
            let is_divisor = builder.op_int(Op::Ne, right, 0);
            builder.check(is_divisor, failure::DIVISION_BY_ZERO, &[left]);
        }
        builder.op(op, &[left, right])
    }

    fn compare(&mut self, operator: Comparison, left: &Expr, right: &Expr, span: Span) -> Value {
        let (a, b) = (self.words(left), self.words(right));
        let builder = self.at(span);
        let are_equal = match (operator, left.ty) {
            (Comparison::Less, _) => return builder.op(Op::Lt, &[a[0], b[0]]),
            (Comparison::LessOrEqual, _) => return builder.op(Op::Le, &[a[0], b[0]]),
            (Comparison::Greater, _) => return builder.op(Op::Lt, &[b[0], a[0]]),
            (Comparison::GreaterOrEqual, _) => return builder.op(Op::Le, &[b[0], a[0]]),
            (_, Type::Matrix(_)) => builder.op(Op::MatrixEq, &[a[0], b[0]]),
            (_, Type::Cell) => {
                let parts = [0, 1].map(|part| builder.op(Op::Eq, &[a[part], b[part]]));
                builder.op(Op::And, &parts)
            }
            (Comparison::Equal, _) => builder.op(Op::Eq, &[a[0], b[0]]),
            (Comparison::NotEqual, _) => return builder.op(Op::Ne, &[a[0], b[0]]),
        };
        if operator == Comparison::Equal { are_equal } else { builder.not(are_equal) }
    }

    fn short_circuit(&mut self, condition: &Expr) -> Value {
        let result = self.builder.variable(midend::Type::Bool);
        let [if_true, if_false, end] = [(); 3].map(|()| self.builder.block());
        self.branch(condition, if_true, if_false);
        for (block, truth) in [(if_true, true), (if_false, false)] {
            self.builder.switch_to(block);
            let truth = self.builder.bool(truth);
            self.builder.set(result, truth);
            self.builder.jump(end);
        }
        self.builder.switch_to(end);
        self.builder.get(result)
    }

    fn text(&mut self, operand: &Expr) -> Value {
        let words = self.words(operand);
        let builder = self.at(operand.span);
        match operand.ty {
            Type::Boolean => {
                let choice = [words[0], builder.str("true"), builder.str("false")];
                builder.op(Op::Select, &choice)
            }
            Type::Cell => {
                let parts =
                    [builder.op(Op::IntToStr, &words[..1]), builder.str(","), builder.op(Op::IntToStr, &words[1..])];
                builder.op(Op::Join, &parts)
            }
            _ => builder.op(Op::IntToStr, &words),
        }
    }

    fn parse_int(&mut self, text: Value, span: Span) -> Value {
        let is_int = self.at(span).op(Op::StrIsInt, &[text]);
        self.builder.check(is_int, failure::NOT_A_NUMBER, &[text]);
        self.builder.op(Op::StrToInt, &[text])
    }

    fn call(&mut self, function: usize, arguments: &[Argument], call: &Expr) -> Words {
        let evaluated: Vec<Words> = arguments.iter().map(|argument| self.words(&argument.value)).collect();
        let mut passed = Words::new();
        for (argument, words) in arguments.iter().zip(evaluated) {
            match argument.parse_as_int {
                Some(span) => passed.push(self.parse_int(words[0], span)),
                None => passed.extend(words),
            }
        }
        let op = Op::Call(self.shared.functions[function]);
        let builder = self.at(call.span);
        let matrix_result = (call.ty.is_matrix()).then(|| builder.local_matrix("result", Element::Str));
        passed.extend(matrix_result);
        builder.inst(op, &passed).into_iter().chain(matrix_result).collect()
    }
}

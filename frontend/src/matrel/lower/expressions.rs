//! Lowers expressions.

use midend::{Block, FloatOp, Op, Value, Variable};

use super::Lowering;
use super::game::Part;
use super::words::{self, Words};
use crate::lowering::List;
use crate::matrel::checked::{Argument, Expr, ExprKind, Type};

impl Lowering<'_> {
    /// An int, a float, a boolean, a string, or the reference to a matrix.
    pub(super) fn word(&mut self, expr: &Expr) -> Value {
        self.words(expr)[0]
    }

    pub(super) fn all_words(&mut self, exprs: &[Expr]) -> Words {
        exprs.iter().flat_map(|expr| self.words(expr)).collect()
    }

    pub(super) fn words(&mut self, expr: &Expr) -> Words {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Variable(variable) => {
                self.at(span);
                self.read_words(*variable, 0..self.width(expr.ty))
            }
            ExprKind::Constant(index) => {
                let words = 0..self.width(expr.ty);
                self.shared.constants[*index].read(self.at(span), words)
            }
            ExprKind::Cell { row, column } => [row, column].into_iter().map(|part| self.word(part)).collect(),
            ExprKind::List(elements) => {
                let (item, fields) = (self.item_of(expr.ty), self.all_words(elements));
                List::of(self.at(span), item, &fields).parts()
            }
            ExprKind::Record(fields) if fields.is_empty() => Words::from_elem(self.builder.bool(false), 1),
            ExprKind::Record(fields) => self.arguments(fields),
            ExprKind::Select { from, steps } => self.select(from, steps),
            ExprKind::Assign { place, value } => self.assign(place, value),
            ExprKind::Change { change, place, operands } => self.change(*change, place, operands, span),
            ExprKind::Negate(operand) => self.negate(operand, span),
            ExprKind::Arithmetic { first, steps } => {
                let first = self.words(first);
                steps.iter().fold(first, |left, step| {
                    let right = self.words(&step.operand);
                    self.arithmetic(&left, step, &right)
                })
            }
            ExprKind::Join(parts) if expr.ty.is_list() => {
                let parts = self.all_words(parts);
                self.join_lists(expr, &parts)
            }
            ExprKind::Choose { .. } | ExprKind::And(_) | ExprKind::Or(_) => self.by_branches(expr),
            ExprKind::Call { function, arguments } => self.call(*function, arguments, expr),
            ExprKind::BuiltIn { built_in, operands } => self.built_in(*built_in, operands, expr),
            ExprKind::CellsOf(cells) => self.cells_of(cells).words(),
            _ => Words::from_elem(self.single_word(expr), 1),
        }
    }

    fn single_word(&mut self, expr: &Expr) -> Value {
        let span = expr.span;
        let mut convert = |op, operand| {
            let operand = self.word(operand);
            self.builder.op(op, &[operand])
        };
        match &expr.kind {
            ExprKind::BooleanToInt(operand) => convert(Op::BoolToInt, operand),
            ExprKind::IntToFloat(operand) => convert(Op::Float(FloatOp::FromInt), operand),
            ExprKind::Int(int) => self.builder.int(*int),
            ExprKind::Float(float) => self.builder.float(*float),
            ExprKind::Boolean(truth) => self.builder.bool(*truth),
            ExprKind::String(text) => self.builder.str(text),
            ExprKind::Not(operand) => {
                let truth = self.word(operand);
                self.at(span).not(truth)
            }
            ExprKind::Join(parts) => {
                let parts = self.all_words(parts);
                if let [only] = parts[..] { only } else { self.at(span).op(Op::Join, &parts) }
            }
            ExprKind::Compare { operator, left, right } => self.compare(*operator, left, right, span),
            ExprKind::Query(query) => self.query(query),
            ExprKind::Text(operand) => {
                let words = self.words(operand);
                self.at(operand.span);
                self.text(operand.ty, &words)
            }
            ExprKind::ParseInt(text) => {
                let text = self.word(text);
                self.parse_int(text, span)
            }
            ExprKind::IntToBoolean(operand) => {
                let int = self.word(operand);
                self.builder.op_int(Op::Ne, int, 0)
            }
            _ => unreachable!("a new matrix is only ever stored, and `words` has all else"),
        }
    }

    fn by_branches(&mut self, expr: &Expr) -> Words {
        let types = words::types(self.shared.program, expr.ty);
        let (result, end): (Vec<_>, _) =
            (types.into_iter().map(|ty| self.builder.variable(ty)).collect(), self.builder.block());
        self.deliver(expr, &result, end);
        self.builder.switch_to(end);
        result.into_iter().map(|variable| self.builder.get(variable)).collect()
    }

    /// Stores a value, and jumps to `end`. Choices within choices share the two, so that a long chain is lowered quickly.
    fn deliver(&mut self, expr: &Expr, result: &[Variable], end: Block) {
        let mut fork = |condition| {
            let sides = [(); 2].map(|()| self.builder.block());
            self.branch(condition, sides[0], sides[1]);
            sides
        };
        match &expr.kind {
            ExprKind::Choose { condition, if_true, if_false } => {
                for (block, side) in fork(condition).into_iter().zip([if_true, if_false]) {
                    self.builder.switch_to(block);
                    self.deliver(side, result, end);
                }
            }
            ExprKind::And(_) | ExprKind::Or(_) => {
                for (block, truth) in fork(expr).into_iter().zip([true, false]) {
                    self.builder.switch_to(block);
                    let truth = self.builder.bool(truth);
                    self.builder.set(result[0], truth);
                    self.builder.jump(end);
                }
            }
            _ => {
                let words = self.words(expr);
                result.iter().zip(words).for_each(|(&variable, word)| self.builder.set(variable, word));
                self.builder.jump(end);
            }
        }
    }

    fn arguments(&mut self, arguments: &[Argument]) -> Words {
        let evaluated: Vec<Words> = arguments.iter().map(|argument| self.words(&argument.value)).collect();
        let mut passed = Words::new();
        for (argument, words) in arguments.iter().zip(evaluated) {
            match argument.parse_as_int {
                Some(span) => passed.push(self.parse_int(words[0], span)),
                None => passed.extend(words),
            }
        }
        passed
    }

    fn call(&mut self, function: usize, arguments: &[Argument], call: &Expr) -> Words {
        let mut passed = self.arguments(arguments);
        let builder = self.at(call.span);
        let matrix_result = match call.ty {
            Type::Matrix(content) => Some(builder.local_matrix("result", words::element(content))),
            _ => None,
        };
        passed.extend(matrix_result);
        let results = match self.seat {
            Some(_) => self.call_part(Part::Function(function), &passed),
            None => self.builder.inst(Op::Call(self.shared.functions[function]), &passed),
        };
        results.into_iter().chain(matrix_result).collect()
    }
}

//! Expressions.

use frontend::Span;
use frontend::matrel::checked::{ArithmeticStep, Comparison, Expr, ExprKind, Query, QueryKind, Type};

use super::matrix::Matrix;
use super::value::Value;
use super::{Machine, operators};
use crate::exhaustion::{claim, deeper};
use crate::halt::Run;

impl Machine<'_, '_> {
    /// Half of all expressions are of these two forms, which need no look at the stack.
    #[inline]
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Run<Value> {
        match expr.kind {
            ExprKind::Int(number) => Ok(Value::Int(number)),
            ExprKind::Variable(id) => Ok(self.variable(id).clone()),
            _ => self.evaluate_rest(expr),
        }
    }

    #[inline(never)]
    fn evaluate_rest(&mut self, expr: &Expr) -> Run<Value> {
        let span = expr.span;
        deeper(span, || match &expr.kind {
            ExprKind::Int(_) | ExprKind::Variable(_) => self.evaluate(expr),
            ExprKind::Float(number) => Ok(Value::Float(*number)),
            ExprKind::Boolean(truth) => Ok(Value::Boolean(*truth)),
            ExprKind::String(text) => Ok(Value::text(text.clone())),
            ExprKind::Constant(index) => Ok(self.constants[*index].clone()),
            ExprKind::Cell { row, column } => Ok(Value::Cell(self.int(row)?, self.int(column)?)),
            ExprKind::List(elements) => self.list(elements, span),
            ExprKind::Record(fields) => self.record(fields, span),
            ExprKind::Select { from, steps } => self.select(from, steps),
            ExprKind::Assign { place, value } => self.assign(place, value),
            ExprKind::Change { change, place, operands } => self.change(*change, place, operands, span),
            ExprKind::Arithmetic { first, steps } => self.arithmetic(first, steps),
            ExprKind::Join(parts) => self.join(parts, span),
            ExprKind::Compare { operator, left, right } => self.compare(*operator, left, right),
            ExprKind::And(operands) => self.until(false, operands),
            ExprKind::Or(operands) => self.until(true, operands),
            ExprKind::Choose { condition, if_true, if_false } => {
                let side = if self.boolean(condition)? { if_true } else { if_false };
                self.evaluate(side)
            }
            ExprKind::Call { function, arguments } => self.call(*function, arguments, span),
            ExprKind::BuiltIn { built_in, operands } => self.built_in(*built_in, operands, span),
            ExprKind::Query(query) => self.query(query),
            ExprKind::CellsOf(cells) => self.cells_of(cells),
            ExprKind::Negate(number) => self.unary(number, |number| Ok(operators::negate(number))),
            ExprKind::Not(truth) => Ok(Value::Boolean(!self.boolean(truth)?)),
            ExprKind::Text(value) => self.text(value, span),
            ExprKind::ParseInt(text) => self.unary(text, |text| text.parsed(span)),
            ExprKind::IntToFloat(number) => Ok(Value::Float(self.int(number)? as f64)),
            ExprKind::BooleanToInt(truth) => Ok(Value::Int(self.boolean(truth)?.into())),
            ExprKind::IntToBoolean(number) => Ok(Value::Boolean(self.int(number)? != 0)),
            ExprKind::NewMatrix(from) => self.unary(from, |from| {
                let Type::Matrix(content) = expr.ty else { from.mistyped() };
                Ok(Matrix::new(from, &Value::default_of(content.ty(), &[]), span)?.into())
            }),
        })
    }

    #[inline(never)]
    pub(super) fn int(&mut self, expr: &Expr) -> Run<i64> {
        Ok(self.evaluate(expr)?.int())
    }

    #[inline(never)]
    pub(super) fn boolean(&mut self, expr: &Expr) -> Run<bool> {
        Ok(self.evaluate(expr)?.boolean())
    }

    #[inline(never)]
    pub(super) fn all(&mut self, exprs: &[Expr]) -> Run<Vec<Value>> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            values.push(self.evaluate(expr)?);
        }
        Ok(values)
    }

    #[inline(never)]
    fn unary(&mut self, operand: &Expr, operation: impl FnOnce(&Value) -> Run<Value>) -> Run<Value> {
        operation(&self.evaluate(operand)?)
    }

    #[inline(never)]
    fn list(&mut self, elements: &[Expr], span: Span) -> Run<Value> {
        claim((2 + elements.len()) * size_of::<Value>(), span)?;
        self.all(elements).map(Value::from)
    }

    #[inline(never)]
    fn text(&mut self, operand: &Expr, span: Span) -> Run<Value> {
        let text = self.evaluate(operand)?.shown(operand.ty, &self.program.records, span)?;
        self.host.go_through(text.len()).map(|()| Value::text(text))
    }

    #[inline(never)]
    fn arithmetic(&mut self, first: &Expr, steps: &[ArithmeticStep]) -> Run<Value> {
        let mut left = self.evaluate(first)?;
        for step in steps {
            left = operators::arithmetic(&left, step, &self.evaluate(&step.operand)?)?;
            self.host.go_through(left.size())?;
        }
        Ok(left)
    }

    #[inline(never)]
    fn join(&mut self, parts: &[Expr], span: Span) -> Run<Value> {
        operators::join(&self.all(parts)?, self.host, span)
    }

    #[inline(never)]
    fn compare(&mut self, operator: Comparison, left: &Expr, right: &Expr) -> Run<Value> {
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        self.host.go_through(left.size().min(right.size()))?;
        Ok(Value::Boolean(operators::compare(&left, operator, &right)))
    }

    /// `and` and `or`: the first operand that equals `deciding` decides.
    #[inline(never)]
    fn until(&mut self, deciding: bool, operands: &[Expr]) -> Run<Value> {
        for operand in operands {
            if self.boolean(operand)? == deciding {
                return Ok(Value::Boolean(deciding));
            }
        }
        Ok(Value::Boolean(!deciding))
    }

    #[inline(never)]
    fn query(&mut self, query: &Query) -> Run<Value> {
        let early_value = if query.value_first { Some(self.evaluate(&query.value)?) } else { None };
        let searched = self.evaluate(&query.searched)?;
        let cells = self.region(&query.region)?;
        let value = early_value.map_or_else(|| self.evaluate(&query.value), Ok)?;
        let tally = match &searched {
            Value::Matrix(matrix) => {
                let matrix = matrix.borrow();
                Tally::of(matrix.positions(cells, query.region_span)?.map(|at| matrix.cell(at)), &value)
            }
            Value::String(text) => Tally { first: text.index_of(value.string()), holding: 0, all: text.len() },
            list => Tally::of(list.parts().iter(), &value),
        };
        self.host.go_through(tally.all)?;
        Ok(match query.kind {
            QueryKind::Every => Value::Boolean(tally.holding == tally.all),
            QueryKind::Any => Value::Boolean(tally.first > 0),
            QueryKind::Count => Value::Int(tally.holding as i64),
            QueryKind::Find => Value::Int(tally.first as i64),
        })
    }
}

/// What a search has found.
#[derive(Default)]
struct Tally {
    /// From 1, or 0.
    first: usize,
    holding: usize,
    all: usize,
}

impl Tally {
    fn of<'a>(values: impl Iterator<Item = &'a Value>, sought: &Value) -> Tally {
        let mut tally = Tally::default();
        for value in values {
            tally.all += 1;
            tally.holding += usize::from(value == sought);
            if tally.first == 0 && tally.holding == 1 {
                tally.first = tally.all;
            }
        }
        tally
    }
}

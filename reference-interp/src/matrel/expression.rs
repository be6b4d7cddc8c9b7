//! Expressions.

use frontend::Span;
use frontend::matrel::checked::{Arithmetic, ArithmeticStep, Axis, Comparison, Expr, ExprKind, Query, QueryKind};

use super::Machine;
use super::matrix::Matrix;
use super::value::Value;
use crate::arithmetic::{divide, remainder};
use crate::exhaustion::{claim, deeper};
use crate::halt::Run;

/// Looking at or copying this many cells or bytes counts as a step.
pub(super) const CELLS_PER_STEP: usize = 32;

impl Machine<'_, '_> {
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Run<Value> {
        let span = expr.span;
        deeper(span, || match &expr.kind {
            ExprKind::Int(number) => Ok(Value::Int(*number)),
            ExprKind::Boolean(truth) => Ok(Value::Boolean(*truth)),
            ExprKind::String(text) => Ok(Value::String(text.clone())),
            ExprKind::Variable(id) => Ok(self.variable(*id).clone()),
            ExprKind::Assign { place, value } => self.assign(place, value),
            ExprKind::Arithmetic { first, steps } => self.arithmetic(first, steps),
            ExprKind::Join(parts) => self.join(parts, span),
            ExprKind::Compare { operator, left, right } => self.compare(*operator, left, right),
            ExprKind::And(operands) => self.until(false, operands),
            ExprKind::Or(operands) => self.until(true, operands),
            ExprKind::Call { function, arguments } => self.call(*function, arguments, span),
            ExprKind::Query(query) => self.query(query),
            ExprKind::Element { matrix, at } => self.element(matrix, at, span),
            ExprKind::Cell { row, column } => Ok(Value::Cell(self.int(row)?, self.int(column)?)),
            ExprKind::BuiltIn { built_in, operands } => self.built_in(*built_in, operands, span),
            ExprKind::CellPart { cell, axis: Axis::Row } => self.unary(cell, |cell| Ok(Value::Int(cell.cell().0))),
            ExprKind::CellPart { cell, axis: Axis::Column } => self.unary(cell, |cell| Ok(Value::Int(cell.cell().1))),
            ExprKind::Negate(number) => Ok(Value::Int(self.int(number)?.wrapping_neg())),
            ExprKind::Not(truth) => Ok(Value::Boolean(!self.boolean(truth)?)),
            ExprKind::Text(value) => self.unary(value, |value| Ok(value.as_text())),
            ExprKind::ParseInt(text) => self.unary(text, |text| text.parsed(span)),
            ExprKind::BooleanToInt(truth) => Ok(Value::Int(self.boolean(truth)?.into())),
            ExprKind::IntToBoolean(number) => Ok(Value::Boolean(self.int(number)? != 0)),
            ExprKind::BlankMatrix(size) => self.unary(size, |size| Ok(Matrix::blank(size.int(), span)?.into())),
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
    fn unary(&mut self, operand: &Expr, operation: impl FnOnce(&Value) -> Run<Value>) -> Run<Value> {
        operation(&self.evaluate(operand)?)
    }

    #[inline(never)]
    fn arithmetic(&mut self, first: &Expr, steps: &[ArithmeticStep]) -> Run<Value> {
        let mut left = self.int(first)?;
        for step in steps {
            let right = self.int(&step.operand)?;
            left = match step.operator {
                Arithmetic::Add => left.wrapping_add(right),
                Arithmetic::Subtract => left.wrapping_sub(right),
                Arithmetic::Multiply => left.wrapping_mul(right),
                Arithmetic::Divide => divide(left, right, step.operator_span)?,
                Arithmetic::Remainder => remainder(left, right, step.operator_span)?,
            };
        }
        Ok(Value::Int(left))
    }

    #[inline(never)]
    fn join(&mut self, parts: &[Expr], span: Span) -> Run<Value> {
        let mut texts = Vec::with_capacity(parts.len());
        for part in parts {
            texts.push(self.evaluate(part)?.string().clone());
        }
        let length: usize = texts.iter().map(|text| text.len()).sum();
        claim(length, span)?;
        self.host.spend((length / CELLS_PER_STEP) as u64)?;
        Ok(Value::String(texts.concat().into()))
    }

    #[inline(never)]
    fn compare(&mut self, operator: Comparison, left: &Expr, right: &Expr) -> Run<Value> {
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        Ok(Value::Boolean(match operator {
            Comparison::Equal => left == right,
            Comparison::NotEqual => left != right,
            Comparison::Less => left.int() < right.int(),
            Comparison::LessOrEqual => left.int() <= right.int(),
            Comparison::Greater => left.int() > right.int(),
            Comparison::GreaterOrEqual => left.int() >= right.int(),
        }))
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
    fn element(&mut self, matrix: &Expr, at: &Expr, span: Span) -> Run<Value> {
        let (matrix, at) = (self.evaluate(matrix)?, self.evaluate(at)?);
        matrix.matrix().borrow().get(at.cell(), span).map(Value::String)
    }

    #[inline(never)]
    fn query(&mut self, query: &Query) -> Run<Value> {
        let early_value = if query.value_first { Some(self.evaluate(&query.value)?) } else { None };
        let matrix = self.evaluate(&query.matrix)?;
        let cells = self.region(&query.region)?;
        let value = early_value.map_or_else(|| self.evaluate(&query.value), Ok)?;
        let (holding, all) = matrix.matrix().borrow().count(cells, value.string(), query.region_span)?;
        self.host.spend((all / CELLS_PER_STEP) as u64)?;
        Ok(match query.kind {
            QueryKind::Every => Value::Boolean(holding == all),
            QueryKind::Any => Value::Boolean(holding > 0),
            QueryKind::Count => Value::Int(holding as i64),
        })
    }
}

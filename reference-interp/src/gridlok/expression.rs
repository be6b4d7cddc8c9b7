//! Expressions, evaluated left to right.

use std::rc::Rc;

use frontend::Span;
use frontend::gridlok::checked::{Coordinates, Expr, ExprKind, Field, Link, Operator};

use super::Machine;
use super::board::Square;
use super::value::Value;
use crate::arithmetic::{divide, remainder};
use crate::exhaustion::deeper;
use crate::halt::{Halt, Run};

impl Machine<'_, '_> {
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Run<Value> {
        deeper(expr.span, || match &expr.kind {
            ExprKind::Call(function, arguments) => {
                let arguments = self.evaluate_all(arguments)?;
                let function = &self.program.functions[*function];
                self.enter(&function.body, arguments).map_err(|halt| halt.leaving(&function.name, expr.span))
            }
            ExprKind::Chain(first, links) => self.chain(first, links),
            _ => self.evaluate_rest(expr),
        })
    }

    /// Apart from [`Self::evaluate`], so that a deep recursion has small frames.
    #[inline(never)]
    fn evaluate_rest(&mut self, expr: &Expr) -> Run<Value> {
        let span = expr.span;
        Ok(match &expr.kind {
            ExprKind::Call(..) | ExprKind::Chain(..) => self.evaluate(expr)?,
            ExprKind::Int(int) => Value::Int(*int),
            ExprKind::Bool(truth) => Value::Boolean(*truth),
            ExprKind::Text(text) => Value::of_text(text),
            ExprKind::Empty => Value::Piece(Rc::new((Square { row: -1, column: -1 }, None))),
            ExprKind::List(elements) => Value::List(Rc::new(self.evaluate_all(elements)?)),
            ExprKind::Variable(place) => self.variable(*place, span)?.clone(),
            ExprKind::Turn => Value::of_text(&self.program.players[self.state.turn]),
            ExprKind::TurnCount => Value::Int(self.state.turn_count),
            ExprKind::PieceRow => Value::Int(self.this_piece("pieceRow", span)?.0.row),
            ExprKind::PieceColumn => Value::Int(self.this_piece("pieceCol", span)?.0.column),
            ExprKind::Random(from, until) => {
                let (from, until) = (self.evaluate(from)?.int(), self.evaluate(until)?.int());
                if from >= until {
                    let message = format!(
                        "`rand` has no number from {from} up to {until}: the first must be less than the second"
                    );
                    return Err(Halt::error(span, message));
                }
                Value::Int(self.state.dice.between(from.into(), i64::from(until) - 1) as i32)
            }
            ExprKind::Square(coordinates) => {
                let square = self.square_on_board(coordinates, span)?;
                self.read_square(square)
            }
            ExprKind::Element(list, index) => {
                let (list, index) = if let ExprKind::Variable(_) = list.kind {
                    let index = self.evaluate(index)?;
                    (self.evaluate(list)?, index)
                } else {
                    (self.evaluate(list)?, self.evaluate(index)?)
                };
                list.list()[list.position(index.int(), span)?].clone()
            }
            ExprKind::Field(whole, field) => {
                let whole = self.evaluate(whole)?;
                self.field(&whole, *field)
            }
            ExprKind::Not(operand) => Value::Boolean(!self.evaluate(operand)?.truth()),
            ExprKind::Negate(operand) => Value::Int(self.evaluate(operand)?.int().wrapping_neg()),
        })
    }

    #[inline(never)]
    fn evaluate_all(&mut self, exprs: &[Expr]) -> Run<Vec<Value>> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            values.push(self.evaluate(expr)?);
        }
        Ok(values)
    }

    pub(super) fn text(&mut self, expr: &Expr) -> Run<String> {
        let mut text = String::new();
        self.evaluate(expr)?.append_to(&mut text, self.program, expr.span)?;
        Ok(text)
    }

    pub(super) fn square(&mut self, coordinates: &Coordinates) -> Run<Square> {
        Ok(Square { row: self.evaluate(&coordinates.row)?.int(), column: self.evaluate(&coordinates.column)?.int() })
    }

    pub(super) fn square_on_board(&mut self, coordinates: &Coordinates, span: Span) -> Run<Square> {
        let square = self.square(coordinates)?;
        self.state.board.checked(square, span)
    }

    pub(super) fn read_square(&self, square: Square) -> Value {
        Value::Piece(Rc::new((square, self.state.board.get(square))))
    }

    fn field(&self, whole: &Value, field: Field) -> Value {
        let content = || whole.piece().1;
        match field {
            Field::Length => Value::Int(whole.list().len() as i32),
            Field::Name => Value::of_text(content().map_or("", |piece| &self.program.kinds[piece.kind].name)),
            Field::Owner => Value::of_text(content().map_or("", |piece| &self.program.players[piece.owner])),
            Field::Visible => Value::Boolean(content().is_some_and(|piece| piece.visible)),
            Field::Row => Value::Int(whole.piece().0.row),
            Field::Column => Value::Int(whole.piece().0.column),
        }
    }

    #[inline(never)]
    fn chain(&mut self, first: &Expr, links: &[Link]) -> Run<Value> {
        let mut left = self.evaluate(first)?;
        for (index, link) in links.iter().enumerate() {
            if matches!(link.operator, Operator::And | Operator::Or) && left.truth() == (link.operator == Operator::Or)
            {
                break;
            }
            let right = self.evaluate(&link.operand)?;
            if link.operator == Operator::Add && [&left, &right].iter().any(|side| matches!(side, Value::Text(_))) {
                return self.join([left, right], &links[index + 1..], link.span);
            }
            left = operate(&left, link, right)?;
        }
        Ok(left)
    }

    /// After a `+` that gives text, the rest of a chain can only add to it.
    #[inline(never)]
    fn join(&mut self, start: [Value; 2], rest: &[Link], span: Span) -> Run<Value> {
        let mut text = String::new();
        for part in start {
            part.append_to(&mut text, self.program, span)?;
        }
        for link in rest {
            self.evaluate(&link.operand)?.append_to(&mut text, self.program, link.span)?;
        }
        // Work in proportion to the text, so that a limit on steps also limits its size.
        self.host.spend(text.len() as u64 / 64)?;
        Ok(Value::of_text(&text))
    }
}

#[inline(never)]
fn operate(left: &Value, link: &Link, right: Value) -> Run<Value> {
    let wide = |value: &Value| i64::from(value.int());
    Ok(match link.operator {
        Operator::And | Operator::Or => right,
        Operator::Equal => Value::Boolean(left.equals(&right)),
        Operator::NotEqual => Value::Boolean(!left.equals(&right)),
        Operator::Less => Value::Boolean(left.int() < right.int()),
        Operator::LessOrEqual => Value::Boolean(left.int() <= right.int()),
        Operator::Greater => Value::Boolean(left.int() > right.int()),
        Operator::GreaterOrEqual => Value::Boolean(left.int() >= right.int()),
        Operator::Add => Value::Int(left.int().wrapping_add(right.int())),
        Operator::Subtract => Value::Int(left.int().wrapping_sub(right.int())),
        Operator::Multiply => Value::Int(left.int().wrapping_mul(right.int())),
        Operator::Divide => Value::Int(divide(wide(left), wide(&right), link.span)? as i32),
        Operator::Remainder => Value::Int(remainder(wide(left), wide(&right), link.span)? as i32),
    })
}

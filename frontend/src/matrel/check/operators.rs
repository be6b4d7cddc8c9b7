//! Checks chains of binary operators.

use super::Checker;
use super::conversions::{Value, conversion_hint};
use super::matrices::Operand;
use crate::matrel::checked::{Arithmetic, ArithmeticStep, Comparison, Expr, ExprKind, Type};
use crate::matrel::syntax::ast::{self, Link, Operator};
use crate::matrel::vocabulary::a;
use crate::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn chain(&mut self, first: &ast::Expr, links: &[Link]) -> Option<Expr> {
        let mut left = self.value(first);
        for (position, link) in links.iter().enumerate() {
            // Every operand is checked, whatever became of those before it.
            let right = self.operand(&link.operand);
            left = left.zip(right).and_then(|(left, right)| self.apply(left, link, right, position > 0));
        }
        left.map(|value| value.expr)
    }

    /// `left` is the chain so far if `continues`, and then grows instead of being nested.
    fn apply(&mut self, left: Value, link: &Link, right: Operand, continues: bool) -> Option<Value> {
        let span = left.span.to(link.operand.span);
        let (kind, ty) = match (link.operator, right) {
            (Operator::Query(kind), right) => self.query(kind, link.span, right, Operand::Value(left), true)?,
            (_, Operand::Region { span, .. }) => return self.region_as_value(span),
            (Operator::Compare(operator), Operand::Value(right)) => self.compare(operator, link.span, left, right)?,
            (Operator::And | Operator::Or, Operand::Value(right)) => self.logic(left, link, right, continues)?,
            (Operator::Arithmetic(Arithmetic::Add), Operand::Value(right))
                if left.ty == Type::String || right.ty == Type::String =>
            {
                self.join(left, link, right)?
            }
            (Operator::Arithmetic(operator), Operand::Value(right)) => {
                let (left, operand) = self.both(left, right, Type::Int, link.span)?;
                let (first, mut steps) = match left.kind {
                    ExprKind::Arithmetic { first, steps } if continues => (first, steps),
                    _ => (left.into(), Vec::with_capacity(1)),
                };
                steps.push(ArithmeticStep { operator, operator_span: link.span, operand });
                (ExprKind::Arithmetic { first, steps }, Type::Int)
            }
        };
        Some(Value::new(Expr { kind, ty, span }))
    }

    fn logic(&mut self, left: Value, link: &Link, right: Value, continues: bool) -> Option<(ExprKind, Type)> {
        let (left, right) = self.both(left, right, Type::Boolean, link.span)?;
        let mut operands = match left.kind {
            ExprKind::And(operands) | ExprKind::Or(operands) if continues => operands,
            _ => vec![left],
        };
        operands.push(right);
        let kind = if link.operator == Operator::And { ExprKind::And } else { ExprKind::Or };
        Some((kind(operands), Type::Boolean))
    }

    fn join(&mut self, left: Value, link: &Link, right: Value) -> Option<(ExprKind, Type)> {
        if let (ExprKind::Element { .. }, ExprKind::Int(_)) | (ExprKind::Int(_), ExprKind::Element { .. }) =
            (&left.expr.kind, &right.expr.kind)
        {
            let warning = Diagnostic::warning("this `+` joins text; it does not add", link.span, "\"5\" + 1 is \"51\"")
                .note("The cells of a matrix hold strings.")
                .hint("To add, first store the cell in an int: `int n = m[r][c]`. To join, put the number in quotes.");
            self.warnings.push(warning);
        }
        let (left, right) = (self.as_text(left)?, self.as_text(right)?);
        let mut parts = match left.kind {
            ExprKind::Join(parts) => parts,
            _ => vec![left],
        };
        parts.push(right);
        Some((ExprKind::Join(parts), Type::String))
    }

    /// Both operands, if they have the type that the operator needs. The error points at the operator.
    fn both(&mut self, left: Value, right: Value, wanted: Type, operator: Span) -> Option<(Expr, Expr)> {
        let (left, right) = (self.mix(left, wanted), self.mix(right, wanted));
        let Some((side, wrong)) =
            [("left", &left), ("right", &right)].into_iter().find(|(_, value)| value.ty != wanted)
        else {
            return Some((left.expr, right.expr));
        };
        let title = format!("{} needs two {wanted}s, but its {side} side is {}", self.quote(operator), a(wrong.ty));
        let hint = match (&wrong.expr.kind, wanted) {
            (ExprKind::Compare { .. }, Type::Int) if side == "left" => {
                Some("Write each comparison in full: `1 <= x and x <= 3`.".to_owned())
            }
            (ExprKind::Int(_) | ExprKind::String(_), Type::Boolean) => {
                Some("Write each comparison in full: `x == 1 or x == 2`.".to_owned())
            }
            _ => conversion_hint(wrong, wanted),
        };
        let error = Diagnostic::error(title, operator, format!("needs {wanted}s")).also(wrong.span, a(wrong.ty));
        self.fail(Diagnostic { hint, ..error })
    }

    pub(super) fn compare(
        &mut self,
        operator: Comparison,
        at: Span,
        left: Value,
        right: Value,
    ) -> Option<(ExprKind, Type)> {
        let (left, right) = if !matches!(operator, Comparison::Equal | Comparison::NotEqual) {
            self.both(left, right, Type::Int, at)?
        } else if left.ty == right.ty {
            (left.expr, right.expr)
        } else if self.in_appendix_function()
            && [&left, &right].iter().all(|side| matches!(side.ty, Type::Int | Type::Boolean))
        {
            self.both(left, right, Type::Int, at)?
        } else {
            return self.fail(incomparable(at, &left, &right));
        };
        Some((ExprKind::Compare { operator, left: left.into(), right: right.into() }, Type::Boolean))
    }
}

fn incomparable(operator: Span, left: &Value, right: &Value) -> Diagnostic {
    let title = format!("{} cannot be compared with {}", a(left.ty), a(right.ty));
    let error = Diagnostic::error(title, operator, "needs two values of one type")
        .also(left.span, a(left.ty))
        .also(right.span, a(right.ty));
    match (left.ty, right.ty) {
        (Type::String, Type::Int) | (Type::Int, Type::String) => {
            error.hint("Put the number in quotes, as in `\"5\"`, or first store the string in an int.")
        }
        (Type::Matrix, Type::String) => error.hint("To test all its cells, write `every m \"X\"`."),
        (Type::Boolean, _) if matches!(left.expr.kind, ExprKind::Compare { .. }) => {
            error.hint("Write each comparison in full: `a == b and b == c`.")
        }
        _ => error,
    }
}

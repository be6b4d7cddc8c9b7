//! Checks chains of binary operators.

use super::Checker;
use super::conversions::{HINT_FOR_PLAYER, Value};
use super::lists::common_type;
use super::selections::Operand;
use super::sets::combines_sets;
use crate::matrel::checked::{Arithmetic, ArithmeticStep, Comparison, Expr, ExprKind, Type};
use crate::matrel::syntax::ast::{self, Link, Operator};
use crate::{Diagnostic, Span};

/// The types that the two sides are given, and the result's.
pub fn arithmetic_types(operator: Arithmetic, left: Type, right: Type) -> Option<[Type; 3]> {
    use Arithmetic::{Add, Divide, Multiply, Subtract};
    match (left, operator, right) {
        (Type::Int, _, Type::Int) => Some([Type::Int; 3]),
        (_, Add | Subtract | Multiply | Divide, _) if left.is_number() && right.is_number() => Some([Type::Float; 3]),
        (Type::Cell, Add | Subtract, Type::Cell)
        | (Type::Cell, Multiply | Divide, Type::Int)
        | (Type::Int, Multiply, Type::Cell) => Some([left, right, Type::Cell]),
        (Type::Cells, _, Type::Cells | Type::Cell) if combines_sets(operator) => Some([left, right, Type::Cells]),
        _ => None,
    }
}

impl Checker<'_> {
    pub(super) fn chain(&mut self, first: &ast::Expr, links: &[Link], goal: Option<Type>) -> Option<Expr> {
        let goal = goal.filter(|_| links.iter().all(|link| link.operator == Operator::Arithmetic(Arithmetic::Add)));
        if links[0].operator == Operator::Range {
            let error = Diagnostic::error("a range is not a value", links[0].span, "not after `in`, or in a subscript");
            return self.fail(error.note("A range stands only in `for i in 1..n`, `x in 1..n` and `xs[1..n]`."));
        }
        let errors_before = self.errors.len();
        let mut left = self.value_for(first, goal);
        for (position, link) in links.iter().enumerate() {
            let span = first.span.to(link.operand.span);
            // Every operand is checked, whatever became of those before it.
            let applied = if matches!(link.operator, Operator::In | Operator::NotIn) {
                self.membership(left, link.span, &link.operand).map(|test| match link.operator {
                    Operator::In => (test, Type::Boolean),
                    _ => (ExprKind::Not(Expr { kind: test, ty: Type::Boolean, span }.into()), Type::Boolean),
                })
            } else {
                let right = self.operand(&link.operand, goal);
                left.zip(right).and_then(|(left, right)| self.apply(left, link, right, position > 0))
            };
            left = applied.map(|(kind, ty)| Value::new(Expr { kind, ty, span }));
        }
        if let Some(ampersand) = ampersand_between_comparisons(links).filter(|_| self.errors.len() > errors_before) {
            self.errors.truncate(errors_before);
            let error = Diagnostic::error("`&` does not join conditions", ampersand, "this takes the bits of two ints");
            return self.fail(error.hint("Write `and`, or `&&`."));
        }
        left.map(|value| value.expr)
    }

    /// `left` is the chain so far if `continues`, and then grows instead of being nested.
    fn apply(&mut self, left: Value, link: &Link, right: Operand, continues: bool) -> Option<(ExprKind, Type)> {
        let right = match (link.operator, right) {
            (Operator::Query(kind), right) => return self.query(kind, link.span, right, Operand::Value(left), true),
            (_, Operand::Region { span, .. }) => return self.region_as_value(span),
            (_, Operand::Value(right)) => right,
        };
        let has = |ty| left.ty == ty || right.ty == ty;
        match link.operator {
            Operator::Arithmetic(operator)
                if left.ty == Type::Cells && arithmetic_types(operator, left.ty, right.ty).is_some() =>
            {
                self.arithmetic(operator, link.span, left, right, continues)
            }
            _ if has(Type::Cells)
                && !takes_any_type(link.operator, has(Type::String) || left.ty.is_list() || right.ty.is_list()) =>
            {
                self.fail(self.bad_set_operator(link, &left, &right))
            }
            Operator::Compare(operator) => self.compare(operator, link.span, left, right),
            Operator::Arithmetic(Arithmetic::BitOr) if left.ty != Type::Int || self.in_appendix_function() => {
                self.logic(left, link, right, continues)
            }
            Operator::Arithmetic(Arithmetic::Add) if has(Type::String) => self.join_texts(left, link, right),
            Operator::Arithmetic(Arithmetic::Add) if left.ty.is_list() || right.ty.is_list() => {
                self.join_lists(left, link, right)
            }
            Operator::Arithmetic(operator) => self.arithmetic(operator, link.span, left, right, continues),
            _ => self.logic(left, link, right, continues),
        }
    }

    fn arithmetic(
        &mut self,
        operator: Arithmetic,
        operator_span: Span,
        left: Value,
        right: Value,
        continues: bool,
    ) -> Option<(ExprKind, Type)> {
        let (left, right) = (self.mix(left, Type::Int), self.mix(right, Type::Int));
        let Some([left_type, right_type, ty]) = arithmetic_types(operator, left.ty, right.ty) else {
            return self.fail(self.bad_arithmetic(operator, operator_span, &left, &right));
        };
        let (left, operand) = (left.expr.fitted(left_type), right.expr.fitted(right_type));
        let (first, mut steps) = match left.kind {
            ExprKind::Arithmetic { first, steps } if continues && left.ty == ty => (first, steps),
            _ => (left.into(), Vec::with_capacity(1)),
        };
        steps.push(ArithmeticStep { operator, operator_span, operand });
        Some((ExprKind::Arithmetic { first, steps }, ty))
    }

    fn bad_arithmetic(&self, operator: Arithmetic, at: Span, left: &Value, right: &Value) -> Diagnostic {
        let has = |ty| left.ty == ty || right.ty == ty;
        if has(Type::Cell) {
            let title = format!("{} does not work on {} and {}", self.quote(at), self.a(left.ty), self.a(right.ty));
            let error = self
                .with_both_sides(Diagnostic::error(title, at, "not for these"), left, right)
                .note("Cells have `a + b`, `a - b`, `a * n`, `n * a` and `a / n`.");
            return error
                .hint("A step is a cell too, as in `c + {0,1}`. The parts of a cell are `c:row` and `c:column`.");
        }
        let takes_floats = has(Type::Float) && arithmetic_types(operator, Type::Float, Type::Float).is_some();
        let error = self.wrong_side(left, right, if takes_floats { Type::Float } else { Type::Int }, at);
        match operator {
            Arithmetic::BitAnd if has(Type::Boolean) => error.hint("For conditions write `and`, or `&&`."),
            Arithmetic::BitXor if has(Type::Boolean) => error.hint("To test that two conditions differ, write `!=`."),
            Arithmetic::BitXor if has(Type::Float) => error.hint("`^` works on bits. For a power, multiply: `x * x`."),
            Arithmetic::BitOr if has(Type::Boolean) => {
                error.hint("`|` binds as loosely as `or`. To compare bits, put them in braces: `{a | b} == c`.")
            }
            Arithmetic::Multiply if left.ty.is_list() => {
                error.hint("To make a list of n values, write `repeat value n`.")
            }
            _ => error,
        }
    }

    fn logic(&mut self, left: Value, link: &Link, right: Value, continues: bool) -> Option<(ExprKind, Type)> {
        let (left, right) = (self.mix(left, Type::Boolean), self.mix(right, Type::Boolean));
        if (left.ty, right.ty) != (Type::Boolean, Type::Boolean) {
            return self.fail(self.wrong_side(&left, &right, Type::Boolean, link.span));
        }
        let mut operands = match left.expr.kind {
            ExprKind::And(operands) | ExprKind::Or(operands) if continues => operands,
            _ => vec![left.expr],
        };
        operands.push(right.expr);
        let kind = if link.operator == Operator::And { ExprKind::And } else { ExprKind::Or };
        Some((kind(operands), Type::Boolean))
    }

    fn join_texts(&mut self, left: Value, link: &Link, right: Value) -> Option<(ExprKind, Type)> {
        let adds_to_cell =
            |cell: &Value, number: &Value| cell.expr.is_element() && matches!(number.expr.kind, ExprKind::Int(_));
        if adds_to_cell(&left, &right) || adds_to_cell(&right, &left) {
            let warning = Diagnostic::warning("this `+` joins text; it does not add", link.span, "\"5\" + 1 is \"51\"")
                .note("The cells of a matrix hold strings.")
                .hint("To add, declare the matrix as an `int matrix`. To join, put the number in quotes.");
            self.warnings.push(warning);
        }
        Some(joined(self.as_text(left)?, self.as_text(right)?))
    }

    fn join_lists(&mut self, left: Value, link: &Link, right: Value) -> Option<(ExprKind, Type)> {
        let Some(ty) = common_type(&left, &right) else {
            let title = format!("`+` cannot join {} and {}", self.a(left.ty), self.a(right.ty));
            let error =
                self.with_both_sides(Diagnostic::error(title, link.span, "needs lists of one type"), &left, &right);
            let is_one_list = left.ty.is_list() != right.ty.is_list();
            return self.fail(if is_one_list { error.hint("Put one element in brackets: `xs + [x]`.") } else { error });
        };
        Some(joined(left.expr.fitted(ty), right.expr.fitted(ty)))
    }

    /// The error for an operator that needs two of a type. It points at the operator.
    fn wrong_side(&self, left: &Value, right: &Value, wanted: Type, operator: Span) -> Diagnostic {
        let (side, wrong) = if left.expr.fits(wanted) { ("right", right) } else { ("left", left) };
        let (name, found) = (if wanted == Type::Float { "number".into() } else { wanted.name(&[]) }, self.a(wrong.ty));
        let title = format!("{} needs two {name}s, but its {side} side is {found}", self.quote(operator));
        let hint = match (&wrong.expr.kind, wanted) {
            (ExprKind::Compare { .. }, Type::Int | Type::Float) if side == "left" => {
                Some("Write each comparison in full: `1 <= x and x <= 3`; or test a range: `x in 1..3`.".to_owned())
            }
            (ExprKind::Int(_) | ExprKind::String(_), Type::Boolean) => {
                Some("Write each comparison in full: `x == 1 or x == 2`; or test a list: `x in [1, 2]`.".to_owned())
            }
            _ => self.conversion_hint(wrong, wanted),
        };
        Diagnostic { hint, ..Diagnostic::error(title, operator, format!("needs {name}s")).also(wrong.span, found) }
    }

    pub(super) fn with_both_sides(&self, error: Diagnostic, left: &Value, right: &Value) -> Diagnostic {
        error.also(left.span, self.a(left.ty)).also(right.span, self.a(right.ty))
    }

    pub(super) fn compare(
        &mut self,
        operator: Comparison,
        at: Span,
        left: Value,
        right: Value,
    ) -> Option<(ExprKind, Type)> {
        let is_order = !matches!(operator, Comparison::Equal | Comparison::NotEqual);
        let (left, right) =
            if is_order { (self.mix(left, Type::Int), self.mix(right, Type::Int)) } else { self.mix_pair(left, right) };
        let has_order = |ty: &Type| ty.is_number() || *ty == Type::String;
        let Some(ty) = common_type(&left, &right).filter(|ty| !is_order || has_order(ty)) else {
            if !is_order || has_order(&left.ty) && has_order(&right.ty) {
                return self.fail(self.incomparable(at, &left, &right));
            }
            let wanted = [left.ty, right.ty].into_iter().find(has_order).unwrap_or(Type::Int);
            return self.fail(self.wrong_side(&left, &right, wanted, at));
        };
        let [left, right] = [left, right].map(|side| side.expr.fitted(ty).into());
        Some((ExprKind::Compare { operator, left, right }, Type::Boolean))
    }

    fn incomparable(&self, operator: Span, left: &Value, right: &Value) -> Diagnostic {
        let title = format!("{} cannot be compared with {}", self.a(left.ty), self.a(right.ty));
        let error =
            self.with_both_sides(Diagnostic::error(title, operator, "needs two values of one type"), left, right);
        match (left.ty, right.ty) {
            (Type::Int, Type::String) if left.expr.is_element() => {
                error.hint("The cells of an `int matrix` hold ints, and start at 0.")
            }
            (Type::Cell, Type::String) => {
                error.hint("A cell is a position, as `for at in m` gives. What the matrix holds there is `m[at]`.")
            }
            (Type::String, Type::Int) if left.expr.is_player() => error.hint(HINT_FOR_PLAYER),
            (Type::String, Type::Int) | (Type::Int, Type::String) => {
                error.hint("Put the number in quotes, as in `\"5\"`, or make a number of the string: `number s`.")
            }
            (Type::Cells, Type::Cell) | (Type::Cell, Type::Cells) => error.hint("To look for a cell, write `c in s`."),
            (Type::Cells, _) => error.hint("To test for the empty set, write `isEmpty s`; to count, `length s`."),
            (Type::Matrix(_), Type::String) => error.hint("To test all its cells, write `every m \"X\"`."),
            (Type::Boolean, _) if matches!(left.expr.kind, ExprKind::Compare { .. }) => {
                error.hint("Write each comparison in full: `a == b and b == c`.")
            }
            (list, element) | (element, list) if list.element() == Some(element) => {
                error.hint("To look for an element, write `x in xs`.")
            }
            _ => error,
        }
    }
}

/// `joins` tells that one side is a string or a list.
fn takes_any_type(operator: Operator, joins: bool) -> bool {
    matches!(operator, Operator::Compare(Comparison::Equal | Comparison::NotEqual))
        || joins && operator == Operator::Arithmetic(Arithmetic::Add)
}

/// `x > 1 & x < 5`, where the `&` binds first.
fn ampersand_between_comparisons(links: &[Link]) -> Option<Span> {
    let [Link { operator: Operator::Compare(_), operand, .. }, _, ..] = links else { return None };
    let ast::ExprKind::Chain { links: inner, .. } = &operand.kind else { return None };
    inner.iter().find(|link| link.operator == Operator::Arithmetic(Arithmetic::BitAnd)).map(|link| link.span)
}

/// Two strings, or two lists, of one type.
fn joined(left: Expr, right: Expr) -> (ExprKind, Type) {
    let ty = left.ty;
    let mut parts = match left.kind {
        ExprKind::Join(parts) => parts,
        _ => vec![left],
    };
    parts.push(right);
    (ExprKind::Join(parts), ty)
}

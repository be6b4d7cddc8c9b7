//! Checks expressions.

use super::Checker;
use super::conversions::Value;
use super::selections::Operand;
use super::sets::on_sets;
use crate::matrel::checked::{Arithmetic, ArithmeticStep, Expr, ExprKind, SetBuiltIn, Type};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span};

const MOST_HEX_DIGITS: usize = 16;

impl Checker<'_> {
    /// An expression that must have a value.
    pub(super) fn value(&mut self, syntax: &ast::Expr) -> Option<Value> {
        self.value_for(syntax, None)
    }

    /// The same, where it goes into something of the type `goal`, which a list that is written out then takes.
    pub(super) fn value_for(&mut self, syntax: &ast::Expr, goal: Option<Type>) -> Option<Value> {
        let expr = self.expression(syntax, goal.filter(|goal| goal.is_list()))?;
        if expr.ty != Type::Nothing {
            return Some(Value { ty: expr.ty, span: syntax.span, expr });
        }
        let error = match &syntax.ungrouped().kind {
            ast::ExprKind::Call { name, .. } => self.returns_nothing(*name),
            _ => Diagnostic::error("assigning a whole matrix gives no value", syntax.span, "used as a value")
                .hint("Make the assignment a statement of its own."),
        };
        self.fail(error)
    }

    /// Looks for mistakes in a value whose destination is faulty. A list may need that for its type, so it is spared.
    pub(super) fn discard<T>(&mut self, syntax: &ast::Expr) -> Option<T> {
        if !matches!(syntax.kind, ast::ExprKind::List(_)) {
            self.value(syntax);
        }
        None
    }

    /// An expression, perhaps of type [`Type::Nothing`].
    pub(super) fn expression(&mut self, syntax: &ast::Expr, goal: Option<Type>) -> Option<Expr> {
        let span = syntax.span;
        let (kind, ty) = match &syntax.kind {
            ast::ExprKind::Int => (ExprKind::Int(self.int(span)?), Type::Int),
            ast::ExprKind::Float => (ExprKind::Float(self.float(span)?), Type::Float),
            ast::ExprKind::Boolean(value) => (ExprKind::Boolean(*value), Type::Boolean),
            ast::ExprKind::Blank => return Some(self.default_of(Type::String, span)),
            ast::ExprKind::String => (self.string(span)?, Type::String),
            ast::ExprKind::Name => return self.variable(span).and_then(|binding| self.read(binding, span)),
            ast::ExprKind::Group(inner) => return self.expression(inner, goal),
            ast::ExprKind::List(elements) => self.list(elements, goal)?,
            ast::ExprKind::Choose(parts) => self.choice(parts, goal)?,
            ast::ExprKind::Cell { row, column } => {
                let row = self.value(row);
                return self.cell(row, column);
            }
            ast::ExprKind::Assign { target, value, .. } => self.assignment(target, value)?,
            ast::ExprKind::Chain { first, links } => return self.chain(first, links, goal),
            ast::ExprKind::Minus(operand) => self.minus(operand)?,
            ast::ExprKind::Not(operand) => {
                (ExprKind::Not(self.expect(operand, Type::Boolean, "`!`")?.into()), Type::Boolean)
            }
            ast::ExprKind::Complement(operand) => self.complement(operand, span)?,
            ast::ExprKind::Call { name, arguments } => self.call(*name, arguments, goal)?,
            ast::ExprKind::Index { .. } | ast::ExprKind::Part { .. } => {
                return match self.operand(syntax, None)? {
                    Operand::Value(value) => Some(value.expr),
                    Operand::Region { span, .. } => self.region_as_value(span),
                };
            }
        };
        Some(Expr { kind, ty, span })
    }

    fn int(&mut self, span: Span) -> Option<i64> {
        let text = self.text(span);
        let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) else { return text.parse().ok() };
        let error = match u64::from_str_radix(digits, 16) {
            Ok(bits) if digits.len() <= MOST_HEX_DIGITS => return Some(bits as i64),
            _ if !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit()) => {
                Diagnostic::error("this number is too large", span, "more than 16 hex digits")
            }
            _ => Diagnostic::error(format!("{} is not a hex number", self.quote(span)), span, "needs hex digits"),
        };
        self.fail(error.note("A hex number is `0x` and then up to 16 of the digits 0 to 9 and A to F."))
    }

    fn float(&mut self, span: Span) -> Option<f64> {
        let float = self.text(span).parse().ok().filter(|float: &f64| float.is_finite());
        float.or_else(|| self.fail(Diagnostic::error("this number is too large", span, "does not fit a float")))
    }

    /// The column is checked even if the row is faulty.
    pub(super) fn cell(&mut self, row: Option<Value>, column: &ast::Expr) -> Option<Expr> {
        let span = row.as_ref().map(|row| row.span.to(column.span));
        let row = row.and_then(|row| self.require(row, Type::Int, "a row"));
        let column = self.expect(column, Type::Int, "a column");
        Some(Expr { kind: ExprKind::Cell { row: row?.into(), column: column?.into() }, ty: Type::Cell, span: span? })
    }

    fn minus(&mut self, operand: &ast::Expr) -> Option<(ExprKind, Type)> {
        let value = self.value(operand)?;
        Some(match value.ty {
            Type::Boolean => (ExprKind::Not(value.expr.into()), Type::Boolean),
            Type::Float | Type::Cell => (ExprKind::Negate(value.expr.into()), value.ty),
            Type::Cells => {
                let error = Diagnostic::error("a set cannot be negated", value.span, "a set");
                return self.fail(error.hint("The rest of its board is `~s`."));
            }
            _ => (ExprKind::Negate(self.require(value, Type::Int, "`-`")?.into()), Type::Int),
        })
    }

    fn complement(&mut self, operand: &ast::Expr, span: Span) -> Option<(ExprKind, Type)> {
        let value = self.value(operand)?;
        if value.ty == Type::Cells {
            return Some((on_sets(SetBuiltIn::Complement, vec![value.expr]), Type::Cells));
        }
        let first = self.require(value, Type::Int, "`~`")?.into();
        let all_bits = Expr { kind: ExprKind::Int(-1), ty: Type::Int, span };
        let step = ArithmeticStep { operator: Arithmetic::BitXor, operator_span: span, operand: all_bits };
        Some((ExprKind::Arithmetic { first, steps: vec![step] }, Type::Int))
    }
}

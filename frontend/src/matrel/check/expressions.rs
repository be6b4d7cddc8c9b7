//! Checks expressions and places.

use super::Checker;
use super::conversions::{Destination, Value};
use super::matrices::Operand;
use crate::matrel::checked::{Axis, Expr, ExprKind, Part, Place, Type};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span, suggest};

impl Checker<'_> {
    /// An expression that must have a value.
    pub(super) fn value(&mut self, syntax: &ast::Expr) -> Option<Value> {
        let expr = self.expression(syntax)?;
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

    /// An expression, perhaps of type [`Type::Nothing`].
    pub(super) fn expression(&mut self, syntax: &ast::Expr) -> Option<Expr> {
        let span = syntax.span;
        let (kind, ty) = match &syntax.kind {
            ast::ExprKind::Int => (ExprKind::Int(self.text(span).parse().ok()?), Type::Int),
            ast::ExprKind::Boolean(value) => (ExprKind::Boolean(*value), Type::Boolean),
            ast::ExprKind::Blank => return Some(Expr::default_of(Type::String, span)),
            ast::ExprKind::String => (self.string(span), Type::String),
            ast::ExprKind::Name => self.variable(span).map(|binding| (ExprKind::Variable(binding.id), binding.ty))?,
            ast::ExprKind::Group(inner) => return self.expression(inner),
            ast::ExprKind::Cell { row, column } => return self.cell(row, column),
            ast::ExprKind::Assign { target, value, .. } => self.assignment(target, value)?,
            ast::ExprKind::Chain { first, links } => return self.chain(first, links),
            ast::ExprKind::Minus(operand) => self.minus(operand)?,
            ast::ExprKind::Not(operand) => {
                (ExprKind::Not(self.expect(operand, Type::Boolean, "`!`")?.into()), Type::Boolean)
            }
            ast::ExprKind::Call { name, arguments } => self.call(*name, arguments)?,
            ast::ExprKind::Part { cell, name } => {
                let (cell, axis) = (self.expect(cell, Type::Cell, "`:`"), self.axis(*name));
                (ExprKind::CellPart { cell: cell?.into(), axis: axis? }, Type::Int)
            }
            ast::ExprKind::Index { .. } => {
                return match self.operand(syntax)? {
                    Operand::Value(value) => Some(value.expr),
                    Operand::Region { span, .. } => self.region_as_value(span),
                };
            }
        };
        Some(Expr { kind, ty, span })
    }

    pub(super) fn cell(&mut self, row: &ast::Expr, column: &ast::Expr) -> Option<Expr> {
        let span = row.span.to(column.span);
        let (row, column) = (self.expect(row, Type::Int, "a row"), self.expect(column, Type::Int, "a column"));
        Some(Expr { kind: ExprKind::Cell { row: row?.into(), column: column?.into() }, ty: Type::Cell, span })
    }

    fn minus(&mut self, operand: &ast::Expr) -> Option<(ExprKind, Type)> {
        let value = self.value(operand)?;
        if value.ty == Type::Boolean {
            return Some((ExprKind::Not(value.expr.into()), Type::Boolean));
        }
        Some((ExprKind::Negate(self.require(value, Type::Int, "`-`")?.into()), Type::Int))
    }

    fn axis(&mut self, name: Span) -> Option<Axis> {
        match self.text(name) {
            "row" => Some(Axis::Row),
            "column" => Some(Axis::Column),
            other => {
                let error = Diagnostic::error(format!("a cell has no part {}", self.quote(name)), name, "unknown part");
                let meant = suggest::nearest(other, ["row", "column"]).or((other == "col").then_some("column"));
                self.fail(error.note("The parts of a cell are `row` and `column`.").suggest(meant))
            }
        }
    }

    fn assignment(&mut self, target: &ast::Expr, value: &ast::Expr) -> Option<(ExprKind, Type)> {
        let (place, value) = (self.place(target), self.value(value));
        let (place, ty) = place?;
        let value = self.convert(value?, ty, Destination::Place(target.span))?;
        Some((ExprKind::Assign { place, value: value.into() }, if ty == Type::Matrix { Type::Nothing } else { ty }))
    }

    /// Where a value is stored, and the type that it takes.
    pub(super) fn place(&mut self, target: &ast::Expr) -> Option<(Place, Type)> {
        let mut root = target;
        while let ast::ExprKind::Index { base: inner, .. } | ast::ExprKind::Part { cell: inner, .. } = &root.kind {
            root = inner;
        }
        if !matches!(root.kind, ast::ExprKind::Name) {
            return self.fail(not_a_place(target.span));
        }
        let (holder, part, ty) = match self.operand(target)? {
            Operand::Region { matrix, region, .. } => (matrix, Part::Region(region), Type::String),
            Operand::Value(Value { expr, ty, .. }) => match expr.kind {
                ExprKind::Element { matrix, at } => (*matrix, Part::Element(at), ty),
                ExprKind::CellPart { cell, axis } => (*cell, Part::Axis(axis), ty),
                _ => (expr, Part::Whole, ty),
            },
        };
        let ExprKind::Variable(variable) = holder.kind else { return self.fail(not_a_place(target.span)) };
        Some((Place { variable, part, span: target.span }, ty))
    }
}

fn not_a_place(span: Span) -> Diagnostic {
    Diagnostic::error("nothing can be stored here", span, "not a variable, or a part of one")
        .hint("To compare two values, write `==`.")
}

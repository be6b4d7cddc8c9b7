//! Checks subscripts, regions and queries.

use super::Checker;
use super::conversions::{Value, mismatch};
use crate::matrel::checked::{Expr, ExprKind, Query, QueryKind, Region, Type};
use crate::matrel::syntax::ast::{self, Subscript};
use crate::matrel::vocabulary::a;
use crate::{Diagnostic, Span};

/// What a query or an assignment may be given.
pub enum Operand {
    Value(Value),
    Region { matrix: Expr, region: Region, span: Span },
}

enum Selection {
    Element(Expr),
    Region(Region),
}

impl Operand {
    fn is_searchable(&self) -> bool {
        matches!(self, Operand::Region { .. } | Operand::Value(Value { ty: Type::Matrix, .. }))
    }
}

impl Checker<'_> {
    pub(super) fn operand(&mut self, syntax: &ast::Expr) -> Option<Operand> {
        let ast::Expr { kind: ast::ExprKind::Index { base, subscript }, span, .. } = syntax.ungrouped() else {
            return self.value(syntax).map(Operand::Value);
        };
        let (matrix, first, second) = match &base.kind {
            ast::ExprKind::Index { base: matrix, subscript: first } => (matrix, first, Some(subscript)),
            _ => (base, subscript, None),
        };
        let matrix = self.value(matrix)?;
        if matrix.ty != Type::Matrix {
            let title = format!("only a matrix has rows and columns, but this is {}", a(matrix.ty));
            return self.fail(Diagnostic::error(title, matrix.span, a(matrix.ty)));
        }
        Some(match self.selection(first, second, *span)? {
            Selection::Region(region) => Operand::Region { matrix: matrix.expr, region, span: *span },
            Selection::Element(at) => {
                let kind = ExprKind::Element { matrix: matrix.expr.into(), at: at.into() };
                Operand::Value(Value { span: syntax.span, ..Value::new(Expr { kind, ty: Type::String, span: *span }) })
            }
        })
    }

    fn selection(&mut self, first: &Subscript, second: Option<&Subscript>, span: Span) -> Option<Selection> {
        let region = match (first, second) {
            (Subscript::At(row), Some(Subscript::At(column))) => return self.cell(row, column).map(Selection::Element),
            (Subscript::At(at), None) => {
                let at = self.value(at)?;
                return match at.ty {
                    Type::Int => self.fail(incomplete_subscripts(span)),
                    _ => self.require(at, Type::Cell, "a single subscript").map(Selection::Element),
                };
            }
            (Subscript::All, Some(Subscript::All)) => Region::Whole,
            (Subscript::At(row), Some(Subscript::All)) => Region::Row(self.expect(row, Type::Int, "a row")?.into()),
            (Subscript::All, Some(Subscript::At(at))) => Region::Column(self.expect(at, Type::Int, "a column")?.into()),
            (Subscript::UpDiagonal, None) => Region::UpDiagonal,
            (Subscript::DownDiagonal, None) => Region::DownDiagonal,
            (Subscript::All, None) => return self.fail(incomplete_subscripts(span)),
            _ => {
                let error = Diagnostic::error("a diagonal takes no other subscript", span, "two subscripts");
                return self.fail(error.hint("The diagonals are `m[\\]` and `m[/]`."));
            }
        };
        Some(Selection::Region(region))
    }

    pub(super) fn region_as_value<T>(&mut self, span: Span) -> Option<T> {
        let error = Diagnostic::error("a region is not a value", span, "several cells")
            .note("A region can be filled with one string, or searched with `every`, `any` or `count`.");
        self.fail(
            error.hint(format!("To test all its cells, write `every {} \"X\"`.", self.quote(span).trim_matches('`'))),
        )
    }

    /// `every a b` and `any a b`, where either may be the region; and `count a b`, where the first is.
    pub(super) fn prefix_query(
        &mut self,
        kind: QueryKind,
        name: Span,
        [a, b]: [&ast::Expr; 2],
    ) -> Option<(ExprKind, Type)> {
        let (a, b) = (self.operand(a), self.operand(b));
        let (a, b) = (a?, b?);
        if kind != QueryKind::Count && !a.is_searchable() && b.is_searchable() {
            self.query(kind, name, b, a, true)
        } else {
            self.query(kind, name, a, b, false)
        }
    }

    pub(super) fn query(
        &mut self,
        kind: QueryKind,
        name: Span,
        searched: Operand,
        sought: Operand,
        value_first: bool,
    ) -> Option<(ExprKind, Type)> {
        let (matrix, region, region_span) = match searched {
            Operand::Region { matrix, region, span } => (matrix, region, span),
            Operand::Value(Value { expr, ty: Type::Matrix, span }) => (expr, Region::Whole, span),
            Operand::Value(Value { ty, span, .. }) => {
                let title = format!("{} needs a matrix or a region here, but this is {}", self.quote(name), a(ty));
                let hint = format!("Write it as `{} m[1][] \"X\"`, with the region first.", self.text(name));
                return self.fail(Diagnostic::error(title, span, a(ty)).hint(hint));
            }
        };
        let value = match sought {
            Operand::Region { span, .. } => return self.region_as_value(span),
            Operand::Value(value) if matches!(value.ty, Type::String | Type::Int) => self.as_text(value)?,
            Operand::Value(value) => {
                let title = format!("{} looks for a string or an int, but this is {}", self.quote(name), a(value.ty));
                return self.fail(mismatch(title, &value, Type::String));
            }
        };
        let query = Query { kind, matrix, region, region_span, value, value_first };
        Some((ExprKind::Query(query.into()), if kind == QueryKind::Count { Type::Int } else { Type::Boolean }))
    }
}

fn incomplete_subscripts(span: Span) -> Diagnostic {
    Diagnostic::error("a matrix needs both a row and a column", span, "only one subscript")
        .hint("One cell is `m[r][c]`, a whole row `m[r][]`, and every cell `m[][]`.")
}

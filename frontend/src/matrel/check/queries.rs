//! Checks searches: `every`, `any`, `count`, `find` and `in`.

use super::Checker;
use super::conversions::Value;
use super::selections::Operand;
use super::sets::on_sets;
use crate::matrel::checked::{BuiltIn, Expr, ExprKind, Query, QueryKind, Region, SetBuiltIn, Type};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span};

impl Operand {
    /// Whether `every` and `any` would search it for the other operand.
    fn holds(&self, other: &Operand) -> bool {
        match (self, other) {
            (Operand::Region { .. } | Operand::Value(Value { ty: Type::Matrix(_), .. }), _) => true,
            (Operand::Value(list), Operand::Value(sought)) if sought.ty.is_list() => {
                list.ty.element().is_some_and(|element| sought.expr.fits(element))
            }
            (Operand::Value(list), _) => list.ty.is_list(),
        }
    }
}

impl Checker<'_> {
    /// `every a b` and `any a b`, where either may be what is searched; and `count a b` and `find a b`.
    pub(super) fn prefix_query(
        &mut self,
        kind: QueryKind,
        name: Span,
        operands: &[ast::Expr],
    ) -> Option<(ExprKind, Type)> {
        let (a, b) = (self.operand(&operands[0], None), self.operand(&operands[1], None));
        let (a, b) = (a?, b?);
        if matches!(kind, QueryKind::Every | QueryKind::Any) && !a.holds(&b) && b.holds(&a) {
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
        let (searched, region, region_span) = match searched {
            Operand::Region { matrix, region, span } => (matrix, region, span),
            Operand::Value(Value { expr, span, .. }) => (expr, Region::Whole, span),
        };
        let is_searchable = match searched.ty {
            Type::Matrix(_) => kind != QueryKind::Find,
            Type::String => kind == QueryKind::Find,
            ty => ty.is_list(),
        };
        if !is_searchable {
            return self.fail(self.unsearchable(kind, name, searched.ty, region_span));
        }
        let sought = match sought {
            Operand::Region { span, .. } => return self.region_as_value(span),
            Operand::Value(value) => value,
        };
        let (searched, value) = self.search_operands(name, searched, sought)?;
        let query = Query { kind, searched, region, region_span, value, value_first };
        let ty = if matches!(kind, QueryKind::Count | QueryKind::Find) { Type::Int } else { Type::Boolean };
        Some((ExprKind::Query(query.into()), ty))
    }

    fn unsearchable(&self, kind: QueryKind, name: Span, ty: Type, span: Span) -> Diagnostic {
        let (wanted, hint) = match (kind, ty) {
            (QueryKind::Find, Type::Matrix(_)) => {
                ("a list or a string", "To find a cell, write `first where m \"X\"`.".into())
            }
            (QueryKind::Find, _) => ("a list or a string", "Write it as `find xs value`, with the list first.".into()),
            (_, Type::Cells) => (
                "a matrix, a region or a list",
                format!("A set picks cells of a matrix: `{} m[s] \"X\"`. Its size is `length s`.", self.text(name)),
            ),
            _ => (
                "a matrix, a region or a list",
                format!("Write it as `{} m[1][] \"X\"`, with the region first.", self.text(name)),
            ),
        };
        let title = format!("{} needs {wanted} here, but this is {}", self.quote(name), self.a(ty));
        Diagnostic::error(title, span, self.a(ty)).hint(hint)
    }

    /// What is searched and what is sought, with types that agree.
    pub(super) fn search_operands(&mut self, name: Span, searched: Expr, sought: Value) -> Option<(Expr, Expr)> {
        let held = match searched.ty {
            Type::Matrix(content) => content.ty(),
            ty => ty.element().unwrap_or(ty),
        };
        let takes_int_as_text = held == Type::String && searched.ty != Type::String;
        let sought = self.mix(sought, held);
        if takes_int_as_text && sought.ty == Type::Int {
            return Some((searched, self.as_text(sought)?));
        }
        if sought.expr.fits(held) {
            return Some((searched, sought.expr.fitted(held)));
        }
        if let Some(list) = sought.ty.list().filter(|&list| searched.fits(list)) {
            return Some((searched.fitted(list), sought.expr));
        }
        let wanted = if takes_int_as_text { "a string or an int".to_owned() } else { self.a(held) };
        let title = format!("{} looks for {wanted}, but this is {}", self.quote(name), self.a(sought.ty));
        self.fail(self.mismatch(title, &sought, held))
    }

    /// `value in collection`.
    pub(super) fn membership(&mut self, value: Option<Value>, word: Span, collection: &ast::Expr) -> Option<ExprKind> {
        if let Some(ends) = collection.as_range() {
            let [low, high] = self.range(ends)?;
            let value = self.require(value?, Type::Int, "a test of a range")?;
            return Some(ExprKind::BuiltIn { built_in: BuiltIn::IsInRange, operands: vec![value, low, high] });
        }
        let (collection, value) = (self.value(collection)?, value?);
        let title = |wanted, ty| format!("{} needs {wanted}, but this is {}", self.quote(word), self.a(ty));
        let error = match (collection.ty, value.ty) {
            (Type::Matrix(_), Type::Cell) => {
                let operands = vec![value.expr, collection.expr];
                return Some(ExprKind::BuiltIn { built_in: BuiltIn::IsOnBoard, operands });
            }
            (Type::Cells, Type::Cell) => return Some(on_sets(SetBuiltIn::Contains, vec![value.expr, collection.expr])),
            (Type::Cells, ty) => Diagnostic::error(title("a cell to look for in a set", ty), value.span, self.a(ty))
                .hint(match ty {
                    Type::Cells => "To test that `b` has all of `a`, write `isEmpty {a - b}`; or any, `overlap a b`.",
                    _ => "A cell goes in braces here: `{2,3} in s`.",
                }),
            (Type::List(_) | Type::String, _) => {
                let region_span = collection.span;
                let (searched, value) = self.search_operands(word, collection.expr, value)?;
                let (kind, region) = (QueryKind::Any, Region::Whole);
                return Some(ExprKind::Query(
                    Query { kind, searched, region, region_span, value, value_first: true }.into(),
                ));
            }
            (Type::Matrix(_), ty) => Diagnostic::error(title("a cell to test on a matrix", ty), value.span, self.a(ty))
                .note("`c in m` tells whether a cell is on the board.")
                .hint("To look for what a cell holds, write `any m \"X\"`."),
            (ty, _) => Diagnostic::error(
                title("a range, a list, a set, a string or a matrix", ty),
                collection.span,
                self.a(ty),
            )
            .hint("A range is written `1..n`, and a list `[1, 2]`."),
        };
        self.fail(error)
    }
}

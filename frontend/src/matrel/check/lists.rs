//! Checks what takes its type from its surroundings: list literals, `repeat`, and the sides of `? :`.

use super::Checker;
use super::conversions::{Destination, Value};
use crate::matrel::checked::{BuiltIn, Expr, ExprKind, Type};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span};

impl Expr {
    /// Whether it has this type, or can be given it with no change but that ints become floats. Of lists, only one
    /// that is written out can: `[]` and `[1, 2]` fit `float[]`.
    pub(super) fn fits(&self, ty: Type) -> bool {
        match (&self.kind, ty.element()) {
            _ if self.ty == ty || (self.ty, ty) == (Type::Int, Type::Float) => true,
            (_, None) => false,
            (ExprKind::List(elements), Some(element)) => elements.iter().all(|inner| inner.fits(element)),
            (ExprKind::BuiltIn { built_in: BuiltIn::Repeat, operands }, Some(element)) => operands[0].fits(element),
            (ExprKind::Join(parts), _) => parts.iter().all(|part| part.fits(ty)),
            (ExprKind::Choose { if_true, if_false, .. }, _) => if_true.fits(ty) && if_false.fits(ty),
            _ => false,
        }
    }

    /// Gives it a type that it [fits](Expr::fits).
    pub(super) fn fitted(self, ty: Type) -> Expr {
        let span = self.span;
        let all = |exprs: Vec<Expr>, ty| exprs.into_iter().map(|expr| expr.fitted(ty)).collect();
        let kind = match ty.element() {
            _ if self.ty == ty => return self,
            None => ExprKind::IntToFloat(self.into()),
            Some(element) => match self.kind {
                ExprKind::List(elements) => ExprKind::List(all(elements, element)),
                ExprKind::Join(parts) => ExprKind::Join(all(parts, ty)),
                ExprKind::BuiltIn { built_in, mut operands } => {
                    let repeated = operands.remove(0).fitted(element);
                    operands.insert(0, repeated);
                    ExprKind::BuiltIn { built_in, operands }
                }
                ExprKind::Choose { condition, if_true, if_false } => {
                    let [if_true, if_false] = [if_true, if_false].map(|side| side.fitted(ty).into());
                    ExprKind::Choose { condition, if_true, if_false }
                }
                _ => unreachable!("no other list fits a type that is not its own"),
            },
        };
        Expr { kind, ty, span }
    }
}

/// The type that two values can share.
pub fn common_type(left: &Value, right: &Value) -> Option<Type> {
    right.expr.fits(left.ty).then_some(left.ty).or_else(|| left.expr.fits(right.ty).then_some(right.ty))
}

impl Checker<'_> {
    pub(super) fn list(&mut self, elements: &[ast::Expr], goal: Option<Type>) -> Option<(ExprKind, Type)> {
        if let Some(element) = goal.and_then(Type::element) {
            let stored = elements.iter().map(|inner| self.stored(inner, element, Destination::Element));
            return Some((ExprKind::List(stored.collect::<Option<_>>()?), goal?));
        }
        let values = elements.iter().map(|element| self.value(element)).collect::<Option<Vec<_>>>()?;
        let Some(mut model) = values.first() else { return Some((ExprKind::List(Vec::new()), Type::Int.list()?)) };
        for value in &values {
            if !value.expr.fits(model.ty) && model.expr.fits(value.ty) {
                model = value;
            }
        }
        let (element, ty) = (model.ty, self.list_of(model.ty, model.span)?);
        if let Some(odd) = values.iter().find(|value| !value.expr.fits(element)) {
            let error = Diagnostic::error("the elements of this list have different types", odd.span, self.a(odd.ty));
            let error = error.also(model.span, self.a(element));
            return self.fail(error.hint("To keep values of different types together, make a `record`."));
        }
        Some((ExprKind::List(values.into_iter().map(|value| value.expr.fitted(element)).collect()), ty))
    }

    pub(super) fn repeated(&mut self, operands: &[ast::Expr], goal: Option<Type>) -> Option<(ExprKind, Type)> {
        let element = match goal.and_then(Type::element) {
            Some(element) => self.stored(&operands[0], element, Destination::Element),
            None => self.value(&operands[0]).map(|value| value.expr),
        }?;
        let (ty, times) = (self.list_of(element.ty, element.span)?, self.expect(&operands[1], Type::Int, "`repeat`")?);
        Some((ExprKind::BuiltIn { built_in: BuiltIn::Repeat, operands: vec![element, times] }, ty))
    }

    pub(super) fn choice(&mut self, parts: &[ast::Expr; 3], goal: Option<Type>) -> Option<(ExprKind, Type)> {
        let condition = self.condition(&parts[0]);
        let (if_true, if_false) = (self.value_for(&parts[1], goal), self.value_for(&parts[2], goal));
        let (if_true, if_false) = self.mix_pair(if_true?, if_false?);
        let Some(ty) = common_type(&if_true, &if_false).filter(|ty| !ty.is_matrix()) else {
            return self.fail(self.unequal_sides(&if_true, &if_false));
        };
        let [if_true, if_false] = [if_true, if_false].map(|side| side.expr.fitted(ty).into());
        Some((ExprKind::Choose { condition: condition?.into(), if_true, if_false }, ty))
    }

    fn unequal_sides(&self, if_true: &Value, if_false: &Value) -> Diagnostic {
        let error = |title: &str, span: Span, ty| Diagnostic::error(title, span, self.a(ty));
        if if_true.ty.is_matrix() {
            return error("`? :` cannot choose a matrix", if_true.span, if_true.ty).hint("Use `if` and `else`.");
        }
        let error = error("the two sides of `? :` have different types", if_false.span, if_false.ty)
            .also(if_true.span, self.a(if_true.ty));
        let has_string = [if_true.ty, if_false.ty].contains(&Type::String);
        if has_string { error.hint("Join a value to a string to get its text: `\"\" + value`.") } else { error }
    }
}

//! Checks places, and the assignments and updates that store in them.

use super::Checker;
use super::conversions::{Destination, Value};
use super::names::Access;
use super::operators::arithmetic_types;
use super::selections::Operand;
use super::sets::hint_for_operator;
use crate::matrel::checked::{Arithmetic, ArithmeticStep, Expr, ExprKind, Place, StatementKind, Step, StepKind, Type};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span};

/// What is done to a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Store {
    /// It gets a value that does not depend on its old one.
    Replace,
    Change,
}

impl Place {
    pub(super) fn is_region(&self) -> bool {
        matches!(self.steps[..], [Step { kind: StepKind::Region(_), .. }])
    }
}

impl Checker<'_> {
    /// Where a value is stored, and the type that it takes.
    pub(super) fn place(&mut self, target: &ast::Expr, store: Store) -> Option<(Place, Type)> {
        let (root, suffixed) = target.suffixes();
        if !matches!(root.kind, ast::ExprKind::Name) {
            return self.fail(not_a_place(target.span));
        }
        self.may_store(root.span, if suffixed.is_empty() { store } else { Store::Change })?;
        let (holder, steps) = match self.operand(target, None)? {
            Operand::Region { matrix, region, span } => {
                let Type::Matrix(content) = matrix.ty else { unreachable!("only a matrix has regions") };
                (matrix, vec![Step { kind: StepKind::Region(region), ty: content.ty(), span }])
            }
            Operand::Value(Value { expr: Expr { kind: ExprKind::Select { from, steps }, .. }, .. }) => (*from, steps),
            Operand::Value(value) => (value.expr, Vec::new()),
        };
        let ExprKind::Variable(variable) = holder.kind else { return self.fail(not_a_place(target.span)) };
        let ty = steps.iter().try_fold(holder.ty, |whole, step| match (whole, &step.kind) {
            (Type::String, _) => self.fail(
                Diagnostic::error("a part of a string cannot be changed", step.span, "not a place")
                    .hint("Build a new string, as in `s = s[1..i - 1] + \"x\" + s[i + 1..length s]`."),
            ),
            (_, StepKind::Slice(_)) => self.fail(
                Diagnostic::error("a slice of a list cannot be changed", step.span, "this is a copy")
                    .hint("Change one element at a time, or join new parts with `+`."),
            ),
            _ => Some(step.ty),
        })?;
        Some((Place { variable, steps, span: target.span }, ty))
    }

    fn may_store(&mut self, name: Span, store: Store) -> Option<()> {
        let (binding, quoted) = (self.variable(name)?, self.quote(name));
        let error = |what: &str| Diagnostic::error(format!("{what} {quoted} cannot be changed"), name, "changed here");
        let error = match (binding.access, store) {
            (Access::Free, _) | (Access::ListParameter, Store::Replace) => return Some(()),
            (Access::Constant, _) => error("the constant").hint("Leave out `const`, or copy it to a variable first."),
            (Access::LoopVariable, _) => error("the loop's variable")
                .hint("Copy it to another variable. To change a list, loop over its indices: `for i in 1..length xs`."),
            (Access::MoveParameter, _) => error("the move's parameter").hint("To compare two values, write `==`."),
            (Access::ListParameter, Store::Change) => Diagnostic::error(
                format!("the list parameter {quoted} cannot be changed in place"),
                name,
                "changed here",
            )
            .note("A list is a value, so the caller would not see the change.")
            .hint("Copy it to a variable, change that, and return the new list."),
        };
        self.fail(error.also(binding.declaration, "declared here"))
    }

    pub(super) fn assignment(&mut self, target: &ast::Expr, value: &ast::Expr) -> Option<(ExprKind, Type)> {
        let Some((place, ty)) = self.place(target, Store::Replace) else { return self.discard(value) };
        let value = self.stored(value, ty, Destination::Place(target.span))?;
        Some((ExprKind::Assign { place, value: value.into() }, if ty.is_matrix() { Type::Nothing } else { ty }))
    }

    pub(super) fn update(&mut self, ast::Update { target, sign, value }: &ast::Update) -> Option<StatementKind> {
        let (place, ty) = self.place(target, Store::Change)?;
        if place.is_region() {
            let error =
                Diagnostic::error(format!("{} changes only one value", self.quote(*sign)), target.span, "many cells");
            return self.fail(error.hint("Go through the cells: `for at in m[1][] m[at] += 1`."));
        }
        let operator = operator_of_update(self.text(*sign));
        let operand = match value {
            Some(value) => self.value_for(value, Some(ty))?,
            None => Value::new(Expr { kind: ExprKind::Int(1), ty: Type::Int, span: *sign }),
        };
        let operand = self.mix(operand, if ty == Type::Cell { Type::Int } else { ty });
        let is_string_cell = ty == Type::String && matches!(place.steps[..], [Step { kind: StepKind::Element(_), .. }]);
        let operand = match (ty, operator) {
            _ if is_string_cell && operand.ty.is_number() => {
                let error =
                    Diagnostic::error("the cells of this matrix hold strings, not numbers", target.span, "a string");
                return self.fail(error.hint("To count in the cells, declare it as an `int matrix`."));
            }
            _ if value.is_none() && !ty.is_number() => {
                let title = format!("{} needs a number, but this is {}", self.quote(*sign), self.a(ty));
                return self.fail(Diagnostic::error(title, target.span, self.a(ty)));
            }
            (Type::String, Arithmetic::Add) => self.as_text(operand)?,
            (Type::List(_), Arithmetic::Add) | (Type::Boolean, Arithmetic::BitOr) if operand.ty == ty => operand.expr,
            _ => match arithmetic_types(operator, ty, operand.ty) {
                Some([_, right, result]) if result == ty => operand.expr.fitted(right),
                _ => return self.fail(self.bad_update(target.span, ty, *sign, &operand)),
            },
        };
        Some(StatementKind::Update { place, ty, step: ArithmeticStep { operator, operator_span: *sign, operand } })
    }

    fn bad_update(&self, target: Span, ty: Type, sign: Span, operand: &Value) -> Diagnostic {
        let title = format!("{} cannot change {} by {}", self.quote(sign), self.a(ty), self.a(operand.ty));
        let error = Diagnostic::error(title, sign, "the result must have the type of the place")
            .also(target, self.a(ty))
            .also(operand.span, self.a(operand.ty));
        let hint = match ty {
            Type::List(_) if !operand.ty.is_list() => Some("To add one element, write `append xs value`.".to_owned()),
            Type::Cells => Some(hint_for_operator(operator_of_update(self.text(sign)), operand.ty).to_owned()),
            Type::Boolean => Some("Write it out: `b = b and c`, or `b = b != c`.".to_owned()),
            _ => self.conversion_hint(operand, ty),
        };
        Diagnostic { hint, ..error }
    }
}

fn operator_of_update(sign: &str) -> Arithmetic {
    match sign.chars().next() {
        Some('+') => Arithmetic::Add,
        Some('*') => Arithmetic::Multiply,
        Some('/') => Arithmetic::Divide,
        Some('%') => Arithmetic::Remainder,
        Some('&') => Arithmetic::BitAnd,
        Some('|') => Arithmetic::BitOr,
        Some('^') => Arithmetic::BitXor,
        _ => Arithmetic::Subtract,
    }
}

fn not_a_place(span: Span) -> Diagnostic {
    Diagnostic::error("nothing can be stored here", span, "not a variable, or a part of one")
        .hint("To compare two values, write `==`.")
}

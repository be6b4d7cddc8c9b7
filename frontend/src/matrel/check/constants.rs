//! Declares constants, and gives their values to their uses.

use std::collections::HashMap;

use super::Checker;
use super::conversions::Destination;
use super::evaluate::{Evaluator, Known, MOST_WORK};
use super::names::Binding;
use crate::matrel::checked::{Constant, Expr, ExprKind, Type};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span};

pub struct Constants {
    /// The lists and records.
    pub stored: Vec<Constant>,
    /// Their values.
    known: Vec<Known>,
    by_declaration: HashMap<Span, Use>,
    /// Where the language's own constants are among those stored.
    built_in: HashMap<String, usize>,
    /// How much more may be computed, for all the constants together.
    work_left: usize,
    /// The name of the one whose value is being checked.
    pub current: Option<Span>,
    /// How many errors there were before its value, which gets only one about what it uses.
    errors_before: usize,
}

/// What a use of a constant becomes.
enum Use {
    Literal(Known),
    Stored(usize),
}

impl Default for Constants {
    fn default() -> Constants {
        let (stored, known, by_declaration, built_in) = Default::default();
        Constants { stored, known, by_declaration, built_in, work_left: MOST_WORK, current: None, errors_before: 0 }
    }
}

impl Checker<'_> {
    pub(super) fn constant(&mut self, constant: &ast::Constant) {
        let ty = self.type_of_global(constant.name);
        if ty.is_matrix() {
            let error = Diagnostic::error("a matrix cannot be a constant", constant.ty.span, "a matrix");
            self.errors.push(error.hint("Leave out `const`, or keep its rows in a `const string[]`."));
        } else {
            (self.constants.current, self.constants.errors_before) = (Some(constant.name), self.errors.len());
            let value = self.stored(&constant.value, ty, Destination::Place(constant.name));
            self.constants.current = None;
            if let Some(Err(error)) = value.map(|value| self.compute(constant.name, &value)) {
                self.errors.push(*error);
            }
        }
        self.reveal_global(constant.name);
    }

    fn compute(&mut self, name: Span, value: &Expr) -> Result<(), Box<Diagnostic>> {
        let text = self.text(name).to_owned();
        let Constants { stored, known, by_declaration, work_left, .. } = &mut self.constants;
        let mut evaluator = Evaluator { records: &self.records, constants: known, work_left, name };
        let computed = evaluator.evaluate(value)?;
        if matches!(value.ty, Type::List(_) | Type::Record(_)) {
            let value = evaluator.spell_out(&computed, value.ty, value.span)?;
            by_declaration.insert(name, Use::Stored(stored.len()));
            stored.push(Constant { name: text, name_span: name, value });
            known.push(computed);
        } else {
            by_declaration.insert(name, Use::Literal(computed));
        }
        Ok(())
    }

    /// One of the language's lists of directions.
    pub(super) fn directions(&mut self, name: Span, steps: &[[i64; 2]]) -> Option<ExprKind> {
        self.built_in_list(name, Type::Cell, steps.iter().map(|step| Known::Parts(step.map(Known::Int).into())))
    }

    pub(super) fn list_of_players(&mut self, name: Span) -> Option<ExprKind> {
        self.built_in_list(name, Type::String, self.players.clone()?.into_iter().map(Known::String))
    }

    /// One of the language's own constants, which is stored at its first use.
    fn built_in_list(&mut self, name: Span, ty: Type, elements: impl Iterator<Item = Known>) -> Option<ExprKind> {
        let text = self.text(name);
        let Constants { stored, known, built_in, .. } = &mut self.constants;
        let index = *built_in.entry(text.to_owned()).or_insert(stored.len());
        if index == stored.len() {
            let elements: Vec<_> = elements.collect();
            let literal = |element: &Known| Some(Expr { kind: element.literal(name)?, ty, span: name });
            let kind = ExprKind::List(elements.iter().map(literal).collect::<Option<_>>()?);
            let value = Expr { kind, ty: ty.list()?, span: name };
            stored.push(Constant { name: text.to_owned(), name_span: name, value });
            known.push(Known::Parts(elements.into()));
        }
        Some(ExprKind::Constant(index))
    }

    /// `None` if the constant's own error has been reported.
    pub(super) fn value_of_constant(&self, binding: Binding, span: Span) -> Option<ExprKind> {
        match self.constants.by_declaration.get(&binding.declaration)? {
            Use::Literal(known) => known.literal(span),
            Use::Stored(index) => Some(ExprKind::Constant(*index)),
        }
    }

    /// Fails if the code being checked is the value of a constant. `what` is at `span`.
    pub(super) fn forbid_in_constant(&mut self, what: &str, span: Span) -> Option<()> {
        let Some(name) = self.constants.current else { return Some(()) };
        if self.errors.len() > self.constants.errors_before {
            return None;
        }
        let title = format!("the constant {} cannot use {what}", self.quote(name));
        let error = Diagnostic::error(title, span, "not a constant")
            .note("A constant's value has only literals, operators, lists, records and earlier constants.");
        self.fail(error.hint("Leave out `const` to make it a variable."))
    }
}

//! Checks calls of the program's functions.

use super::Checker;
use super::conversions::Destination;
use crate::matrel::checked::{Argument, ExprKind, Type};
use crate::matrel::syntax::ast;
use crate::matrel::vocabulary::{counted, too_few_operands};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn call(&mut self, name: Span, arguments: &[ast::Expr]) -> Option<(ExprKind, Type)> {
        match (self.function_named.get(self.text(name)), self.built_in_named(name)) {
            (Some(&function), _) => self.call_function(function, name, arguments),
            (None, Some(row)) => self.call_built_in(row, name, arguments),
            (None, None) => self.unknown_name(name),
        }
    }

    pub(super) fn count_arguments(&mut self, name: Span, wanted: usize, given: usize, form: &str) -> Option<()> {
        if given == wanted {
            return Some(());
        }
        let title = format!("{} takes {}, but is given {given}", self.quote(name), counted(wanted, "argument"));
        let error = Diagnostic::error(title, name, if given < wanted { "too few" } else { "too many" });
        self.fail(error.note(format!("Its form is `{form}`.")))
    }

    pub(super) fn returns_nothing(&self, name: Span) -> Diagnostic {
        let error = Diagnostic::error(format!("{} returns nothing", self.quote(name)), name, "but its value is used");
        match self.function_named.get(self.text(name)) {
            Some(&function) => error.also(self.signatures[function].name, "defined with no result type"),
            None => error,
        }
    }

    fn call_function(&mut self, function: usize, name: Span, arguments: &[ast::Expr]) -> Option<(ExprKind, Type)> {
        let signature = &self.signatures[function];
        let (wanted, result) = (signature.parameters.len(), signature.result);
        self.index.mention(name, signature.symbol);
        self.count_arguments(name, wanted, arguments.len(), &signature.text.clone())?;
        let errors_before = self.errors.len();
        let mut checked = Vec::with_capacity(wanted);
        for (position, argument) in arguments.iter().enumerate() {
            checked.extend(self.argument(argument, self.signatures[function].parameters[position]));
            if self.errors.len() > errors_before {
                self.blame_missing_operand(name, wanted, position, argument);
                break;
            }
        }
        (checked.len() == wanted).then_some((ExprKind::Call { function, arguments: checked }, result))
    }

    fn argument(&mut self, argument: &ast::Expr, (parameter, ty): (Span, Type)) -> Option<Argument> {
        let value = self.value(argument)?;
        if (value.ty, ty) == (Type::String, Type::Int) {
            return Some(Argument { value: value.expr, parse_as_int: Some(value.span) });
        }
        Some(Argument { value: self.convert(value, ty, Destination::Parameter(parameter))?, parse_as_int: None })
    }

    /// A faulty operand that starts a line no deeper than its call was most likely meant as the next statement.
    fn blame_missing_operand(&mut self, name: Span, wanted: usize, given: usize, operand: &ast::Expr) {
        let (source, start) = (self.source, operand.span.start);
        let before = source.slice(Span::new(name.end, start));
        let starts_line = before.trim_end_matches([' ', '\t']).ends_with('\n');
        if !starts_line || before.trim_start().starts_with('(') || source.indent(start) > source.indent(name.start) {
            return;
        }
        let error = too_few_operands(self.text(name), name, wanted, given);
        self.errors.pop();
        self.errors.push(error.also(operand.span, "so this is taken as the next"));
    }
}

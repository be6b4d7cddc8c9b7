//! Checks calls of the program's functions and of the built-ins.

use super::Checker;
use super::conversions::Destination;
use crate::matrel::checked::{Argument, ExprKind, QueryKind, Type};
use crate::matrel::syntax::ast::{self, Callee};
use crate::matrel::vocabulary::{BUILT_INS, counted, too_few_operands};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn call(&mut self, callee: Callee, name: Span, arguments: &[ast::Expr]) -> Option<(ExprKind, Type)> {
        match callee {
            Callee::Compare(operator) => {
                let [left, right] = self.built_in_arguments(name, arguments)?;
                let (left, right) = (self.value(left), self.value(right));
                self.compare(operator, name, left?, right?)
            }
            Callee::Query(kind) => {
                let operands = self.built_in_arguments(name, arguments)?;
                self.prefix_query(kind, name, operands)
            }
            Callee::Size => {
                let [matrix] = self.built_in_arguments(name, arguments)?;
                Some((ExprKind::Size(self.expect(matrix, Type::Matrix, &self.quote(name))?.into()), Type::Int))
            }
            Callee::Named if self.is_built_in(name, "count") => {
                self.call(Callee::Query(QueryKind::Count), name, arguments)
            }
            Callee::Named if self.is_built_in(name, "random") => {
                let [low, high] = self.built_in_arguments(name, arguments)?;
                let (low, high) = (self.expect(low, Type::Int, "`random`"), self.expect(high, Type::Int, "`random`"));
                Some((ExprKind::Random { low: low?.into(), high: high?.into() }, Type::Int))
            }
            Callee::Named if self.is_built_in(name, "print") => self.fail(self.returns_nothing(name)),
            Callee::Named => match self.function_named.get(self.text(name)) {
                Some(&function) => self.call_function(function, name, arguments),
                None => self.unknown_name(name),
            },
        }
    }

    pub(super) fn is_built_in(&self, name: Span, built_in: &str) -> bool {
        self.text(name) == built_in && !self.function_named.contains_key(built_in)
    }

    pub(super) fn built_in_arguments<'a, const N: usize>(
        &mut self,
        name: Span,
        arguments: &'a [ast::Expr],
    ) -> Option<&'a [ast::Expr; N]> {
        arguments.try_into().ok().or_else(|| {
            let form = BUILT_INS.iter().find(|(built_in, ..)| *built_in == self.text(name)).map_or("", |entry| entry.1);
            self.fail(self.wrong_count(name, N, arguments.len(), form))
        })
    }

    fn wrong_count(&self, name: Span, wanted: usize, given: usize, form: &str) -> Diagnostic {
        let title = format!("{} takes {}, but is given {given}", self.quote(name), counted(wanted, "argument"));
        Diagnostic::error(title, name, if given < wanted { "too few" } else { "too many" })
            .note(format!("Its form is `{form}`."))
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
        if arguments.len() != wanted {
            let error = self.wrong_count(name, wanted, arguments.len(), &signature.text);
            return self.fail(error);
        }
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

//! Checks calls of the program's functions, and of its records' names.

use super::Checker;
use super::conversions::Destination;
use crate::matrel::built_ins::{Row, Rule};
use crate::matrel::checked::{Argument, ExprKind, Field, Type};
use crate::matrel::syntax::ast;
use crate::matrel::vocabulary::{counted, field_is_named, too_few_operands};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn call(&mut self, name: Span, arguments: &[ast::Expr], goal: Option<Type>) -> Option<(ExprKind, Type)> {
        let errors_before = self.errors.len();
        let checked = match (self.record_named(name), self.function_named(name), self.built_in_named(name)) {
            (Some(record), ..) => self.make_record(record, name, arguments),
            (None, None, None) => return self.unknown_name(name),
            (_, None, Some(row)) if row.is_constant() => return self.call_built_in(row, name, arguments, goal),
            (_, None, Some(row)) if row.is_game_value() => {
                self.forbid_in_constant(&self.quote(name), name)?;
                return self.call_built_in(row, name, arguments, goal);
            }
            _ if self.forbid_in_constant(&format!("a call of {}", self.quote(name)), name).is_none() => return None,
            (_, Some(function), _) => self.call_function(function, name, arguments),
            (.., Some(row)) => return self.call_built_in(row, name, arguments, goal),
        };
        if self.errors.len() > errors_before
            && let Some(hider) = self.hider(name).filter(|_| self.files.dialect.built_in(self.text(name)).is_some())
        {
            let error = self.errors.pop()?;
            self.errors.push(hider.explain_hiding(error));
        }
        checked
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
        let changes_list = |row: &Row| matches!(row.rule, Rule::Change(..));
        match self.function_named(name) {
            Some(function) => error.also(self.signatures[function].name, "defined with no result type"),
            None if self.built_in_named(name).is_some_and(changes_list) => {
                error.hint("It changes the list itself, so make it a statement of its own.")
            }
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
            let (parameter, ty) = self.signatures[function].parameters[position];
            checked.extend(self.argument(argument, ty, Destination::Parameter(parameter)));
            if self.errors.len() > errors_before {
                self.blame_missing_operand(name, wanted, position, argument);
                break;
            }
        }
        (checked.len() == wanted).then_some((ExprKind::Call { function, arguments: checked }, result?))
    }

    fn make_record(&mut self, record: usize, name: Span, arguments: &[ast::Expr]) -> Option<(ExprKind, Type)> {
        self.record_mentions.push((name, record));
        let wanted = self.records[record].fields.len();
        if arguments.len() != wanted {
            let title =
                format!("{} has {}, but is given {}", self.quote(name), counted(wanted, "field"), arguments.len());
            let error = Diagnostic::error(title, name, "needs a value for each")
                .note(format!("It is `{}`.", self.record_form(record)));
            let has_cell = self.records[record].fields.iter().any(|field| field.ty == Type::Cell);
            let hint = (has_cell && arguments.len() > wanted).then(|| "A cell goes in braces: `{1,2}`.".to_owned());
            return self.fail(Diagnostic { hint, ..error });
        }
        let field = |(position, argument): (usize, &ast::Expr)| {
            let Field { ty, name_span, .. } = self.records[record].fields[position];
            if let ast::ExprKind::Part { base, .. } = &argument.kind
                && self.text(base.span) == self.text(name_span)
                && self.innermost(self.text(name_span)).is_none()
            {
                return self.fail(field_is_named(self.text(name), base.span));
            }
            self.argument(argument, ty, Destination::Field(name_span))
        };
        Some((ExprKind::Record(arguments.iter().enumerate().map(field).collect::<Option<_>>()?), Type::Record(record)))
    }

    fn argument(&mut self, argument: &ast::Expr, ty: Type, destination: Destination) -> Option<Argument> {
        if ty == Type::Nothing {
            return self.discard(argument);
        }
        let value = self.value_for(argument, Some(ty))?;
        if (value.ty, ty) == (Type::String, Type::Int) {
            return Some(Argument { value: value.expr, parse_as_int: Some(value.span) });
        }
        Some(Argument { value: self.convert(value, ty, destination)?, parse_as_int: None })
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

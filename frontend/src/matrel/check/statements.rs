//! Checks statements.

use super::Checker;
use super::conversions::Destination;
use super::names::Access;
use super::places::Store;
use crate::matrel::built_ins::{Rule, Standing};
use crate::matrel::checked::{Branch, BuiltIn, Expr, ExprKind, Statement, StatementKind, Type};
use crate::matrel::syntax::ast;
use crate::matrel::vocabulary;
use crate::{Diagnostic, Span};

impl Checker<'_> {
    /// Appends what the statement comes to, which for a block or a `for` is several statements.
    pub(super) fn statement(&mut self, statement: &ast::Statement, checked: &mut Vec<Statement>) {
        let span = statement.span;
        let kind = match &statement.kind {
            ast::StatementKind::Block(block) => {
                return self.in_block(span, |checker| {
                    block.statements.iter().for_each(|inner| checker.statement(inner, checked));
                });
            }
            ast::StatementKind::Loop(repeat) => {
                return self.in_block(span, |checker| checker.repeat(repeat, span, checked));
            }
            ast::StatementKind::ForEach(each) => {
                let kind = |checker: &mut Self| checker.for_each(each).map(|kind| Statement { kind, span });
                return self.in_block(span, |checker| checked.extend(kind(checker)));
            }
            ast::StatementKind::If { branches, otherwise } => {
                let branches = branches.iter().filter_map(|branch| self.branch(branch)).collect();
                let otherwise = otherwise.as_ref().map(|otherwise| self.body(&otherwise.body)).unwrap_or_default();
                Some(StatementKind::If { branches, otherwise })
            }
            ast::StatementKind::Declare { ty, name, value } => self.declaration(ty, *name, value.as_deref(), span),
            ast::StatementKind::Evaluate(expr) => self.evaluate(expr),
            ast::StatementKind::Update(update) => self.update(update),
            ast::StatementKind::Assert(condition) => self.assertion(condition, span),
            ast::StatementKind::Reject(reason) => self.reject(reason, span),
            ast::StatementKind::Break => self.in_loop(StatementKind::Break, span),
            ast::StatementKind::Continue => self.in_loop(StatementKind::Continue, span),
            ast::StatementKind::Return(value) => self.return_statement(value.as_deref(), span),
            ast::StatementKind::PrintOut(value) => self.print_out(value),
            ast::StatementKind::PrintMatrix(value) => self.print_matrix(value),
            ast::StatementKind::GetInput(place) => self.input(place),
            ast::StatementKind::Empty | ast::StatementKind::Skipped => None,
        };
        checked.extend(kind.map(|kind| Statement { kind, span }));
    }

    pub(super) fn body(&mut self, body: &ast::Statement) -> Vec<Statement> {
        let mut checked = Vec::new();
        self.in_block(body.span, |checker| checker.statement(body, &mut checked));
        checked
    }

    pub(super) fn controlled(&mut self, body: &ast::Statement) -> Vec<Statement> {
        if matches!(body.kind, ast::StatementKind::Empty) {
            let warning = Diagnostic::warning("this `;` is the whole body", body.span, "it does nothing")
                .hint("Remove it, so that the statement after it becomes the body. For no body, write `{ }`.");
            self.warnings.push(warning);
        }
        self.body(body)
    }

    fn branch(&mut self, branch: &ast::Branch) -> Option<Branch> {
        let (condition, body) = (self.condition(&branch.condition), self.controlled(&branch.body));
        Some(Branch { condition: condition?, body })
    }

    pub(super) fn condition(&mut self, condition: &ast::Expr) -> Option<Expr> {
        let value = self.value(condition)?;
        if let ast::ExprKind::Assign { operator, value: stored, .. } = &condition.ungrouped().kind {
            let mistake = vocabulary::assignment_in_condition(*operator);
            if value.ty != Type::Boolean && !(value.ty == Type::Int && self.in_appendix_function()) {
                return self.fail(mistake);
            }
            if matches!(stored.kind, ast::ExprKind::Boolean(_) | ast::ExprKind::Int) {
                self.warnings.push(mistake.into_warning());
            }
        }
        self.require(value, Type::Boolean, "a condition")
    }

    fn declaration(
        &mut self,
        ty: &ast::Type,
        name: Span,
        value: Option<&ast::Expr>,
        span: Span,
    ) -> Option<StatementKind> {
        let is_local = self.is_in_block();
        let ty = if is_local { self.type_or_nothing(ty) } else { self.type_of_global(name) };
        let value = match value {
            Some(value) => self.stored(value, ty, Destination::Place(name)),
            None if ty == Type::Cells => self.fail(self.set_lacks_initialiser(name)),
            None => Some(self.default_of(ty, name)),
        };
        let variable =
            if is_local { self.declare(name, ty, Access::Free, span.end) } else { self.reveal_global(name)? };
        Some(StatementKind::Declare { variable, value: value? })
    }

    fn evaluate(&mut self, expr: &ast::Expr) -> Option<StatementKind> {
        let ast::ExprKind::Call { name, ref arguments } = expr.kind else {
            return self.expression(expr, None).map(StatementKind::Evaluate);
        };
        let built_in = self.built_in_named(name);
        if let Some(row) = built_in.filter(|row| matches!(row.rule, Rule::Print)) {
            self.count_arguments(name, 1, arguments.len(), row.form)?;
            let value = self.value(&arguments[0])?;
            let value = if value.ty == Type::Boolean { value.wrap(ExprKind::BooleanToInt, Type::Int) } else { value };
            return self.as_text(value).map(StatementKind::Print);
        }
        let call = self.expression(expr, None)?;
        if built_in.is_some_and(|row| row.standing == Standing::Pure) || self.record_named(name).is_some() {
            let error = Diagnostic::error("this value is not used", expr.span, "it is neither stored nor printed")
                .note(format!("{} gives a value, and changes nothing.", self.quote(name)));
            return self.fail(error.hint("Store it with `=`, or show it with `printOut`."));
        }
        Some(StatementKind::Evaluate(call))
    }

    fn assertion(&mut self, condition: &ast::Expr, span: Span) -> Option<StatementKind> {
        let kind = ExprKind::BuiltIn { built_in: BuiltIn::Assert, operands: vec![self.condition(condition)?] };
        Some(StatementKind::Evaluate(Expr { kind, ty: Type::Nothing, span }))
    }

    fn print_matrix(&mut self, matrix: &ast::Expr) -> Option<StatementKind> {
        let matrix = self.value(matrix)?;
        if matrix.ty.is_matrix() {
            return Some(StatementKind::PrintMatrix(matrix.expr));
        }
        let title = format!("`printMatrix` needs a matrix, but this is {}", self.a(matrix.ty));
        self.fail(
            Diagnostic::error(title, matrix.span, self.a(matrix.ty)).hint("Anything else is shown with `printOut`."),
        )
    }

    fn print_out(&mut self, value: &ast::Expr) -> Option<StatementKind> {
        if let ast::ExprKind::Cell { row, column } = &value.ungrouped().kind
            && [row, column].iter().any(|part| matches!(part.kind, ast::ExprKind::String))
        {
            let error = Diagnostic::error("`printOut` takes one value", value.span, "two values");
            return self
                .fail(error.hint("Join them with `+`, or name a variable in the string: `\"Score: <score>\"`."));
        }
        let value = self.value(value)?;
        self.as_text(value).map(StatementKind::Print)
    }

    fn return_statement(&mut self, value: Option<&ast::Expr>, span: Span) -> Option<StatementKind> {
        let Some(function) = self.function else {
            if self.is_game() {
                return self.return_in_game(value, span);
            }
            let Some(value) = value else { return Some(StatementKind::Return(None)) };
            let error = Diagnostic::error("only a function can return a value", value.span, "outside any function")
                .note("Here `return` alone ends the program.")
                .hint("A function has two pairs of braces, even with no parameters: `int roll {} { … }`.");
            return self.fail(error);
        };
        let (name, result) = (self.signatures[function].name, self.signatures[function].result?);
        let value = match value {
            Some(value) if result == Type::Nothing => {
                let error = Diagnostic::error(
                    format!("{} returns nothing", self.quote(name)),
                    value.span,
                    "but this is a value",
                )
                .also(name, "defined with no result type");
                return self.fail(error.hint("Write the type of the result before the function's name."));
            }
            Some(value) => Some(self.stored(value, result, Destination::Result(name))?),
            None if result == Type::Nothing => None,
            None if self.in_appendix_function() => Some(self.default_of(result, span)),
            None => {
                let error =
                    Diagnostic::error(format!("{} must return {}", self.quote(name), self.a(result)), span, "no value");
                return self.fail(error.hint("Give a value, starting on the same line as `return`."));
            }
        };
        Some(StatementKind::Return(value))
    }

    fn input(&mut self, target: &ast::Expr) -> Option<StatementKind> {
        let (place, ty) = self.place(target, Store::Replace)?;
        if ty.is_matrix() || place.is_region() {
            let error = Diagnostic::error("`getInput` reads only one value", target.span, "this is many cells");
            return self.fail(error.hint("Name one cell, as in `m[row][column]`."));
        }
        let hint = match ty {
            Type::Float => "Read an int, and divide it.",
            Type::List(_) => "Read one element, as in `xs[i]`, or take a line apart: `split getLine \" \"`.",
            Type::Cells => "Read a cell, and add it to the set: `s |= c`.",
            Type::Record(_) => "Read one field at a time, as in `getInput step:cost`.",
            _ => return Some(StatementKind::Input { place, ty }),
        };
        let error = Diagnostic::error(format!("`getInput` cannot read {}", self.a(ty)), target.span, self.a(ty));
        self.fail(error.hint(hint))
    }
}

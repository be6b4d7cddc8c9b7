//! Checks statements.

use super::Checker;
use super::conversions::Destination;
use crate::matrel::built_ins::{Row, Rule};
use crate::matrel::checked::{Branch, Expr, ExprKind, Part, Statement, StatementKind, Type};
use crate::matrel::syntax::ast;
use crate::matrel::vocabulary::{self, a};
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
            ast::StatementKind::If { branches, otherwise } => {
                let branches = branches.iter().filter_map(|branch| self.branch(branch)).collect();
                let otherwise = otherwise.as_ref().map(|otherwise| self.body(&otherwise.body)).unwrap_or_default();
                Some(StatementKind::If { branches, otherwise })
            }
            ast::StatementKind::Declare { ty, name, value } => self.declaration(*ty, *name, value.as_deref(), span),
            ast::StatementKind::Evaluate(expr) => self.evaluate(expr),
            ast::StatementKind::Break => self.in_loop(StatementKind::Break, span),
            ast::StatementKind::Continue => self.in_loop(StatementKind::Continue, span),
            ast::StatementKind::Return(value) => self.return_statement(value.as_deref(), span),
            ast::StatementKind::PrintOut(value) => self.print_out(value),
            ast::StatementKind::PrintMatrix(value) => {
                self.expect(value, Type::Matrix, "`printMatrix`").map(StatementKind::PrintMatrix)
            }
            ast::StatementKind::GetInput(place) => self.input(place),
            ast::StatementKind::Empty | ast::StatementKind::Skipped => None,
        };
        checked.extend(kind.map(|kind| Statement { kind, span }));
    }

    fn body(&mut self, body: &ast::Statement) -> Vec<Statement> {
        let mut checked = Vec::new();
        self.in_block(body.span, |checker| checker.statement(body, &mut checked));
        checked
    }

    fn controlled(&mut self, body: &ast::Statement) -> Vec<Statement> {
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

    fn repeat(&mut self, repeat: &ast::Loop, span: Span, checked: &mut Vec<Statement>) {
        repeat.init.iter().for_each(|init| self.statement(init, checked));
        let condition = repeat.condition.as_ref().and_then(|condition| self.condition(condition));
        let step = repeat.step.as_ref().map(|step| self.body(step)).unwrap_or_default();
        self.loop_depth += 1;
        let body = self.controlled(&repeat.body);
        self.loop_depth -= 1;
        checked.push(Statement { kind: StatementKind::Loop { condition, body, step }, span });
    }

    fn condition(&mut self, condition: &ast::Expr) -> Option<Expr> {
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

    fn declaration(&mut self, ty: Type, name: Span, value: Option<&ast::Expr>, span: Span) -> Option<StatementKind> {
        let value = match value {
            Some(value) => self.value(value).and_then(|value| self.convert(value, ty, Destination::Place(name))),
            None => Some(Expr::default_of(ty, name)),
        };
        let variable = self.declare(name, ty, span.end);
        Some(StatementKind::Declare { variable, value: value? })
    }

    fn evaluate(&mut self, expr: &ast::Expr) -> Option<StatementKind> {
        match &expr.kind {
            ast::ExprKind::Call { name, arguments }
                if let Some(row @ Row { rule: Rule::Print, .. }) = self.built_in_named(*name) =>
            {
                self.count_arguments(*name, 1, arguments.len(), row.form)?;
                let value = self.value(&arguments[0])?;
                let value =
                    if value.ty == Type::Boolean { value.wrap(ExprKind::BooleanToInt, Type::Int) } else { value };
                self.as_text(value).map(StatementKind::Print)
            }
            _ => self.expression(expr).map(StatementKind::Evaluate),
        }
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

    fn in_loop(&mut self, kind: StatementKind, span: Span) -> Option<StatementKind> {
        if self.loop_depth > 0 {
            return Some(kind);
        }
        let error = Diagnostic::error(
            format!("{} is not inside a loop", self.quote(span)),
            span,
            "no `while` or `for` around it",
        );
        self.fail(error.hint("To leave a function, or to end the program, write `return`."))
    }

    fn return_statement(&mut self, value: Option<&ast::Expr>, span: Span) -> Option<StatementKind> {
        let Some(function) = self.function else {
            let Some(value) = value else { return Some(StatementKind::Return(None)) };
            let error = Diagnostic::error("only a function can return a value", value.span, "outside any function")
                .note("Here `return` alone ends the program.")
                .hint("A function has two pairs of braces, even with no parameters: `int roll {} { … }`.");
            return self.fail(error);
        };
        let (name, result) = (self.signatures[function].name, self.signatures[function].result);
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
            Some(value) => {
                Some(self.value(value).and_then(|value| self.convert(value, result, Destination::Result(name)))?)
            }
            None if result == Type::Nothing => None,
            None if self.in_appendix_function() => Some(Expr::default_of(result, span)),
            None => {
                let error =
                    Diagnostic::error(format!("{} must return {}", self.quote(name), a(result)), span, "no value");
                return self.fail(error.hint("Give a value, starting on the same line as `return`."));
            }
        };
        Some(StatementKind::Return(value))
    }

    fn input(&mut self, target: &ast::Expr) -> Option<StatementKind> {
        let (place, ty) = self.place(target)?;
        if ty == Type::Matrix || matches!(place.part, Part::Region(_)) {
            let error = Diagnostic::error("`getInput` reads only one value", target.span, "this is many cells");
            return self.fail(error.hint("Name one cell, as in `m[row][column]`."));
        }
        Some(StatementKind::Input { place, ty })
    }
}

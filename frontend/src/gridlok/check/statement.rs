//! Statements, and which of them can be reached.

use super::scope::Access;
use super::{Checker, Context};
use crate::gridlok::ast::{self, StatementKind, Word};
use crate::gridlok::checked::{Expr, ExprKind, Place, Statement};
use crate::gridlok::inference::{BOOL, Demand, FAULTY, INT, Typed};
use crate::gridlok::vocabulary::{self, BUILT_INS, PREDEFINED};
use crate::syntax_error::quote;
use crate::{Diagnostic, Severity, Span};

pub fn returns_value(block: &ast::Block) -> bool {
    block.statements.iter().any(|statement| match &statement.kind {
        StatementKind::Return(value) => value.is_some(),
        StatementKind::If { arms, otherwise } => {
            arms.iter().map(|(_, block)| block).chain(otherwise).any(returns_value)
        }
        StatementKind::For(_, block) | StatementKind::AsPlayer(_, block) => returns_value(block),
        _ => false,
    })
}

impl Checker {
    pub(super) fn block(&mut self, block: &ast::Block) -> Vec<Statement> {
        self.scopes.enter(block.span);
        let mut checked = Vec::new();
        let mut may_warn = self.is_reachable;
        let mut previous = block.span;
        for statement in &block.statements {
            if may_warn && !self.is_reachable {
                let warning = Diagnostic::warning("this code never runs", statement.span, "nothing leads here");
                self.diagnostics.push(warning.also(previous, "this always leaves first"));
                may_warn = false;
            }
            self.statement(statement, &mut checked);
            previous = statement.span;
        }
        self.scopes.leave();
        checked
    }

    /// Adds nothing for a statement that has an error.
    fn statement(&mut self, statement: &ast::Statement, checked: &mut Vec<Statement>) {
        let span = statement.span;
        let result = match &statement.kind {
            StatementKind::Def(definition) => Some(self.definition(definition)),
            StatementKind::Set(assignment) => self.store(assignment, false),
            StatementKind::Apply(call) => self.apply(call),
            StatementKind::SetElement { list, index, value } => self.set_element(list, index, value),
            StatementKind::AsPlayer(name, block) => {
                let player = self.player_of_block(name);
                let statements = self.block(block);
                player.map(|player| Statement::AsPlayer(player, statements))
            }
            StatementKind::If { arms, otherwise } => Some(self.branches(arms, otherwise.as_ref())),
            StatementKind::For(walk, body) => Some(self.for_loop(walk, body, span)),
            StatementKind::Break if self.loop_depth == 0 => {
                self.error(
                    "this `break` is not in a loop",
                    span,
                    "",
                    "To leave a function or a handler, write `return`.",
                );
                None
            }
            StatementKind::Break => {
                self.is_reachable = false;
                Some(Statement::Break)
            }
            StatementKind::Return(value) => {
                self.is_reachable = false;
                Some(self.leave(value.as_ref(), span, checked))
            }
        };
        checked.extend(result);
    }

    fn definition(&mut self, definition: &ast::Call) -> Statement {
        let value = self.stored_value(definition);
        let ty = self.types.unknown();
        self.types.require(ty, value.typed(), &quote(&definition.name.text));
        Statement::Define(self.declare(&definition.name, ty, true), value)
    }

    /// What the braces of a `def` or an assignment hold: one value, or a list.
    pub(super) fn stored_value(&mut self, braces: &ast::Call) -> Expr {
        let mut values: Vec<Expr> = braces.values.iter().map(|value| self.expression(value)).collect();
        if !braces.is_list && values.len() == 1 {
            return values.remove(0);
        }
        if !braces.is_list {
            match values.last() {
                Some(last) => {
                    let hint = "Each element of a list has a comma after it, the last one too: `{2, 3, 5,}`.";
                    self.error("this list lacks its last comma", last.span, "add `,` after this", hint);
                }
                None => {
                    let title = format!("{} needs a value", quote(&braces.name.text));
                    self.error(title, braces.braces, "these braces are empty", "An empty list is written `{,}`.");
                    return Expr::faulty(braces.braces);
                }
            }
        }
        let (ty, element) = self.types.list();
        for value in &values {
            let errors_before = self.types.errors.len();
            self.types.require(element, value.typed(), "each element of this list");
            if self.types.errors.len() > errors_before {
                return Expr::faulty(braces.braces);
            }
        }
        Expr { kind: ExprKind::List(values), ty, span: braces.braces }
    }

    /// `name{…}` alone.
    fn apply(&mut self, call: &ast::Call) -> Option<Statement> {
        let name = call.name.text.as_str();
        let variable = self.scopes.find(name).map(|declaration| declaration.place);
        let is_function = self.functions_by_name.contains_key(name) || vocabulary::find(&BUILT_INS, name).is_some();
        if is_function && !matches!(variable, Some(Place::Local(_))) {
            return self.call_statement(call);
        }
        if variable.is_some() || self.players.mention(name, call.name.span).is_none() {
            return self.store(call, true);
        }
        let player = self.player_of_block(&call.name)?;
        let statements = match &call.values[..] {
            [] if !call.is_list => None,
            [ast::Expr { kind: ast::ExprKind::Call(only), .. }] if !call.is_list => self.apply(only),
            _ => {
                let hint = "A player's name is followed by a block that runs as that player's turn.";
                self.error("expected statements here", call.braces, "this is a value", hint);
                None
            }
        };
        Some(Statement::AsPlayer(player, Vec::from_iter(statements)))
    }

    fn player_of_block(&mut self, name: &Word) -> Option<usize> {
        let text = quote(&name.text);
        if self.scopes.find(&name.text).is_some() || self.functions_by_name.contains_key(&name.text) {
            let hint = "Braces after a variable or a function hold values, with commas between them.";
            self.error(
                format!("{text} cannot be followed by statements"),
                name.span,
                "this is not a player here",
                hint,
            );
            return None;
        }
        if self.context == Context::Setup {
            return self.players.require(&name.text, name.span, Severity::Error, &mut self.diagnostics);
        }
        let hint = format!("To run code on one player's turn, write `if turn == {:?} {{ … }}`.", name.text);
        self.error("only `setup` can hold a player's block", name.span, "this is not in `setup`", hint);
        None
    }

    fn store(&mut self, assignment: &ast::Call, may_append: bool) -> Option<Statement> {
        let name = &assignment.name;
        let Some((place, variable)) = self.assignable(name, may_append) else {
            // The values of a misspelt call may be anything, and the statements of a misspelt player's block too.
            return None;
        };
        let value = self.stored_value(assignment);
        if may_append {
            self.types.demand(Demand::Store { variable, name: name.text.clone(), value: value.typed() });
        } else {
            self.types.require(variable, value.typed(), &quote(&name.text));
        }
        Some(Statement::Store(place, value, name.span))
    }

    pub(super) fn assignable(&mut self, name: &Word, might_be_call: bool) -> Option<(Place, super::TypeId)> {
        let found = self.variable(&name.text, name.span, Access::Write);
        if found.is_none() && vocabulary::find(&PREDEFINED, &name.text).is_some() {
            let error =
                Diagnostic::error(format!("`{}` cannot be assigned", name.text), name.span, "the game sets this");
            self.diagnostics.push(error.note("Of the predefined variables, only `win`, `lose` and `draw` can be."));
        } else if found.is_none() {
            self.unknown_name(&name.text, name.span, if might_be_call { "variable or function" } else { "variable" });
        }
        found
    }

    fn set_element(&mut self, name: &Word, index: &ast::Expr, value: &ast::Expr) -> Option<Statement> {
        let found = self.assignable(name, false);
        let element =
            self.element_type(Typed { ty: found.map_or(FAULTY, |(_, ty)| ty), span: name.span }, "what is indexed");
        let index = self.expect(index, INT, "an index");
        let value = self.expect(value, element, &format!("an element of {}", quote(&name.text)));
        Some(Statement::SetElement { list: found?.0, index, value, span: name.span })
    }

    fn branches(&mut self, arms: &[(ast::Expr, ast::Block)], otherwise: Option<&ast::Block>) -> Statement {
        let was_reachable = self.is_reachable;
        let mut some_arm_ends = false;
        let mut checked = Vec::new();
        for (condition, block) in arms {
            checked.push((self.expect(condition, BOOL, "a condition"), self.block(block)));
            some_arm_ends |= std::mem::replace(&mut self.is_reachable, was_reachable);
        }
        let otherwise = otherwise.map(|block| self.block(block)).unwrap_or_default();
        self.is_reachable |= some_arm_ends;
        Statement::If { arms: checked, otherwise }
    }

    fn leave(&mut self, value: Option<&ast::Expr>, span: Span, checked: &mut Vec<Statement>) -> Statement {
        match (self.context, value) {
            (Context::Function(function), _) => {
                let (name, result) = (quote(&self.signatures[function].name.text), self.signatures[function].result);
                match (result, value) {
                    (Some(result), Some(value)) => {
                        return Statement::Return(Some(self.expect(value, result, &format!("the result of {name}"))));
                    }
                    (Some(_), None) => {
                        let hint = format!("{name} returns a value elsewhere, so it must here too.");
                        self.error("this `return` needs a value", span, "", hint);
                    }
                    (None, _) => {}
                }
            }
            (Context::Condition(outcome), Some(value)) => {
                let value = self.expect(value, BOOL, "what a condition returns");
                checked.push(Statement::Store(outcome.into(), value, span));
            }
            (_, Some(value)) => {
                let hint = "Only a function or a condition returns a value. A bare `return` comes just before a `}`.";
                self.error("nothing can be returned here", value.span, "this counts as the value", hint);
                self.is_reachable = true;
            }
            (_, None) => {}
        }
        Statement::Return(None)
    }
}

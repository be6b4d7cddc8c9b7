//! Calls of the program's functions and of the built-ins.

use super::{Checker, Context};
use crate::gridlok::ast;
use crate::gridlok::checked::{Action, Expr, ExprKind, Statement};
use crate::gridlok::inference::{Demand, FAULTY, INT, TEXT, Typed};
use crate::gridlok::vocabulary::{self, BUILT_INS, BuiltIn, Entry};
use crate::syntax_error::quote;
use crate::{Diagnostic, Severity, Span};

impl Checker {
    pub(super) fn call_statement(&mut self, call: &ast::Call) -> Option<Statement> {
        match (self.functions_by_name.get(&call.name.text), vocabulary::find(&BUILT_INS, &call.name.text)) {
            (Some(&function), _) => Some(Statement::Evaluate(self.function_call(function, call)?)),
            (None, built_in) => self.built_in(built_in?, call),
        }
    }

    pub(super) fn call_value(&mut self, call: &ast::Call) -> Option<Expr> {
        let name = &call.name;
        let function = self.functions_by_name.get(&name.text).copied();
        let built_in = vocabulary::find(&BUILT_INS, &name.text);
        match (function, built_in) {
            (Some(function), _) if self.signatures[function].result.is_some() => {
                return self.function_call(function, call);
            }
            (None, Some(entry)) if entry.meaning == BuiltIn::Random => {
                return self.has_values(call, entry).then(|| self.random(call));
            }
            (None, None) if self.scopes.find(&name.text).is_some() => {
                let hint = "An assignment is a statement of its own. To read an element, write `list[index]`.";
                self.error(format!("{} is not a function", quote(&name.text)), name.span, "this is a variable", hint);
            }
            (None, None) => self.unknown_name(&name.text, name.span, "function"),
            _ => {
                let error = Diagnostic::error(
                    format!("{} gives no value", quote(&name.text)),
                    call.span(),
                    "one is needed here",
                );
                self.diagnostics.push(match function {
                    Some(function) => {
                        error.also(self.signatures[function].name.span, "it has no `return` with a value")
                    }
                    None => error,
                });
            }
        }
        None
    }

    fn function_call(&mut self, function: usize, call: &ast::Call) -> Option<Expr> {
        if let Context::Definition(global) = self.context {
            self.uses.first_calling_global = self.uses.first_calling_global.or(Some(global));
        }
        let signature = &mut self.signatures[function];
        signature.mentions.push(call.name.span);
        let (count, result) = (signature.parameters.len(), signature.result);
        if let Some(error) = miscount(call, count, count) {
            self.diagnostics.push(error.also(signature.name.span, "defined here"));
            return None;
        }
        let mut arguments = Vec::new();
        for (position, value) in call.values.iter().enumerate() {
            let (parameter, ty) = &self.signatures[function].parameters[position];
            let subject = format!("{} of {}", quote(parameter), quote(&call.name.text));
            arguments.push(self.expect(value, *ty, &subject));
        }
        Some(Expr { kind: ExprKind::Call(function, arguments), ty: result.unwrap_or(FAULTY), span: call.span() })
    }

    /// Whether a built-in has as many values as it takes.
    fn has_values(&mut self, call: &ast::Call, entry: &Entry<BuiltIn>) -> bool {
        let (least, most) = match entry.meaning {
            BuiltIn::EndTurn => (0, 0),
            BuiltIn::RemovePiece | BuiltIn::Click | BuiltIn::Remove | BuiltIn::Random => (2, 2),
            BuiltIn::Place => (3, 4),
            _ => (1, 1),
        };
        let Some(error) = miscount(call, least, most) else { return true };
        let joins = matches!(entry.meaning, BuiltIn::Print | BuiltIn::Display) && call.values.len() > 1;
        let hint = if joins { "Join them with `+`.".to_owned() } else { format!("Write `{}`.", entry.signature) };
        self.diagnostics.push(error.hint(hint));
        false
    }

    fn built_in(&mut self, entry: &Entry<BuiltIn>, call: &ast::Call) -> Option<Statement> {
        if !self.has_values(call, entry) {
            return None;
        }
        let (values, span) = (&call.values, call.name.span);
        let action = match entry.meaning {
            BuiltIn::Random => return Some(Statement::Evaluate(self.random(call))),
            BuiltIn::Remove => return self.remove(&values[0], &values[1], span),
            BuiltIn::Place => {
                self.uses.place_with_visibility |= values.len() > 3;
                let (name, square) = (self.kind_name(&values[0]), self.coordinates(&values[1], &values[2]));
                Action::Place { name, square, visibility: values.get(3).map(|value| self.visibility(value)) }
            }
            BuiltIn::RemovePiece => Action::RemovePiece(self.coordinates(&values[0], &values[1])),
            BuiltIn::Click => {
                self.uses.click = true;
                Action::Click(self.coordinates(&values[0], &values[1]))
            }
            BuiltIn::ChangeType => {
                self.uses.change_type = true;
                self.use_this_piece(entry.name, span);
                Action::ChangeType(self.kind_name(&values[0]))
            }
            BuiltIn::SetVisibility => {
                self.uses.set_visibility = true;
                self.use_this_piece(entry.name, span);
                self.reveals |= !matches!(values[0].kind, ast::ExprKind::Bool(false) | ast::ExprKind::Int(0));
                Action::SetVisibility(self.visibility(&values[0]))
            }
            BuiltIn::RemovePlayer => {
                let name = self.expect(&values[0], TEXT, "a player's name");
                if let ExprKind::Text(text) = &name.kind {
                    self.players.require(text, name.span, Severity::Error, &mut self.diagnostics);
                }
                Action::RemovePlayer(name)
            }
            BuiltIn::EndTurn => Action::EndTurn,
            BuiltIn::Print => Action::Print(self.expression(&values[0])),
            BuiltIn::Display => Action::Display(self.expression(&values[0])),
        };
        Some(Statement::Act(Box::new(action), span))
    }

    fn random(&mut self, call: &ast::Call) -> Expr {
        let [from, until] =
            [0, 1].map(|position| Box::new(self.expect(&call.values[position], INT, "a bound of `rand`")));
        Expr { kind: ExprKind::Random(from, until), ty: INT, span: call.span() }
    }

    fn remove(&mut self, list: &ast::Expr, index: &ast::Expr, span: Span) -> Option<Statement> {
        let ast::ExprKind::Name(name) = &list.kind else {
            let hint = "To take a piece off the board, write `removePiece{x, y}`.";
            self.error("`remove` needs a list variable", list.span, "this is not a variable", hint);
            return None;
        };
        let (place, ty) = self.assignable(&ast::Word { text: name.clone(), span: list.span }, false)?;
        self.element_type(Typed { ty, span: list.span }, "what `remove` takes from");
        Some(Statement::RemoveElement { list: place, index: self.expect(index, INT, "an index"), span })
    }

    fn kind_name(&mut self, name: &ast::Expr) -> Expr {
        let name = self.expect(name, TEXT, "a piece's name");
        if let ExprKind::Text(text) = &name.kind {
            self.kinds.require(text, name.span, Severity::Error, &mut self.diagnostics);
        }
        name
    }

    fn visibility(&mut self, value: &ast::Expr) -> Expr {
        let value = self.expression(value);
        if matches!(value.kind, ExprKind::Int(..0 | 2..)) {
            self.error("this is not a visibility", value.span, "", "Write `true` or `false`; `1` and `0` count too.");
        }
        self.types.demand(Demand::Visibility(value.typed()));
        value
    }

    pub(super) fn use_this_piece(&mut self, word: &str, span: Span) {
        match self.context {
            Context::Handler => {}
            Context::Function(_) => self.uses.this_piece_in_functions = true,
            _ => {
                let error =
                    Diagnostic::error(format!("`{word}` needs a piece"), span, "no piece's handler is running here")
                        .note("It works in a piece's `onClick` and `onTurn`, and in the functions that they call.");
                self.diagnostics.push(error);
            }
        }
    }
}

fn miscount(call: &ast::Call, least: usize, most: usize) -> Option<Diagnostic> {
    let (name, given) = (quote(&call.name.text), call.values.len());
    if call.is_list {
        let error =
            Diagnostic::error(format!("the values for {name} end in a comma"), call.braces, "that makes a list");
        return Some(error.hint("Remove the comma. A list can be written only in a `def` or an assignment."));
    }
    let wanted = match (least, most) {
        _ if (least..=most).contains(&given) => return None,
        (0, 0) => "no values".to_owned(),
        (1, 1) => "1 value".to_owned(),
        _ if least == most => format!("{least} values"),
        _ => format!("{least} or {most} values"),
    };
    Some(Diagnostic::error(format!("{name} takes {wanted}"), call.span(), format!("this gives it {given}")))
}

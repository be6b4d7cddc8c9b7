//! Declares variables and finds them by name.

use std::collections::HashMap;

use super::Checker;
use crate::matrel::checked::{Type, Variable, VariableId};
use crate::matrel::syntax::ast;
use crate::matrel::vocabulary;
use crate::symbols::{Symbol, SymbolId, SymbolKind};
use crate::{Diagnostic, Span};

/// Looking for a near name costs a pass over all names, so only the first few diagnostics get one.
const MOST_SUGGESTIONS: usize = 30;

#[derive(Clone, Copy)]
pub struct Binding {
    pub id: VariableId,
    pub ty: Type,
    pub declaration: Span,
    pub symbol: SymbolId,
    /// How many blocks are around its declaration.
    depth: usize,
}

#[derive(Default)]
pub struct Variables<'s> {
    pub globals: Vec<Variable>,
    /// Of the code being checked.
    pub locals: Vec<Variable>,
    global_named: HashMap<&'s str, Binding>,
    /// The declarations in force, the innermost last. A global joins them when top-level code declares it.
    in_scope: HashMap<&'s str, Vec<Binding>>,
    /// The open blocks, with the names that each has declared.
    blocks: Vec<(Span, Vec<&'s str>)>,
    /// The latest declaration of each name whose block has ended.
    expired: HashMap<&'s str, Span>,
}

impl<'s> Checker<'s> {
    pub(super) fn declare_globals(&mut self, top_level: &[&ast::Statement]) {
        for statement in top_level {
            let ast::StatementKind::Declare { ty, name, .. } = statement.kind else { continue };
            if !self.variables.global_named.contains_key(self.text(name)) {
                let binding = self.bind(VariableId::Global(self.variables.globals.len()), name, ty, None);
                self.variables.globals.push(self.variable_named(name, ty, self.source.text().len()));
                self.variables.global_named.insert(self.text(name), binding);
            }
        }
    }

    fn bind(&mut self, id: VariableId, declaration: Span, ty: Type, scope: Option<Span>) -> Binding {
        let name = self.text(declaration);
        let symbol = Symbol::declared(name, SymbolKind::Variable, format!("{ty} {name}"), declaration, scope);
        Binding { id, ty, declaration, symbol: self.index.define(symbol), depth: self.variables.blocks.len() }
    }

    pub(super) fn in_block(&mut self, span: Span, check: impl FnOnce(&mut Self)) {
        self.variables.blocks.push((span, Vec::new()));
        check(self);
        let Variables { blocks, in_scope, expired, .. } = &mut self.variables;
        for name in blocks.pop().into_iter().flat_map(|(_, names)| names) {
            expired.extend(in_scope.get_mut(name).and_then(Vec::pop).map(|binding| (name, binding.declaration)));
        }
    }

    /// Brings a variable into scope from the offset `from`.
    pub(super) fn declare(&mut self, span: Span, ty: Type, from: usize) -> VariableId {
        let name = self.text(span);
        if let Some(first) = self.innermost(name).filter(|first| first.depth == self.variables.blocks.len()) {
            let error = Diagnostic::error(format!("{} is already declared", self.quote(span)), span, "declared again")
                .also(first.declaration, "first declared here");
            self.errors.push(error.hint(format!("To give it a new value, leave out the type: `{name} = …`.")));
        }
        let binding = match self.variables.blocks.last_mut() {
            None => Binding { ty, ..self.variables.global_named[name] },
            Some((block, names)) => {
                names.push(name);
                let (id, scope) = (VariableId::Local(self.variables.locals.len()), Span::new(from, block.end));
                self.variables.locals.push(self.variable_named(span, ty, scope.end));
                self.bind(id, span, ty, Some(scope))
            }
        };
        self.variables.in_scope.entry(name).or_default().push(binding);
        binding.id
    }

    /// Functions are checked last, when every global is in scope.
    pub(super) fn innermost(&self, name: &str) -> Option<Binding> {
        self.variables.in_scope.get(name)?.last().copied()
    }

    pub(super) fn variable(&mut self, span: Span) -> Option<Binding> {
        let Some(binding) = self.innermost(self.text(span)) else { return self.unknown_name(span) };
        self.index.mention(span, binding.symbol);
        Some(binding)
    }

    pub(super) fn unknown_name<T>(&mut self, span: Span) -> Option<T> {
        let name = self.text(span);
        if self.unknown_names.get(name).is_some_and(|&first| first < span) {
            return None;
        }
        self.repeated_unknown_names.extend(self.unknown_names.insert(name, span));
        let error = self.out_of_scope(span).unwrap_or_else(|| {
            let functions = self.function_named.keys().copied();
            let known = self.suggestible_variables().chain(functions.take(self.suggestion_budget()));
            vocabulary::unknown_name(name, span, known)
        });
        self.fail(error)
    }

    /// The error for a name that is declared, but not for this place.
    pub(super) fn out_of_scope(&self, span: Span) -> Option<Diagnostic> {
        let (name, quoted) = (self.text(span), self.quote(span));
        if let Some(global) = self.variables.global_named.get(name) {
            let error = Diagnostic::error(format!("{quoted} is used before it is declared"), span, "used here");
            return Some(error.also(global.declaration, "declared here").hint("Move the declaration above this."));
        }
        let declaration = *self.variables.expired.get(name)?;
        let error = Diagnostic::error(format!("{quoted} does not exist here"), span, "outside its block")
            .also(declaration, "this lasts only to the end of its block");
        Some(error.hint("Declare it before that block, or pass it to the function."))
    }

    pub(super) fn suggestible_variables(&self) -> impl Iterator<Item = &'s str> {
        let names = self.variables.in_scope.iter().take(self.suggestion_budget());
        names.filter(|(_, bindings)| !bindings.is_empty()).map(|(&name, _)| name)
    }

    fn suggestion_budget(&self) -> usize {
        if self.unknown_names.len() + self.reported_placeholders.len() <= MOST_SUGGESTIONS { usize::MAX } else { 0 }
    }
}

//! Declares variables, and finds what a name stands for in the code being checked.

use std::collections::HashMap;

use super::Checker;
use crate::matrel::checked::{Expr, ExprKind, Type, Variable, VariableId};
use crate::matrel::syntax::ast;
use crate::matrel::syntax::names::{Declaration, Scope};
use crate::matrel::vocabulary;
use crate::symbols::{Symbol, SymbolId, SymbolKind};
use crate::syntax_error::quote;
use crate::{Diagnostic, Span};

/// Looking for a near name costs a pass over all names, so only the first few diagnostics get one.
const MOST_SUGGESTIONS: usize = 30;

/// What may be stored in something that has a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Free,
    /// It can only be assigned as a whole.
    ListParameter,
    LoopVariable,
    MoveParameter,
    Constant,
}

#[derive(Clone, Copy)]
pub struct Binding {
    /// A constant has none.
    id: Option<VariableId>,
    /// [`Type::Nothing`] if its declaration is faulty.
    pub ty: Type,
    pub access: Access,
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
    /// The globals and constants, by the spans of their names.
    declared_globals: HashMap<Span, Binding>,
    /// The first of each name.
    global_named: HashMap<&'s str, Binding>,
    /// The declarations in force, the innermost last. A global joins them when top-level code declares it.
    in_scope: HashMap<&'s str, Vec<Binding>>,
    /// The open blocks, with the names that each has declared.
    blocks: Vec<(Span, Vec<&'s str>)>,
    /// The latest declaration of each name whose block has ended.
    expired: HashMap<&'s str, Span>,
}

impl<'s> Checker<'s> {
    /// Makes a global or a constant, if the item declares one. It is not yet in scope.
    pub(super) fn declare_global(&mut self, item: &ast::Item) {
        let (written, name, access) = match *item {
            ast::Item::Statement(ast::Statement { kind: ast::StatementKind::Declare { ty, name, .. }, .. }) => {
                (ty, name, Access::Free)
            }
            ast::Item::Constant(ast::Constant { ty, name, .. }) => (ty, name, Access::Constant),
            _ => return,
        };
        self.file = self.files.holding(name);
        let ty = self.type_or_nothing(&written);
        let id = (access == Access::Free).then(|| {
            self.variables.globals.push(self.variable_named(name, ty, self.source.file_at(name.start).span().end));
            VariableId::Global(self.variables.globals.len() - 1)
        });
        let binding = self.bind(id, name, ty, access, None);
        self.variables.declared_globals.insert(name, binding);
        self.variables.global_named.entry(self.source.slice(name)).or_insert(binding);
    }

    pub(super) fn first_global_matrix(&self) -> Option<usize> {
        self.files.items_as_run().into_iter().find_map(|item| {
            let ast::StatementKind::Declare { name, .. } = item.as_statement()?.kind else { return None };
            match self.variables.declared_globals[&name] {
                Binding { id: Some(VariableId::Global(global)), ty: Type::Matrix(_), .. } => Some(global),
                _ => None,
            }
        })
    }

    fn variable_named(&self, name: Span, ty: Type, scope_end: usize) -> Variable {
        Variable { name: self.text(name).to_owned(), name_span: name, ty, scope_end }
    }

    fn bind(
        &mut self,
        id: Option<VariableId>,
        declaration: Span,
        ty: Type,
        access: Access,
        scope: Option<Span>,
    ) -> Binding {
        let (kind, prefix) = if id.is_some() { (SymbolKind::Variable, "") } else { (SymbolKind::Constant, "const ") };
        let name = self.text(declaration);
        let symbol =
            Symbol::declared(name, kind, format!("{prefix}{} {name}", ty.name(&self.records)), declaration, scope);
        Binding { id, ty, access, declaration, symbol: self.index.define(symbol), depth: self.variables.blocks.len() }
    }

    pub(super) fn is_in_block(&self) -> bool {
        !self.variables.blocks.is_empty()
    }

    pub(super) fn in_block(&mut self, span: Span, check: impl FnOnce(&mut Self)) {
        self.variables.blocks.push((span, Vec::new()));
        check(self);
        let Variables { blocks, in_scope, expired, .. } = &mut self.variables;
        for name in blocks.pop().into_iter().flat_map(|(_, names)| names) {
            expired.extend(in_scope.get_mut(name).and_then(Vec::pop).map(|binding| (name, binding.declaration)));
        }
    }

    /// A local of the innermost block, which has no name yet.
    pub(super) fn add_local(&mut self, name: Span, ty: Type) -> VariableId {
        let scope_end = self.variables.blocks.last().map_or(name.end, |(block, _)| block.end);
        self.variables.locals.push(self.variable_named(name, ty, scope_end));
        VariableId::Local(self.variables.locals.len() - 1)
    }

    /// Brings a local into scope from the offset `from`.
    pub(super) fn declare(&mut self, span: Span, ty: Type, access: Access, from: usize) -> VariableId {
        let (id, name) = (self.add_local(span, ty), self.text(span));
        let scope = self.variables.blocks.last_mut().map(|(block, names)| {
            names.push(name);
            Span::new(from, block.end)
        });
        let binding = self.bind(Some(id), span, ty, access, scope);
        self.bring_into_scope(binding);
        id
    }

    /// Lets the name that is declared at `span` stand for a new local from here on, which is free to change.
    pub(super) fn rebind(&mut self, span: Span, ty: Type) -> VariableId {
        let id = self.add_local(span, ty);
        if let Some(binding) = self.variables.in_scope.get_mut(self.source.slice(span)).and_then(|all| all.last_mut()) {
            (binding.id, binding.access) = (Some(id), Access::Free);
        }
        id
    }

    pub(super) fn type_of_global(&self, name: Span) -> Type {
        self.variables.declared_globals[&name].ty
    }

    /// Brings the global or constant that is declared here into scope.
    pub(super) fn reveal_global(&mut self, name: Span) -> Option<VariableId> {
        let binding = self.variables.declared_globals[&name];
        self.bring_into_scope(binding);
        binding.id
    }

    fn bring_into_scope(&mut self, binding: Binding) {
        let (span, name) = (binding.declaration, self.text(binding.declaration));
        if let Some(first) = self.innermost(name).filter(|first| first.depth == binding.depth) {
            let hint = match first.access {
                Access::Constant => "Give one of them another name.".to_owned(),
                _ => format!("To give it a new value, leave out the type: `{name} = …`."),
            };
            let error = Diagnostic::error(format!("{} is already declared", self.quote(span)), span, "declared again");
            self.errors.push(error.also(first.declaration, "first declared here").hint(hint));
        }
        self.variables.in_scope.entry(name).or_default().push(binding);
    }

    /// Whether the file being checked holds or imports what is declared here.
    fn sees(&self, declaration: Span) -> bool {
        let file = &self.files.all[self.file];
        file.source.span().touches(declaration.start) || file.sees.contains(&self.files.holding(declaration))
    }

    pub(super) fn function_named(&self, name: Span) -> Option<usize> {
        self.functions_by_name
            .get(self.text(name))
            .copied()
            .filter(|&function| self.sees(self.signatures[function].name))
    }

    pub(super) fn record_named(&self, name: Span) -> Option<usize> {
        self.records_by_name.get(self.text(name)).copied().filter(|&record| self.sees(self.records[record].name_span))
    }

    /// Functions are checked last, when every global is in scope.
    pub(super) fn innermost(&self, name: &str) -> Option<Binding> {
        self.variables.in_scope.get(name)?.last().copied().filter(|binding| self.sees(binding.declaration))
    }

    pub(super) fn variable(&mut self, span: Span) -> Option<Binding> {
        let Some(binding) = self.innermost(self.text(span)) else { return self.unknown_name(span) };
        self.index.mention(span, binding.symbol);
        (binding.ty != Type::Nothing).then_some(binding)
    }

    /// The value of what is named at `span`.
    pub(super) fn read(&mut self, binding: Binding, span: Span) -> Option<Expr> {
        let kind = match binding.id {
            None => self.value_of_constant(binding, span)?,
            Some(_) if self.constants.current.is_some() => {
                return self.forbid_in_constant(&format!("the variable {}", self.quote(span)), span).and(None);
            }
            Some(id) => ExprKind::Variable(id),
        };
        Some(Expr { kind, ty: binding.ty, span })
    }

    /// What hides the word of the language that is written here.
    pub(super) fn hider(&self, word: Span) -> Option<Declaration<'s>> {
        let head = self.part.map(|part| part.head).or(self.function.map(|function| self.signatures[function].name));
        let scope = head.map_or(Scope::TopLevel, |head| Scope::Function(head.start));
        self.files.all[self.file].parsed.names.hider(self.text(word), scope)
    }

    /// If the error is about a word that is hidden, adds what hides it.
    pub(super) fn blame_hidden_word(&self, error: Diagnostic) -> Diagnostic {
        match self.hider(error.primary.span) {
            Some(hider) => hider.explain_hiding(error),
            None => error,
        }
    }

    pub(super) fn unknown_type<T>(&mut self, span: Span) -> Option<T> {
        let errors_before = self.errors.len();
        self.unknown_name::<()>(span);
        if let Some(error) = self.errors.get_mut(errors_before).filter(|error| error.secondary.is_empty()) {
            error.title = format!("unknown type {}", quote(self.source.slice(span)));
            error.hint = {
                let types = ["int", "boolean", "string", "cell", "cells", "float", "matrix"];
                vocabulary::hint_for_unknown(self.source.slice(span), self.records_by_name.keys().copied().chain(types))
            };
        }
        None
    }

    pub(super) fn unknown_name<T>(&mut self, span: Span) -> Option<T> {
        let name = self.text(span);
        if self.unknown_names.get(name).is_some_and(|&first| first < span) {
            return None;
        }
        self.repeated_unknown_names.extend(self.unknown_names.insert(name, span));
        let elsewhere = self.not_imported(span).or_else(|| self.out_of_scope(span));
        let hidden = || self.hider(span).map(|hider| hider.hides(span));
        let error = elsewhere.or_else(hidden).unwrap_or_else(|| {
            let functions = self.functions_by_name.keys().chain(self.records_by_name.keys()).copied();
            let known = self.suggestible_variables().chain(functions.take(self.suggestion_budget()));
            let known = known.chain(self.files.dialect.own_words());
            vocabulary::unknown_name(name, span, known, self.files.dialect)
        });
        // One that takes operands would not have parsed as a name.
        let may_be_built_in = self.files.dialect.built_in(name).is_some_and(|row| row.operand_count() == 0);
        self.fail(if may_be_built_in { self.blame_hidden_word(error) } else { error })
    }

    /// The error for a name of another file, which this one does not import.
    fn not_imported(&self, span: Span) -> Option<Diagnostic> {
        let name = self.text(span);
        let function = self.functions_by_name.get(name).map(|&function| self.signatures[function].name);
        let record = self.records_by_name.get(name).map(|&record| self.records[record].name_span);
        let global = self.variables.global_named.get(name).map(|global| global.declaration);
        let declaration = function.or(record).or(global).filter(|&declaration| !self.sees(declaration))?;
        let title = format!("{} is in a file that this one does not import", self.quote(span));
        let error = Diagnostic::error(title, span, "not visible here").also(declaration, "declared here");
        Some(error.hint("Import that file. If it imports this one, move what both need into a third."))
    }

    /// The error for a name that is declared, but not for this place.
    pub(super) fn out_of_scope(&self, span: Span) -> Option<Diagnostic> {
        let (name, quoted) = (self.text(span), self.quote(span));
        if let Some(global) = self.variables.global_named.get(name).filter(|global| self.sees(global.declaration)) {
            let is_imported = self.files.holding(global.declaration) != self.file;
            let hint = if is_imported { "Move the import above this." } else { "Move the declaration above this." };
            let error = Diagnostic::error(format!("{quoted} is used before it is declared"), span, "used here");
            return Some(error.also(global.declaration, "declared here").hint(hint));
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

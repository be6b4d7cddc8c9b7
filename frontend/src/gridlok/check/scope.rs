//! Variables: declaring them, finding them, and noticing those that nothing reads.

use std::collections::HashMap;

use super::{Checker, Context, declared_twice};
use crate::gridlok::ast::Word;
use crate::gridlok::checked::{Place, TypeId, Variable};
use crate::gridlok::vocabulary::{self, BUILT_INS, OUTCOMES, PREDEFINED};
use crate::syntax_error::quote;
use crate::{Diagnostic, Span};

pub struct Declaration {
    pub variable: Variable,
    pub place: Place,
    /// `win`, `lose` and `draw` have none.
    pub definition: Option<Span>,
    pub mentions: Vec<Span>,
    /// It was declared by `def`, and nothing has read it.
    is_idle: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

struct Frame {
    span: Span,
    declared: Vec<usize>,
}

/// The globals are declared first, so a global's number is also its index in `declarations`.
#[derive(Default)]
pub struct Scopes {
    declarations: Vec<Declaration>,
    /// Each name's declarations that are in scope, innermost last.
    visible: HashMap<String, Vec<usize>>,
    frames: Vec<Frame>,
    /// Of the body being checked.
    locals: Vec<usize>,
}

impl Scopes {
    pub fn enter(&mut self, span: Span) {
        self.frames.push(Frame { span, declared: Vec::new() });
    }

    pub fn leave(&mut self) {
        for index in self.frames.pop().into_iter().flat_map(|frame| frame.declared) {
            self.visible.get_mut(&self.declarations[index].variable.name).and_then(Vec::pop);
        }
    }

    pub fn predefine(&mut self, name: &str, ty: TypeId) {
        self.add(name, None, ty, false);
    }

    fn add(&mut self, name: &str, definition: Option<Span>, ty: TypeId, is_idle: bool) -> usize {
        let index = self.declarations.len();
        let (mut place, mut scope) = (Place::Global(index), None);
        if let Some(frame) = self.frames.last_mut() {
            place = Place::Local(self.locals.len());
            scope = definition.map(|definition| definition.to(frame.span));
            frame.declared.push(index);
            self.locals.push(index);
        }
        let variable = Variable { name: name.to_owned(), ty, scope, is_assigned: false };
        self.declarations.push(Declaration { variable, place, definition, mentions: Vec::new(), is_idle });
        self.visible.entry(name.to_owned()).or_default().push(index);
        index
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        self.visible.get(name)?.last().copied()
    }

    pub fn find(&self, name: &str) -> Option<&Declaration> {
        self.index_of(name).map(|index| &self.declarations[index])
    }

    /// Where the innermost scope declares this name, if it does.
    fn clash(&self, name: &str) -> Option<Span> {
        let index = self.index_of(name)?;
        let is_innermost =
            self.frames.last().is_none_or(|frame| frame.declared.first().is_some_and(|&first| first <= index));
        self.declarations[index].definition.filter(|_| is_innermost)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.visible.iter().filter(|(_, declared)| !declared.is_empty()).map(|(name, _)| name.as_str())
    }

    pub fn global_type(&self, global: usize) -> TypeId {
        self.declarations[global].variable.ty
    }

    pub fn globals(&self) -> Vec<Variable> {
        let globals = self.declarations.iter().take_while(|declaration| matches!(declaration.place, Place::Global(_)));
        globals.map(|declaration| declaration.variable.clone()).collect()
    }

    pub fn take_locals(&mut self) -> Vec<Variable> {
        self.locals.drain(..).map(|index| self.declarations[index].variable.clone()).collect()
    }

    pub fn unused(&self) -> impl Iterator<Item = Diagnostic> {
        self.declarations.iter().filter(|declaration| declaration.is_idle).filter_map(|declaration| {
            let title = format!("{} is never used", quote(&declaration.variable.name));
            let warning = Diagnostic::warning(title, declaration.definition?, "nothing reads this variable");
            Some(warning.hint("Remove it, or use it."))
        })
    }

    pub fn into_declarations(self) -> Vec<Declaration> {
        self.declarations
    }
}

impl Checker {
    pub(super) fn declare_global(&mut self, name: &Word, ty: TypeId) {
        self.declare(name, ty, true);
    }

    /// Declares a parameter or a loop's variable, and returns its number among the locals.
    pub(super) fn declare_local(&mut self, name: &Word, ty: TypeId) -> usize {
        self.declare(name, ty, false);
        self.scopes.locals.len() - 1
    }

    pub(super) fn declare(&mut self, name: &Word, ty: TypeId, is_def: bool) -> Place {
        self.check_new_name(name);
        if let Some(first) = self.scopes.clash(&name.text) {
            let error = declared_twice(name, first);
            let assignment =
                format!("To change the variable, leave out `def`: {}.", quote(&format!("{}{{…}}", name.text)));
            self.diagnostics.push(if is_def && !self.scopes.frames.is_empty() {
                error.hint(assignment)
            } else {
                error
            });
        }
        let index = self.scopes.add(&name.text, Some(name.span), ty, is_def);
        self.scopes.declarations[index].place
    }

    pub(super) fn check_new_name(&mut self, name: &Word) {
        let text = name.text.as_str();
        if built_in_names().any(|reserved| reserved == text) {
            self.diagnostics.push(vocabulary::reserved(text, name.span));
        } else if text.starts_with(char::is_uppercase) || text.contains('_') {
            let error = Diagnostic::error(format!("{} cannot be a name", quote(text)), name.span, "")
                .note("A name starts with a small letter, and has only letters and digits.");
            self.diagnostics.push(error.hint(format!("Call it {}.", quote(&camel_case(text)))));
        }
    }

    /// The variable of this name, if one is in scope.
    pub(super) fn variable(&mut self, name: &str, span: Span, access: Access) -> Option<(Place, TypeId)> {
        let index = self.scopes.index_of(name)?;
        let declaration = &mut self.scopes.declarations[index];
        declaration.mentions.push(span);
        declaration.is_idle &= access == Access::Write;
        declaration.variable.is_assigned |= access == Access::Write;
        if matches!(self.context, Context::Definition(current) if current <= index) {
            let error =
                Diagnostic::error(format!("{} is used before its `def`", quote(name)), span, "it has no value yet")
                    .also(declaration.definition.unwrap_or(span), "defined here");
            self.diagnostics.push(error.hint("A top-level `def` can use only those above it."));
        }
        Some((declaration.place, declaration.variable.ty))
    }

    /// Reports a name that means nothing, unless it has been reported before.
    pub(super) fn unknown_name(&mut self, name: &str, span: Span, noun: &str) {
        if !self.unknown_names.insert(name.to_owned()) {
            return;
        }
        let error = Diagnostic::error(format!("there is no {noun} named {}", quote(name)), span, "not found");
        let functions = self.functions_by_name.keys().map(String::as_str);
        let players = self.players.names().filter(|_| self.context == Context::Setup);
        let words = built_in_names().chain(["true", "false", "empty"]);
        let candidates = words.map(|word| -> &str { word }).chain(self.scopes.names()).chain(functions).chain(players);
        let is_quotable = |roster: &super::Roster| roster.names().any(|known| known == name);
        let error = match self.nearest(name, candidates) {
            _ if self.diagnostics.len() >= super::MOST_SUGGESTIONS => error,
            _ if noun == "variable" && (is_quotable(&self.kinds) || is_quotable(&self.players)) => {
                error.hint(format!("The name of a piece or a player goes in quotes: `\"{name}\"`."))
            }
            _ if name == "movePiece" => {
                error.hint("To move a piece, put a new one down and take the old one off: `place{name, x, y} removePiece{pieceRow, pieceCol}`.")
            }
            Some(near) => error.suggest(Some(near)),
            None if noun == "function" => error,
            None => error.hint(format!("Declare it first, with {}.", quote(&format!("def {name} {{…}}")))),
        };
        self.diagnostics.push(error);
    }
}

fn built_in_names() -> impl Iterator<Item = &'static str> {
    let functions = BUILT_INS.iter().map(|entry| entry.name);
    functions.chain(PREDEFINED.iter().map(|entry| entry.name)).chain(OUTCOMES.iter().map(|entry| entry.name))
}

fn camel_case(name: &str) -> String {
    let is_shouted = !name.contains(char::is_lowercase);
    let mut result = String::new();
    for word in name.split('_') {
        let word = if is_shouted { word.to_lowercase() } else { word.to_owned() };
        let mut letters = word.chars();
        let Some(first) = letters.next() else { continue };
        result += &if result.is_empty() { first.to_lowercase().to_string() } else { first.to_uppercase().to_string() };
        result.extend(letters);
    }
    if result.starts_with(char::is_alphabetic) { result } else { format!("n{result}") }
}

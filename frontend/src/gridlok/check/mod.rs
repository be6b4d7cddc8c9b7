//! Resolves names and infers types, turning the syntax tree into the checked one.

mod call;
mod expression;
mod header;
mod loops;
mod roster;
mod scope;
mod statement;

use std::collections::{HashMap, HashSet};

use super::ast::{self, MemberKind, Outcome, PiecePart, Word};
use super::checked::{Body, Function, Kind, Place, Program, Statement, TypeId, Uses};
use super::inference::{BOOL, Inference};
use crate::suggest::nearest;
use crate::syntax_error::quote;
use crate::{Diagnostic, Span};
use header::Header;
pub use roster::Roster;
pub use scope::Declaration;
use scope::Scopes;

/// Searching all names for a near one is slow, so a flood of errors goes without.
const MOST_SUGGESTIONS: usize = 100;

/// All that could be made out. The program is fit to run only if no diagnostic is an error.
pub struct Analysis {
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub declarations: Vec<Declaration>,
    pub signatures: Vec<Signature>,
    pub kinds: Roster,
    pub players: Roster,
}

pub struct Signature {
    pub name: Word,
    pub parameters: Vec<(String, TypeId)>,
    pub result: Option<TypeId>,
    pub mentions: Vec<Span>,
}

/// What the code being checked is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// The `def` of this global.
    Definition(usize),
    Setup,
    Handler,
    Condition(Outcome),
    Function(usize),
}

struct Checker {
    types: Inference,
    diagnostics: Vec<Diagnostic>,
    scopes: Scopes,
    signatures: Vec<Signature>,
    functions_by_name: HashMap<String, usize>,
    kinds: Roster,
    players: Roster,
    rows: i32,
    columns: i32,
    uses: Uses,
    /// Names already reported as unknown.
    unknown_names: HashSet<String>,

    context: Context,
    loop_depth: usize,
    is_reachable: bool,
    /// A handler of the piece being checked holds a `visible{…}` that may reveal it.
    reveals: bool,
}

pub fn check(file: &ast::File) -> Analysis {
    let mut diagnostics = Vec::new();
    let mut header = Header::read(file, &mut diagnostics);
    let mut checker = Checker {
        types: Inference::new(),
        diagnostics,
        scopes: Scopes::default(),
        signatures: Vec::new(),
        functions_by_name: HashMap::new(),
        kinds: std::mem::take(&mut header.kinds),
        players: std::mem::take(&mut header.players),
        rows: header.rows,
        columns: header.columns,
        uses: Uses::default(),
        unknown_names: HashSet::new(),
        context: Context::Setup,
        loop_depth: 0,
        is_reachable: true,
        reveals: false,
    };
    let mut program = checker.program(header);
    checker.types.settle();
    program.types = checker.types.resolve_all();
    checker.diagnostics.append(&mut checker.types.errors);
    if !checker.diagnostics.iter().any(Diagnostic::is_error) {
        checker.diagnostics.extend(checker.scopes.unused());
    }
    let Checker { diagnostics, scopes, signatures, kinds, players, .. } = checker;
    Analysis { program, diagnostics, declarations: scopes.into_declarations(), signatures, kinds, players }
}

impl Checker {
    fn program(&mut self, header: Header) -> Program {
        let definitions = self.declare_top_level(&header.members);
        let mut defined: Vec<Option<Statement>> = Vec::new();
        // Clashes are found in source order, except that a literal decides its global's type before any use can.
        for (index, definition) in definitions.iter().enumerate() {
            defined.push(is_literal(definition).then(|| self.global_definition(index, definition)));
        }

        let mut program = Program {
            game: header.game,
            rows: header.rows,
            columns: header.columns,
            board_image: header.board_image,
            players: self.players.names().map(str::to_owned).collect(),
            event_order: header.event_order,
            ..Program::default()
        };
        let mut next_definition = 0;
        for member in header.members {
            match &member.content {
                MemberKind::Def(definition) => {
                    defined[next_definition].get_or_insert_with(|| self.global_definition(next_definition, definition));
                    next_definition += 1;
                }
                MemberKind::Fun(function) => program.functions.push(self.function(program.functions.len(), function)),
                MemberKind::Piece(parts) => program.kinds.push(self.kind(parts)),
                MemberKind::Setup(block) => program.setup = self.body(Context::Setup, block),
                &MemberKind::Condition(outcome, ref block) => {
                    program.conditions[outcome as usize] = self.body(Context::Condition(outcome), block);
                }
                _ => {}
            }
        }

        program.definitions.span = header.game;
        program.definitions.statements = defined.into_iter().flatten().collect();
        program.globals = self.scopes.globals();
        program.uses = self.uses;
        program
    }

    /// Declares every function and global, and returns the `def`s.
    fn declare_top_level<'a>(&mut self, members: &[&'a ast::Member]) -> Vec<&'a ast::Call> {
        for outcome in Outcome::ALL {
            self.scopes.predefine(outcome.name(), BOOL);
        }
        let mut definitions = Vec::new();
        for member in members {
            match &member.content {
                MemberKind::Def(definition) => {
                    self.refuse_function_name(&definition.name);
                    let ty = self.types.unknown();
                    self.declare_global(&definition.name, ty);
                    definitions.push(definition);
                }
                MemberKind::Fun(function) => self.declare_function(function),
                _ => {}
            }
        }
        definitions
    }

    fn declare_function(&mut self, function: &ast::Function) {
        let name = &function.name;
        self.check_new_name(name);
        self.refuse_function_name(name);
        if let Some(global) = self.scopes.find(&name.text).and_then(|variable| variable.definition) {
            self.diagnostics.push(declared_twice(name, global));
        }
        self.functions_by_name.entry(name.text.clone()).or_insert(self.signatures.len());
        let parameters = function.parameters.iter().map(|name| (name.text.clone(), self.types.unknown())).collect();
        let result = statement::returns_value(&function.body).then(|| self.types.unknown());
        self.signatures.push(Signature { name: name.clone(), parameters, result, mentions: Vec::new() });
    }

    fn refuse_function_name(&mut self, name: &Word) {
        if let Some(&earlier) = self.functions_by_name.get(&name.text) {
            self.diagnostics.push(declared_twice(name, self.signatures[earlier].name.span));
        }
    }

    fn global_definition(&mut self, index: usize, definition: &ast::Call) -> Statement {
        let global = Outcome::ALL.len() + index;
        self.context = Context::Definition(global);
        let value = self.stored_value(definition);
        self.types.require(self.scopes.global_type(global), value.typed(), &quote(&definition.name.text));
        Statement::Define(Place::Global(global), value)
    }

    fn function(&mut self, index: usize, function: &ast::Function) -> Function {
        self.scopes.enter(function.body.span);
        for (position, name) in function.parameters.iter().enumerate() {
            self.declare_local(name, self.signatures[index].parameters[position].1);
        }
        let body = self.body(Context::Function(index), &function.body);
        self.scopes.leave();
        let result = self.signatures[index].result;
        if result.is_some() && self.is_reachable {
            let title = format!("{} can reach its end without returning a value", quote(&function.name.text));
            let end = Span::new(function.body.span.end - 1, function.body.span.end);
            let error = Diagnostic::error(title, function.name.span, "this function gives a value elsewhere");
            self.diagnostics.push(error.also(end, "but not here").hint("Add a `return` with a value at the end."));
        }
        Function { name: function.name.text.clone(), parameter_count: function.parameters.len(), result, body }
    }

    fn kind(&mut self, parts: &[ast::Keyed<PiecePart>]) -> Kind {
        let mut kind = Kind::default();
        self.reveals = false;
        for part in parts {
            match &part.content {
                PiecePart::Name(name) => kind.name.clone_from(&name.text),
                PiecePart::Image(path) => kind.image = Some(header::image(path)),
                PiecePart::OnClick(block) => kind.on_click = Some(self.body(Context::Handler, block)),
                PiecePart::OnTurn(block) => kind.on_turn = Some(self.body(Context::Handler, block)),
            }
        }
        Kind { starts_hidden: self.reveals, ..kind }
    }

    fn body(&mut self, context: Context, block: &ast::Block) -> Body {
        (self.context, self.is_reachable) = (context, true);
        let statements = self.block(block);
        Body { span: block.span, locals: self.scopes.take_locals(), statements }
    }

    fn error(&mut self, title: impl Into<String>, span: Span, label: &str, hint: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(title, span, label).hint(hint));
    }

    fn nearest<'a>(&self, name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
        if self.diagnostics.len() < MOST_SUGGESTIONS { nearest(name, candidates) } else { None }
    }
}

fn is_literal(definition: &ast::Call) -> bool {
    use ast::ExprKind::{Bool, Empty, Int, Text};
    definition.values.iter().all(|value| matches!(value.kind, Int(_) | Bool(_) | Text(_) | Empty))
}

fn declared_twice(name: &Word, first: Span) -> Diagnostic {
    Diagnostic::error(format!("{} is declared twice", quote(&name.text)), name.span, "declared again here")
        .also(first, "first declared here")
        .hint("Give one of them another name.")
}

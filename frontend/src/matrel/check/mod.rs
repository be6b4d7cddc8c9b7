//! Syntax tree to checked tree.
//!
//! A method that returns `None` has reported why, and its callers report nothing more about that code.

mod built_ins;
mod calls;
mod constants;
mod conversions;
mod evaluate;
mod expressions;
mod flow;
mod game;
mod lists;
mod loops;
mod names;
mod operators;
mod places;
mod players;
mod queries;
mod selections;
mod sets;
mod statements;
mod strings;
mod types;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::checked::{Body, Expr, ExprKind, Function, Game, Program, Record, Statement, StatementKind, Type};
use super::files::Files;
use super::syntax::ast;
use super::syntax::names::Dialect;
use crate::symbols::{Symbol, SymbolId, SymbolIndex, SymbolKind};
use crate::syntax_error::quote;
use crate::{Diagnostic, Source, Span};
use constants::Constants;
use game::Part;
use names::{Access, Variables};
use types::RecordSymbols;

pub struct Outcome {
    /// Whole only if there are no errors.
    pub program: Program,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub index: SymbolIndex,
}

struct Signature {
    name: Span,
    parameters: Vec<(Span, Type)>,
    /// `None` if its written type is faulty.
    result: Option<Type>,
    is_appendix: bool,
    /// As hover and hints show it.
    text: String,
    symbol: SymbolId,
}

struct Checker<'s> {
    source: &'s Source,
    files: &'s Files<'s>,
    /// The index of the file being checked.
    file: usize,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    index: SymbolIndex,
    signatures: Vec<Signature>,
    functions_by_name: HashMap<&'s str, usize>,
    records: Vec<Record>,
    records_by_name: HashMap<&'s str, usize>,
    record_symbols: Vec<RecordSymbols>,
    /// Kept until the end, since a field may name a record that has no symbol yet.
    record_mentions: Vec<(Span, usize)>,
    constants: Constants,
    variables: Variables<'s>,
    /// The first use of each, which alone is reported.
    unknown_names: HashMap<&'s str, Span>,
    /// Uses that were reported before an earlier one was met: functions are checked after the code around them.
    repeated_unknown_names: HashSet<Span>,
    /// The `<name>`s in strings that name nothing with a text. Each is reported once.
    reported_placeholders: HashSet<&'s str>,
    /// The function being checked; `None` at top level.
    function: Option<usize>,
    /// The part of a game's rules being checked.
    part: Option<Part>,
    /// `None` unless the program is a game whose `players` are sound.
    players: Option<Vec<Arc<str>>>,
    /// A game's first global matrix.
    board: Option<usize>,
    loop_depth: usize,
}

pub fn check<'s>(source: &'s Source, files: &'s Files<'s>) -> Outcome {
    let items = || files.all.iter().flat_map(|file| &file.parsed.items);
    let (mut functions, mut records) = (Vec::new(), Vec::new());
    for item in items() {
        match item {
            ast::Item::Function(function) => functions.push(function),
            ast::Item::Record(record) => records.push(record),
            _ => {}
        }
    }
    let mut checker = Checker::new(source, files);
    checker.declare_records(&records);
    functions.iter().for_each(|function| checker.declare_function(function));
    items().for_each(|item| checker.declare_global(item));
    let players = checker.declare_players(files.items_as_run().into_iter());
    checker.board = players.and_then(|_| checker.first_global_matrix());
    let top_level = checker.top_level();
    let functions = functions.iter().enumerate().map(|(index, function)| checker.function(index, function)).collect();
    let game = players.map(|players| checker.game(players));
    if checker.is_game() && game.is_none() {
        checker.errors = vec![checker.players_lacking()];
    }
    checker.finish(functions, top_level, game)
}

impl<'s> Checker<'s> {
    fn new(source: &'s Source, files: &'s Files<'s>) -> Checker<'s> {
        Checker {
            source,
            files,
            file: 0,
            errors: Vec::new(),
            warnings: Vec::new(),
            index: SymbolIndex::default(),
            signatures: Vec::new(),
            functions_by_name: HashMap::new(),
            records: Vec::new(),
            records_by_name: HashMap::new(),
            record_symbols: Vec::new(),
            record_mentions: Vec::new(),
            constants: Constants::default(),
            variables: Variables::default(),
            unknown_names: HashMap::new(),
            repeated_unknown_names: HashSet::new(),
            reported_placeholders: HashSet::new(),
            function: None,
            part: None,
            players: None,
            board: None,
            loop_depth: 0,
        }
    }

    fn finish(self, functions: Vec<Function>, top_level: Body, game: Option<Game>) -> Outcome {
        let Checker { mut errors, warnings, mut index, records, .. } = self;
        errors.retain(|error| !self.repeated_unknown_names.contains(&error.primary.span));
        for (span, record) in self.record_mentions {
            index.mention(span, self.record_symbols[record].record);
        }
        let (constants, globals) = (self.constants.stored, self.variables.globals);
        let program = Program { records, constants, globals, functions, top_level, game };
        Outcome { program, errors, warnings, index }
    }

    fn text(&self, span: Span) -> &'s str {
        self.source.slice(span)
    }

    fn quote(&self, span: Span) -> String {
        quote(self.text(span))
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.errors.push(error);
        None
    }

    fn is_game(&self) -> bool {
        self.files.dialect == Dialect::Game
    }

    fn in_appendix_function(&self) -> bool {
        self.function.is_some_and(|function| self.signatures[function].is_appendix)
    }

    fn declare_function(&mut self, function: &ast::Function) {
        self.file = self.files.holding(function.name);
        let (name, is_appendix) = (self.text(function.name), function.is_appendix());
        if let Some(untyped) = function.parameters.iter().find(|parameter| parameter.ty.is_none() && !is_appendix) {
            self.errors.push(self.lacks_type("parameter", untyped.name));
        }
        let typed = |parameter: &ast::Parameter| {
            (parameter.name, parameter.ty.map_or(Type::Int, |ty| self.type_or_nothing(&ty)))
        };
        let parameters: Vec<_> = function.parameters.iter().map(typed).collect();
        let unwritten = if is_appendix { Type::Int } else { Type::Nothing };
        let result = function.result.map_or(Some(unwritten), |ty| self.resolve_type(&ty));
        let listed: Vec<_> =
            parameters.iter().map(|&(name, ty)| format!("{} {}", ty.name(&self.records), self.text(name))).collect();
        let text = format!("{} {name} {{{}}}", result.unwrap_or(unwritten).name(&self.records), listed.join(", "));
        let symbol = self.index.define(Symbol::declared(name, SymbolKind::Function, text.clone(), function.name, None));
        self.functions_by_name.insert(name, self.signatures.len());
        self.signatures.push(Signature { name: function.name, parameters, result, is_appendix, text, symbol });
    }

    fn top_level(&mut self) -> Body {
        let mut statements = Vec::new();
        let mut has_run = vec![false; self.files.all.len()];
        self.run_file(self.files.all.len() - 1, &mut has_run, &mut statements);
        statements.extend(self.call_of_main());
        Body { locals: std::mem::take(&mut self.variables.locals), statements }
    }

    /// Appends a file's top-level statements, unless an earlier import has.
    fn run_file(&mut self, file: usize, has_run: &mut [bool], checked: &mut Vec<Statement>) {
        if std::mem::replace(&mut has_run[file], true) {
            return;
        }
        let (files, importer) = (self.files, std::mem::replace(&mut self.file, file));
        let items = &files.all[file].parsed.items;
        for item in items {
            match item {
                ast::Item::Statement(statement) => self.statement(statement, checked),
                ast::Item::Constant(constant) => self.constant(constant),
                ast::Item::Import { path, .. } => {
                    files.imported_by(*path).into_iter().for_each(|imported| self.run_file(imported, has_run, checked));
                }
                _ => {}
            }
        }
        items.windows(2).for_each(|pair| self.forbid_otherwise_as_else(&pair[0], &pair[1]));
        self.reaches_end(items.iter().filter_map(ast::Item::as_statement));
        self.file = importer;
    }

    fn call_of_main(&self) -> Option<Statement> {
        let first = self.files.first();
        let only_declares =
            first.parsed.items.iter().filter_map(ast::Item::as_statement).all(|statement| {
                matches!(statement.kind, ast::StatementKind::Declare { .. } | ast::StatementKind::Empty)
            });
        let function = *self.functions_by_name.get("main")?;
        let Signature { name: span, ref parameters, result, .. } = self.signatures[function];
        let call = Expr { kind: ExprKind::Call { function, arguments: Vec::new() }, ty: result?, span };
        let is_called =
            !self.is_game() && only_declares && parameters.is_empty() && first.source.span().touches(span.start);
        is_called.then_some(Statement { kind: StatementKind::Evaluate(call), span })
    }

    fn function(&mut self, index: usize, function: &ast::Function) -> Function {
        (self.function, self.file) = (Some(index), self.files.holding(function.name));
        let parameters = self.signatures[index].parameters.clone();
        let result = self.signatures[index].result.unwrap_or(Type::Nothing);
        let mut statements = Vec::new();
        self.in_block(function.span, |checker| {
            for &(name, ty) in &parameters {
                checker.declare(name, ty, if ty.is_list() { Access::ListParameter } else { Access::Free }, name.end);
            }
            function.body.statements.iter().for_each(|statement| checker.statement(statement, &mut statements));
        });
        if self.reaches_end(&function.body.statements) && result != Type::Nothing {
            let end = Span::new(function.body.span.end.saturating_sub(1), function.body.span.end);
            if function.is_appendix() {
                statements
                    .push(Statement { kind: StatementKind::Return(Some(self.default_of(result, end))), span: end });
            } else {
                self.errors.push(self.missing_return(function.name, result, end));
            }
        }
        Function {
            name: self.text(function.name).to_owned(),
            name_span: function.name,
            parameter_count: parameters.len(),
            result,
            body: Body { locals: std::mem::take(&mut self.variables.locals), statements },
        }
    }

    fn missing_return(&self, name: Span, result: Type, end: Span) -> Diagnostic {
        let title = format!("{} can end without returning a value", self.quote(name));
        Diagnostic::error(title, name, format!("must return {}", self.a(result)))
            .also(end, "but can reach its end")
            .hint("Add a last `return`, for when no condition above it holds.")
    }
}

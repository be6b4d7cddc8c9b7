//! Checked tree to IR.

mod built_ins;
mod expressions;
mod matrices;
mod statements;
mod storage;

use midend::{Block, Builder, Element, FuncId, Module, Position, Value};

use super::checked::{Body, Content, Function, Program, Type};
use crate::{Source, Span};
use storage::{Global, Local};

/// With `debug`, the code tells a debugger the values of its variables.
pub fn lower(program: &Program, source: &Source, debug: bool) -> Module {
    let mut module = Module::new(source.name());
    let globals = program.globals.iter().map(|global| Global::declare(&mut module, source, global)).collect();
    let functions = program.functions.iter().map(|function| declare(&mut module, source, function)).collect();
    let shared = Shared { source, debug, globals, functions };

    let entry = module.entry();
    Lowering::new(&mut module, &shared, entry, None).body(&program.top_level);
    for (function, &id) in program.functions.iter().zip(&shared.functions) {
        Lowering::new(&mut module, &shared, id, Some(function)).body(&function.body);
    }
    module
}

/// The IR values that stand for one of the language's: two for a cell, none for nothing, else one.
type Words = Vec<Value>;

fn word_types(ty: Type) -> Vec<midend::Type> {
    match ty {
        Type::Int => vec![midend::Type::Int],
        Type::Boolean => vec![midend::Type::Bool],
        Type::String => vec![midend::Type::Str],
        Type::Cell => vec![midend::Type::Int; 2],
        Type::Matrix(Content::String) => vec![midend::Type::matrix(Element::Str)],
        Type::Matrix(Content::Int) | Type::Float | Type::List(_) | Type::Record(_) => {
            unreachable!("the checker makes no such node")
        }
        Type::Nothing => Vec::new(),
    }
}

fn position(source: &Source, offset: usize) -> Position {
    source.line_column(offset).into()
}

/// A matrix result becomes a last parameter, which the function copies into.
fn declare(module: &mut Module, source: &Source, function: &Function) -> FuncId {
    let parameters = &function.body.locals[..function.parameter_count];
    let mut parameters: Vec<_> = parameters.iter().flat_map(|parameter| word_types(parameter.ty)).collect();
    let mut results = word_types(function.result);
    if function.result.is_matrix() {
        parameters.append(&mut results);
    }
    module.declare_function(&function.name, &parameters, &results, position(source, function.name_span.start))
}

struct Shared<'a> {
    source: &'a Source,
    debug: bool,
    globals: Vec<Global>,
    functions: Vec<FuncId>,
}

struct LoopTargets {
    step: Block,
    exit: Block,
}

/// Writes one function, or the top-level code.
struct Lowering<'a> {
    builder: Builder<'a>,
    shared: &'a Shared<'a>,
    /// `None` at top level.
    function: Option<&'a Function>,
    locals: Vec<Local>,
    loops: Vec<LoopTargets>,
}

impl<'a> Lowering<'a> {
    fn new(module: &'a mut Module, shared: &'a Shared, id: FuncId, function: Option<&'a Function>) -> Lowering<'a> {
        Lowering { builder: Builder::new(module, id), shared, function, locals: Vec::new(), loops: Vec::new() }
    }

    fn body(mut self, body: &Body) {
        self.declare_locals(&body.locals, self.function.map_or(0, |function| function.parameter_count));
        self.statements(&body.statements);
        if self.function.is_none_or(|function| function.result == Type::Nothing) {
            self.return_statement(None);
        }
        self.builder.finish();
    }

    /// The builder, set to the position where `span` starts.
    fn at(&mut self, span: Span) -> &mut Builder<'a> {
        self.builder.at(position(self.shared.source, span.start))
    }
}

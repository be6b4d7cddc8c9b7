//! Checked tree to IR.

mod arithmetic;
mod built_ins;
mod comparisons;
mod debugging;
mod expressions;
mod game;
mod lists;
mod loops;
mod matrices;
mod neighbours;
mod places;
mod set_rules;
mod sets;
mod sorting;
mod statements;
mod storage;
mod strings;
mod surroundings;
mod words;

use std::collections::HashMap;

use midend::{Block, Builder, FuncId, Module, Op, Position, SourceHome, Value};

use super::checked::{Body, Function, Program, Type};
use super::library::Interface;
use crate::lowering::Structured;
use crate::{Source, Span};
use debugging::Debugging;
use game::{Part, Rules};
use storage::{Global, Local};

/// With `debug`, the code tells a debugger the values of its variables.
pub fn lower(program: &Program, source: &Source, debug: bool) -> Module {
    lower_with(program, source, debug, None)
}

/// A game, with the further roots that a library calls.
pub fn lower_library(program: &Program, source: &Source, debug: bool, interface: &Interface) -> Module {
    lower_with(program, source, debug, Some(interface))
}

fn lower_with(program: &Program, source: &Source, debug: bool, library: Option<&Interface>) -> Module {
    let mut module = Module::new(source.name());
    module.files = source.numbered_files();
    let debug = debug.then(|| Debugging::new(program));
    let mut global = |name: &str, span: Span, ty| {
        let first = SourceHome::Global(module.globals.next_key());
        debug.iter().for_each(|debug| debug.describe(&mut module, name, ty, first));
        Global::declare(&mut module, words::named(program, name, ty), position(source, span.start))
    };
    let constants = program.constants.iter().map(|it| global(&it.name, it.name_span, it.value.ty)).collect();
    let globals = program.globals.iter().map(|it| global(&it.name, it.name_span, it.ty)).collect();
    let functions = program.functions.iter().map(|it| declare(&mut module, program, source, it)).collect();
    let rules = Rules::declare(&mut module, program, source);
    let shared = Shared { program, source, debug, constants, globals, functions, rules };

    let (entry, mut helpers) = (module.entry(), Helpers::default());
    game::define(&mut module, &shared, &mut helpers);
    library.into_iter().for_each(|interface| game::library::define(&mut module, &shared, &mut helpers, interface));
    Lowering::new(&mut module, &shared, &mut helpers, entry, None).body(&program.top_level);
    for (function, &id) in program.functions.iter().zip(&shared.functions) {
        Lowering::new(&mut module, &shared, &mut helpers, id, Some(function)).body(&function.body);
    }
    let mut defined = 0;
    while let Some(&(helper, id)) = helpers.in_order.get(defined) {
        Lowering::new(&mut module, &shared, &mut helpers, id, None).define(helper);
        defined += 1;
    }
    module
}

fn position(source: &Source, offset: usize) -> Position {
    let (line, column) = source.line_column(offset);
    (source.file_at(offset).lines_before() + line, column).into()
}

/// A matrix result becomes a last parameter, which the function copies into.
fn declare(module: &mut Module, program: &Program, source: &Source, function: &Function) -> FuncId {
    let parameters = &function.body.locals[..function.parameter_count];
    let mut parameters: Vec<_> = parameters.iter().flat_map(|it| words::types(program, it.ty)).collect();
    let mut results = words::types(program, function.result);
    if function.result.is_matrix() {
        parameters.append(&mut results);
    }
    module.declare_function(&function.name, &parameters, &results, position(source, function.name_span.start))
}

struct Shared<'a> {
    program: &'a Program,
    source: &'a Source,
    debug: Option<Debugging<'a>>,
    constants: Vec<Global>,
    globals: Vec<Global>,
    functions: Vec<FuncId>,
    rules: Option<Rules<'a>>,
}

/// A function that is written once something calls it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Helper {
    /// These three are for lists of this type. Written out at each use, they could double with each level of nesting.
    Text(Type),
    Equal(Type),
    Hash(Type),
    Report(Type),
    /// With the seat of the player to move, if that is known.
    Rule(Part, Option<usize>),
}

#[derive(Default)]
struct Helpers {
    ids: HashMap<Helper, FuncId>,
    in_order: Vec<(Helper, FuncId)>,
}

impl Helpers {
    fn get_or_declare(&mut self, helper: Helper, declare: impl FnOnce() -> FuncId) -> FuncId {
        *self.ids.entry(helper).or_insert_with(|| {
            let id = declare();
            self.in_order.push((helper, id));
            id
        })
    }
}

struct LoopTargets {
    step: Block,
    exit: Block,
}

/// Writes one function, or the top-level code.
struct Lowering<'a> {
    builder: Builder<'a>,
    shared: &'a Shared<'a>,
    helpers: &'a mut Helpers,
    /// `None` at top level, and in a helper.
    function: Option<&'a Function>,
    locals: Vec<Local>,
    local_types: Vec<Type>,
    loops: Vec<LoopTargets>,
    /// Where `return` goes in a move, in `otherwise` and in `show`.
    body_end: Option<Block>,
    /// Of the player to move, where that is known.
    seat: Option<usize>,
}

impl<'a> Structured<'a> for Lowering<'a> {
    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.builder
    }
}

impl<'a> Lowering<'a> {
    fn new(
        module: &'a mut Module,
        shared: &'a Shared,
        helpers: &'a mut Helpers,
        id: FuncId,
        function: Option<&'a Function>,
    ) -> Lowering<'a> {
        let builder = Builder::new(module, id);
        let (locals, local_types, loops) = Default::default();
        Lowering { builder, shared, helpers, function, locals, local_types, loops, body_end: None, seat: None }
    }

    fn body(mut self, body: &Body) {
        self.declare_locals(&body.locals, self.function.map_or(0, |function| function.parameter_count));
        if self.function.is_none() {
            self.store_constants();
        }
        if self.function.is_none() && self.shared.rules.is_some() {
            self.set_up(&body.statements);
            return self.builder.finish();
        }
        self.statements(&body.statements);
        if self.function.is_none_or(|function| function.result == Type::Nothing) {
            self.return_statement(None);
        }
        self.builder.finish();
    }

    fn call_helper(&mut self, helper: Helper, arguments: &[Value]) -> Value {
        let id = self.helpers.get_or_declare(helper, || {
            let (name, result) = match helper {
                Helper::Text(_) => ("list.text", midend::Type::Str),
                Helper::Equal(_) => ("list.equal", midend::Type::Bool),
                Helper::Report(_) => ("list.report", midend::Type::Int),
                _ => ("list.hash", midend::Type::Int),
            };
            let (params, at) = (self.builder.types(arguments), self.builder.function().at);
            self.builder.module.declare_function(name, &params, &[result], at)
        });
        self.builder.op(Op::Call(id), arguments)
    }

    fn define(mut self, helper: Helper) {
        let params = self.builder.params();
        let result = match helper {
            Helper::Text(ty) => self.list_text(ty, &params),
            Helper::Equal(ty) => self.lists_equal(ty, params.split_at(params.len() / 2).into()),
            Helper::Report(ty) => self.report_list(params[0], ty, &params[1..]),
            Helper::Rule(part, seat) => return self.define_part(part, seat),
            Helper::Hash(ty) => self.hash_list(params[0], ty, &params[1..]),
        };
        self.builder.ret(&[result]);
        self.builder.finish();
    }

    /// The builder, set to the position where `span` starts.
    fn at(&mut self, span: Span) -> &mut Builder<'a> {
        self.builder.at(position(self.shared.source, span.start))
    }
}
